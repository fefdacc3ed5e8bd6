#include "src/simplify/transfer.h"

#include "src/core/propagate/propagate.h"
#include "src/core/search/check.h"
#include "src/core/store/add.h"
#include "src/core/store/collect.h"
#include "src/core/store/store.h"

static bool is_own(const Formula *formula, Literal literal) {
  return variable_of(literal) < formula->round->variables;
}

static void pin(Formula *formula, Literal literal) {
  if (is_own(formula, literal))
    occurrences_of_literal(formula, literal)->is_pinned = true;
}

// The proof id is brought up to date here, so the row is taken as the proof has it: without fixed
// literals.
static void copy_constraint(Formula *formula, Constraint *constraint) {
  assert(!constraint->learnt && !constraint->handle && !constraint->parked);
  Cdcl *cdcl = formula->cdcl;
  const Layout layout = layout_of(constraint);
  const Linear32 *linear = is_linear(constraint) ? (const Linear32 *)constraint : NULL;
  int64_t degree = narrow_degree(constraint);
  size_t size = 0;
  for (uint32_t i = 0; i < constraint->size; i++) {
    const int8_t value = value_of(cdcl, literal_at(constraint, layout, i));
    size += !value;
    if (value > 0)
      degree -= linear ? linear->terms[i].coefficient : 1;
  }
  if (degree <= 0) {
    discard(cdcl, constraint);
    return;
  }
  FormulaRow *row =
      formula_new_row(formula, size, degree, cdcl->prover ? proof_id_refresh(cdcl, constraint) : 0);
  row->origin = ref_of(cdcl, constraint);
  Summand *next = row->terms;
  for (uint32_t i = 0; i < constraint->size; i++) {
    const Literal literal = literal_at(constraint, layout, i);
    if (!value_of(cdcl, literal))
      *next++ =
          (Summand){literal, linear ? (int32_t)min64(linear->terms[i].coefficient, degree) : 1};
  }
  assert(next == row->terms + size);
}

static void load_constraint(Formula *formula, Constraint *constraint) {
  const Layout layout = layout_of(constraint);
  bool fits = !constraint->handle && constraint->form <= FORM_32;
  for (uint32_t i = 0; i < constraint->size && fits; i++)
    fits = is_own(formula, literal_at(constraint, layout, i));
  if (fits)
    copy_constraint(formula, constraint);
  for (uint32_t i = 0; i < constraint->size && !fits; i++)
    pin(formula, literal_at(constraint, layout, i));
  charge(formula, 2 + constraint->size);
}

// A binary clause may be there several times, under one id.
static void load_pairs(Formula *formula, Literal first) {
  Cdcl *cdcl = formula->cdcl;
  const WatchList *list = &cdcl->watches.data[first].clausal;
  const size_t start = formula->rows.size;
  if (cdcl->prover)
    prover_prefetch_pairs(cdcl, first);
  for (uint32_t i = 0; i < list->size; i++) {
    const Literal second = list->data[i].blocker;
    if (watch_kind(list->data[i]) != WATCH_BINARY || value_of(cdcl, second) || second < first)
      continue;
    if (!is_own(formula, second)) {
      pin(formula, first);
    } else if (!formula->notes.data[second]++) {
      FormulaRow *row =
          formula_new_row(formula, 2, 1, cdcl->prover ? proof_id_of_pair(cdcl, first, second) : 0);
      row->terms[0] = (Summand){first, 1};
      row->terms[1] = (Summand){second, 1};
    }
  }
  for (size_t i = start; i < formula->rows.size; i++)
    clear_notes(formula, formula->rows.data[i]);
  charge(formula, 4 + list->size);
}

static void link_rows(Formula *formula) {
  Stop *stop = formula->cdcl->stop;
  for (size_t i = 0; i < formula->rows.size && !stop_requested(stop); i++)
    FOR_TERMS (term, formula->rows.data[i])
      occurrences_of_literal(formula, term->literal)->capacity++;
  FOR_EACH (list, formula->occurrences) {
    if (list->capacity)
      list->rows = formula_allocate(formula, list->capacity * sizeof(FormulaRow *));
    list->is_touched = true;
  }
  for (size_t i = 0; i < formula->rows.size && !stop_requested(stop); i++)
    formula_link(formula, formula->rows.data[i]);
}

static void fill(Formula *formula, Cdcl *cdcl, const Round *round) {
  assert(is_at_settled_root(cdcl) && !cdcl->unsatisfiable);
  formula->cdcl = cdcl;
  formula->round = round;
  formula->fixed_seen = cdcl->trail.size;
  formula->derivation.proof = cdcl_proof(cdcl);
  formula->steps = cdcl->prover ? &formula->derivation : NULL;
  const uint32_t literals = 2 * round->variables;
  VECTOR_EXTEND(formula->occurrences, literals);
  VECTOR_EXTEND(formula->notes, literals);
  FOR_EACH (term, round->costs->terms)
    occurrences_of_literal(formula, term->literal)->cost = term->coefficient;
  for (size_t i = 0; i < round->unseen.size; i++)
    occurrences_of_literal(formula, round->unseen.data[i])->is_unseen = true;
  for (size_t i = 0; i < round->kept.size; i++) {
    occurrences_of_literal(formula, round->kept.data[i])->is_kept = true;
    occurrences_of_literal(formula, negation(round->kept.data[i]))->is_kept = true;
  }
  for (Literal literal = 0; literal < literals && !stop_requested(cdcl->stop); literal++)
    if (!value_of(cdcl, literal))
      load_pairs(formula, literal);
  for (size_t ref = 0; ref < cdcl->arena.size && !stop_requested(cdcl->stop);) {
    Constraint *constraint = constraint_at(cdcl, (Ref)ref);
    ref += constraint_words(constraint);
    if (!constraint->learnt && !constraint->garbage && !constraint->bound)
      load_constraint(formula, constraint);
  }
  link_rows(formula);
}

Formula *formula_load(Cdcl *cdcl, const Round *round) {
  assert(!simplifier_of(cdcl)->formula);
  Formula *formula = simplifier_of(cdcl)->formula = memory_zeroed(1, sizeof *formula);
  fill(formula, cdcl, round);
  return formula;
}

void formula_reload(Formula *formula) {
  const Formula old = *formula;
  formula_clear(formula);
  fill(formula, old.cdcl, old.round);
  formula_grant(formula, old.granted);
}

// The keys name the other literals.
static void unwatch_pairs(Formula *formula, const uint64_t *keys, size_t count) {
  Cdcl *cdcl = formula->cdcl;
  const Literal literal = key_rank(keys[0]);
  for (size_t i = 0; i < count; i++) {
    formula->notes.data[key_item(keys[i])] = 1;
    if (cdcl->prover && literal < key_item(keys[i]))
      proof_id_set_pair(cdcl, literal, key_item(keys[i]), 0);
  }
  WatchList *list = &cdcl->watches.data[literal].clausal;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < list->size; i++) {
    const Watch watch = list->data[i];
    if (watch_kind(watch) != WATCH_BINARY || !is_own(formula, watch.blocker) ||
        !formula->notes.data[watch.blocker])
      list->data[kept++] = watch;
  }
  charge(formula, 2 * count + list->size);
  list->size = kept;
  for (size_t i = 0; i < count; i++)
    formula->notes.data[key_item(keys[i])] = 0;
}

static void remove_pairs(Formula *formula) {
  assert(formula->removed_pairs.size % 2 == 0);
  Keys *keys = &formula->removed_pairs;
  sort_keys(keys);
  for (size_t first = 0, end = 0; first < keys->size; first = end) {
    while (end < keys->size && key_rank(keys->data[end]) == key_rank(keys->data[first]))
      end++;
    unwatch_pairs(formula, keys->data + first, end - first);
  }
}

void discard_learnts_of_eliminated(Cdcl *cdcl) {
  FOR_EACH (ref, cdcl->learnts) {
    Constraint *constraint = constraint_at(cdcl, *ref);
    const Layout layout = layout_of(constraint);
    for (uint32_t i = 0; i < constraint->size && !constraint->garbage; i++)
      if (cdcl_is_eliminated(cdcl, variable_of(literal_at(constraint, layout, i))))
        discard(cdcl, constraint);
    cdcl->statistics.ticks += 2 + constraint->size / 2;
  }
  // Both may speak of an eliminated variable.
  cdcl->extender.previous.size = 0;
  cdcl->extender.due = false;
}

void formula_store(Formula *formula) {
  assert(simplifier_of(formula->cdcl)->formula == formula);
  Cdcl *cdcl = formula->cdcl;
  if (settle_root(cdcl)) {
    remove_pairs(formula);
    FOR_EACH (place, formula->rows) {
      const FormulaRow *row = *place;
      if (row->is_new && !row->is_removed) {
        formula_draft(formula, row);
        add_ordinary(cdcl, &formula->draft);
      } else if (row->is_removed && row->origin != NO_REF) {
        discard(cdcl, constraint_at(cdcl, row->origin));
      }
    }
    charge(formula, formula->rows.size);
    if (simplifier_of(cdcl)->eliminated.size)
      discard_learnts_of_eliminated(cdcl);
  }
  formula_delete(formula);
  simplifier_of(cdcl)->formula = NULL;
  if (settle_root(cdcl))
    collect(cdcl, cdcl->first_garbage);
  CHECK_CDCL(cdcl, AFTER_COLLECTION);
}
