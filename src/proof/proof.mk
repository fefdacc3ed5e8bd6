## The proof writer, and the tests of proofs and their checker.

library_sources += \
	opt/api/write.c \
	opt/certified_solution.c \
	opt/certified_solution.h \
	src/io/plain.c \
	src/io/plain.h \
	src/proof/derivation.c \
	src/proof/derivation.h \
	src/proof/file.c \
	src/proof/file.h \
	src/proof/pairs.c \
	src/proof/pairs.h \
	src/proof/plain_writer.c \
	src/proof/plain_writer.h \
	src/proof/proof.c \
	src/proof/proof.h \
	src/proof/text.c \
	src/proof/text.h

unit_tests += \
	tests/test_check_random \
	tests/test_check_rules \
	tests/test_proof \
	tests/test_proof_plain \
	tests/test_proof_solutions

script_tests += \
	tests/test_check.py \
	tests/test_proof_benchmarks.py \
	tests/test_proof_command.py
