// Looks for a solution near the root's bound. One that costs little more can only have so much of
// each reduced cost, and so much slack in each row with a dual value. That fixes variables and
// makes rows equalities, which propagate where the objective does not.
#ifndef PBOPT_OPT_ENGINES_LP_PRIMAL_FACE_H
#define PBOPT_OPT_ENGINES_LP_PRIMAL_FACE_H

#include "opt/engines/lp/relaxation/state.h"
#include "opt/problem/primal/subproblem.h"

// With only its first field set, it is closed.
typedef struct {
  Lp *lp;
  Subproblem subproblem; // lasts from call to call
  VECTOR(Variable) variables;
  VECTOR(int8_t) values; // by variable of the LP: what the face fixes, or 0
  uint64_t ticks;        // of the subproblem
} Face;

void face_release(Face *face);
static inline bool face_is_open(const Face *face) { return face->subproblem.solver; }
// After a solve at the root, of a relaxation without integers. No variable and no slack may cost
// more than `room` by itself.
void face_open(Face *face, double room);
// Goes on for about that many ticks, and offers what it finds. Returns whether the face is
// exhausted, and then closes it.
bool face_search(Face *face, uint64_t ticks);
static inline void face_close(Face *face) { subproblem_drop(&face->subproblem); }

#endif
