# A parallelogram with corners (0,0), (a,0), (b,c) and (a+b,c), and a point (x,y) on both diagonals.
# Unless it is flat, that point halves them:
#   sigbasis lift examples/parallelogram.ms '2*x = a+b'
x,y,a,b,c
0
x*c = y*(a+b),
(x-a)*c = y*(b-a),
a != 0,
c != 0
