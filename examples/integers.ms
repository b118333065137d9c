# Over the integers the basis is a strong one, and may hold several elements with dividing leading monomials.
x,y
ZZ
4*x*y+2*y,
6*x^2-3*y,
y^2-x
