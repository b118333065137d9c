order: weights:1,2
x,y
18446744073709551629
x^2-y+1,
x*y-3
