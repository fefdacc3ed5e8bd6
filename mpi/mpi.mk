## pbopt-mpi, the only program that links MPI, and its random test, which test_mpi.py launches.

if HAVE_MPI
bin_PROGRAMS += pbopt-mpi
pbopt_mpi_SOURCES = $(mpi_sources)
pbopt_mpi_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)
pbopt_mpi_LDADD = libcommand.a libinternal.a $(MPI_LIBS)

## Without link-time optimisation, as libchecker.a is.
libtransport_a_SOURCES = mpi/transport.c
libtransport_a_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)
libtransport_a_CFLAGS = $(AM_CFLAGS) -fno-lto
tests_mpi_mpi_random_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)
tests_mpi_mpi_random_LDADD = libtransport.a $(LDADD) $(MPI_LIBS)
if HAVE_CMOCKA
check_LIBRARIES += libtransport.a
mpi_test_programs = tests/mpi/mpi_random
endif

AM_TESTS_ENVIRONMENT += export PBOPT_MPI='$(abs_builddir)/pbopt-mpi$(EXEEXT)' \
  PBOPT_MPI_RANDOM='$(abs_builddir)/tests/mpi/mpi_random$(EXEEXT)';
endif

dist_man_MANS += man/pbopt-mpi.1
