## The command, the API that it calls, and their tests.

library_sources += \
	include/ipamir.h \
	include/pbopt.h \
	opt/api/answer.c \
	opt/api/files.c \
	opt/api/proof.c \
	opt/api/publish.c \
	opt/api/publish.h \
	opt/api/solve.c \
	opt/api/solver.c \
	opt/api/solver.h \
	opt/api/statements.c \
	opt/api/variables.c

command_sources = \
	cli/answer.c \
	cli/answer.h \
	cli/answer_file.c \
	cli/answer_file.h \
	cli/arguments.c \
	cli/arguments.h \
	cli/backstop.c \
	cli/backstop.h \
	cli/command.c \
	cli/command.h \
	cli/help.c \
	cli/help.h \
	cli/json.c \
	cli/json.h \
	cli/options.c \
	cli/options.h \
	cli/output.c \
	cli/output.h \
	cli/progress.c \
	cli/progress.h \
	cli/proof_path.c \
	cli/proof_path.h \
	cli/replacement.c \
	cli/replacement.h \
	cli/report.c \
	cli/report.h \
	cli/resources.c \
	cli/resources.h \
	cli/same_file.h \
	cli/signals.c \
	cli/signals.h \
	cli/sink.c \
	cli/sink.h \
	cli/statistics.c \
	cli/statistics.h \
	cli/status_line.c \
	cli/status_line.h

unit_tests += \
	tests/test_api \
	tests/test_api_errors \
	tests/test_api_threads \
	tests/test_backstop

script_tests += \
	tests/test_cli.py \
	tests/test_completion.py \
	tests/test_library.py \
	tests/test_mpi.py \
	tests/test_output_file.py \
	tests/test_pipelines.py \
	tests/test_stopping.py \
	tests/test_terminal.py
