#!/bin/sh
# Usage: seeds.sh FOLDER
# Writes the first inputs of each fuzz target into FOLDER/TARGET.
set -eu

mkdir -p "$1"
cd "$1"
mkdir -p opb wbo wcnf cnf mps lp auto stream solution proof checkpoint

cat >opb/general <<'END'
* #variable= 5 #constraint= 4
*   Obj. scale       : 2
preserved: x1 i[a][-1] ;
max: +3 x1 -4*~x2 +2 x1 x2 "a b" + 7 ;
@c[1] 1 i[a][-1] +18446744073709551616 x2 >= -2 ; * note
x1 ~x2 ==> +2 größe - x1 = 1 ;
x2 <==> 3x1+x2<2;
−2 x1 + x1*x2 ≠ 0 ;
END
cat >opb/handwritten <<'END'
/* a
 * note */
min: 2.50e1 x(1,2) + -3 lib.so:6 + 1e+02 t[a,08:00] + 3e1 ; // note
explain: x1 ;
load: 0 <= x(1,2) + "lib.so:6" - 1 < 2.0 ;
c2:x1 <= 2 x2 + 1
lib.so:6 >= x2 ;
x1 <= 1 ;
int x1 ; bin x2, t[a,08:00] ;
END
printf 'soft: 9.0 ;\nr: [2] 3 >= x1 + x2 > 4 ;\n[1e1] x1 != x2 ;\n' >wbo/range
printf 'p wcnf+ 3 3 1e+01\n10.0 1 2 3 <= 1\n04 1 -2 >= 2 0\n3 k 2 1 2 0\n' >wcnf/plus
printf 'p knf 3 2\nk 2 1 -2 3 0\n1 2 <= 1\n' >cnf/cardinality
printf 'p 2 2\n1 0 0\n' >cnf/nameless
printf 'min: +1 x1 +2 x2\r\n+1 x1 +1 x2 >= 1\r\n-1 x1 >= 0\r\n' >opb/lines
printf 'soft: 9 ;\n[2] +1 x1 x2 >= 1 ;\n[ +5 ] -1 x1 = 0 ;\n+1 x1 +1 x2 >= 1 ;\n' >wbo/top
printf 'soft:\n[2] x1 >= 1\n[3] ~x1 >= 1\n' >wbo/lines
printf 'c note\nh 1 -2 0\n18446744073709551616 2 0\n7 0\n' >wcnf/new
printf 'p wcnf 3 2 9\n9 1 -2 0\n4 -1\n3 0\n' >wcnf/old
printf 'c note\np cnf 3 2\n1 -2 0 c note\n2147483647\n-3 0\n%%\n0\n' >cnf/satlib
printf '1 -2 0\n-1 0\n' >cnf/bare
printf 'c note\no 3\nv x1 -x2\no 2\ns OPTIMUM FOUND\nv ~x1\nv -"a b" "x2"\n' >solution/names
printf 'o 1\nv 011011\nv 010010\n' >solution/string
printf 'SAT\n1 -2 3 0\n' >solution/list

cat >mps/fixed <<'END'
*SENSE:Maximize
NAME          two words
ROWS
 N  cost
 L  row 1
 G  r2
 E  r3
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    col a     cost               1.5   row 1                2
    col a     r3                  -1
    b         r2                1D+1   r3                 1/3
    MARKER    'MARKER'                 'INTEND'
    c         r3                   1   $ note
RHS
              row 1                7   cost                -2
RANGES
    rng       r2                  25
BOUNDS
 UP bnd       col a                3
 MI bnd       b
 UI bnd       b                    2
ENDATA
END
cat >mps/free <<'END'
NAME
OBJSENSE
 MAX
OBJNAME o
ROWS
 N other
 N o
 L a
LAZYCONS
 G q
COLUMNS
 x o 1 a 1
 y o -2.5e0 q 1
 n a 3 o 1
 s a 1
RHS
 rhs a 4 q 0
BOUNDS
 BV b x
 FX b y 1
 LI b n -2
 UP b n 1e30
 LO b s 2
 SI b s 3
SOS
 S2 SOS set 1
 n 2
 set s 1
 x:3
QUADOBJ
 x y 3
QCMATRIX q
 x y -1
INDICATORS
 IF a x 0
ENDATA
END
cat >lp/general <<'END'
\* Problem: seed *\
Maximize
 obj: 2.5 x + 1/3 n[-1] - c + [ 4 x * y - y ^ 2 ] / 2 + 7
Subject To
 range: -1 <= x + 2n[-1] + 1 <= 6.5
 on: y = 1 -> n[-1] - s >= 0
 x = 0 <-> s =< 2
 c - 0.5 x + 1e-1 s = 0
Lazy Constraints
 q: [ x * y ] + s < 1e30
Bounds
 -3 <= n[-1] <= +inf
 2 <= s <= 3
 c free
 y = 1
Generals
 n[-1] s
Binaries
 x y
Semi-Continuous
 s
SOS
 one: S2:: x:1 s : 3 n[-1]:2
End
END
printf 'min\r\nend + t\r\nst\r\nt - 2 end >= -1\r\nt + end > 0\r\nbounds\r\nend <= 3\r\ngen\r\n end\r\nend' >lp/terse

cat >checkpoint/whole <<'END'
pbopt checkpoint 1
question 0123456789abcdef
bound -18446744073709551616
solution 0110
encoding fedcba9876543211 4
frozen 13
dominance -1 2
symmetry 1 -5 2
symmetry 5 -6
core 1 2 1 2 3
core 1 0 7 4
learnt 0 0 1 -1
learnt 3 4 5 2 1 3 -8 4 6
END
printf 'pbopt checkpoint 1\nquestion 0123456789abcdef\nunsatisfiable\n' >checkpoint/refuted

# proof NAME STEPS CONCLUSION, for the instance in proof.c
proof() {
  printf 'pseudo-Boolean proof version 3.0\n%s\noutput NONE ;\nconclusion %s ;\n%s\n' \
    "$2" "$3" 'end pseudo-Boolean proof ;' >"proof/$1"
}
proof optimum 'f 6 ; soli x1 ~x2 x3 ~x4 : 3 ; @a rup 1 ~x2 >= 1 ; rup >= 1 ;' 'BOUNDS 3 : -1 3'
proof values 'obji 4 ; obji 3 ; del id 7 ; rup 1 ~x2 >= 1 ; rup >= 1 ;' 'BOUNDS 3 3 : x1 ~x2 x3 ~x4'
proof planes 'pol 1 2 + 18446744073709551616 * 3 x1 w + ~x2 2 * + 3 d s ; % note
ia 1 x1 1 x2 1 x3 >= 1 : 1 ; e 1 x1 1 x2 >= 1 ; i 1 x2 1 x3 >= 1 ;' 'BOUNDS 0 5 : x2 x4'
proof hints '@a rup 1 x1 1 x3 1 x4 >= 1 : ~ 1 2 3 ; core id @a ; delc -1 ; sol x2 x4 ;' SAT
proof define 'red 2 ~yy 1 x1 1 x2 >= 2 : yy -> 0 ; red 1 yy 1 ~x1 1 ~x2 >= 1 : yy 1 ;
red 1 zz 1 ~yy >= 1 : zz -> yy ; deld 7 ; del range 8 10 ;' NONE
proof subproof 'red 1 yy >= 1 : yy 1 : subproof proofgoal #1 qed : -1 ; proofgoal #2 qed ;
proofgoal 1 pol -1 1 + ; qed 1 ; qed red ; pbc 1 x1 1 x2 >= 1 : subproof qed ;' NONE
proof order 'def_order lex vars left u1 u2 ; right v1 v2 ; aux ; end vars ;
def 2 u1 -2 v1 1 u2 -1 v2 >= 0 ; end def ; transitivity vars fresh_right w1 w2 ; end ;
proof proofgoal #1 pol 1 2 + 3 + ; qed : -1 ; qed ; end ; reflexivity proof qed ; end ; end ;
load_order lex yy ~zz ; dom 1 yy 1 zz >= 1 : yy ~zz zz ~yy : subproof proofgoal #2 pol -1 -2 + ;
qed : -1 ; qed ; dom 1 yy >= 1 : yy 1 ; red 1 ~zz >= 1 : zz 0 ; load_order ;' NONE
proof levels 'setlvl 1 ; pol 1 ; core range 7 8 ; del spec 1 x1 1 x2 >= 1 ; wiplvl 1 ; del id 2 ;' \
  'UNSAT : 1'

for seed in opb/* wbo/* wcnf/* cnf/* mps/* lp/*; do
  cp "$seed" "auto/$(echo "$seed" | tr / -)"
done
for tool in gzip xz bzip2 zstd; do
  if command -v $tool >/dev/null; then
    { $tool -1 -c <wcnf/new && $tool -1 -c <cnf/bare; } >stream/$tool
  fi
done
for encoding in UTF-16 UTF-16BE UTF-32 UTF-32BE; do
  iconv -f UTF-8 -t $encoding <opb/general >stream/$encoding
done
gzip -c <stream/UTF-16 >stream/UTF-16-gzip
if command -v xz >/dev/null; then
  xz --format=lzma -0 -c <wbo/top >stream/lzma
  xz --format=lzma --lzma1=dict=4KiB,lc=0,pb=0 -c <wbo/top >stream/lzma-settings
fi
