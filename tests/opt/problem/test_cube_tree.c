// The tree of subproblems, alone and as replicas that random workers change and merge.
#include "opt/problem/cubes/cube_tree.h"
#include "tests/support/rounds.h"

enum { REPLICAS = 3, VARIABLES = 6, POINTS = 1 << VARIABLES, MOST_RECORDS = 2 * POINTS };

static const CubeProgress fresh = {.open = 1};

static void a_free_leaf_moves_and_two_closed_ones_close_their_parent(void **state) {
  (void)state;
  CubeTree *tree = cube_tree_new();
  Random random = {0};
  Cube root, taken, parent;
  CubeId children[2];
  ProofId premises[2];
  cube_take(tree, 0, &random, &root);
  cube_take(tree, 1, &random, &taken);
  assert_true(!root.is_guest && !root.has_moved && taken.is_guest);
  assert_int_equal(cube_tree_summary(tree).crowded_leaves, 1);

  assert_true(cube_split(tree, root.ids[0], 6, children));
  assert_false(cube_split(tree, root.ids[0], 8, children));
  assert_false(cube_report(tree, root.ids[0], fresh));
  assert_true(cube_report(tree, root.ids[0], (CubeProgress){.open = 0.5}));
  assert_true(cube_report(tree, children[0], (CubeProgress){7.5, 1, 7}));
  cube_release(tree, children[1], 0, (CubeProgress){4.5, 1, 4});
  assert_int_equal(cube_tree_summary(tree).progress.level, 4);
  assert_false(cube_take_below(tree, 1, 4.5, &taken));
  assert_true(cube_take_below(tree, 1, 5, &taken));
  assert_true(taken.has_moved && taken.size == 1 && taken.literals[0] == negation(6));

  assert_false(cube_close(tree, children[1], 20, &parent, premises));
  assert_int_equal(cube_tree_summary(tree).progress.level, 7);
  assert_true(cube_close(tree, children[0], 10, &parent, premises));
  assert_true(!parent.size && premises[0] == 10 && premises[1] == 20);
  assert_false(cube_tree_summary(tree).is_closed);
  // The closer may never come back.
  cube_take(tree, 1, &random, &taken);
  assert_true(!taken.size && cube_report(tree, taken.ids[0], fresh));
  assert_false(cube_close(tree, parent.ids[0], 30, &parent, premises));
  assert_true(cube_tree_summary(tree).is_closed && cube_tree_summary(tree).proof == 30);
  cube_tree_delete(tree);
}

static void a_restart_makes_ids_stale_and_comes_once_for_a_size(void **state) {
  (void)state;
  CubeTree *tree = cube_tree_new();
  Random random = {0};
  Cube cube, parent;
  cube_take(tree, 0, &random, &cube);
  cube_tree_restart(tree, 100);
  cube_close(tree, cube.ids[0], 0, &parent, (ProofId[2]){0});
  assert_false(cube_tree_summary(tree).is_closed);
  cube_take(tree, 0, &random, &cube);
  cube_tree_restart(tree, 95);
  assert_true(cube_report(tree, cube.ids[0], fresh));
  cube_tree_restart(tree, 50);
  assert_false(cube_report(tree, cube.ids[0], fresh));
  cube_tree_delete(tree);
}

typedef struct {
  CubeTree *trees[REPLICAS];
  Cube cubes[REPLICAS];
  int64_t costs[POINTS];
  bool is_searched[POINTS];
} Ranks;

static bool lies_in(const Cube *cube, uint32_t point) {
  for (size_t i = 0; i < cube->size; i++)
    if ((point >> variable_of(cube->literals[i]) & 1) == is_negative(cube->literals[i]))
      return false;
  return true;
}

// Of the points that nobody has searched.
static int64_t least_cost(const Ranks *ranks, const Cube *cube) {
  int64_t least = POINTS;
  for (uint32_t point = 0; point < POINTS; point++)
    if (lies_in(cube, point) && !ranks->is_searched[point] && ranks->costs[point] < least)
      least = ranks->costs[point];
  return least;
}

static void split(Random *random, CubeTree *tree, const Cube *cube, uint32_t rank) {
  const Literal literal = random_below(random, 2 * VARIABLES);
  for (size_t i = 0; i < cube->size; i++)
    if (variable_of(cube->literals[i]) == variable_of(literal))
      return;
  CubeId children[2];
  if (cube_split(tree, cube->ids[cube->size], literal, children))
    cube_release(tree, children[one_in(random, 2)], rank, fresh);
}

static void search(Ranks *ranks, CubeTree *tree, Cube *cube) {
  for (uint32_t point = 0; point < POINTS; point++)
    ranks->is_searched[point] |= lies_in(cube, point);
  while (cube_close(tree, cube->ids[cube->size], 0, cube, (ProofId[2]){0}))
    continue;
}

static void merge(CubeTree *from, CubeTree *into) {
  CubeRecord records[MOST_RECORDS];
  const CubeReplica replica = cube_tree_copy(from, records, MOST_RECORDS);
  assert_in_range(replica.count, 1, MOST_RECORDS);
  cube_tree_merge(into, replica, records);
}

static void assert_replicas_agree(Ranks *ranks) {
  for (size_t i = 0; i < 2 * (size_t)REPLICAS; i++)
    merge(ranks->trees[i % REPLICAS], ranks->trees[(i + 1) % REPLICAS]);
  CubeRecord first[MOST_RECORDS], other[MOST_RECORDS];
  const size_t count = cube_tree_copy(ranks->trees[0], first, MOST_RECORDS).count;
  for (size_t rank = 1; rank < REPLICAS; rank++) {
    const uint64_t version = cube_tree_copy(ranks->trees[rank], NULL, 0).version;
    merge(ranks->trees[0], ranks->trees[rank]);
    const CubeReplica replica = cube_tree_copy(ranks->trees[rank], other, MOST_RECORDS);
    assert_true(replica.count == count && replica.version == version);
    for (size_t i = 0; i < count; i++)
      assert_true(first[i].branch == other[i].branch && first[i].is_closed == other[i].is_closed);
  }
}

// No replica may claim more than was searched, and all must come to an end.
static void play(Random *random) {
  Ranks ranks = {0};
  for (uint32_t point = 0; point < POINTS; point++)
    ranks.costs[point] = random_below(random, POINTS);
  for (uint32_t rank = 0; rank < REPLICAS; rank++)
    cube_take(ranks.trees[rank] = cube_tree_new(), rank, random, &ranks.cubes[rank]);
  for (uint64_t size = 1000; !cube_tree_summary(ranks.trees[0]).is_closed;) {
    const uint32_t rank = random_below(random, REPLICAS);
    CubeTree *tree = ranks.trees[rank];
    Cube *cube = &ranks.cubes[rank];
    const int64_t least = least_cost(&ranks, cube);
    if (!cube_report(tree, cube->ids[cube->size], (CubeProgress){(double)least, 1, least}))
      cube_take(tree, rank, random, cube);
    else if (one_in(random, 2))
      merge(ranks.trees[random_below(random, REPLICAS)], tree);
    else if (one_in(random, 200))
      cube_tree_restart(tree, size /= 2);
    else if (one_in(random, 20))
      assert_replicas_agree(&ranks);
    else if (cube->size > random_below(random, VARIABLES) + 1 || cube->size == VARIABLES)
      search(&ranks, tree, cube);
    else
      split(random, tree, cube, rank);
    const CubeSummary summary = cube_tree_summary(tree);
    const int64_t true_least = least_cost(&ranks, &(Cube){0});
    assert_true(summary.is_closed ? true_least == POINTS : summary.progress.level <= true_least);
  }
  for (uint32_t rank = 0; rank < REPLICAS; rank++)
    cube_tree_delete(ranks.trees[rank]);
}

static void replicas_claim_only_what_was_searched_and_converge(void **state) {
  (void)state;
  play_rounds(300, play);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_free_leaf_moves_and_two_closed_ones_close_their_parent),
      cmocka_unit_test(a_restart_makes_ids_stale_and_comes_once_for_a_size),
      seeded_test(replicas_claim_only_what_was_searched_and_converge)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
