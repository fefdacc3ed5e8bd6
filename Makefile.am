# The whole build: the library, the command, the tests and the distribution.
AM_CPPFLAGS = -I$(top_srcdir) -I$(top_srcdir)/include -D_XOPEN_SOURCE=700 $(PBOPT_CPPFLAGS)
AM_CFLAGS = -std=c11 $(PBOPT_CFLAGS)
## The C++ compiler may not write the same byte code as the C compiler.
AM_CXXFLAGS = -std=c++11 $(PBOPT_CFLAGS) -fno-lto

include sources.mk
$(srcdir)/sources.mk: list-sources
	@$(SHELL) $(srcdir)/tools/list-sources
.PHONY: list-sources

## The files included at the end add to these four.
bin_PROGRAMS = pbopt
dist_man_MANS = man/pbopt.1
CLEANFILES =
EXTRA_DIST = \
	.ci/run \
	.clang-format \
	.clang-tidy \
	.flake8 \
	CONTRIBUTING.md \
	README \
	benchmarks/questions.c \
	$(developer_pages) \
	pbopt.pc.in \
	quickstart \
	tests/installed.py \
	tests/run-all \
	tests/run-some \
	tools/list-sources \
	$(scripts) \
	$(script_tests)

noinst_LIBRARIES = libcommand.a libinternal.a
libcommand_a_SOURCES = $(command_sources)
libinternal_a_SOURCES = $(library_sources)
if HAVE_CLP
libinternal_a_SOURCES += opt/engines/lp/simplex/clp.cpp
endif

pbopt_SOURCES = cli/main.c
pbopt_LDADD = libcommand.a libinternal.a

if HAVE_LIBRARY
## Already machine code, which spares each test a round of link-time optimisation.
internals = joined.o
public_library = libpbopt.a
else
internals = libinternal.a
public_library = libinternal.a
endif

dist_doc_DATA = \
	LICENSE \
	README.md

## Laid out as in the tree, so that the links among the pages and the examples work.
userpagedir = $(docdir)/docs
dist_userpage_DATA = $(user_pages)

bashcompletiondir = $(datadir)/bash-completion/completions
dist_bashcompletion_DATA = completion/pbopt.bash
zshcompletiondir = $(datadir)/zsh/site-functions
dist_zshcompletion_DATA = completion/_pbopt

exampledir = $(docdir)/examples
dist_example_SCRIPTS = examples/pipeline.sh
dist_example_DATA = \
	examples/bakery.lp \
	examples/cover.c \
	examples/journey.opb \
	examples/knapsack.c \
	examples/knapsack.opb \
	examples/masts.opb \
	examples/roster.opb \
	examples/talks.opb \
	examples/upgrade.opb

## Automake removes only files; these directories are ours alone.
uninstall-hook:
	for directory in '$(DESTDIR)$(exampledir)' '$(DESTDIR)$(userpagedir)' '$(DESTDIR)$(docdir)' \
	    '$(DESTDIR)$(pkgincludedir)'; do \
	  rmdir "$$directory" 2>/dev/null || :; \
	done

example_programs = examples/cover examples/knapsack
examples_cover_LDADD = $(public_library)
examples_knapsack_LDADD = $(public_library)

LDADD = tests/libsupport.a libchecker.a $(internals) -lcmocka

tests_cli_test_backstop_LDADD = libcommand.a $(LDADD)
tests_libsupport_a_SOURCES = $(test_support_sources)

if HAVE_CMOCKA
check_LIBRARIES = tests/libsupport.a
check_PROGRAMS = benchmarks/scaling $(example_programs) $(mpi_test_programs) $(unit_tests)
TESTS = $(unit_tests) $(script_tests)
else
check-local:
	@echo "The unit tests need cmocka (on Debian, libcmocka-dev): install it and configure again." >&2
	@exit 1
endif

TEST_EXTENSIONS = .py
PY_LOG_COMPILER = $(PYTHON)
AM_PY_LOG_FLAGS = -B
AM_TESTS_ENVIRONMENT = \
	export PBOPT='$(abs_builddir)/pbopt$(EXEEXT)' PBOPT_HAVE_LZMA=$(have_lzma) \
	  PBOPT_HAVE_BZIP2=$(have_bzip2) PBOPT_HAVE_ZSTD=$(have_zstd) PBOPT_HAVE_NAUTY=$(have_nauty) \
	  PBOPT_HAVE_TRACE=$(enable_trace) \
	  PYTHONDONTWRITEBYTECODE=1 PYTHONPATH='$(abs_srcdir)/tests';

if HAVE_LIBRARY
include library.mk
endif
include tests/fuzz/fuzz.mk
include check/check.mk
include mpi/mpi.mk
include tests/release/release.mk
include benchmarks/bench.mk
include python/python.mk
clean-local: clean-bench
