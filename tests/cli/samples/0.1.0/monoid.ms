algebra: monoid
monoid: x^2,x*y,y^2
x,y
7
x^2-x*y,
y^2-1
