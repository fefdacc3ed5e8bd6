// Tests the table of binary clauses, and the steps that are written many at a time.
#include "src/proof/derivation.h"
#include "src/proof/pairs.h"
#include "tests/support/rounds.h"

enum { LITERALS = 48, MOST_TERMS = 300, LONGEST_NAME = 200 };

static void play_pairs(Random *random) {
  ProofId expected[LITERALS][LITERALS] = {{0}};
  Pairs pairs = {0};
  ProofIds replaced = {0};
  ProofId last = 0, replaced_sum = 0;
  for (uint32_t steps = random_between(random, 1, 2000); steps; steps--) {
    const Literal one = random_between(random, 1, LITERALS - 1), other = random_below(random, one);
    if (one_in(random, 3)) {
      pairs_settle(&pairs, &replaced);
      assert_int_equal(pairs_find(&pairs, pair_key(other, one)), expected[one][other]);
    } else {
      replaced_sum += expected[one][other];
      expected[one][other] = one_in(random, 8) ? 0 : ++last;
      pairs_set(&pairs, pair_key(one, other), expected[one][other]);
    }
  }
  pairs_settle(&pairs, &replaced);
  for (Literal one = 0; one < LITERALS; one++)
    for (Literal other = 0; other < one; other++)
      assert_int_equal(pairs_find(&pairs, pair_key(one, other)), expected[one][other]);
  FOR_EACH (id, replaced)
    replaced_sum -= *id;
  assert_int_equal(replaced_sum, 0);
  VECTOR_RELEASE(replaced);
  pair_table_release(&pairs);
}

static void pairs_keep_their_latest_ids(void **state) {
  (void)state;
  play_rounds(200, play_pairs);
}

static void play_steps(Random *random) {
  Proof proof = {0};
  for (Variable variable = 0; variable < LITERALS / 2; variable++) {
    char name[LONGEST_NAME + 1] = {0};
    memset(name, 'a' + (int)variable,
           random_between(random, 2, one_in(random, 4) ? LONGEST_NAME : 16));
    spellings_set(&proof.spellings, variable, "", name, one_in(random, 4));
  }
  Derivation single = {.proof = &proof}, bulk = {.proof = &proof};
  derive_from(&single, 1);
  derive_from(&bulk, 1);
  Literal literals[MOST_TERMS] = {0};
  int64_t amounts[MOST_TERMS] = {0};
  const size_t count = random_below(random, MOST_TERMS);
  for (size_t i = 0; i < count; i++) {
    literals[i] = random_below(random, LITERALS);
    amounts[i] = (int64_t)random_between(random, 1, 3) << 20 * random_below(random, 4);
    derive_lower(&single, literals[i], integer_of(amounts[i]));
  }
  for (size_t i = 0; i < count; i++)
    derive_weaken(&single, variable_of(literals[i]));
  derive_lower_each(&bulk, literals, amounts, count);
  derive_weaken_each(&bulk, literals, count);
  assert_int_equal(bulk.steps.size, single.steps.size);
  assert_memory_equal(bulk.steps.data, single.steps.data, single.steps.size);
  VECTOR_RELEASE(single.steps);
  VECTOR_RELEASE(bulk.steps);
  spellings_release(&proof.spellings);
}

static void many_steps_at_once_read_as_they_do_one_by_one(void **state) {
  (void)state;
  play_rounds(300, play_steps);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(pairs_keep_their_latest_ids),
      seeded_test(many_steps_at_once_read_as_they_do_one_by_one),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
