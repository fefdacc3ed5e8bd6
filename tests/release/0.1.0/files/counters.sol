o 65
o 33
o 20
o 19
o 18
s OPTIMUM FOUND
v x1 -x2 x3 -x4 x5 -x6 x7 -x8 -x9 -x10 -x11 -x12 -x13 x14 -x15 -x16 -x17 x18
v -x19
