algebra: free
order: block:1,1
x,y
7
[xy2x-1, (x+y)^2]
