x,y,z
2^5-1
(2 x y - 1//2, x2y(z+1), Eq(x, y), z != 1)
