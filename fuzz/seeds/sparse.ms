module: pot
rank: 3
x,y
QQ[t]
(t+1)*x*gen(3)-gen(1),
[x,0,y]
