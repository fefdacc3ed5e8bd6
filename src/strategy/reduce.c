#include "src/strategy/reduce.h"

#include "src/core/collect.h"
#include "src/core/store.h"
#include "src/core/trail.h"
#include "src/strategy/quality.h"

#include <math.h>

enum {
  KEEP_PERCENT = 30,
  // The assumptions count as one level, so even the best clauses may be too long to keep for ever.
  LONGEST_FOREVER = 30,
  // Words that may come in for each constraint of the interval, before length decides instead.
  CLAUSE_WORDS = 512,
  OTHER_WORDS = 32,
  // A reduction is also a restart, so it waits for this share of the interval, or for this many
  // times the words.
  LEAST_SHARE = 32,
  MOST_WORDS = 32,
  // The input is stripped of fixed literals once the search has cost this many ticks a word of it.
  SIMPLIFY_TICKS_PER_WORD = 50
};

static void reset_intake(const Core *core, Intake *intake) {
  const double growth = sqrt(1 + (double)intake->reductions / 16);
  const bool clauses = intake == &core->reducer.clauses;
  intake->count = intake->words = 0;
  intake->since = core->statistics.conflicts;
  intake->count_limit = (uint64_t)(core->settings.reduce_interval * growth);
  intake->word_limit = intake->count_limit * (clauses ? CLAUSE_WORDS : OTHER_WORDS);
}

void reducer_initialise(Core *core) {
  reset_intake(core, &core->reducer.clauses);
  reset_intake(core, &core->reducer.others);
}

static bool is_full(const Intake *intake) {
  if (intake->words > intake->word_limit)
    return intake->count >= intake->count_limit / LEAST_SHARE ||
           intake->words > intake->word_limit * MOST_WORDS;
  return intake->count >= intake->count_limit;
}

static Intake *intake_of(Core *core, const Constraint *constraint) {
  return constraint->form == FORM_CLAUSE ? &core->reducer.clauses : &core->reducer.others;
}

void reducer_learnt(Core *core, const Constraint *constraint) {
  Intake *intake = intake_of(core, constraint);
  intake->count++;
  intake->words += constraint_words(constraint);
  core->reducer.due |= is_full(intake);
}

static bool is_protected(const Constraint *constraint, uint64_t idle, uint64_t round) {
  if (constraint->quality <= QUALITY_BEST)
    return (constraint->form == FORM_CLAUSE && constraint->size <= LONGEST_FOREVER) ||
           idle < 4 * round;
  return constraint->quality <= QUALITY_GOOD && idle < round;
}

// Of those that no tier protects, only the most recently used stay.
static void discard_idle(Core *core, Intake *intake) {
  const uint64_t round = core->statistics.conflicts - intake->since;
  Keys *keys = &core->keys;
  keys->size = 0;
  FOR_EACH (ref, core->learnts) {
    const Constraint *constraint = constraint_at(core, *ref);
    const uint32_t idle = (uint32_t)core->statistics.conflicts - constraint->last_used;
    if (intake_of(core, constraint) == intake && !constraint->parked &&
        !is_protected(constraint, idle, round))
      VECTOR_PUSH(*keys, key_of(idle, *ref));
  }
  core->statistics.ticks += 2 * core->learnts.size;
  sort_keys(keys);
  for (size_t i = keys->size * KEEP_PERCENT / 100; i < keys->size; i++) {
    discard(core, constraint_at(core, key_item(keys->data[i])));
    core->statistics.deleted++;
  }
  core->statistics.reductions++;
  intake->reductions++;
  reset_intake(core, intake);
}

static bool simplification_due(const Core *core) {
  const Reducer *reducer = &core->reducer;
  return core->trail.size > reducer->simplified_fixed &&
         core->statistics.ticks - reducer->simplified_ticks >
             core->arena.size * SIMPLIFY_TICKS_PER_WORD;
}

void reduce(Core *core) {
  Reducer *reducer = &core->reducer;
  backtrack(core, 0);
  discard_idle(core, is_full(&reducer->clauses) ? &reducer->clauses : &reducer->others);
  reducer->due = false;
  if (!simplification_due(core)) {
    collect(core, core->first_garbage);
    return;
  }
  collect(core, 0);
  core->statistics.simplifications++;
  reducer->simplified_fixed = core->trail.size;
  reducer->simplified_ticks = core->statistics.ticks;
}
