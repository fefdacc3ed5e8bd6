// The pbopt command.
#include "cli/command.h"

int main(int argc, char **argv) {
  PboptSolver *solver = command_begin();
  if (!solver)
    return EXIT_BROKEN;
  const int status = command_run(solver, argc, argv, ENDING_MAY_EXIT);
  command_end(solver);
  return status;
}
