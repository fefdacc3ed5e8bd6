## pbopt-check. Of libinternal.a it takes only src/base, src/model and src/io.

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
