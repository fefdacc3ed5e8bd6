## The command, the API that it calls, and their tests.

library_sources += \
	include/ipamir.h \
	include/pbopt.h \
	opt/api/answer.c \
	opt/api/files.c \
	opt/api/initial.c \
	opt/api/initial.h \
	opt/api/proof.c \
	opt/api/publish.c \
	opt/api/publish.h \
	opt/api/solve.c \
	opt/api/solver.c \
	opt/api/solver.h \
	opt/api/statements.c \
	opt/api/variables.c \
	src/io/json_event.c \
	src/io/json_event.h \
	src/io/json_tokens.c \
	src/io/json_tokens.h \
	src/io/solution_fit.c \
	src/io/solution_fit.h \
	src/io/violation.c \
	src/io/violation.h \
	src/model/partial.c \
	src/model/partial.h

command_sources = \
	cli/abort.c \
	cli/abort.h \
	cli/answer.c \
	cli/answer.h \
	cli/answer_file.c \
	cli/answer_file.h \
	cli/arguments.c \
	cli/arguments.h \
	cli/background.h \
	cli/backstop.c \
	cli/backstop.h \
	cli/command.c \
	cli/command.h \
	cli/delivery.c \
	cli/delivery.h \
	cli/help.c \
	cli/help.h \
	cli/json.c \
	cli/json.h \
	cli/options.c \
	cli/options.h \
	cli/output.c \
	cli/output.h \
	cli/paths.c \
	cli/paths.h \
	cli/progress.c \
	cli/progress.h \
	cli/replacement.c \
	cli/replacement.h \
	cli/report.c \
	cli/report.h \
	cli/resources.c \
	cli/resources.h \
	cli/same_file.c \
	cli/same_file.h \
	cli/signals.c \
	cli/signals.h \
	cli/sink.c \
	cli/sink.h \
	cli/solve.c \
	cli/solve.h \
	cli/statistics.c \
	cli/statistics.h \
	cli/status_line.c \
	cli/status_line.h \
	cli/write.c \
	cli/write.h

unit_tests += \
	tests/test_api \
	tests/test_api_errors \
	tests/test_api_threads \
	tests/test_backstop

script_tests += \
	tests/test_cli.py \
	tests/test_completion.py \
	tests/test_initial.py \
	tests/test_library.py \
	tests/test_mpi.py \
	tests/test_output_file.py \
	tests/test_pipelines.py \
	tests/test_stalled.py \
	tests/test_stopping.py \
	tests/test_terminal.py \
	tests/test_write_option.py
