o 5
s OPTIMUM FOUND
v -x1 -x2 x3
