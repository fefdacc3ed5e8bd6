// The incremental search: a CDCL core and engines that last from one question to the next. It loses
// no solution and commits to nothing (opt/problem/premises.h), so its learnt constraints, cores,
// cuts and basis stay true. What it finds goes to the optimizer's own context.
#ifndef PBOPT_OPT_SCHEDULE_INCREMENTAL_H
#define PBOPT_OPT_SCHEDULE_INCREMENTAL_H

#include "opt/schedule/question.h"
#include "opt/schedule/totals.h"

typedef struct Incremental Incremental;

// Cheap. It answers the questions of that context.
Incremental *incremental_new(Context *outer);
// Accepts NULL, and one that ran out of memory.
void incremental_delete(Incremental *incremental);

// Works on the question for about that many ticks, and within the outer context's limits, which it
// uses up. Returns the ticks that it took.
uint64_t incremental_run(Incremental *incremental, const Question *question, uint64_t ticks);
// Whether it has answered that question itself.
bool incremental_has_answered(const Incremental *incremental, const Question *question);
// The committed search has answered one, at that seat and in those ticks.
void incremental_hear_winner(Incremental *incremental, size_t seat, uint64_t ticks);

// What it takes to answer a question, lately.
uint64_t incremental_usual_ticks(const Incremental *incremental);
// Whether the options call for a new CDCL core, or what earlier questions have left behind costs
// more than beginning again would.
bool incremental_is_outdated(const Incremental *incremental);
void incremental_add_totals(const Incremental *incremental, Totals *totals);

#endif
