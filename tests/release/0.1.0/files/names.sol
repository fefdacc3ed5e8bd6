o 3
s OPTIMUM FOUND
v "a b" "c.d" -"x(1)" -assign[ann,mon] -e
