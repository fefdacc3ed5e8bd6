#include "src/core/strategy/delete.h"

#include "src/core/store/store.h"
#include "src/core/strategy/freeze.h"
#include "src/core/strategy/measure.h"
#include "src/core/strategy/quality.h"

enum {
  KEEP_PERCENT = 30,    // of those that no tier protects
  BEST_IDLE_ROUNDS = 4, // the best tier may go unused this much longer than the good one
  // The assumptions count as one level, so even the best clauses may be too long to keep for ever.
  LONGEST_FOREVER = 30,
  PSM_SCALE = 1024 // a share of the coefficients is no whole number of literals
};

static bool takes_part(const Constraint *constraint, bool clauses) {
  return (constraint->form == FORM_CLAUSE) == clauses && !constraint->parked;
}

static bool is_glue_clause(const Constraint *constraint) {
  return constraint->quality <= QUALITY_BEST && constraint->form == FORM_CLAUSE &&
         constraint->size <= LONGEST_FOREVER;
}

static bool is_protected(const Constraint *constraint, uint64_t idle, uint64_t round) {
  if (constraint->quality <= QUALITY_BEST)
    return is_glue_clause(constraint) || idle < BEST_IDLE_ROUNDS * round;
  return constraint->quality <= QUALITY_GOOD && idle < round;
}

static void delete_at(Cdcl *cdcl, Ref ref) {
  assert(constraint_at(cdcl, ref)->learnt);
  discard(cdcl, constraint_at(cdcl, ref));
  cdcl->statistics.deleted++;
}

// Of those that no tier protects, only the most recently used stay.
void delete_idle(Cdcl *cdcl, bool clauses, uint64_t round) {
  assert(!cdcl->reducer.by_activity);
  Keys *keys = &cdcl->keys;
  keys->size = 0;
  FOR_EACH (ref, cdcl->learnts) {
    const Constraint *constraint = constraint_at(cdcl, *ref);
    const uint32_t idle = (uint32_t)cdcl->statistics.conflicts - constraint->last_used;
    if (takes_part(constraint, clauses) && !is_protected(constraint, idle, round))
      VECTOR_PUSH(*keys, key_of(idle, *ref));
  }
  cdcl->statistics.ticks += 2 * cdcl->learnts.size;
  sort_keys(keys);
  for (size_t i = keys->size * KEEP_PERCENT / 100; i < keys->size; i++)
    delete_at(cdcl, key_item(keys->data[i]));
}

static uint64_t badness(Cdcl *cdcl, const Constraint *constraint) {
  const Measure measure = cdcl->reducer.measure;
  if (cdcl->settings.strategy.reduce == REDUCE_PSM)
    return (uint64_t)(satisfied_share(cdcl, constraint) * constraint->size * PSM_SCALE + 0.5);
  if (measure == MEASURE_NONE || counts_levels(measure))
    return constraint->quality;
  return measure_reason(cdcl, measure, constraint, NO_LITERAL, 0);
}

static void sort_by_badness(Cdcl *cdcl, Keys *keys, unsigned shift) {
  FOR_EACH (key, *keys) {
    const Ref ref = key_item(*key);
    *key = key_of((uint32_t)(badness(cdcl, constraint_at(cdcl, ref)) >> shift), ref);
  }
  sort_keys(keys);
}

// Sorting is stable, so the least significant key goes first.
void delete_worse_half(Cdcl *cdcl, bool clauses) {
  assert(cdcl->reducer.by_activity);
  const bool keeps_glue = counts_levels(cdcl->reducer.measure);
  Keys *keys = &cdcl->keys;
  keys->size = 0;
  FOR_EACH (ref, cdcl->learnts) {
    const Constraint *constraint = constraint_at(cdcl, *ref);
    if (takes_part(constraint, clauses) && !(keeps_glue && is_glue_clause(constraint)))
      VECTOR_PUSH(*keys, key_of(descending_rank(constraint->activity), *ref));
  }
  cdcl->statistics.ticks += 4 * cdcl->learnts.size;
  sort_keys(keys);
  sort_by_badness(cdcl, keys, 0);
  if (cdcl->reducer.measure == MEASURE_DEGREE || cdcl->settings.strategy.reduce == REDUCE_PSM)
    sort_by_badness(cdcl, keys, 32);
  for (size_t i = keys->size / 2; i < keys->size; i++)
    delete_at(cdcl, key_item(keys->data[i]));
}

void delete_bulkier_half(Cdcl *cdcl) {
  Keys *keys = &cdcl->keys;
  keys->size = 0;
  size_t words = 0;
  FOR_EACH (ref, cdcl->learnts) {
    const Constraint *constraint = constraint_at(cdcl, *ref);
    if (constraint->garbage)
      continue;
    const uint64_t bulk = (constraint->quality + UINT64_C(1)) * constraint_words(constraint);
    VECTOR_PUSH(*keys, key_of(bulk < UINT32_MAX ? (uint32_t)bulk : UINT32_MAX, *ref));
    words += constraint_words(constraint);
  }
  cdcl->statistics.ticks += 2 * cdcl->learnts.size;
  sort_keys(keys);
  for (size_t freed = 0; 2 * freed < words;) {
    assert(keys->size);
    const Ref ref = key_item(VECTOR_POP(*keys));
    freed += constraint_words(constraint_at(cdcl, ref));
    discard(cdcl, constraint_at(cdcl, ref));
    cdcl->statistics.shed++;
  }
}
