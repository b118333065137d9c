algebra: differential
independent: t
u,t
0
u''u - 2t
