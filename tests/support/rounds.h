// Seeded rounds for the random tests, and cmocka itself.
//
// PBOPT_TEST_ROUNDS multiplies the number of rounds. PBOPT_TEST_SEED is the seed of the first, and
// a round that fails names the value that brings it to the front. (After a sanitizer's report it
// does so only with abort_on_error=1.)
#ifndef PBOPT_TESTS_SUPPORT_ROUNDS_H
#define PBOPT_TESTS_SUPPORT_ROUNDS_H

#include "src/base/random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include <cmocka.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define RANDOM_ITEM(random, array) ((array)[random_below(random, LENGTH(array))])

// In place of cmocka_unit_test(), for a test that calls play_rounds().
#define seeded_test(test) cmocka_unit_test_teardown(test, report_unfinished_round)
int report_unfinished_round(void **state);

void play_rounds(uint64_t count, void (*play)(Random *random));

// Both ends are included.
static inline uint32_t random_between(Random *random, uint32_t low, uint32_t high) {
  return low + random_below(random, high - low + 1);
}

static inline bool one_in(Random *random, uint32_t count) { return !random_below(random, count); }

#endif
