x,y
QQ[a,b]
a*x+y,
b*x-1
