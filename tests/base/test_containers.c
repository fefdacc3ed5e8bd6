// Checks the heap, the sort, the queue and the set of assumptions.
#include "src/base/heap.h"
#include "src/base/key_queue.h"
#include "src/core/assumptions.h"
#include "tests/support/notation.h"
#include "tests/support/rounds.h"

enum { ITEMS = 40 };

static void the_heap_pops_by_descending_score(void **state) {
  (void)state;
  static const double scores[] = {3, 9, 1, 7, 5};
  static const uint32_t order[] = {2, 1, 3, 4, 0};
  Heap heap = {0};
  heap_extend(&heap, LENGTH(scores));
  for (uint32_t item = 0; item < LENGTH(scores); item++) {
    heap_raise(&heap, item, scores[item]);
    assert_false(heap_contains(&heap, item));
    heap_insert(&heap, item);
  }
  heap_raise(&heap, 2, 8.5);
  for (size_t i = 0; i < LENGTH(order); i++) {
    assert_int_equal(heap_top(&heap), order[i]);
    heap_pop(&heap);
    assert_false(heap_contains(&heap, order[i]));
  }
  assert_int_equal(heap.items.size, 0);
  heap_release(&heap);
}

static void play_heap(Random *random) {
  uint32_t scores[ITEMS] = {0};
  bool present[ITEMS] = {0};
  Heap heap = {0};
  for (uint32_t step = 0; step < 20 * ITEMS; step++) {
    const uint32_t count = step / 20 + 1;
    const uint32_t item = random_below(random, count);
    heap_extend(&heap, count);
    if (one_in(random, 3)) {
      const uint32_t increase = random_below(random, 10);
      heap_raise(&heap, item, increase);
      scores[item] += increase;
    } else if (!present[item]) {
      heap_insert(&heap, item);
      present[item] = true;
    } else {
      present[heap_top(&heap)] = false;
      heap_pop(&heap);
    }
    for (uint32_t other = 0; other < count; other++) {
      assert_int_equal(heap_contains(&heap, other), present[other]);
      assert_true(!present[other] || scores[other] <= scores[heap_top(&heap)]);
    }
  }
  heap_release(&heap);
}

static void the_top_of_the_heap_is_always_a_maximum(void **state) {
  (void)state;
  play_rounds(50, play_heap);
}

// Items descend, so a sort that looked at them would show. Masks make some bytes of all ranks
// equal.
static void play_sort(Random *random) {
  static const uint32_t masks[] = {0, 3, 0xff00, 0xff0000ff, 0x00ffffff, UINT32_MAX};
  const uint32_t mask = RANDOM_ITEM(random, masks);
  const uint32_t size = random_below(random, one_in(random, 2) ? 60 : 600);
  uint32_t ranks[600];
  Keys keys = {0};
  for (uint32_t item = size; item--;) {
    ranks[item] = (uint32_t)random_next(random) & mask;
    VECTOR_PUSH(keys, key_of(ranks[item], item));
  }
  sort_keys(&keys);
  assert_int_equal(keys.size, size);
  const uint64_t *previous = NULL;
  FOR_EACH (key, keys) {
    assert_int_equal(key_rank(*key), ranks[key_item(*key)]);
    assert_true(!previous || key_rank(*previous) < key_rank(*key) ||
                (key_rank(*previous) == key_rank(*key) && key_item(*previous) > key_item(*key)));
    previous = key;
  }
  VECTOR_RELEASE(keys);
}

static void the_sort_is_stable(void **state) {
  (void)state;
  play_rounds(300, play_sort);
}

// Each item comes back a few times, at its rank or a later one.
static void play_queue(Random *random) {
  enum { KEYS = 600 };
  const uint32_t spread = UINT32_C(1) << random_below(random, 29);
  uint32_t ranks[KEYS], returns[KEYS], waiting = random_below(random, KEYS);
  KeyQueue queue = {0};
  for (uint32_t item = waiting; item--;) {
    ranks[item] = random_below(random, spread);
    returns[item] = random_below(random, 4);
    key_queue_push(&queue, key_of(ranks[item], item));
  }
  for (uint32_t last = 0; key_queue_take(&queue);) {
    assert_true(key_rank(queue.taken.data[0]) >= last);
    last = key_rank(queue.taken.data[0]);
    FOR_EACH (key, queue.taken) {
      const uint32_t item = key_item(*key);
      assert_true(key_rank(*key) == last && ranks[item] == last);
      assert_true(key == queue.taken.data || key[-1] < *key);
      ranks[item] += random_below(random, spread);
      if (returns[item]--)
        key_queue_push(&queue, key_of(ranks[item], item));
      else
        waiting--;
    }
  }
  assert_int_equal(waiting, 0);
  key_queue_release(&queue);
}

static void the_queue_gives_every_key_in_order(void **state) {
  (void)state;
  play_rounds(100, play_queue);
}

static Literal first_of_round(Assumptions *assumptions, size_t taken) {
  assumptions_begin(assumptions);
  const Literal first = assumptions_next(assumptions);
  for (size_t i = 1; i < taken; i++)
    assumptions_next(assumptions);
  return first;
}

static void only_a_long_round_resumes_near_where_it_stopped(void **state) {
  (void)state;
  enum { LONG = 100000 };
  Assumptions assumptions = {0};
  for (Variable variable = 0; variable < LONG; variable++)
    assumptions_add(&assumptions, literal_of(variable, false));
  assert_int_equal(first_of_round(&assumptions, 10), 0);
  assert_int_equal(first_of_round(&assumptions, LONG / 2), 0);
  assert_in_range(variable_of(first_of_round(&assumptions, 1)), LONG / 4, LONG / 2);
  assumptions_add(&assumptions, literal_of(LONG, false));
  assert_int_equal(first_of_round(&assumptions, 1), 0);
  assumptions_release(&assumptions);
}

static void check_round(Assumptions *set, const bool *assumed) {
  bool seen[2 * ITEMS] = {0};
  for (size_t calls = assumptions_begin(set); calls; calls--) {
    const Literal literal = assumptions_next(set);
    if (literal != NO_LITERAL) {
      assert_false(seen[literal]);
      seen[literal] = true;
    }
  }
  size_t count = 0;
  for (Literal literal = 0; literal < 2 * ITEMS; literal++) {
    assert_int_equal(seen[literal], assumed[literal]);
    assert_int_equal(assumptions_contain(set, literal), assumed[literal]);
    count += assumed[literal];
  }
  assert_int_equal(set->count, count);
}

static void play_assumptions(Random *random) {
  bool assumed[2 * ITEMS] = {0};
  Assumptions set = {0};
  for (int step = 0; step < 300; step++) {
    const Literal literal = random_below(random, 2 * ITEMS);
    bool before[2 * ITEMS];
    memcpy(before, assumed, sizeof before);
    set.changed = false;
    if (one_in(random, 100)) {
      assumptions_clear(&set);
      memset(assumed, 0, sizeof assumed);
    } else {
      assumed[negation(literal)] = false;
      assumed[literal] = one_in(random, 3);
      if (assumed[literal])
        assumptions_add(&set, literal);
      else
        assumptions_retract(&set, variable_of(literal));
    }
    assert_int_equal(set.changed, memcmp(before, assumed, sizeof before) != 0);
    check_round(&set, assumed);
    if (assumptions_begin(&set))
      assumptions_next(&set);
  }
  assumptions_release(&set);
}

static void a_round_yields_each_assumption_once(void **state) {
  (void)state;
  play_rounds(30, play_assumptions);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_heap_pops_by_descending_score),
      seeded_test(the_top_of_the_heap_is_always_a_maximum),
      seeded_test(the_sort_is_stable),
      seeded_test(the_queue_gives_every_key_in_order),
      cmocka_unit_test(only_a_long_round_resumes_near_where_it_stopped),
      seeded_test(a_round_yields_each_assumption_once),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
