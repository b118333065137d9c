module: pot
x,y
7
[x,y],
[y^2,x+1]
