#include "opt/problem/teamwork.h"

#include "opt/problem/context.h"
#include "src/proof/claim.h"

enum {
  // A worker that is idle waits for the next visit of one that is not.
  VISITS_PER_SLICE = 64,
  VISIT_SPACING = 30, // times what a visit takes
  // A free leaf is at hand for the next worker that runs out, and one more for this many workers.
  WORKERS_PER_SPARE = 8
};

void teamwork_release(Teamwork *teamwork) {
  integer_release(&teamwork->core_bound);
  shared_release(&teamwork->found_cores);
  shared_release(&teamwork->found_cuts);
  shared_release(&teamwork->taken_cuts);
  VECTOR_RELEASE(teamwork->found_rates);
  VECTOR_RELEASE(teamwork->taken_rates);
  *teamwork = (Teamwork){0};
}

CubeTree *visit_cubes(Context *context, Branching branching) {
  Teamwork *teamwork = &context->teamwork;
  assert(is_in_team(teamwork));
  teamwork->meet(teamwork->state);
  return teamwork->trees[branching];
}

uint64_t next_visit(const Context *context, uint64_t start) {
  return ticks_now(context) + 1 +
         most_of(context->settings.slice_ticks / VISITS_PER_SLICE,
                 VISIT_SPACING * (ticks_now(context) - start));
}

uint32_t cubes_wanted(const Context *context, CubeSummary summary) {
  const uint32_t needed =
      1 + context->teamwork.workers / WORKERS_PER_SPARE + summary.crowded_leaves;
  return needed > summary.free_leaves ? needed - summary.free_leaves : 0;
}

static void count_taken(Context *context, const Cube *cube) {
  context->statistics.moved_cubes += cube->has_moved;
  context->statistics.joined_cubes += cube->is_guest;
  TRACE("cubes", "worker %u %s a cube of %zu literals at tick %" PRIu64, context->teamwork.worker,
        cube->is_guest ? "joins" : "takes", cube->size, ticks_now(context));
}

void take_cube(Context *context, Branching branching, Cube *cube) {
  Teamwork *teamwork = &context->teamwork;
  cube_take(visit_cubes(context, branching), teamwork->worker, &teamwork->random, cube);
  count_taken(context, cube);
}

bool take_cube_below(Context *context, Branching branching, double bound, Cube *cube) {
  if (!cube_take_below(visit_cubes(context, branching), context->teamwork.worker, bound, cube))
    return false;
  count_taken(context, cube);
  return true;
}

ProofId prove_cube_closed(Context *context, Literals cube, const ProofId *hints) {
  Proof *proof = context->certificate.proof;
  if (!proof)
    return 0;
  cdcl_prove_all_fixed(context->cdcl);
  claim_begin(proof, CLAIM_PROPAGATED);
  for (size_t i = 0; i < cube.size; i++)
    claim_unit_term(proof, negation(cube.data[i]));
  claim_degree(proof, integer_of(1));
  return hints ? claim_end_with_hints(proof, hints, 2) : claim_end(proof);
}

void close_cube(Context *context, Branching branching, CubeId id, ProofId proof) {
  CubeTree *tree = visit_cubes(context, branching);
  Cube parent;
  ProofId premises[2];
  context->statistics.closed_cubes++;
  while (cube_close(tree, id, proof, &parent, premises)) {
    id = parent.ids[parent.size];
    proof = prove_cube_closed(context, (Literals){parent.literals, parent.size}, premises);
    cdcl_forget(context->cdcl, premises[0]);
    cdcl_forget(context->cdcl, premises[1]);
  }
}
