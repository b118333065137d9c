# A submodule of the free module of rank 3.
module: top
x,y,z
0
[x,y,0],
[0,z,x],
[z,0,y-1]
