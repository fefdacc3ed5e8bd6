#include "cli/proof_path.h"

#include "cli/output.h"
#include "cli/same_file.h"

#define IS_OUTPUT "it is standard output, which carries the answer"

static const char *other_use(const Arguments *arguments) {
  struct stat about;
  if (stat(arguments->proof, &about) != 0 || S_ISCHR(about.st_mode))
    return NULL;
  if (is_input(&about, arguments->path))
    return "it is the instance";
  if (arguments->initial && is_input(&about, arguments->initial))
    return "it is the file of --initial";
  if (arguments->output && is_input(&about, arguments->output))
    return "it is the file of --output";
  if (is_descriptor(&about, STDERR_FILENO))
    return "it is standard error";
  return is_descriptor(&about, STDOUT_FILENO) ? IS_OUTPUT : NULL;
}

// Opening comes first, so that a new file exists to be compared. It changes no old one.
bool proof_path_open(PboptSolver *solver, const Arguments *arguments) {
  const char *clash = strcmp(arguments->proof, "-") == 0 ? IS_OUTPUT : NULL;
  if (!clash && pbopt_open_proof(solver, arguments->proof) != PBOPT_OK) {
    complain("%s", pbopt_error_message(solver));
    return false;
  }
  clash = clash ? clash : other_use(arguments);
  if (clash)
    complain("cannot write the proof to %s: %s", arguments->proof, clash);
  return !clash;
}
