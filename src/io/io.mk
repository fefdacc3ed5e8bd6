## The readers, the model that they fill, and their tests.

library_sources += \
	src/io/characters.h \
	src/io/codec.c \
	src/io/codec.h \
	src/io/detect.c \
	src/io/detect.h \
	src/io/dimacs.c \
	src/io/dimacs.h \
	src/io/dimacs_header.c \
	src/io/dimacs_header.h \
	src/io/foreign.c \
	src/io/foreign.h \
	src/io/header_field.h \
	src/io/message.c \
	src/io/message.h \
	src/io/name.c \
	src/io/name.h \
	src/io/number.c \
	src/io/number.h \
	src/io/opb.c \
	src/io/opb.h \
	src/io/opb_comment.c \
	src/io/opb_comment.h \
	src/io/opb_constraint.c \
	src/io/opb_constraint.h \
	src/io/opb_domains.c \
	src/io/opb_domains.h \
	src/io/opb_doubts.c \
	src/io/opb_doubts.h \
	src/io/opb_header.c \
	src/io/opb_header.h \
	src/io/opb_layout.c \
	src/io/opb_layout.h \
	src/io/opb_opening.c \
	src/io/opb_opening.h \
	src/io/opb_plain.h \
	src/io/opb_sum.c \
	src/io/opb_sum.h \
	src/io/pasted.c \
	src/io/pasted.h \
	src/io/read.c \
	src/io/read.h \
	src/io/reification.c \
	src/io/reification.h \
	src/io/scanner.c \
	src/io/scanner.h \
	src/io/solution.c \
	src/io/solution.h \
	src/io/stream.c \
	src/io/stream.h \
	src/io/transcoder.c \
	src/io/transcoder.h \
	src/io/utf8.c \
	src/io/utf8.h \
	src/model/evaluate.c \
	src/model/model.c \
	src/model/model.h \
	src/model/names.c \
	src/model/names.h \
	src/model/origins.c \
	src/model/origins.h \
	src/model/products.c \
	src/model/products.h

unit_tests += \
	tests/test_model \
	tests/test_read \
	tests/test_read_dimacs \
	tests/test_read_handwritten \
	tests/test_read_origins \
	tests/test_read_random \
	tests/test_read_solution \
	tests/test_read_stream

script_tests += \
	tests/test_formats.py \
	tests/test_release.py
