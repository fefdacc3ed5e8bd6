## The records of the releases, and what test_release.py needs to build a client.

EXTRA_DIST += tests/release/0.1.0 tests/release/README.md

AM_TESTS_ENVIRONMENT += export PBOPT_CC='$(CC) $(AM_CFLAGS) $(CFLAGS) $(LDFLAGS)';
if HAVE_LIBRARY
AM_TESTS_ENVIRONMENT += export PBOPT_SHARED_LIBRARY='$(abs_builddir)/$(shared_library)';
endif
