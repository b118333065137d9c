x,y
QQ[t]
t*x+y,
x*y/2-t
