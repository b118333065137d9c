# Version 1 of the format. Every later release must read this file as it is.
order: elim:1
module: top
t, x_1, y,
7
[t**2 - x_1/2, y],
[0, (x_1 + 1)^2],
