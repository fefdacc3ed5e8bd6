#include "opt/local/local_search.h"

#include "opt/bounds.h"

enum {
  // Without progress, the first episodes last a part of the slice and some passes over the matrix.
  PATIENCES_PER_SLICE = 4,
  PATIENT_PASSES = 10,
  // With it, they last at most this many times as long.
  LONGEST_TRIAL = 2,
  LONGEST_FAVOURITE = 8,
  // A turn moves this many times as long as it took to catch up. On a large model, other engines'
  // solutions would otherwise leave it time for nothing but starting over.
  MOVING_PER_RESET = 4,
  LEG_TICKS = 100000 // between looks at the limits
};

void local_search_release(LocalSearch *search) {
  walk_release(&search->mover.walk);
  VECTOR_RELEASE(search->best);
}

static void note_progress(LocalSearch *search) {
  const uint64_t now = search->mover.walk.ticks;
  const uint64_t longest =
      (search->tactics.is_trial ? LONGEST_TRIAL : LONGEST_FAVOURITE) * search->patience;
  search->deadline =
      least_of(now + search->patience + (now - search->began_at), search->began_at + longest);
}

static void save_best(LocalSearch *search) {
  Walk *walk = &search->mover.walk;
  if (walk->flips - search->saved_at < RECENT_FLIPS) {
    for (uint64_t flip = search->saved_at + 1; flip <= walk->flips; flip++) {
      const Variable variable = walk->recent[flip % RECENT_FLIPS];
      search->best.data[variable] = walk->variables.data[variable].value;
    }
  } else {
    for (size_t i = 0; i < walk->variables.size; i++)
      search->best.data[i] = walk->variables.data[i].value;
    walk->ticks += walk->variables.size / 2;
  }
  search->saved_at = walk->flips;
}

static void note_position(LocalSearch *search) {
  Mover *mover = &search->mover;
  const size_t violated = mover->walk.violated.size;
  if (violated ? violated >= search->least_violated : mover->walk.cost >= mover->best_cost)
    return;
  if (search->least_violated)
    search->gained +=
        search->least_violated == SIZE_MAX ? 0 : (double)(search->least_violated - violated);
  else
    search->gained += (double)(mover->best_cost - mover->walk.cost);
  const bool is_first = !violated && search->least_violated;
  search->least_violated = violated;
  if (!violated)
    mover->best_cost = mover->walk.cost;
  search->is_unreported = true;
  save_best(search);
  note_progress(search);
  if (is_first)
    search->deadline = 0;
}

static void go_to(LocalSearch *search, const bool *values) {
  Walk *walk = &search->mover.walk;
  walk_reset(walk, values);
  walk->flips += RECENT_FLIPS;
  mover_begin(&search->mover, search->tactics.current);
}

// What finds a solution says little about what improves one.
static void begin_episode(LocalSearch *search) {
  Mover *mover = &search->mover;
  if (!search->deadline)
    search->tactics = (Tactics){0};
  else if (search->gained == 0)
    search->patience += search->patience / 8 + 1;
  tactics_advance(&search->tactics,
                  search->gained / (double)(mover->walk.ticks - search->began_at + 1),
                  &mover->random);
  go_to(search, search->best.data);
  search->gained = 0;
  search->began_at = mover->walk.ticks;
  note_progress(search);
}

static int64_t cost_of(const Matrix *matrix, const bool *values) {
  int64_t cost = 0;
  for (Variable variable = 0; variable < matrix->variables; variable++)
    cost += values[variable] ? matrix->costs.data[variable] : 0;
  if (matrix->soft_rows)
    FOR_EACH (row, matrix->rows)
      cost += row->penalty && matrix_slack(matrix, row, values) < 0 ? row->penalty : 0;
  return cost;
}

static void adopt(Optimizer *optimizer) {
  Local *local = &optimizer->local;
  LocalSearch *search = &local->search;
  if (optimizer->solution) {
    if (search->least_violated)
      search->deadline = 0;
    local_load_incumbent(optimizer);
    search->mover.best_cost = cost_of(&local->matrix, local->values.data);
    search->least_violated = 0;
  }
  memcpy(search->best.data, local->values.data, local->values.size * sizeof(bool));
  if (search->deadline)
    go_to(search, search->best.data);
}

// Without a solution it starts from the last construction.
static void start(Optimizer *optimizer) {
  Local *local = &optimizer->local;
  LocalSearch *search = &local->search;
  walk_prepare(&search->mover.walk, &local->matrix);
  search->mover.random = (Random){random_next(&local->random)};
  search->mover.best_cost = INT64_MAX;
  VECTOR_EXTEND(search->best, local->values.size);
  search->least_violated = SIZE_MAX;
  search->patience = optimizer->settings.slice_ticks / PATIENCES_PER_SLICE +
                     PATIENT_PASSES * matrix_ticks(&local->matrix);
  search->started = true;
  adopt(optimizer);
}

static void catch_up(Optimizer *optimizer) {
  Local *local = &optimizer->local;
  LocalSearch *search = &local->search;
  if (!search->started)
    start(optimizer);
  else if (search->solutions_seen != optimizer->statistics.solutions)
    adopt(optimizer);
  if (!search->deadline)
    begin_episode(search);
  for (; search->facts_seen < local->facts.size; search->facts_seen++)
    walk_freeze(&search->mover.walk, local->facts.data[search->facts_seen]);
}

// A near miss is where the exact search goes on.
static void report(Optimizer *optimizer) {
  LocalSearch *search = &optimizer->local.search;
  if (search->is_unreported && !search->least_violated) {
    offer_values(optimizer, search->best.data);
  } else if (search->is_unreported && optimizer->loaded) {
    encode_phases(&optimizer->encoding, optimizer->model, optimizer->cdcl, search->best.data);
    optimizer->statistics.rephasings++;
  }
  search->is_unreported = false;
  search->solutions_seen = optimizer->statistics.solutions;
}

// Passing the gate costs a pass over the model, so of many solutions only the last one does.
void local_search_run(Optimizer *optimizer, uint64_t turn_end) {
  LocalSearch *search = &optimizer->local.search;
  Mover *mover = &search->mover;
  Walk *walk = &mover->walk;
  uint64_t charged = walk->ticks;
  if (!local_prepare(optimizer))
    return;
  catch_up(optimizer);
  const uint64_t repaid_at = ticks_now(optimizer) + MOVING_PER_RESET * (walk->ticks - charged);
  turn_end = turn_end > repaid_at ? turn_end : repaid_at;
  const bool wants_one = !optimizer->solution;
  do {
    if (walk->ticks >= search->deadline)
      begin_episode(search);
    note_position(search);
    for (const uint64_t end = walk->ticks + least_of(LEG_TICKS, optimizer->settings.slice_ticks);
         walk->ticks < end && search->deadline;) {
      optimizer->statistics.flips += mover_step(mover);
      note_position(search);
    }
    cdcl_charge(optimizer->cdcl, walk->ticks - charged);
    charged = walk->ticks;
    report_progress(optimizer);
  } while (may_continue(optimizer, turn_end) && !(wants_one && !search->least_violated));
  optimizer->statistics.pair_moves += mover->pair_moves;
  optimizer->statistics.weightings += mover->weightings;
  mover->pair_moves = mover->weightings = 0;
  report(optimizer);
}
