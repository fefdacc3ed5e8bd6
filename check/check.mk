## pbopt-check. Of libinternal.a it takes only src/base, src/model and src/io.

checker_sources = \
	check/answer.c \
	check/answer.h \
	check/assignment.c \
	check/assignment.h \
	check/checker.c \
	check/checker.h \
	check/conclusion.c \
	check/constraint.c \
	check/constraint.h \
	check/cutting_planes.c \
	check/database.c \
	check/database.h \
	check/deletion.c \
	check/implication.c \
	check/input.c \
	check/instance.c \
	check/instance.h \
	check/judge.c \
	check/judge.h \
	check/lexer.c \
	check/lexer.h \
	check/occurrences.c \
	check/occurrences.h \
	check/parse.c \
	check/parse.h \
	check/progress.c \
	check/progress.h \
	check/proof.c \
	check/proof.h \
	check/propagator.c \
	check/propagator.h \
	check/redundance.c \
	check/rules.h \
	check/solution.c \
	check/tally.c \
	check/tally.h \
	check/variables.c \
	check/variables.h

bin_PROGRAMS += pbopt-check
pbopt_check_SOURCES = check/main.c $(checker_sources)
pbopt_check_LDADD = libinternal.a
dist_man_MANS += man/pbopt-check.1

## For the unit tests. Link-time optimisation would give its inline functions the private names that
## joined.o has taken.
libchecker_a_SOURCES = $(checker_sources)
libchecker_a_CFLAGS = $(AM_CFLAGS) -fno-lto
if HAVE_CMOCKA
check_LIBRARIES += libchecker.a
endif

AM_TESTS_ENVIRONMENT += export PBOPT_CHECK='$(abs_builddir)/pbopt-check$(EXEEXT)';
