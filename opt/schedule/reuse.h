// Shares a question between the incremental search and the committed one.
//
// The incremental search starts where the last question ended, and is far ahead on a question like
// the earlier ones. The committed search must load and learn anew, but has all engines and
// reductions. So the first goes alone for a part of what the second usually takes, and then keeps
// that part of the ticks. The part rises with each question that it answers, and falls with each
// that it does not.
#ifndef PBOPT_OPT_SCHEDULE_REUSE_H
#define PBOPT_OPT_SCHEDULE_REUSE_H

#include "opt/schedule/incremental.h"
#include "opt/schedule/optimizer.h"

// A zeroed one has seen no question.
typedef struct {
  Incremental *search;   // NULL until it is needed
  Totals earlier_totals; // of those that are gone
  int trust;             // the part is a power of this
  // The last question that the committed search has answered.
  uint64_t committed_ticks;
  size_t prover;
  // For the present question.
  uint64_t ticks;
  bool has_run_out; // of memory
} Reuse;

// Drops the incremental search, but for its counters.
void reuse_release(Reuse *reuse);
// Before a new question.
void reuse_end_question(Optimizer *optimizer);

bool reuse_is_wanted(const Optimizer *optimizer);
// Gives the incremental search the ticks that it is owed, and returns whether there were any.
bool reuse_take_turn(Optimizer *optimizer);
bool reuse_has_answered(const Optimizer *optimizer);
// Before the committed search loads: drops the incremental one if memory may not hold both.
void reuse_make_room(Optimizer *optimizer);
// All assumptions have been blamed, and no other worker runs. This tries to name fewer.
void reuse_name_assumptions(Optimizer *optimizer);

void reuse_add_totals(const Reuse *reuse, Totals *totals);

#endif
