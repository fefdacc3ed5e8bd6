#include "cli/write.h"

#include "cli/json.h"
#include "cli/paths.h"
#include "cli/report.h"
#include "cli/resources.h"

static void ignore(const char *option, bool is_given) {
  if (is_given)
    complain("ignoring --%s, as --write exits without solving", option);
}

static void print_result(const PboptSolver *solver, const Arguments *arguments,
                         const Phases *phases) {
  if (arguments->json)
    json_print_written(&standard_output, solver, arguments, phases);
  else if (arguments->statistics)
    statistics_print_comments(&standard_output, solver, phases, false);
}

Exit write_instance(PboptSolver *solver, const Arguments *arguments) {
  ignore("initial", arguments->initial);
  ignore("output", arguments->output);
  ignore("sol", arguments->sol);
  ignore("checkpoint", arguments->checkpoint);
  ignore("proof", arguments->proof);
  ignore("assume", arguments->assume);
  ignore("target", arguments->target);
  ignore("solutions", arguments->lists_solutions);
  ignore("project", arguments->project);
  ignore("explain", arguments->explain);
  report_warnings(solver);
  const bool is_piped = is_standard_output(arguments->write);
  PboptResult result = pbopt_read_file(solver, arguments->path);
  if (result == PBOPT_INTERRUPTED) {
    complain("cannot write %s: stopped while reading", arguments->write);
    return EXIT_BROKEN;
  }
  const double read_at = resources_seconds();
  if (result == PBOPT_OK)
    result = pbopt_write_file(solver, is_piped ? "-" : arguments->write);
  if (result != PBOPT_OK) {
    complain("%s", pbopt_error_message(solver));
    return result == PBOPT_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_BROKEN;
  }
  if (!is_piped)
    print_result(solver, arguments, &(Phases){read_at, read_at});
  return EXIT_DONE;
}
