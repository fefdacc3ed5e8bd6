#include "src/core/sharing.h"

#include "src/core/propagate/propagate.h"
#include "src/core/propagate/trail.h"
#include "src/core/store/add.h"
#include "src/core/store/prover.h"
#include "src/core/store/terms.h"
#include "src/core/strategy/phases.h"
#include "src/core/strategy/quality.h"
#include "src/core/strategy/reduce.h"

// A clause may need a later one to be confirmed, as the order of learning is only partly known.
enum { CONFIRMING_PASSES = 3 };

void shared_release(SharedConstraints *constraints) {
  VECTOR_RELEASE(constraints->list);
  VECTOR_RELEASE(constraints->terms);
  VECTOR_RELEASE(constraints->fingerprints);
}

bool shared_close(SharedConstraints *constraints, SharedConstraint shared, uint32_t variables) {
  shared.size = (uint32_t)(constraints->terms.size - shared.begin);
  for (size_t i = shared.begin; i < constraints->terms.size; i++) {
    if (variable_of(constraints->terms.data[i].literal) >= variables) {
      constraints->terms.size = shared.begin;
      return false;
    }
  }
  VECTOR_PUSH(constraints->list, shared);
  return true;
}

static void export_short(SharedConstraints *constraints, Literals all, size_t size,
                         uint32_t variables) {
  assert(all.size % size == 0);
  for (size_t first = 0; first < all.size; first += size) {
    const SharedConstraint shared = {.begin = constraints->terms.size, .degree = 1};
    for (size_t i = first; i < first + size; i++)
      VECTOR_PUSH(constraints->terms, (SharedTerm){all.data[i], 1});
    shared_close(constraints, shared, variables);
  }
}

static bool export_stored(SharedConstraints *constraints, const Constraint *constraint,
                          uint32_t variables) {
  assert(constraint->learnt && !constraint->garbage && constraint->form <= FORM_32);
  const Linear32 *linear = is_linear(constraint) ? (const Linear32 *)constraint : NULL;
  const Layout layout = layout_of(constraint);
  const SharedConstraint shared = {.begin = constraints->terms.size,
                                   .degree = narrow_degree(constraint),
                                   .quality = constraint->quality,
                                   .group = linear ? linear->linear.group : 0};
  for (uint32_t i = 0; i < constraint->size; i++)
    VECTOR_PUSH(constraints->terms, (SharedTerm){literal_at(constraint, layout, i),
                                                 linear ? linear->terms[i].coefficient : 1});
  return shared_close(constraints, shared, variables);
}

void cdcl_export(const Cdcl *cdcl, uint32_t variables, SharedConstraints *constraints) {
  export_short(constraints, (Literals){cdcl->learnt_pairs.data, cdcl->learnt_pairs.size}, 2,
               variables);
  FOR_EACH (ref, cdcl->learnts)
    if (!constraint_at(cdcl, *ref)->garbage)
      export_stored(constraints, constraint_at(cdcl, *ref), variables);
  export_short(constraints, cdcl_fixed(cdcl), 1, variables);
}

static bool passes(const SharingFilter *filter, const Constraint *constraint) {
  return !constraint->garbage && (constraint->size <= filter->short_size ||
                                  (constraint->size <= filter->longest && constraint->quality &&
                                   constraint->quality <= filter->good_quality));
}

static void export_new_units(Cdcl *cdcl, uint32_t variables, size_t *next,
                             SharedConstraints *constraints) {
  for (; *next < fixed_count(cdcl); ++*next) {
    const Literal literal = cdcl->trail.data[*next];
    const SharedConstraint shared = {.begin = constraints->terms.size, .degree = 1};
    VECTOR_PUSH(constraints->terms, (SharedTerm){literal, 1});
    if (shared_close(constraints, shared, variables) && cdcl->prover)
      VECTOR_LAST(constraints->list).proof = cdcl_prove_fixed(cdcl, literal);
  }
}

// Presolve may have removed a pair, and its id with it.
static void export_new_pairs(Cdcl *cdcl, uint32_t variables, size_t *next,
                             SharedConstraints *constraints) {
  for (; *next < cdcl->learnt_pairs.size; *next += 2) {
    Literal *pair = cdcl->learnt_pairs.data + *next;
    if (is_fixed(cdcl, pair[0]) || is_fixed(cdcl, pair[1]))
      continue;
    const size_t count = constraints->list.size;
    const ProofId id = cdcl->prover ? proof_id_of_pair(cdcl, pair[0], pair[1]) : 0;
    if (id || !cdcl->prover)
      export_short(constraints, (Literals){pair, 2}, 2, variables);
    if (constraints->list.size > count)
      VECTOR_LAST(constraints->list).proof = id;
  }
}

// Brings the last one into the form that its proof id names. False if the root satisfies it.
static bool reduce_last(const Cdcl *cdcl, SharedConstraints *constraints) {
  SharedConstraint *shared = &VECTOR_LAST(constraints->list);
  SharedTerm *terms = constraints->terms.data + shared->begin;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < shared->size; i++)
    if (!is_fixed(cdcl, terms[i].literal))
      terms[kept++] = terms[i];
    else if (is_true(cdcl, terms[i].literal))
      shared->degree -= terms[i].coefficient;
  for (uint32_t i = 0; i < kept; i++)
    if (terms[i].coefficient > shared->degree && shared->degree > 0)
      terms[i].coefficient = (int32_t)shared->degree;
  const bool stays = shared->degree > 0;
  shared->size = kept;
  constraints->terms.size = shared->begin + (stays ? kept : 0);
  constraints->list.size -= !stays;
  return stays;
}

void cdcl_export_recent(Cdcl *cdcl, const SharingFilter *filter, SharingCursor *cursor,
                        SharedConstraints *constraints) {
  export_new_units(cdcl, filter->variables, &cursor->fixed, constraints);
  export_new_pairs(cdcl, filter->variables, &cursor->pairs, constraints);
  for (size_t i = cdcl->learnts.size; i--;) {
    Constraint *constraint = constraint_at(cdcl, cdcl->learnts.data[i]);
    if (constraint->offered)
      break;
    constraint->offered = true;
    if (passes(filter, constraint) && export_stored(constraints, constraint, filter->variables) &&
        reduce_last(cdcl, constraints) && cdcl->prover)
      VECTOR_LAST(constraints->list).proof = proof_id_refresh(cdcl, constraint);
  }
}

void cdcl_bequeath(const Cdcl *cdcl, Cdcl *heir) {
  assert(cdcl_variable_count(heir) <= cdcl_variable_count(cdcl) && !heir->decider.heap.items.size);
  heir->statistics = cdcl->statistics;
  memcpy(heir->checked_ticks, cdcl->checked_ticks, sizeof heir->checked_ticks);
  heir->searched = cdcl->searched;
  for (Variable variable = 0; variable < cdcl_variable_count(heir); variable++) {
    const Preference *known = &cdcl->decider.preferences.data[variable];
    Preference *preference = &heir->decider.preferences.data[variable];
    preference->saved_true = known->solution ? known->solution > 0 : known->saved_true;
    if (!known->bumped)
      continue;
    preference->bumped = true;
    heir->decider.heap.scores.data[variable] =
        cdcl->decider.heap.scores.data[variable] / cdcl->decider.increment;
    heap_insert(&heir->decider.heap, variable);
  }
}

static void adopt(Cdcl *cdcl, const SharedConstraints *constraints,
                  const SharedConstraint *shared) {
  assert(shared->begin + shared->size <= constraints->terms.size);
  const SharedTerm *terms = constraints->terms.data + shared->begin;
  backtrack(cdcl, 0);
  inequality_clear(&cdcl->exact);
  integer_set_int128(&cdcl->exact.degree, shared->degree);
  for (uint32_t i = 0; i < shared->size; i++)
    inequality_add(&cdcl->exact, integer_of(terms[i].coefficient), terms[i].literal);
  cdcl->exact.proof = shared->proof;
  if (shared->size == 2 && shared->degree == 1 && !value_of(cdcl, terms[0].literal) &&
      !value_of(cdcl, terms[1].literal))
    note_learnt_pair(cdcl, terms[0].literal, terms[1].literal);
  Constraint *constraint = add_ordinary(cdcl, &cdcl->exact);
  if (!constraint)
    return;
  assert(constraint->form <= FORM_32);
  constraint->learnt = constraint->offered = true;
  quality_inherit(cdcl, constraint, shared->quality);
  VECTOR_PUSH(cdcl->learnts, ref_of(cdcl, constraint));
  if (is_linear(constraint))
    linear_set_group(cdcl, constraint, shared->group);
  reducer_inherited(cdcl, constraint);
}

uint64_t shared_fingerprint(const SharedConstraints *constraints, const SharedConstraint *shared) {
  const SharedTerm *terms = constraints->terms.data + shared->begin;
  uint64_t sum = (uint64_t)shared->degree;
  for (uint32_t i = 0; i < shared->size; i++)
    sum += random_next(&(Random){key_of((uint32_t)terms[i].coefficient, terms[i].literal)});
  return sum;
}

// A clash only loses a constraint.
static uint64_t fingerprint(const SharedConstraints *constraints, const SharedConstraint *shared) {
  return key_of((uint32_t)shared_fingerprint(constraints, shared), 0);
}

static int compare_keys(const void *first, const void *second) {
  const uint64_t a = *(const uint64_t *)first;
  const uint64_t b = *(const uint64_t *)second;
  return (a > b) - (a < b);
}

static void keep_new_clauses(SharedConstraints *constraints, SharedConstraints *known) {
  Keys *keys = &known->fingerprints;
  keys->size = 0;
  FOR_EACH (shared, known->list)
    VECTOR_PUSH(*keys, fingerprint(known, shared));
  sort_keys(keys);
  size_t kept = 0;
  FOR_EACH (shared, constraints->list) {
    const uint64_t key = fingerprint(constraints, shared);
    if (shared->degree == 1 &&
        !(keys->size && bsearch(&key, keys->data, keys->size, sizeof key, compare_keys)))
      constraints->list.data[kept++] = *shared;
  }
  constraints->list.size = kept;
}

// Whether making the clause's literals false leads to a conflict.
static bool is_confirmed(Cdcl *cdcl, const SharedTerm *terms, uint32_t size) {
  assert(is_at_settled_root(cdcl));
  bool confirmed = false;
  open_level(cdcl);
  for (uint32_t i = 0; i < size && !confirmed; i++) {
    confirmed = is_true(cdcl, terms[i].literal);
    if (!value_of(cdcl, terms[i].literal))
      assign(cdcl, negation(terms[i].literal), REASON_DECISION);
  }
  confirmed = confirmed || !propagate(cdcl);
  retract_probe(cdcl);
  return confirmed;
}

// Leaves the rest, and returns whether it took any.
static bool adopt_confirmed(Cdcl *cdcl, SharedConstraints *constraints, uint64_t last_tick) {
  const size_t count = constraints->list.size;
  size_t kept = 0;
  FOR_EACH (shared, constraints->list) {
    if (cdcl->statistics.ticks >= last_tick || stop_requested(cdcl->stop) || !settle_root(cdcl))
      return false;
    if (is_confirmed(cdcl, constraints->terms.data + shared->begin, shared->size)) {
      adopt(cdcl, constraints, shared);
      cdcl->statistics.inherited++;
      cdcl->statistics.confirmed++;
    } else {
      constraints->list.data[kept++] = *shared;
    }
  }
  constraints->list.size = kept;
  return kept < count;
}

void cdcl_import(Cdcl *cdcl, SharedConstraints *sure, SharedConstraints *doubtful, uint64_t ticks) {
  backtrack(cdcl, 0);
  FOR_EACH (shared, sure->list)
    adopt(cdcl, sure, shared);
  cdcl->statistics.inherited += sure->list.size;
  if (doubtful->list.size) {
    keep_new_clauses(doubtful, sure);
    const uint64_t last_tick = cdcl->statistics.ticks + ticks;
    for (int pass = 0; pass < CONFIRMING_PASSES && adopt_confirmed(cdcl, doubtful, last_tick);)
      pass++;
  }
  shared_release(sure);
  shared_release(doubtful);
}

// Its units go out again, as some may be news: a clause without its fixed literals, say.
void cdcl_import_foreign(Cdcl *cdcl, const SharedConstraints *constraints, SharingCursor *cursor) {
  FOR_EACH (shared, constraints->list)
    adopt(cdcl, constraints, shared);
  cursor->pairs = cdcl->learnt_pairs.size;
}
