# The whole build: the library, the command, the tests and the distribution.
AM_CPPFLAGS = -I$(top_srcdir) -D_XOPEN_SOURCE=700 $(PBOPT_CPPFLAGS)
AM_CFLAGS = $(PBOPT_CFLAGS)

noinst_LIBRARIES = libpbopt.a
libpbopt_a_SOURCES = \
	include/pbopt.h \
	opt/api.c \
	opt/at_most_one.c \
	opt/at_most_one.h \
	opt/balance.c \
	opt/balance.h \
	opt/bounds.c \
	opt/bounds.h \
	opt/cardinality.c \
	opt/cardinality.h \
	opt/counter.c \
	opt/counter.h \
	opt/guided.c \
	opt/guided.h \
	opt/linear_search.c \
	opt/linear_search.h \
	opt/load.c \
	opt/load.h \
	opt/objective.c \
	opt/objective.h \
	opt/optimizer.c \
	opt/optimizer.h \
	opt/options.c \
	opt/options.h \
	opt/schedule.c \
	opt/schedule.h \
	opt/settings.h \
	opt/state.h \
	opt/statistics.h \
	src/base/heap.c \
	src/base/heap.h \
	src/base/integer.c \
	src/base/integer.h \
	src/base/literal.h \
	src/base/memory.c \
	src/base/memory.h \
	src/base/random.h \
	src/base/sort.c \
	src/base/sort.h \
	src/base/stop.h \
	src/base/vector.c \
	src/base/vector.h \
	src/core/add.c \
	src/core/analyze.c \
	src/core/analyze.h \
	src/core/assumptions.c \
	src/core/assumptions.h \
	src/core/collect.c \
	src/core/collect.h \
	src/core/constraint.h \
	src/core/core.c \
	src/core/core.h \
	src/core/cut.c \
	src/core/cut.h \
	src/core/explain.c \
	src/core/explain.h \
	src/core/first_uip.c \
	src/core/first_uip.h \
	src/core/focus.c \
	src/core/focus.h \
	src/core/inequality.c \
	src/core/inequality.h \
	src/core/learn.c \
	src/core/learn.h \
	src/core/linear.c \
	src/core/linear.h \
	src/core/linear.inc \
	src/core/propagate.c \
	src/core/propagate.h \
	src/core/reason.c \
	src/core/reason.h \
	src/core/resolve.c \
	src/core/resolve.h \
	src/core/row.c \
	src/core/row.h \
	src/core/search.c \
	src/core/settings.h \
	src/core/shrink.c \
	src/core/shrink.h \
	src/core/state.h \
	src/core/statistics.h \
	src/core/store.c \
	src/core/store.h \
	src/core/trail.c \
	src/core/trail.h \
	src/core/watch.h \
	src/io/foreign.c \
	src/io/foreign.h \
	src/io/opb.c \
	src/io/opb.h \
	src/io/opb_header.c \
	src/io/opb_header.h \
	src/io/opb_plain.h \
	src/io/read.c \
	src/io/read.h \
	src/io/scanner.c \
	src/io/scanner.h \
	src/io/stream.c \
	src/io/stream.h \
	src/model/evaluate.c \
	src/model/model.c \
	src/model/model.h \
	src/model/names.c \
	src/model/names.h \
	src/strategy/adapt.c \
	src/strategy/adapt.h \
	src/strategy/bandit.c \
	src/strategy/bandit.h \
	src/strategy/bump.c \
	src/strategy/bump.h \
	src/strategy/choices.h \
	src/strategy/decide.c \
	src/strategy/decide.h \
	src/strategy/delete.c \
	src/strategy/delete.h \
	src/strategy/extend.c \
	src/strategy/extend.h \
	src/strategy/freeze.c \
	src/strategy/freeze.h \
	src/strategy/measure.c \
	src/strategy/measure.h \
	src/strategy/quality.c \
	src/strategy/quality.h \
	src/strategy/reduce.c \
	src/strategy/reduce.h \
	src/strategy/restart.c \
	src/strategy/restart.h \
	src/strategy/retract.c \
	src/strategy/retract.h

bin_PROGRAMS = pbopt
pbopt_SOURCES = \
	cli/arguments.c \
	cli/arguments.h \
	cli/main.c \
	cli/output.c \
	cli/output.h \
	cli/report.c \
	cli/report.h \
	cli/resources.c \
	cli/resources.h \
	cli/signals.c \
	cli/signals.h
pbopt_LDADD = libpbopt.a

dist_man_MANS = man/pbopt.1
dist_doc_DATA = \
	LICENSE \
	README.md

exampledir = $(docdir)/examples
dist_example_DATA = \
	examples/knapsack.opb \
	examples/roster.opb \
	examples/upgrade.opb

# Each is built from the C file of its name.
unit_tests = \
	tests/test_adapt \
	tests/test_algebra \
	tests/test_analysis \
	tests/test_api \
	tests/test_bump \
	tests/test_containers \
	tests/test_core \
	tests/test_delete \
	tests/test_extend \
	tests/test_freeze \
	tests/test_incremental \
	tests/test_integer \
	tests/test_measure \
	tests/test_model \
	tests/test_objective \
	tests/test_options \
	tests/test_planted \
	tests/test_random \
	tests/test_read \
	tests/test_restart
LDADD = tests/libsupport.a libpbopt.a -lcmocka

tests_libsupport_a_SOURCES = \
	tests/support/audit.c \
	tests/support/audit.h \
	tests/support/brute_force.c \
	tests/support/brute_force.h \
	tests/support/coverage.c \
	tests/support/coverage.h \
	tests/support/generate.c \
	tests/support/generate.h \
	tests/support/mirror.c \
	tests/support/mirror.h \
	tests/support/notation.c \
	tests/support/notation.h \
	tests/support/numbers.c \
	tests/support/numbers.h \
	tests/support/problem.c \
	tests/support/problem.h \
	tests/support/rounds.c \
	tests/support/rounds.h \
	tests/support/settings.c \
	tests/support/settings.h \
	tests/support/stage.c \
	tests/support/stage.h

script_tests = \
	tests/test_benchmarks.py \
	tests/test_cli.py \
	tests/test_strategies.py

if HAVE_CMOCKA
check_LIBRARIES = tests/libsupport.a
check_PROGRAMS = $(unit_tests)
else
check-local:
	@echo "The unit tests need cmocka (on Debian, libcmocka-dev): install it and configure again." >&2
	@exit 1
endif

TESTS = $(check_PROGRAMS) $(script_tests)
TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON)
AM_PY_LOG_FLAGS = -B
AM_TESTS_ENVIRONMENT = \
	export PBOPT='$(abs_builddir)/pbopt$(EXEEXT)' PBOPT_HAVE_LZMA=$(have_lzma) \
	  PYTHONDONTWRITEBYTECODE=1;

EXTRA_DIST = \
	.ci/run \
	.clang-format \
	.clang-tidy \
	.flake8 \
	README \
	docs/ablation.svg \
	docs/architecture.md \
	docs/benchmarks.md \
	docs/cactus.svg \
	docs/input.md \
	docs/performance.md \
	docs/strategies.md \
	quickstart \
	tests/run-all \
	$(script_tests)

include benchmarks/bench.mk
clean-local: clean-bench
