// Packs the most valuable load, then asks follow-up questions of the same solver.
//
//   cc knapsack.c $(pkg-config --cflags --libs pbopt) -o knapsack
#include <pbopt.h>

#include <stdio.h>
#include <stdlib.h>

// Variables are numbered from 1, in the order in which they are added.
enum { TENT = 1, STOVE, CAMERA, ROPE, BOOK };
enum { ITEMS = 5, CAPACITY = 10 };

static const char *const names[ITEMS] = {"tent", "stove", "camera", "rope", "book"};
static const PboptTerm weights[ITEMS] = {{7, TENT}, {4, STOVE}, {3, CAMERA}, {2, ROPE}, {1, BOOK}};
static const PboptTerm values[ITEMS] = {{12, TENT}, {9, STOVE}, {7, CAMERA}, {3, ROPE}, {1, BOOK}};

static void check(const PboptSolver *solver, PboptResult result) {
  if (result != PBOPT_OK) {
    fprintf(stderr, "knapsack: %s\n", pbopt_error_message(solver));
    exit(EXIT_FAILURE);
  }
}

static void ask(PboptSolver *solver, const char *question, const int32_t *assumed, size_t count) {
  check(solver, pbopt_solve_assuming(solver, assumed, count));
  printf("%s:", question);
  if (pbopt_status(solver) == PBOPT_OPTIMUM) {
    for (int32_t item = 1; item <= ITEMS; item++)
      if (pbopt_variable_value(solver, item))
        printf(" %s", pbopt_variable_name(solver, item));
    printf(", worth %s", pbopt_objective_text(solver));
  } else if (pbopt_status(solver) == PBOPT_UNSATISFIABLE) {
    size_t size = 0;
    const int32_t *core = pbopt_core(solver, &size);
    printf(" impossible because of");
    for (size_t i = 0; i < size; i++)
      printf(" %s", pbopt_variable_name(solver, abs(core[i])));
  }
  printf("\n");
}

int main(void) {
  PboptSolver *solver = pbopt_new();
  if (!solver)
    return EXIT_FAILURE;
  for (size_t i = 0; i < ITEMS; i++)
    check(solver, pbopt_add_variable(solver, names[i], NULL));
  check(solver, pbopt_add_constraint(solver, weights, ITEMS, PBOPT_AT_MOST, CAPACITY));
  check(solver, pbopt_set_objective(solver, PBOPT_MAXIMIZE, values, ITEMS, 0));
  ask(solver, "best load", NULL, 0);

  // Assumptions hold for one solve.
  ask(solver, "with the tent", (const int32_t[]){TENT}, 1);
  ask(solver, "with tent and stove", (const int32_t[]){TENT, STOVE}, 2);

  // Constraints hold for good. This one says: no camera, or no stove.
  check(solver, pbopt_add_clause(solver, (const int32_t[]){-CAMERA, -STOVE}, 2));
  ask(solver, "camera and stove apart", NULL, 0);

  pbopt_delete(solver);
  return EXIT_SUCCESS;
}
