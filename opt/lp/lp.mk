## The LP engine, or what stands in for it. Its headers are in sources.mk.

if HAVE_CLP
libinternal_a_SOURCES += \
	opt/lp/branch.c \
	opt/lp/clique_cuts.c \
	opt/lp/combination.c \
	opt/lp/cuts.c \
	opt/lp/dive.c \
	opt/lp/duals.c \
	opt/lp/goal.c \
	opt/lp/gomory.c \
	opt/lp/heuristics.c \
	opt/lp/knapsack_cuts.c \
	opt/lp/lp.c \
	opt/lp/near_point.c \
	opt/lp/pool.c \
	opt/lp/promise.c \
	opt/lp/relaxation.c \
	opt/lp/rounding_cut.c \
	opt/lp/simplex.cpp \
	opt/lp/tree.c \
	opt/lp/tree_search.c \
	opt/lp/under_trail.c \
	opt/lp/zero_half.c
else
libinternal_a_SOURCES += opt/lp/absent.c
endif
