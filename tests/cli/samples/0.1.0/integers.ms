x,y
ZZ
3*x*y+x,
2*y^2+x
