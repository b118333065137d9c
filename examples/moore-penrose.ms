# The Moore-Penrose inverse is unique: if b and c both satisfy the four Penrose equations for a, then b = c.
# A, B and C are the adjoints of a, b and c. For the proof: sigbasis lift examples/moore-penrose.ms b-c
algebra: free
a,b,c,A,B,C
QQ
a*b*a-a,
b*a*b-b,
B*A-a*b,
A*B-b*a,
a*c*a-a,
c*a*c-c,
C*A-a*c,
A*C-c*a,
A*B*A-A,
B*A*B-B,
A*C*A-A,
C*A*C-C
