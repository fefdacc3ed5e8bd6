// The command's option table.
#include "cli/options.h"

#include <string.h>

const CommandOption command_options[OPTION_COUNT] = {
    [OPTION_TIMEOUT] = {'t', "timeout", "SECONDS",
                        "stop with the best solution after this much wall-clock time, reading "
                        "included: 10, 0.5, 90s, 5m, 1h"},
    [OPTION_INITIAL] =
        {0, "initial", "FILE",
         "start from a solution, whole or partial, such as an earlier --output, --sol or --json"},
    [OPTION_ASSUME] = {0, "assume", "LITERALS",
                       "solve under these, as in 'x1 -x2', or name some that conflict"},
    [OPTION_OUTPUT] = {'o', "output", "FILE",
                       "keep the best solution so far in FILE, which is replaced atomically"},
    [OPTION_SOL] = {0, "sol", "FILE", "the same as a .sol file, which MIP tools read"},
    [OPTION_CHECKPOINT] = {0, "checkpoint", "FILE",
                           "keep the solution, the bound and the best learnt constraints in FILE, "
                           "and resume from it if it exists"},
    [OPTION_PROOF] = {0, "proof", "FILE",
                      "write a VeriPB proof of the answer, for pbopt-check; .gz and .zst compress"},
    [OPTION_WRITE] = {0, "write", "FILE",
                      "convert the instance to .lp or .mps, or to the plain .opb or .wcnf that a "
                      "proof refers to, and exit"},
    [OPTION_EXPLAIN] = {0, "explain", NULL,
                        "name a minimal set of constraints that conflict, or the soft ones that "
                        "the solution violates"},
    [OPTION_JSON] = {0, "json", NULL,
                     "print one JSON object a line: solution, bound, listed, result"},
    [OPTION_PRINT_EACH] = {0, "print-each", NULL, "print the assignment with every improvement"},
    [OPTION_LITERALS] = {0, "literals", NULL,
                         "answer WCNF with signed numbers, as older MaxSAT solvers do, and not "
                         "with a string of 0 and 1"},
    [OPTION_EXIT_ZERO] = {0, "exit-zero", NULL, "exit with 0 on any answer, for set -e"},
    [OPTION_STATS] = {0, "stats", NULL, "print counters, times and peak memory at the end"},
    [OPTION_QUIET] = {'q', "quiet", NULL, "print no progress lines and no status line"},
    [OPTION_VERBOSE] = {'v', "verbose", NULL, "print progress lines more often"},
    [OPTION_HELP] = {'h', "help", NULL, "print this help; --help=all adds the strategy options"},
    [OPTION_VERSION] = {0, "version", NULL, "print the version"},
};

bool options_has_own(const char *name) {
  for (OptionKey key = 0; key < OPTION_COUNT; key++)
    if (strcmp(command_options[key].name, name) == 0)
      return true;
  return false;
}

// Clients have these built into their command lines. Unlisted, -of would also be read as "-o f".
const char *options_foreign_owner(const char *word) {
  static const char *const minisat[] = {"-a",       "-ansi",    "-ca",   "-adders", "-cs",
                                        "-sorters", "-cb",      "-bdds", "-cm",     "-mixed",
                                        "-of",      "-old-fmt", "-v0",   "-v1",     "-v2"};
  for (size_t i = 0; i < sizeof minisat / sizeof *minisat; i++)
    if (strcmp(word, minisat[i]) == 0)
      return "MiniSat+";
  return strcmp(word, "--print-sol=1") == 0 || strcmp(word, "--print-sol") == 0 ? "RoundingSat"
                                                                                : NULL;
}
