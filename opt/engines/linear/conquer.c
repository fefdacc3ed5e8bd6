#include "opt/engines/linear/conquer.h"

#include "src/core/steer.h"
#include "src/simplify/simplify.h"

#include <math.h>

enum {
  CANDIDATES = 12,
  // Of the setting's patience, the conflicts before a split. They tell which variables matter in
  // the cube, and often close it. A guest leaves the split to its host, unless that is busy
  // elsewhere.
  OWNER_DIVISOR = 5
};

void conquest_release(Conquest *conquest) {
  assumptions_release(&conquest->assumptions);
  VECTOR_RELEASE(conquest->candidates);
}

static Literals literals_of(const Cube *cube) { return (Literals){cube->literals, cube->size}; }

static void enter_cube(Conquest *conquest) {
  assumptions_clear(&conquest->assumptions);
  for (size_t i = 0; i < conquest->cube.size; i++)
    assumptions_add(&conquest->assumptions, conquest->cube.literals[i]);
  conquest->has_cube = true;
  conquest->conflicts = 0;
}

// Closes the shortest start of the cube that has all the literals that failed.
static void close_failed(Conquest *conquest, Context *context) {
  const Cube *cube = &conquest->cube;
  size_t size = 0;
  FOR_EACH (term, cdcl_failed(context->cdcl)->terms)
    for (size_t i = size; i < cube->size; i++)
      if (cube->literals[i] == negation(term->literal))
        size = i + 1;
  close_cube(context, BRANCHING_BY_CONFLICTS, cube->ids[size],
             prove_cube_closed(context, (Literals){cube->literals, size}, NULL));
  conquest->has_cube = false;
}

static void list_candidates(Conquest *conquest, Context *context) {
  Cdcl *cdcl = context->cdcl;
  Keys *keys = &conquest->candidates;
  const int8_t *values = cdcl_values(cdcl);
  keys->size = 0;
  for (Variable variable = 0; variable < context->encoding.count; variable++)
    if (!values[literal_of(variable, false)] && !cdcl_is_eliminated(cdcl, variable))
      VECTOR_PUSH(*keys, key_of(descending_rank(cdcl_activity(cdcl, variable)), variable));
  sort_keys(keys);
  cdcl_charge(cdcl, context->encoding.count + 2 * keys->size);
  keys->size = least_of(keys->size, CANDIDATES);
}

static bool follow_cube(const Cube *cube, Context *context) {
  return cdcl_follow(context->cdcl, literals_of(cube)) == cube->size &&
         !cdcl_is_halted(context->cdcl);
}

// How many literals it assigns under the cube; 0 if it has a value by then, or fails.
static double look_ahead(const Cube *cube, Context *context, Literal literal) {
  Cdcl *cdcl = context->cdcl;
  if (!follow_cube(cube, context))
    return 0;
  const size_t before = cdcl_assigned_count(cdcl);
  return cdcl_decide(cdcl, literal) ? (double)(cdcl_assigned_count(cdcl) - before) : 0;
}

// NO_LITERAL if there is none, which includes a cube that has failed meanwhile.
static Literal choose_branch(Conquest *conquest, Context *context) {
  Cdcl *cdcl = context->cdcl;
  const Cube *cube = &conquest->cube;
  assumptions_clear(&context->trial);
  cdcl_begin_steering(cdcl, &context->trial);
  const Budget budget = cdcl_limit_steering(
      cdcl, (Budget){UINT64_MAX, least_of(context->limit.conflicts,
                                          conflicts_now(context) + context->settings.patience)});
  conquest->candidates.size = 0;
  if (follow_cube(cube, context))
    list_candidates(conquest, context);
  Literal best = NO_LITERAL;
  double best_score = 0;
  FOR_EACH (key, conquest->candidates) {
    const Literal literal = literal_of(key_item(*key), false);
    const double activity = cdcl_activity(cdcl, key_item(*key));
    const double if_true = look_ahead(cube, context, literal);
    const double score =
        sqrt(if_true * look_ahead(cube, context, negation(literal))) * (1 + activity);
    if (score > best_score) {
      best = literal;
      best_score = score;
    }
  }
  cdcl_limit_steering(cdcl, budget);
  cdcl_begin_steering(cdcl, &conquest->assumptions);
  return best;
}

// It keeps the side of the incumbent, which its phases suit.
static void split(Conquest *conquest, Context *context) {
  Cube *cube = &conquest->cube;
  const Literal literal = choose_branch(conquest, context);
  CubeTree *tree = visit_cubes(context, BRANCHING_BY_CONFLICTS);
  CubeId children[2];
  conquest->conflicts = 0;
  if (literal == NO_LITERAL || !cube_split(tree, cube->ids[cube->size], literal, children))
    return;
  context->statistics.conflict_splits++;
  const bool side = !cdcl_is_remembered(context->cdcl, literal);
  cube_release(tree, children[!side], context->teamwork.worker, cube->progress);
  cube->literals[cube->size++] = side ? negation(literal) : literal;
  cube->ids[cube->size] = children[side];
  cube->is_guest = false;
  enter_cube(conquest);
}

static CubeSummary visit(Conquest *conquest, Context *context) {
  CubeTree *tree = visit_cubes(context, BRANCHING_BY_CONFLICTS);
  const CubeSummary summary = cube_tree_summary(tree);
  Cube *cube = &conquest->cube;
  if (!conquest->has_cube || (cube->is_guest && summary.free_leaves) ||
      !cube_report(tree, cube->ids[cube->size], (CubeProgress){.open = 1})) {
    take_cube(context, BRANCHING_BY_CONFLICTS, cube);
    enter_cube(conquest);
  } else if (cubes_wanted(context, summary) &&
             conquest->conflicts >
                 context->settings.patience / (cube->is_guest ? 1 : OWNER_DIVISOR)) {
    split(conquest, context);
  }
  return summary;
}

double conquer(Conquest *conquest, Context *context, Turn turn) {
  const uint64_t start = ticks_now(context);
  const double open = visit(conquest, context).progress.open;
  const Budget budget = {least_of(turn.end, next_visit(context, start)), UINT64_MAX};
  const uint64_t conflicts = conflicts_now(context);
  const CdclResult result = turn.style == STYLE_CLAUSES
                                ? search(context, &conquest->assumptions, budget)
                                : search_with_propagators(context, &conquest->assumptions, budget);
  conquest->conflicts += conflicts_now(context) - conflicts;
  if (result == CDCL_ASSUMPTIONS_FAIL)
    close_failed(conquest, context);
  const double left = cube_tree_summary(visit_cubes(context, BRANCHING_BY_CONFLICTS)).progress.open;
  return left < open ? 1 - left / open : 0;
}
