// The pbopt-check command: its arguments and its exit status.
#include "config.h"

#include "check/judge.h"

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static const char help[] =
    "Usage: pbopt-check INSTANCE ANSWER [--proof=FILE] [--strict]\n"
    "Checks a solver's output against an OPB, WBO, WCNF or CNF instance.\n"
    "One of the files may be -, for standard input.\n"
    "\n"
    "      --proof=FILE  also check this VeriPB 3.0 proof, and that it backs the answer;\n"
    "                    without one, optimality and unsatisfiability are not checked\n"
    "      --strict      also reject a sound proof that breaks a rule of VeriPB 3.0.2\n"
    "  -h, --help        print this help\n"
    "      --version     print the version\n"
    "\n"
    "Exit status: 0 if the answer holds, 1 if it does not, 2 if it could not be checked.\n";

static int refuse(const char *cause, const char *word) {
  (void)fprintf(stderr, "pbopt-check: %s%s; try 'pbopt-check --help'\n", cause, word);
  return ANSWER_UNCHECKED;
}

static bool is(const char *word, const char *text) { return word && strcmp(word, text) == 0; }

static int judge_paths(Paths paths, bool is_strict) {
  if (!paths.answer)
    return refuse("expected an instance and an answer", "");
  if (is(paths.instance, "-") + is(paths.answer, "-") + is(paths.proof, "-") > 1)
    return refuse("only one of the files can be standard input", "");
  return (int)judge_answer(paths, is_strict);
}

// The words end in NULL.
static int run(char **words) {
  static const char proof_option[] = "--proof=";
  Paths paths = {0};
  bool is_strict = false;
  for (bool takes_options = true; *words; words++) {
    const char *word = *words;
    if (!takes_options || *word != '-' || is(word, "-")) {
      if (paths.answer)
        return refuse("one file too many: ", word);
      *(paths.instance ? &paths.answer : &paths.instance) = word;
    } else if (is(word, "--")) {
      takes_options = false;
    } else if (is(word, "--help") || is(word, "-h") || is(word, "--version")) {
      (void)fputs(is(word, "--version") ? "pbopt-check " PACKAGE_VERSION "\n" : help, stdout);
      return 0;
    } else if (is(word, "--strict")) {
      is_strict = true;
    } else if (is(word, "--proof") || strncmp(word, proof_option, strlen(proof_option)) == 0) {
      if (paths.proof)
        return refuse("--proof is given twice", "");
      paths.proof = is(word, "--proof") ? *++words : word + strlen(proof_option);
      if (!paths.proof || !*paths.proof)
        return refuse("--proof needs a file", "");
    } else {
      return refuse("unknown option ", word);
    }
  }
  return judge_paths(paths, is_strict);
}

int main(int count, char **words) {
  const int status = run(words + (count > 0));
  if (!fflush(stdout) && !ferror(stdout))
    return status;
  (void)fprintf(stderr, "pbopt-check: cannot write to standard output: %s\n", strerror(errno));
  return status == ANSWER_FAILS ? ANSWER_FAILS : ANSWER_UNCHECKED;
}
