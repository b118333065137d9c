i1 : R = QQ[x_1..x_3, MonomialOrder => {1,2}]

o1 = R

i2 : I = ideal(x_1^2-x_2,
     x_3/2) -- c
