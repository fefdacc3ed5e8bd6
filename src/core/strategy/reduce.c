#include "src/core/strategy/reduce.h"

#include "src/core/propagate/trail.h"
#include "src/core/store/collect.h"
#include "src/core/strategy/delete.h"
#include "src/core/strategy/freeze.h"
#include "src/core/strategy/retract.h"

#include <math.h>

enum {
  // Clauses are cheap to keep, and a search needs its own again after the turns of the others.
  CLAUSE_INTERVALS = 2,
  // Words that may come in for each constraint of the interval, before length decides instead.
  CLAUSE_WORDS = 512,
  OTHER_WORDS = 32,
  // A reduction is also a restart, so it waits for this share of the interval, or for this many
  // times the words.
  LEAST_SHARE = 32,
  MOST_WORDS = 32,
  // The input is stripped of fixed literals once the search has cost this many ticks a word of it.
  SIMPLIFY_TICKS_PER_WORD = 50,
  // A word of a linear constraint takes some 32 bytes with its watch, and what comes in between two
  // sheddings may fill a quarter of the room.
  ROOM_PER_WORD = 128,
  // The interval grows with the square root of the reductions, by 41% over the first so many.
  GROWTH_REDUCTIONS = 16,
  CREEPING_SHEDDINGS = 8, // for each word that the interval gains
  // The watch lists are looked through once the search has cost this many ticks for each.
  SHRINK_TICKS_PER_LIST = 8
};

static void reset_intake(const Cdcl *cdcl, Intake *intake) {
  assert(intake == &cdcl->reducer.clauses || intake == &cdcl->reducer.others);
  const double growth = sqrt(1 + (double)intake->reductions / GROWTH_REDUCTIONS);
  const bool clauses = intake == &cdcl->reducer.clauses;
  intake->count = intake->words = 0;
  intake->since = cdcl->statistics.conflicts;
  intake->count_limit = (uint64_t)(cdcl->settings.reduce_interval * growth);
  if (clauses && !cdcl->reducer.by_activity)
    intake->count_limit *= CLAUSE_INTERVALS;
  intake->word_limit = intake->count_limit * (clauses ? CLAUSE_WORDS : OTHER_WORDS);
}

void reducer_initialise(Cdcl *cdcl) {
  Reducer *reducer = &cdcl->reducer;
  const Reduce rule = cdcl->settings.strategy.reduce;
  reducer->by_activity = rule != REDUCE_AUTO && rule != REDUCE_FREEZE;
  reducer->measure = reducer->by_activity ? reduce_measure(rule) : MEASURE_LBD_F;
  reducer->activity_step = 1;
  reducer->freezer = (Freezer){.interval = cdcl->settings.freeze_interval, .least_deviation = 1};
  reset_intake(cdcl, &reducer->clauses);
  reset_intake(cdcl, &reducer->others);
}

void reducer_release(Reducer *reducer) { VECTOR_RELEASE(reducer->freezer.phases); }

static bool is_full(const Intake *intake) {
  if (intake->words > intake->word_limit)
    return intake->count >= intake->count_limit / LEAST_SHARE ||
           intake->words > intake->word_limit * MOST_WORDS;
  return intake->count >= intake->count_limit;
}

// The interval creeps up, or the search could forget its progress for ever.
static bool shedding_due(const Cdcl *cdcl) {
  const Reducer *reducer = &cdcl->reducer;
  const size_t room = memory_room();
  const size_t affordable = room / ROOM_PER_WORD;
  const size_t words =
      affordable < cdcl->settings.shed_words ? affordable : cdcl->settings.shed_words;
  return room <= cdcl->settings.scarce_bytes &&
         reducer->words_since_shedding > words + reducer->sheddings / CREEPING_SHEDDINGS;
}

static void take_in(Cdcl *cdcl, const Constraint *constraint) {
  Reducer *reducer = &cdcl->reducer;
  if (cdcl->settings.strategy.reduce == REDUCE_FREEZE) {
    const Freezer *freezer = &reducer->freezer;
    reducer->due = cdcl->statistics.conflicts - freezer->last_cleaning >= freezer->interval;
  } else if (constraint && cdcl->settings.strategy.reduce != REDUCE_NEVER) {
    Intake *intake = constraint->form == FORM_CLAUSE ? &reducer->clauses : &reducer->others;
    intake->count++;
    intake->words += constraint_words(constraint);
    reducer->due |= is_full(intake);
  }
}

void reducer_learnt(Cdcl *cdcl, const Constraint *constraint) {
  assert(!constraint || constraint->learnt);
  take_in(cdcl, constraint);
  if (constraint && cdcl->settings.scarce_bytes) {
    cdcl->reducer.words_since_shedding += constraint_words(constraint);
    cdcl->reducer.due |= shedding_due(cdcl);
  }
}

// These have been through reductions, so only every other one brings the next one nearer.
void reducer_inherited(Cdcl *cdcl, const Constraint *constraint) {
  assert(constraint->learnt);
  if (cdcl->learnts.size & 1)
    take_in(cdcl, constraint);
}

// Gives spare room back as well, since it may be another part that needs it next.
static void shed(Cdcl *cdcl) {
  delete_bulkier_half(cdcl);
  TRACE("reduce", "for want of memory, %zu words are shed", cdcl->garbage_words);
  collect(cdcl, cdcl->first_garbage);
  VECTOR_SHRINK(cdcl->arena);
  if (cdcl->statistics.ticks - cdcl->reducer.shrunk_at >
      SHRINK_TICKS_PER_LIST * cdcl->watches.size) {
    cdcl_shrink(cdcl);
    cdcl->reducer.shrunk_at = cdcl->statistics.ticks;
  }
  cdcl->reducer.words_since_shedding = 0;
  cdcl->reducer.sheddings++;
}

static void delete_from_full_intake(Cdcl *cdcl) {
  const bool clauses = is_full(&cdcl->reducer.clauses);
  Intake *intake = clauses ? &cdcl->reducer.clauses : &cdcl->reducer.others;
  if (cdcl->reducer.by_activity)
    delete_worse_half(cdcl, clauses);
  else
    delete_idle(cdcl, clauses, cdcl->statistics.conflicts - intake->since);
  intake->reductions++;
  reset_intake(cdcl, intake);
}

static bool simplification_due(const Cdcl *cdcl) {
  assert(!cdcl->level);
  const Reducer *reducer = &cdcl->reducer;
  return cdcl->trail.size > reducer->simplified_fixed &&
         cdcl->statistics.ticks - reducer->simplified_ticks >
             cdcl->arena.size * SIMPLIFY_TICKS_PER_WORD;
}

static void collect_and_simplify(Cdcl *cdcl, Ref from) {
  Reducer *reducer = &cdcl->reducer;
  if (!simplification_due(cdcl)) {
    collect(cdcl, from < cdcl->first_garbage ? from : cdcl->first_garbage);
    return;
  }
  collect(cdcl, 0);
  cdcl->statistics.simplifications++;
  reducer->simplified_fixed = cdcl->trail.size;
  reducer->simplified_ticks = cdcl->statistics.ticks;
}

bool reduce(Cdcl *cdcl) {
  assert(!cdcl->unsatisfiable && is_propagated(cdcl));
  const bool freezes = cdcl->settings.strategy.reduce == REDUCE_FREEZE;
  backtrack(cdcl, 0);
  cdcl->reducer.due = false;
  if (shedding_due(cdcl)) {
    shed(cdcl);
    return true;
  }
  cdcl->statistics.reductions++;
  Ref first_frozen = NO_REF;
  if (freezes)
    first_frozen = freezer_clean(cdcl);
  else
    delete_from_full_intake(cdcl);
  retract_idle_extensions(cdcl);
  TRACE("reduce", "%" PRIu64 " of %zu learnt constraints frees %zu words",
        cdcl->statistics.reductions, cdcl->learnts.size, cdcl->garbage_words);
  collect_and_simplify(cdcl, first_frozen);
  assert(!cdcl->garbage_words);
  cdcl->unsatisfiable = freezes && !freezer_wake_thawed(cdcl);
  return !cdcl->unsatisfiable;
}
