#include "src/strategy/reduce.h"

#include "src/core/collect.h"
#include "src/core/trail.h"
#include "src/strategy/delete.h"
#include "src/strategy/retract.h"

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
  CREEPING_SHEDDINGS = 8, // for each word that the interval gains
  // The watch lists are looked through once the search has cost this many ticks for each.
  SHRINK_TICKS_PER_LIST = 8
};

static void reset_intake(const Core *core, Intake *intake) {
  const double growth = sqrt(1 + (double)intake->reductions / 16);
  const bool clauses = intake == &core->reducer.clauses;
  intake->count = intake->words = 0;
  intake->since = core->statistics.conflicts;
  intake->count_limit = (uint64_t)(core->settings.reduce_interval * growth);
  if (clauses && !core->reducer.by_activity)
    intake->count_limit *= CLAUSE_INTERVALS;
  intake->word_limit = intake->count_limit * (clauses ? CLAUSE_WORDS : OTHER_WORDS);
}

void reducer_initialise(Core *core) {
  Reducer *reducer = &core->reducer;
  const Reduce rule = core->settings.strategy.reduce;
  reducer->by_activity = rule != REDUCE_AUTO && rule != REDUCE_FREEZE;
  reducer->measure = reducer->by_activity ? reduce_measure(rule) : MEASURE_LBD_F;
  reducer->activity_step = 1;
  reducer->freezer = (Freezer){.interval = core->settings.freeze_interval, .least_deviation = 1};
  reset_intake(core, &reducer->clauses);
  reset_intake(core, &reducer->others);
}

void reducer_release(Reducer *reducer) { VECTOR_RELEASE(reducer->freezer.phases); }

static bool is_full(const Intake *intake) {
  if (intake->words > intake->word_limit)
    return intake->count >= intake->count_limit / LEAST_SHARE ||
           intake->words > intake->word_limit * MOST_WORDS;
  return intake->count >= intake->count_limit;
}

// The interval creeps up, or the search could forget its progress for ever.
static bool shedding_due(const Core *core) {
  const Reducer *reducer = &core->reducer;
  const size_t room = memory_room();
  const size_t affordable = room / ROOM_PER_WORD;
  const size_t words =
      affordable < core->settings.shed_words ? affordable : core->settings.shed_words;
  return room <= core->settings.scarce_bytes &&
         reducer->words_since_shedding > words + reducer->sheddings / CREEPING_SHEDDINGS;
}

static void take_in(Core *core, const Constraint *constraint) {
  Reducer *reducer = &core->reducer;
  if (core->settings.strategy.reduce == REDUCE_FREEZE) {
    const Freezer *freezer = &reducer->freezer;
    reducer->due = core->statistics.conflicts - freezer->last_cleaning >= freezer->interval;
  } else if (constraint && core->settings.strategy.reduce != REDUCE_NEVER) {
    Intake *intake = constraint->form == FORM_CLAUSE ? &reducer->clauses : &reducer->others;
    intake->count++;
    intake->words += constraint_words(constraint);
    reducer->due |= is_full(intake);
  }
}

void reducer_learnt(Core *core, const Constraint *constraint) {
  take_in(core, constraint);
  if (constraint && core->settings.scarce_bytes) {
    core->reducer.words_since_shedding += constraint_words(constraint);
    core->reducer.due |= shedding_due(core);
  }
}

// These have been through reductions, so only every other one brings the next one nearer.
void reducer_inherited(Core *core, const Constraint *constraint) {
  if (core->learnts.size & 1)
    take_in(core, constraint);
}

// Gives spare room back as well, since it may be another part that needs it next.
static void shed(Core *core) {
  delete_bulkier_half(core);
  collect(core, core->first_garbage);
  VECTOR_SHRINK(core->arena);
  if (core->statistics.ticks - core->reducer.shrunk_at >
      SHRINK_TICKS_PER_LIST * core->watches.size) {
    core_shrink(core);
    core->reducer.shrunk_at = core->statistics.ticks;
  }
  core->reducer.words_since_shedding = 0;
  core->reducer.sheddings++;
}

static void delete_from_full_intake(Core *core) {
  const bool clauses = is_full(&core->reducer.clauses);
  Intake *intake = clauses ? &core->reducer.clauses : &core->reducer.others;
  if (core->reducer.by_activity)
    delete_worse_half(core, clauses);
  else
    delete_idle(core, clauses, core->statistics.conflicts - intake->since);
  intake->reductions++;
  reset_intake(core, intake);
}

static bool simplification_due(const Core *core) {
  const Reducer *reducer = &core->reducer;
  return core->trail.size > reducer->simplified_fixed &&
         core->statistics.ticks - reducer->simplified_ticks >
             core->arena.size * SIMPLIFY_TICKS_PER_WORD;
}

static void collect_and_simplify(Core *core, Ref from) {
  Reducer *reducer = &core->reducer;
  if (!simplification_due(core)) {
    collect(core, from < core->first_garbage ? from : core->first_garbage);
    return;
  }
  collect(core, 0);
  core->statistics.simplifications++;
  reducer->simplified_fixed = core->trail.size;
  reducer->simplified_ticks = core->statistics.ticks;
}

bool reduce(Core *core) {
  const bool freezes = core->settings.strategy.reduce == REDUCE_FREEZE;
  backtrack(core, 0);
  core->reducer.due = false;
  if (shedding_due(core)) {
    shed(core);
    return true;
  }
  core->statistics.reductions++;
  Ref first_frozen = NO_REF;
  if (freezes)
    first_frozen = freezer_clean(core);
  else
    delete_from_full_intake(core);
  retract_idle_extensions(core);
  collect_and_simplify(core, first_frozen);
  core->unsatisfiable = freezes && !freezer_wake_thawed(core);
  return !core->unsatisfiable;
}
