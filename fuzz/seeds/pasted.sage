R.<x,y> = PolynomialRing(QQ, 2, order='lex')
f = x**2-y
I = R.ideal([f, x*y])
I.groebner_basis()
