x,y
GF(7)[t]
t*x^2+y,
(t+1)*x*y-1
