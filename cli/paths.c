#include "cli/paths.h"

#include "cli/output.h"
#include "cli/same_file.h"

#include <unistd.h>

static bool is_dash(const char *path) { return strcmp(path, "-") == 0; }

static bool is_stream(const char *path, int descriptor) {
  struct stat about;
  return stat(path, &about) == 0 && !S_ISCHR(about.st_mode) && is_descriptor(&about, descriptor);
}

bool is_standard_output(const char *path) {
  return is_dash(path) || is_stream(path, STDOUT_FILENO);
}

static bool is_also_written(const char *written, const char *other) {
  return other && !is_dash(other) && is_same_file(written, other);
}

// These return what else the file is, or NULL.
static const char *other_use(const char *written, const Arguments *arguments) {
  if (is_same_file(written, arguments->path))
    return "the instance";
  if (arguments->initial && is_same_file(written, arguments->initial))
    return "the file of --initial";
  if (is_also_written(written, arguments->output))
    return "the file of --output";
  return is_also_written(written, arguments->sol) ? "the file of --sol" : NULL;
}

static const char *other_use_of_proof(const Arguments *arguments) {
  const char *proof = arguments->proof;
  const char *use = is_dash(proof) ? NULL : other_use(proof, arguments);
  if (!use && !is_dash(proof) && is_stream(proof, STDERR_FILENO))
    return "standard error";
  return !use && is_standard_output(proof) ? "standard output, which carries the answer" : use;
}

static const char *other_use_of_plain_instance(const Arguments *arguments) {
  const char *written = arguments->write;
  const char *use = is_dash(written) ? NULL : other_use(written, arguments);
  if (use)
    return use;
  if (is_standard_output(written))
    return arguments->json ? "standard output, which --json takes" : NULL;
  if (is_also_written(written, arguments->proof))
    return "the file of --proof";
  return is_stream(written, STDERR_FILENO) ? "standard error" : NULL;
}

static const char *other_use_of_checkpoint(const Arguments *arguments) {
  const char *checkpoint = arguments->checkpoint;
  if (is_standard_output(checkpoint))
    return "standard output, which carries the answer";
  if (is_stream(checkpoint, STDERR_FILENO))
    return "standard error";
  if (is_also_written(checkpoint, arguments->write))
    return "the file of --write";
  return other_use(checkpoint, arguments);
}

// It may be the file of --initial, as that of --output may.
static const char *other_use_of_sol(const Arguments *arguments) {
  const char *sol = arguments->sol;
  if (is_standard_output(sol))
    return "standard output, which carries the answer";
  if (is_same_file(sol, arguments->path))
    return "the instance";
  return is_also_written(sol, arguments->output) ? "the file of --output" : NULL;
}

static bool refuse(const char *action, const char *path, const char *use) {
  if (use)
    complain("cannot %s %s: it is %s", action, path, use);
  return use;
}

static bool initial_is_instance(const Arguments *arguments) {
  const char *initial = arguments->initial;
  if (is_dash(initial) && is_dash(arguments->path)) {
    complain("the instance and --initial cannot both be standard input");
    return true;
  }
  const bool is_same = is_dash(initial) ? is_same_file(arguments->path, initial)
                                        : is_same_file(initial, arguments->path);
  return refuse("start from", initial, is_same ? "the instance" : NULL);
}

bool paths_are_apart(const Arguments *arguments) {
  const char *output = arguments->output;
  if (output && !is_dash(output) && is_same_file(output, arguments->path))
    return !refuse("write to", output, "the instance");
  if (arguments->sol && refuse("write to", arguments->sol, other_use_of_sol(arguments)))
    return false;
  if (arguments->write &&
      refuse("write to", arguments->write, other_use_of_plain_instance(arguments)))
    return false;
  if (arguments->proof &&
      refuse("write the proof to", arguments->proof, other_use_of_proof(arguments)))
    return false;
  if (arguments->checkpoint &&
      refuse("keep a checkpoint in", arguments->checkpoint, other_use_of_checkpoint(arguments)))
    return false;
  return !arguments->initial || !initial_is_instance(arguments);
}
