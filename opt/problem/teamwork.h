// What the engines see of other workers: the subproblems that they take from, and what they hand
// in for the others.
#ifndef PBOPT_OPT_PROBLEM_TEAMWORK_H
#define PBOPT_OPT_PROBLEM_TEAMWORK_H

#include "opt/problem/cubes/cube_tree.h"
#include "src/core/sharing.h"

typedef struct Context Context;

// A literal that halves the LP's work seldom halves that of conflicts, so each has its own cubes.
typedef enum { BRANCHING_BY_LP, BRANCHING_BY_CONFLICTS, BRANCHINGS } Branching;

// What a branch on the literal has added to an LP's bound, for each unit that it moved the point.
typedef struct {
  Literal literal;
  float rate;
} BranchRate;

typedef VECTOR(BranchRate) BranchRates;

// A zeroed one is that of an optimizer that works alone.
typedef struct {
  CubeTree *trees[BRANCHINGS];
  uint32_t worker, workers;
  Random random;
  bool splits_linear_search;
  bool follows_presolve; // another worker presolves for it
  bool awaits_presolve;  // and has not done so yet
  Integer core_bound;    // the highest that another worker's cores have reached

  // Gives the others the incumbent.
  void (*meet)(void *state);
  void *state;

  // Each has its own proof id.
  SharedConstraints found_cores, found_cuts;
  SharedConstraints taken_cuts; // until the LP has looked at them
  BranchRates found_rates, taken_rates;
} Teamwork;

// Leaves it zeroed.
void teamwork_release(Teamwork *teamwork);

static inline bool is_in_team(const Teamwork *teamwork) { return teamwork->workers; }

// The tree, for calls that follow at once.
CubeTree *visit_cubes(Context *context, Branching branching);
// The tick at which an engine should next visit its tree, after a visit that began at that one.
uint64_t next_visit(const Context *context, uint64_t start);
// How many more leaves the tree should have free.
uint32_t cubes_wanted(const Context *context, CubeSummary summary);

// As cube_take() and cube_take_below().
void take_cube(Context *context, Branching branching, Cube *cube);
bool take_cube_below(Context *context, Branching branching, double bound, Cube *cube);
// Closes it and what that closes above. Takes over the id of the clause that negates it.
void close_cube(Context *context, Branching branching, CubeId id, ProofId proof);
// That clause, for literals whose propagation fails: by the two hints, or without any if NULL.
ProofId prove_cube_closed(Context *context, Literals cube, const ProofId *hints);

#endif
