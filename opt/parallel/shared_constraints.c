#include "opt/parallel/shared_constraints.h"

#include "src/simplify/simplify.h"

// A shared constraint is worth giving if it is this short, or is longer and spans few decision
// levels.
enum { SHORT_CONSTRAINT = 12, GOOD_QUALITY = 5 };
// Units are given only once, so they come in portions that should fit CONSTRAINT_BYTES.
enum { UNITS_AT_A_TIME = 1500 };
// What decoding and storing is charged.
enum { TICKS_PER_BYTE = 4 };

// What the author has derived only holds for solutions that beat its incumbent.
static void put_premise(const Context *context, Bytes *bytes) {
  wire_put(bytes, context->bounds.solution != NULL);
  if (context->bounds.solution)
    wire_put_integer(bytes, context->bounds.upper);
}

// Whether this worker wants no other solutions either.
static bool meets_premise(Sharer *sharer, Wire *wire) {
  const Bounds *bounds = &sharer->context->bounds;
  if (!wire_get(wire))
    return true;
  wire_get_integer(wire, &sharer->number);
  return bounds->solution && !integer_less(sharer->number, bounds->upper);
}

static void put_constraint(Sharer *sharer, const SharedConstraint *shared) {
  assert(shared->size <= LONGEST_SHARED);
  Bytes *part = &sharer->part;
  part->size = 0;
  put_premise(sharer->context, part);
  wire_put(part, (uint64_t)shared->group << 1 | sharer->context->reductions.is_committed);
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

void give_constraints(Sharer *sharer) {
  Context *context = sharer->context;
  const SharingFilter filter = {.variables = context->encoding.count,
                                .units = UNITS_AT_A_TIME,
                                .short_size = SHORT_CONSTRAINT,
                                .longest = LONGEST_SHARED,
                                .good_quality = GOOD_QUALITY};
  sharer->constraints.list.size = sharer->constraints.terms.size = 0;
  cdcl_export_recent(context->cdcl, &filter, &sharer->cursor, &sharer->constraints);
  FOR_EACH (shared, sharer->constraints.list)
    put_constraint(sharer, shared);
  context->statistics.exported_constraints += sharer->constraints.list.size;
  message_trim_constraints(&sharer->outgoing);
}

// Returns whether its author was committed.
static bool get_constraint(Sharer *sharer, Wire part) {
  Context *context = sharer->context;
  SharedConstraints *constraints = &sharer->constraints;
  if (!meets_premise(sharer, &part))
    return false;
  const uint64_t head = wire_get(&part);
  SharedConstraint shared = {.begin = constraints->terms.size,
                             .group = (ConstraintGroups)(head >> 1)};
  shared.quality = (uint16_t)wire_get(&part);
  shared.degree = (int64_t)wire_get(&part);
  for (; part.left; shared.size++) {
    const Literal literal = (Literal)wire_get(&part);
    assert(variable_of(literal) < context->encoding.count);
    if (cdcl_is_eliminated(context->cdcl, variable_of(literal)))
      return false;
    VECTOR_PUSH(constraints->terms,
                (SharedTerm){literal, shared.degree > 1 ? (int32_t)wire_get(&part) : 1});
  }
  VECTOR_PUSH(constraints->list, shared);
  ++*(shared.size == 1 ? &context->statistics.imported_units
                       : &context->statistics.imported_constraints);
  return head & 1;
}

void take_constraints(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  cdcl_charge(context->cdcl, TICKS_PER_BYTE * wire.left);
  sharer->constraints.list.size = sharer->constraints.terms.size = 0;
  size_t offered = 0;
  for (; wire.left; offered++) {
    wire_get(&wire);
    if (get_constraint(sharer, wire_get_part(&wire)))
      reductions_commit(context);
  }
  TRACE("share", "took %zu of %zu constraints", sharer->constraints.list.size, offered);
  cdcl_import_foreign(context->cdcl, &sharer->constraints, &sharer->cursor);
}

void give_leader_clause(Sharer *sharer, Literals clause) {
  if (!sharer->exchange)
    return;
  Bytes *bytes = &sharer->outgoing.topics[TOPIC_LEADERS];
  if (!bytes->size)
    put_premise(sharer->context, bytes);
  wire_put(bytes, clause.size);
  for (size_t i = 0; i < clause.size; i++)
    wire_put(bytes, clause.data[i]);
}

// Where the variables of the comparisons begin, in the author's CDCL core and in this one.
typedef struct {
  Variable theirs, ours;
} Renaming;

static Literal renamed(Sharer *sharer, Renaming *renaming, Literal literal) {
  Context *context = sharer->context;
  if (variable_of(literal) < context->encoding.count)
    return literal;
  if (!renaming->theirs)
    renaming->theirs = variable_of(literal);
  const Variable variable = variable_of(literal) - renaming->theirs + renaming->ours;
  assert(renaming->ours <= variable && variable <= cdcl_variable_count(context->cdcl));
  if (variable == cdcl_variable_count(context->cdcl))
    cdcl_add_variables(context->cdcl, 1);
  return literal_of(variable, is_negative(literal));
}

void take_leaders(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  Inequality *clause = &context->inequality;
  if (!meets_premise(sharer, &wire))
    return;
  TRACE("share", "takes %zu bytes of clauses that break symmetries", wire.left);
  Renaming renaming = {.ours = cdcl_variable_count(context->cdcl)};
  reductions_commit(context);
  cdcl_charge(context->cdcl, TICKS_PER_BYTE * wire.left);
  while (wire.left && !stop_requested(context->stop)) {
    bool is_usable = true;
    clause->degree = integer_of(1);
    for (uint64_t size = wire_get(&wire); size; size--) {
      const Literal literal = renamed(sharer, &renaming, (Literal)wire_get(&wire));
      is_usable &= !cdcl_is_eliminated(context->cdcl, variable_of(literal));
      inequality_add(clause, integer_of(1), literal);
    }
    if (is_usable)
      cdcl_add(context->cdcl, clause);
    inequality_clear(clause);
    context->statistics.imported_leaders += is_usable;
  }
}
