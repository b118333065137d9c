x,y,z
7
x^2-y*z,
x*y-z^2
