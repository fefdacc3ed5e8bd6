#include "opt/parallel/shared_constraints.h"

#include "opt/question.h"
#include "src/simplify/simplify.h"

// A shared constraint is worth giving if it is this short, or is longer and spans few decision
// levels.
enum { SHORT_CONSTRAINT = 12, GOOD_QUALITY = 5, UNITS_AT_A_TIME = 1500, TICKS_PER_BYTE = 4 };

static void put_constraint(Optimizer *optimizer, const SharedConstraint *shared) {
  Sharer *sharer = &optimizer->sharer;
  Bytes *part = &sharer->part;
  part->size = 0;
  wire_put(part, (uint64_t)shared->group << 1 | optimizer->committed);
  wire_put(part, shared->quality);
  wire_put(part, (uint64_t)shared->degree);
  for (uint32_t i = 0; i < shared->size; i++) {
    const SharedTerm term = sharer->constraints.terms.data[shared->begin + i];
    wire_put(part, term.literal);
    if (shared->degree > 1)
      wire_put(part, (uint64_t)term.coefficient);
  }
  wire_put(&sharer->outgoing.topics[TOPIC_CONSTRAINTS], shared->size);
  wire_put_part(&sharer->outgoing.topics[TOPIC_CONSTRAINTS], wire_of(part));
}

void give_constraints(Optimizer *optimizer) {
  Sharer *sharer = &optimizer->sharer;
  const SharingFilter filter = {.variables = optimizer->encoding.count,
                                .units = UNITS_AT_A_TIME,
                                .short_size = SHORT_CONSTRAINT,
                                .longest = LONGEST_SHARED,
                                .good_quality = GOOD_QUALITY};
  sharer->constraints.list.size = sharer->constraints.terms.size = 0;
  cdcl_export_recent(optimizer->cdcl, &filter, &sharer->cursor, &sharer->constraints);
  FOR_EACH (shared, sharer->constraints.list)
    put_constraint(optimizer, shared);
  optimizer->statistics.exported_constraints += sharer->constraints.list.size;
  message_trim_constraints(&sharer->outgoing);
}

// Returns whether its author was committed.
static bool get_constraint(Optimizer *optimizer, Wire part) {
  SharedConstraints *constraints = &optimizer->sharer.constraints;
  const uint64_t head = wire_get(&part);
  SharedConstraint shared = {.begin = constraints->terms.size,
                             .group = (ConstraintGroups)(head >> 1)};
  shared.quality = (uint16_t)wire_get(&part);
  shared.degree = (int64_t)wire_get(&part);
  for (; part.left; shared.size++) {
    const Literal literal = (Literal)wire_get(&part);
    if (cdcl_is_eliminated(optimizer->cdcl, variable_of(literal)))
      return false;
    VECTOR_PUSH(constraints->terms,
                (SharedTerm){literal, shared.degree > 1 ? (int32_t)wire_get(&part) : 1});
  }
  VECTOR_PUSH(constraints->list, shared);
  ++*(shared.size == 1 ? &optimizer->statistics.imported_units
                       : &optimizer->statistics.imported_constraints);
  return head & 1;
}

// Under assumptions an author is committed only by a solution, which has committed this core too.
void take_constraints(Optimizer *optimizer, Wire wire) {
  Sharer *sharer = &optimizer->sharer;
  cdcl_charge(optimizer->cdcl, TICKS_PER_BYTE * wire.left);
  sharer->constraints.list.size = sharer->constraints.terms.size = 0;
  while (wire.left) {
    wire_get(&wire);
    if (get_constraint(optimizer, wire_get_part(&wire)))
      question_commit(optimizer);
  }
  cdcl_import_foreign(optimizer->cdcl, &sharer->constraints, &sharer->cursor);
}

void give_leader_clause(Optimizer *optimizer, Literals clause) {
  if (!optimizer->sharer.exchange)
    return;
  Bytes *bytes = &optimizer->sharer.outgoing.topics[TOPIC_LEADERS];
  wire_put(bytes, clause.size);
  for (size_t i = 0; i < clause.size; i++)
    wire_put(bytes, clause.data[i]);
}

// Where the variables of the comparisons begin, in the author's core and in this one.
typedef struct {
  Variable theirs, ours;
} Renaming;

static Literal renamed(Optimizer *optimizer, Renaming *renaming, Literal literal) {
  if (variable_of(literal) < optimizer->encoding.count)
    return literal;
  if (!renaming->theirs)
    renaming->theirs = variable_of(literal);
  const Variable variable = variable_of(literal) - renaming->theirs + renaming->ours;
  if (variable == cdcl_variable_count(optimizer->cdcl))
    cdcl_add_variables(optimizer->cdcl, 1);
  return literal_of(variable, is_negative(literal));
}

void take_leaders(Optimizer *optimizer, Wire wire) {
  Inequality *clause = &optimizer->inequality;
  Renaming renaming = {.ours = cdcl_variable_count(optimizer->cdcl)};
  question_commit(optimizer);
  cdcl_charge(optimizer->cdcl, TICKS_PER_BYTE * wire.left);
  while (wire.left && !stop_requested(optimizer->stop)) {
    bool is_usable = true;
    clause->degree = integer_of(1);
    for (uint64_t size = wire_get(&wire); size; size--) {
      const Literal literal = renamed(optimizer, &renaming, (Literal)wire_get(&wire));
      is_usable &= !cdcl_is_eliminated(optimizer->cdcl, variable_of(literal));
      inequality_add(clause, integer_of(1), literal);
    }
    if (is_usable)
      cdcl_add(optimizer->cdcl, clause);
    inequality_clear(clause);
    optimizer->statistics.imported_leaders += is_usable;
  }
}
