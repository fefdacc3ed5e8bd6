#include "opt/engines/greedy/opening.h"

#include "opt/engines/greedy/anneal.h"
#include "opt/engines/greedy/construct.h"
#include "opt/engines/greedy/cover.h"
#include "opt/engines/greedy/knapsack.h"
#include "opt/engines/greedy/polish.h"

// Only decides which rule goes first, and so how good the first solution is.
enum { FEW_LITERALS = 16 };

static void cover(Greedy *greedy) {
  Context *context = greedy->context;
  if (!may_continue(context, UINT64_MAX) || !cover_rows(greedy))
    return;
  if (context->settings.polish)
    polish_values(greedy);
  offer_values(context, context->primal->values.data);
}

static void pack(Greedy *greedy) {
  Context *context = greedy->context;
  if (may_continue(context, UINT64_MAX) && construct_by_ratio(greedy))
    offer_values(context, context->primal->values.data);
}

// Whether most terms are in rows that a few literals satisfy.
static bool is_mostly_covering(const Matrix *matrix) {
  size_t covering = 0;
  FOR_EACH (row, matrix->rows)
    if (row->size && row->degree / FEW_LITERALS < matrix->terms.data[row->start].coefficient)
      covering += row->size;
  return 2 * covering > matrix->terms.size;
}

// The rule that suits the rows goes first. Without hard rows both give the same.
static void construct(Greedy *greedy) {
  Context *context = greedy->context;
  const Matrix *matrix = &context->primal->matrix;
  const bool covers_first = is_mostly_covering(matrix);
  (covers_first ? cover : pack)(greedy);
  if (matrix->rows.size > matrix->soft_rows)
    (covers_first ? pack : cover)(greedy);
  if (context->settings.local_search && matrix->soft_rows && context->bounds.solution &&
      may_continue(context, UINT64_MAX))
    anneal_incumbent(greedy);
}

void open_greedily(Greedy *greedy) {
  Context *context = greedy->context;
  if (may_continue(context, UINT64_MAX) && !fill_knapsack(greedy) && primal_prepare(context))
    construct(greedy);
}
