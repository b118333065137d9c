algebra: free-left
x,y
0
x*y*x-y,
y*x-1
