#include "src/core/store.h"

#include "src/core/linear.h"
#include "src/core/prover.h"
#include "src/core/trail.h"

Constraint *allocate(Core *core, Form form, size_t size) {
  const Constraint head = {.size = (uint32_t)size, .form = form & 7};
  const size_t words = constraint_words(&head);
  if (core->arena.size + words > MAX_REF)
    memory_exhausted();
  VECTOR_RESERVE(core->arena, core->arena.size + words);
  Constraint *constraint = constraint_at(core, (Ref)core->arena.size);
  core->arena.size += words;
  memset(constraint, 0, layout_of(&head).offset);
  *constraint = head;
  CoreStatistics *statistics = &core->statistics;
  uint64_t *const counters[] = {&statistics->clauses, &statistics->cardinalities,
                                &statistics->linear32, &statistics->linear64,
                                &statistics->linear_big};
  ++*counters[form];
  statistics->ticks += words;
  return constraint;
}

void discard(Core *core, Constraint *constraint) {
  constraint->garbage = true;
  core->garbage_words += constraint_words(constraint);
  if (ref_of(core, constraint) < core->first_garbage)
    core->first_garbage = ref_of(core, constraint);
}

// Brings the literals that are not false to the front, and then the latest false ones, until
// `count` are there.
static void choose_watches(const Core *core, Literal *literals, uint32_t size, uint32_t count) {
  for (uint32_t front = 0, searched = 0; front < count; front++) {
    while (searched < size && is_false(core, literals[searched]))
      searched++;
    uint32_t best = searched;
    if (searched < size) {
      searched++;
    } else {
      best = front;
      for (uint32_t i = front + 1; i < size; i++)
        if (level_of(core, literals[i]) > level_of(core, literals[best]))
          best = i;
    }
    const Literal chosen = literals[best];
    literals[best] = literals[front];
    literals[front] = chosen;
  }
}

static void watch_pair(Core *core, Literal *literals, uint32_t size, WatchKind kind, Ref ref) {
  choose_watches(core, literals, size, 2);
  WATCH_PUSH(core->watches.data[literals[0]].clausal, watch_of(kind, ref, literals[1]));
  WATCH_PUSH(core->watches.data[literals[1]].clausal, watch_of(kind, ref, literals[0]));
  if (is_false(core, literals[1]) && !value_of(core, literals[0]))
    assign(core, literals[0],
           kind == WATCH_BINARY ? reason_of_binary(literals[1]) : reason_of_ref(ref));
}

static void attach_cardinality(Core *core, Cardinality *cardinality) {
  const Ref ref = ref_of(core, cardinality);
  const uint32_t degree = cardinality->degree;
  Literal *literals = cardinality->literals;
  cardinality->head.cursor = degree + 1;
  choose_watches(core, literals, cardinality->head.size, degree + 1);
  for (uint32_t i = 0; i <= degree; i++)
    WATCH_PUSH(core->watches.data[literals[i]].clausal, watch_of(WATCH_CARDINALITY, ref, i));
  if (!is_false(core, literals[degree]))
    return;
  cardinality->trigger = literals[degree];
  for (uint32_t i = 0; i < degree; i++)
    if (!value_of(core, literals[i]))
      assign(core, literals[i], reason_of_ref(ref));
}

void attach(Core *core, Constraint *constraint) {
  constraint->parked |= constraint->frozen;
  if (is_linear(constraint)) {
    linear_attach(core, constraint);
  } else if (constraint->parked) {
    return;
  } else if (constraint->form == FORM_CARDINALITY) {
    attach_cardinality(core, (Cardinality *)constraint);
  } else {
    constraint->cursor = 2;
    watch_pair(core, ((Clause *)constraint)->literals, constraint->size, WATCH_CLAUSE,
               ref_of(core, constraint));
  }
}

static Constraint *enter(Core *core, Constraint *constraint, ProofId id) {
  if (core->prover)
    twin_set(core, constraint, id);
  attach(core, constraint);
  return constraint;
}

static void store_unit(Core *core, Literal literal) {
  assert(!core->level);
  core->statistics.units++;
  assign(core, literal, REASON_DECISION);
}

Constraint *store_clause(Core *core, const Literal *literals, size_t size, ProofId id) {
  if (size == 1) {
    store_unit(core, literals[0]);
    return NULL;
  }
  if (size == 2) {
    Literal pair[] = {literals[0], literals[1]};
    core->statistics.binaries++;
    if (core->prover)
      twin_set_pair(core, pair[0], pair[1], id);
    watch_pair(core, pair, 2, WATCH_BINARY, 0);
    return NULL;
  }
  Clause *clause = (Clause *)allocate(core, FORM_CLAUSE, size);
  memcpy(clause->literals, literals, size * sizeof *literals);
  return enter(core, &clause->head, id);
}

static int64_t key_coefficient(uint64_t key) { return MAX_NARROW - (int64_t)key_rank(key); }

// Leaves the row in the order of core->keys.
static ProofId prove_cardinality(Core *core, Row *row, size_t degree) {
  for (size_t i = 0; i < row->terms.size; i++)
    row->terms.data[i] =
        (Term){key_coefficient(core->keys.data[i]), key_item(core->keys.data[i]), NOT_FALSE};
  row_derive_cardinality(row, degree);
  return twin_finish(core, row->steps);
}

static Constraint *store_cardinality(Core *core, Row *row, size_t degree) {
  LiteralVector *literals = &core->clause;
  literals->size = 0;
  FOR_EACH (term, row->terms)
    VECTOR_PUSH(*literals, term->literal);
  const ProofId id = core->prover ? prove_cardinality(core, row, degree) : 0;
  if (degree == 1)
    return store_clause(core, literals->data, literals->size, id);
  if (degree == literals->size) {
    FOR_EACH (literal, *literals)
      store_unit(core, *literal);
    return NULL;
  }
  Cardinality *cardinality = (Cardinality *)allocate(core, FORM_CARDINALITY, literals->size);
  cardinality->degree = (uint32_t)degree;
  memcpy(cardinality->literals, literals->data, literals->size * sizeof *literals->data);
  return enter(core, &cardinality->head, id);
}

// The k for which the sorted terms say exactly "at least k", or 0.
static size_t as_cardinality(const Keys *sorted, int64_t degree) {
  int64_t largest_sum = 0;
  int64_t smallest_sum = 0;
  size_t count = 0;
  for (; largest_sum < degree; count++) {
    largest_sum += key_coefficient(sorted->data[count]);
    smallest_sum += key_coefficient(sorted->data[sorted->size - 1 - count]);
  }
  return smallest_sum >= degree ? count : 0;
}

Constraint *store_row(Core *core, Row *row) {
  Keys *keys = &core->keys;
  keys->size = 0;
  VECTOR_RESERVE(*keys, row->terms.size);
  FOR_EACH (term, row->terms)
    keys->data[keys->size++] = key_of((uint32_t)(MAX_NARROW - term->coefficient), term->literal);
  sort_keys(keys);
  const size_t at_least = as_cardinality(keys, row->degree);
  if (at_least)
    return store_cardinality(core, row, at_least);
  Linear32 *linear = (Linear32 *)allocate(core, FORM_32, keys->size);
  for (size_t i = 0; i < keys->size; i++)
    linear->terms[i] =
        (Linear32Term){key_item(keys->data[i]), (int32_t)key_coefficient(keys->data[i])};
  linear->degree = row->degree;
  return enter(core, &linear->linear.head, core->prover ? twin_finish(core, row->steps) : 0);
}
