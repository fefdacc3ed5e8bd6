o 3
o 1
s OPTIMUM FOUND
v -x2 x4
