// The pbopt command.
#include "cli/command.h"

#include <unistd.h>

int main(int argc, char **argv) {
  PboptSolver *solver = command_begin();
  if (!solver)
    return EXIT_BROKEN;
  const int status = command_run(solver, argc, argv, _exit);
  command_end(solver);
  return status;
}
