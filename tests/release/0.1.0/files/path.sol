o 7
o 3
s OPTIMUM FOUND
v -x1 x2 -x3
