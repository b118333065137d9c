order: deglex
x,y
2
x^2*y+y,
x*y^2+x+1
