# The curve (t, t^2, t^3). The elements of the basis without t are its equations.
order: elim:1
t,x,y,z
0
x = t
y = t^2
z = t^3
