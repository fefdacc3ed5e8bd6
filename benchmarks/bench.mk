## `make bench` and `make ablate`: generate our own instances and run pbopt on them.
## See docs/internals/benchmarks.md.

## Python's -B keeps byte code out of the source tree. BENCH_FLAGS adds options of run.py.
bench: pbopt$(EXEEXT)
	$(PYTHON) -B $(srcdir)/benchmarks/generate.py bench-results
	$(PYTHON) -B $(srcdir)/benchmarks/run.py bench-results/sets/generated.tsv \
		--output bench-results --cache bench-results/cache --timeout 10 \
		--solver pbopt=./pbopt$(EXEEXT) $(BENCH_FLAGS)

## Dozens of configurations run, hence the short limit. ABLATE_FLAGS adds options of ablate.py.
ablate: pbopt$(EXEEXT)
	$(PYTHON) -B $(srcdir)/benchmarks/generate.py bench-results
	$(PYTHON) -B $(srcdir)/benchmarks/ablate.py bench-results/sets/generated.tsv \
		--output bench-results/ablation --cache bench-results/cache --timeout 2 \
		--pbopt ./pbopt$(EXEEXT) $(ABLATE_FLAGS)

benchmarks_scaling_LDADD = $(internals)

clean-bench:
	rm -rf bench-results

.PHONY: ablate bench clean-bench
