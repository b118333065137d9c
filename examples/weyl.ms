# Operators that annihilate 1/(x^3-y^2). Here dx is the derivative by x, and dy that by y.
algebra: weyl
x,y,dx,dy
0
2*x*dx+3*y*dy+6,
3*x^2*dy+2*y*dx
