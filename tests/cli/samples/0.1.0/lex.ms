order: lex
x,y
0
x^2+y^2-5,
x*y-2
