o 18
o 16
s OPTIMUM FOUND
v -x1 x2 x3 -x4 x5
