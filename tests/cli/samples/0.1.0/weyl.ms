algebra: weyl
x,d
101
x*d^2+d,
x^2*d-x
