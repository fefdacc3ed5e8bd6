// Finds the cheapest nodes that touch every edge of a changing graph, through IPAMIR.
//
//   cc cover.c $(pkg-config --cflags --libs pbopt) -o cover
#include <ipamir.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

// Variable n says that node n is chosen.
enum { NODES = 4 };
enum { OPTIMAL = 30 };

static void add_edge(void *solver, int32_t from, int32_t to) {
  ipamir_add_hard(solver, from);
  ipamir_add_hard(solver, to);
  ipamir_add_hard(solver, 0);
}

static void ask(void *solver, const char *question) {
  const int result = ipamir_solve(solver);
  if (result != OPTIMAL) {
    fprintf(stderr, "cover: %s: result %d\n", question, result);
    exit(EXIT_FAILURE);
  }
  printf("%s:", question);
  for (int32_t node = 1; node <= NODES; node++)
    if (ipamir_val_lit(solver, node) > 0)
      printf(" %" PRId32, node);
  printf(", cost %" PRIu64 "\n", ipamir_val_obj(solver));
}

int main(void) {
  void *solver = ipamir_init();
  if (!solver)
    return EXIT_FAILURE;
  // A soft literal costs its weight when it is true.
  for (int32_t node = 1; node <= NODES; node++)
    ipamir_add_soft_lit(solver, node, (uint64_t)node);
  for (int32_t node = 1; node < NODES; node++)
    add_edge(solver, node, node + 1);
  ask(solver, "a path");

  ipamir_assume(solver, -3);
  ask(solver, "without node 3");

  ipamir_add_soft_lit(solver, 1, 10);
  ask(solver, "node 1 at cost 10");

  add_edge(solver, NODES, 1);
  ask(solver, "a ring");

  ipamir_release(solver);
  return EXIT_SUCCESS;
}
