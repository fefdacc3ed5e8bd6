## The Python package. pip builds and installs it; here it is only tested and distributed.

EXTRA_DIST += pyproject.toml $(python_sources)
dist_example_DATA += $(python_examples)

## Without it, the package's tests are skipped.
if HAVE_LIBRARY
AM_TESTS_ENVIRONMENT += export PBOPT_LIBRARY='$(abs_builddir)/$(shared_library)';
endif
