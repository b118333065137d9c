algebra: differential
independent: t
u,t
7
u'-u^2,
u*t-1
