o 14
o 6
o 2
s OPTIMUM FOUND
v x1 -x2 x3 -x4 -x5
