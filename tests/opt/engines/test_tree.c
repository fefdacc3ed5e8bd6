// Only closing closes a node of the LP's tree, whatever floating point makes of its bound.
#include "opt/engines/lp/tree/tree.h"
#include "src/core/steer.h"
#include "tests/support/rounds.h"

#include <math.h>

static void an_infinite_bound_closes_nothing(void **state) {
  (void)state;
  const CdclSettings settings = cdcl_default_settings();
  Context context = {.cdcl = cdcl_new(&settings, &(Stop){0}), .encoding.count = 1};
  cdcl_add_variables(context.cdcl, 1);
  Tree tree = {.context = &context};
  tree_reset(&tree, INFINITY);
  tree_branch(&tree, literal_of(0, false), 0.5);
  tree_close(&tree, tree_path(&tree).size);
  assert_false(tree_node(&tree, ROOT)->is_closed || cdcl_is_refuted(context.cdcl));

  tree_select(&tree, INFINITY);
  const Literals path = tree_path(&tree);
  assert_true(path.size == 1 && path.data[0] == literal_of(0, true));
  tree_close(&tree, path.size);
  assert_true(tree_node(&tree, ROOT)->is_closed && cdcl_is_refuted(context.cdcl));
  tree_release(&tree);
  inequality_release(&context.inequality);
  cdcl_delete(context.cdcl);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(an_infinite_bound_closes_nothing)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
