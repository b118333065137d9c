order: block:1,2
x,y,z
101
x^2-y,
x*y-z
