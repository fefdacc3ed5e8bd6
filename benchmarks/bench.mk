## `make bench`: generates our own instances and runs pbopt on them. See docs/benchmarks.md.

EXTRA_DIST += \
	benchmarks/answer.py \
	benchmarks/families.py \
	benchmarks/generate.py \
	benchmarks/instance.py \
	benchmarks/plots.py \
	benchmarks/prepare.py \
	benchmarks/process.py \
	benchmarks/race.py \
	benchmarks/report.py \
	benchmarks/results.py \
	benchmarks/run.py \
	benchmarks/scores.py \
	benchmarks/sets.py \
	benchmarks/solvers.py \
	benchmarks/spelling.py \
	benchmarks/workers.py

## Python's -B keeps byte code out of the source tree. BENCH_FLAGS adds options of run.py.
bench: pbopt$(EXEEXT)
	$(PYTHON) -B $(srcdir)/benchmarks/generate.py bench-results
	$(PYTHON) -B $(srcdir)/benchmarks/run.py bench-results/sets/generated.tsv \
		--output bench-results --cache bench-results/cache --timeout 10 \
		--solver pbopt=./pbopt$(EXEEXT) $(BENCH_FLAGS)

clean-bench:
	rm -rf bench-results

.PHONY: bench clean-bench
