algebra: free
x,y
101
x*x-y,
x*y-1
