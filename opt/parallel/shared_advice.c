#include "opt/parallel/shared_advice.h"

#include "opt/problem/primal/primal.h"

// For an LP that has yet to branch.
enum { MOST_WAITING_RATES = 1 << 15 };

_Static_assert(ROW_BYTES % sizeof(BranchRate) == 0, "trimming leaves whole ones");

void give_rates(Sharer *sharer) {
  BranchRates *found = &sharer->context->teamwork.found_rates;
  wire_append(&sharer->outgoing.topics[TOPIC_RATES],
              (Wire){(const uint8_t *)found->data, found->size * sizeof *found->data});
  found->size = 0;
}

void take_rates(Sharer *sharer, Wire wire) {
  BranchRates *taken = &sharer->context->teamwork.taken_rates;
  const size_t count = taken->size;
  if (count >= MOST_WAITING_RATES)
    return;
  VECTOR_EXTEND(*taken, count + wire.left / sizeof *taken->data);
  memcpy(taken->data + count, wire.next, wire.left);
}

void give_elite(Sharer *sharer) {
  Elite *elite = &sharer->context->primal->elite;
  for (EliteSolution *member = elite->members; member != elite->members + elite->count; member++) {
    if (!member->is_news)
      continue;
    member->is_news = false;
    sharer->part.size = 0;
    wire_put_values(&sharer->part, member->values.data, (uint32_t)member->values.size);
    wire_put_part(&sharer->outgoing.topics[TOPIC_ELITE], wire_of(&sharer->part));
  }
}

// All workers make the same matrix of the model.
void take_elite(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  Primal *primal = context->primal;
  while (wire.left && primal->is_built) {
    VECTOR_EXTEND(primal->scratch, primal->matrix.variables);
    wire_get_values(wire_get_part(&wire), primal->scratch.data, primal->matrix.variables);
    const Quality quality = matrix_quality(&primal->matrix, primal->scratch.data);
    cdcl_charge(context->cdcl, matrix_ticks(&primal->matrix));
    context->statistics.imported_elite +=
        elite_offer(&primal->elite, &primal->matrix, primal->scratch.data, quality.cost) != NULL;
  }
}
