module: top
x,y
0
[x,y],
[y^2,x+1],
[x*y,1]
