c pbopt version 0.1.0
c 0.00s  variables 4  constraints 5
o 9
v 1 2 3 4
o 5
v -1 2 -3 -4
o 4
v 1 -2 3 -4
c 0.00s  best 4  bound 4  gap 0%  conflicts 0
s OPTIMUM FOUND
v 1 -2 3 -4
