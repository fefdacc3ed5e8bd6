o 36
o 3
s OPTIMUM FOUND
v -x1 -x2 x3 -x4 -x5 x6
