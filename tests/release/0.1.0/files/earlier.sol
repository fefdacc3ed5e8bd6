s UNSATISFIABLE
c earlier o 7
c earlier o 3
c earlier v -x1 x2 -x3
