## `make fuzz`: run libFuzzer on each reader. See docs/internals/testing.md.

EXTRA_DIST += \
	tests/fuzz/checkpoint.c \
	tests/fuzz/harness.c \
	tests/fuzz/harness.h \
	tests/fuzz/proof.c \
	tests/fuzz/readers.c \
	tests/fuzz/run.sh \
	tests/fuzz/seeds.sh \
	tests/fuzz/translation.c \
	tests/fuzz/words.dict

fuzz:
	FUZZ_CC='$(FUZZ_CC)' FUZZ_SECONDS='$(FUZZ_SECONDS)' FUZZ_TARGETS='$(FUZZ_TARGETS)' \
		$(SHELL) $(srcdir)/tests/fuzz/run.sh build/fuzz

.PHONY: fuzz
