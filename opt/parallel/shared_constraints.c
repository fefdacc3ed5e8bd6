#include "opt/parallel/shared_constraints.h"

#include "src/core/steer.h"
#include "src/simplify/simplify.h"

enum {
  // A learnt constraint is worth giving if it is this short, or is longer and spans few decision
  // levels.
  SHORT_CONSTRAINT = 12,
  GOOD_QUALITY = 5,
  TICKS_PER_BYTE = 4, // what decoding and storing is charged
  // A fingerprint goes when another takes its place. A small model has fewer places.
  MOST_FINGERPRINTS = 1 << 16,
  FINGERPRINTS_PER_TERM = 16,
  MOST_WAITING_CUTS = 1000
};

// Remembers it. A clash only loses a constraint.
static bool is_duplicate(Sharer *sharer, const SharedConstraints *constraints,
                         const SharedConstraint *shared) {
  if (!sharer->fingerprints.size)
    VECTOR_EXTEND(sharer->fingerprints,
                  least_of(MOST_FINGERPRINTS,
                           1 + FINGERPRINTS_PER_TERM * model_term_count(sharer->context->model)));
  assert(sharer->fingerprints.size);
  const uint64_t fingerprint = shared_fingerprint(constraints, shared);
  uint32_t *place = &sharer->fingerprints.data[key_rank(fingerprint) % sharer->fingerprints.size];
  const bool is_known = *place == key_item(fingerprint);
  *place = key_item(fingerprint);
  sharer->context->statistics.duplicates += is_known;
  return is_known;
}

static void put_constraint(Sharer *sharer, Topic topic, const SharedConstraints *constraints,
                           const SharedConstraint *shared, ProofId copy) {
  Bytes *part = &sharer->part;
  part->size = 0;
  wire_put(part, lend(&sharer->loans, topic, copy));
  wire_put(part, shared->group);
  wire_put(part, shared->quality);
  wire_put(part, (uint64_t)shared->degree);
  for (uint32_t i = 0; i < shared->size; i++) {
    const SharedTerm term = constraints->terms.data[shared->begin + i];
    assert(shared->degree > 1 || term.coefficient == 1);
    wire_put(part, term.literal);
    if (shared->degree > 1)
      wire_put(part, (uint64_t)term.coefficient);
  }
  wire_put(&sharer->outgoing.topics[topic], shared->size);
  wire_put_part(&sharer->outgoing.topics[topic], wire_of(part));
}

static void give_learnt(Sharer *sharer) {
  Context *context = sharer->context;
  SharedConstraints *constraints = &sharer->constraints;
  const SharingFilter filter = {.variables = context->encoding.count,
                                .short_size = SHORT_CONSTRAINT,
                                .longest = LONGEST_SHARED,
                                .good_quality = GOOD_QUALITY};
  shared_clear(constraints);
  cdcl_export_recent(context->cdcl, &filter, &sharer->cursor, constraints);
  Bytes *units = &sharer->outgoing.topics[TOPIC_UNITS];
  FOR_EACH (shared, constraints->list) {
    if (shared->size == 1 && shared->degree == 1) {
      wire_put(units, constraints->terms.data[shared->begin].literal);
      wire_put(units, lend(&sharer->loans, TOPIC_UNITS, own_copy(context->cdcl, shared->proof)));
    } else if (!is_duplicate(sharer, constraints, shared)) {
      put_constraint(sharer, TOPIC_CONSTRAINTS, constraints, shared,
                     own_copy(context->cdcl, shared->proof));
    }
  }
  context->statistics.exported_constraints += constraints->list.size;
}

static void give_found(Sharer *sharer, Topic topic, SharedConstraints *found) {
  FOR_EACH (shared, found->list)
    if (is_duplicate(sharer, found, shared))
      cdcl_forget(sharer->context->cdcl, shared->proof);
    else
      put_constraint(sharer, topic, found, shared, shared->proof);
  shared_clear(found);
}

void give_constraints(Sharer *sharer) {
  Teamwork *teamwork = &sharer->context->teamwork;
  give_found(sharer, TOPIC_CORES, &teamwork->found_cores);
  give_found(sharer, TOPIC_CUTS, &teamwork->found_cuts);
  give_learnt(sharer);
}

// Only a constraint that was on its way while presolve eliminated a variable can have one.
static bool is_refused(Context *context, const SharedTerm *terms, size_t size) {
  bool has_eliminated = false;
  for (size_t i = 0; i < size; i++) {
    assert(variable_of(terms[i].literal) < context->encoding.count);
    has_eliminated |= cdcl_is_eliminated(context->cdcl, variable_of(terms[i].literal));
  }
  context->statistics.refused_constraints += has_eliminated;
  return has_eliminated;
}

static void get_constraint(Sharer *sharer, Wire part, SharedConstraints *constraints) {
  Context *context = sharer->context;
  const ProofId lent = wire_get(&part);
  SharedConstraint shared = {.begin = constraints->terms.size};
  shared.group = (ConstraintGroups)wire_get(&part);
  shared.quality = (uint16_t)wire_get(&part);
  shared.degree = (int64_t)wire_get(&part);
  for (; part.left; shared.size++) {
    const Literal literal = (Literal)wire_get(&part);
    VECTOR_PUSH(constraints->terms,
                (SharedTerm){literal, shared.degree > 1 ? (int32_t)wire_get(&part) : 1});
  }
  if (is_refused(context, constraints->terms.data + shared.begin, shared.size) ||
      is_duplicate(sharer, constraints, &shared)) {
    constraints->terms.size = shared.begin;
    return;
  }
  shared.proof = own_copy(context->cdcl, lent);
  VECTOR_PUSH(constraints->list, shared);
}

// Returns how many it appended. They rest on all that their authors had as facts.
static size_t get_constraints(Sharer *sharer, Wire wire, SharedConstraints *constraints) {
  const size_t before = constraints->list.size;
  reductions_commit(sharer->context);
  cdcl_charge(sharer->context->cdcl, TICKS_PER_BYTE * wire.left);
  while (wire.left) {
    wire_get(&wire);
    get_constraint(sharer, wire_get_part(&wire), constraints);
  }
  return constraints->list.size - before;
}

static size_t import(Sharer *sharer, Wire wire) {
  shared_clear(&sharer->constraints);
  const size_t count = get_constraints(sharer, wire, &sharer->constraints);
  TRACE("share", "took %zu constraints", count);
  cdcl_import_foreign(sharer->context->cdcl, &sharer->constraints, &sharer->cursor);
  return count;
}

void take_constraints(Sharer *sharer, Wire wire) {
  sharer->context->statistics.imported_constraints += import(sharer, wire);
}

// As a constraint, a core is found again by propagation.
void take_cores(Sharer *sharer, Wire wire) {
  sharer->context->statistics.imported_cores += import(sharer, wire);
}

void take_cuts(Sharer *sharer, Wire wire) {
  SharedConstraints *waiting = &sharer->context->teamwork.taken_cuts;
  if (sharer->context->has_lp_optimum && waiting->list.size < MOST_WAITING_CUTS)
    get_constraints(sharer, wire, waiting);
}

void take_units(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  SharedConstraints *units = &sharer->constraints;
  shared_clear(units);
  cdcl_charge(context->cdcl, wire.left);
  while (wire.left) {
    const SharedTerm term = {(Literal)wire_get(&wire), 1};
    const ProofId lent = wire_get(&wire);
    if ((cdcl_is_fixed(context->cdcl, term.literal) &&
         cdcl_values(context->cdcl)[term.literal] > 0) ||
        is_refused(context, &term, 1))
      continue;
    const SharedConstraint unit = {
        .begin = units->terms.size, .degree = 1, .size = 1, .proof = own_copy(context->cdcl, lent)};
    VECTOR_PUSH(units->terms, term);
    VECTOR_PUSH(units->list, unit);
  }
  if (!units->list.size)
    return;
  reductions_commit(context);
  context->statistics.imported_units += units->list.size;
  cdcl_import_foreign(context->cdcl, units, &sharer->cursor);
}
