o 14
o 15
s OPTIMUM FOUND
v tent -stove rope lamp
