# Mora's system, the running example of Lairez, "Axioms for a theory of signature bases".
x,y
0
x^2*y^2-1,
y^5-x^2*y,
x^5-x*y^2
