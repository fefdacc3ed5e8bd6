#include "cli/combinations.h"

#include "cli/output.h"
#include "cli/paths.h"
#include "cli/same_file.h"

// The first option that asks for more than the best solution of the instance, or NULL.
static const char *further_question(const Arguments *arguments) {
  if (arguments->assume)
    return "--assume";
  if (arguments->lists_solutions)
    return "--solutions";
  return arguments->has_objectives ? "--objectives" : NULL;
}

static bool resumes_from(const Arguments *arguments, const char *path) {
  return arguments->initial && path && !is_standard_output(path) &&
         is_same_file(path, arguments->initial);
}

static const char *clash(const Arguments *arguments) {
  if (arguments->checkpoint && arguments->proof)
    return "cannot use --checkpoint with --proof: what an earlier run has learnt has no "
           "derivation. "
           "To resume from the solution alone, give --initial and --output one file";
  if (arguments->checkpoint && (asks_for_listing(arguments) || arguments->has_objectives))
    return "cannot use --checkpoint with --solutions or --objectives: it keeps the search for one "
           "best solution under one objective";
  if (arguments->project && arguments->is_pareto)
    return "cannot use --project with --objectives=pareto, whose points differ in their values";
  if (arguments->project && !arguments->lists_solutions)
    return "--project needs --solutions: it names the variables in which those must differ";
  if (arguments->is_pareto &&
      (arguments->sol || (arguments->output && !is_standard_output(arguments->output))))
    return "cannot use --output or --sol with --objectives=pareto: the file holds one best "
           "solution, and a front has many. Redirect standard output";
  if (arguments->assume &&
      (resumes_from(arguments, arguments->output) || resumes_from(arguments, arguments->sol)))
    return "under --assume the answer may be worse than the solution of --initial, so it must not "
           "replace that file; write to another one";
  return NULL;
}

bool options_combine(const Arguments *arguments, bool has_other_ranks) {
  const char *question = further_question(arguments);
  if (question && arguments->proof)
    complain("cannot use --proof with %s: a proof is about one optimum of the instance as it is",
             question);
  else if (has_other_ranks && (question || arguments->explain))
    complain("cannot use %s with more than one rank; use pbopt with --threads",
             question ? question : "--explain");
  else if (clash(arguments))
    complain("%s", clash(arguments));
  else
    return true;
  return false;
}
