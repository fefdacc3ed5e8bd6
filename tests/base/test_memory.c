// Runs out of memory at every point of each Integer operation, and watches what GMP allocates.
#include "src/base/integer.h"
#include "src/base/limits.h"
#include "src/base/vector.h"
#include "tests/support/rounds.h"

#include <stdlib.h>

// GMP's hooks take no state.
static struct {
  size_t calls;
  size_t held;
  bool crowded; // it came to hold over half of the account's room
} gmp;

static void *gmp_resize(void *block, size_t old_size, size_t size) {
  gmp.calls++;
  gmp.held += size - old_size;
  gmp.crowded |= gmp.held > memory_room() / 2;
  return realloc(block, size);
}

static void *gmp_allocate(size_t size) { return gmp_resize(NULL, 0, size); }

static void gmp_free(void *block, size_t size) {
  gmp.held -= size;
  free(block);
}

typedef enum {
  SET,
  SET_WIDE,
  NEGATE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  SQUARE,
  ADD_PRODUCT,
  DIVIDE_FLOOR,
  DIVIDE_CEILING,
  REMAINDER,
  GCD,
  RATIO,
  PARSE,
  FORMAT,
  OPERATIONS
} Operation;

typedef struct {
  Operation operation;
  char *digits;     // of y
  Integer start, y; // y is positive
  Integer x;        // a copy of `start` to work on
} Trial;

static void operate(void *state) {
  Trial *trial = state;
  Integer *x = &trial->x;
  static void (*const binary[OPERATIONS])(Integer *,
                                          Integer) = {[SET] = integer_set,
                                                      [ADD] = integer_add,
                                                      [SUBTRACT] = integer_subtract,
                                                      [MULTIPLY] = integer_multiply,
                                                      [DIVIDE_FLOOR] = integer_divide_floor,
                                                      [DIVIDE_CEILING] = integer_divide_ceiling,
                                                      [REMAINDER] = integer_remainder,
                                                      [GCD] = integer_gcd};
  switch (trial->operation) {
  case SET_WIDE:
    integer_set_int128(x, (Int128)1 << 100);
    break;
  case NEGATE:
    integer_negate(x);
    break;
  case SQUARE:
    integer_multiply(x, *x);
    break;
  case ADD_PRODUCT:
    integer_add_product(x, *x, trial->y);
    break;
  case RATIO:
    (void)integer_ratio(*x, trial->y);
    break;
  case PARSE:
    integer_parse(x, trial->digits);
    break;
  case FORMAT:
    memory_free(integer_format(*x));
    break;
  default:
    binary[trial->operation](x, trial->y);
  }
}

static void copy_start(void *state) {
  Trial *trial = state;
  trial->x = integer_copy(trial->start);
}

static void release_copy(void *state) { integer_release(&((Trial *)state)->x); }

static char *random_digits(Random *random, size_t length) {
  char *digits = memory_zeroed(length + 1, 1);
  for (size_t i = 0; i < length; i++)
    digits[i] = (char)('0' + random_between(random, i == 0, 9));
  return digits;
}

static Trial make_trial(size_t x_digits, size_t y_digits) {
  Random random = {x_digits + y_digits};
  Trial trial = {.digits = random_digits(&random, y_digits)};
  char *digits = random_digits(&random, x_digits);
  integer_parse(&trial.start, digits);
  integer_negate(&trial.start);
  integer_parse(&trial.y, trial.digits);
  memory_free(digits);
  return trial;
}

static void release_trial(Trial *trial) {
  integer_release(&trial->start);
  integer_release(&trial->y);
  memory_free(trial->digits);
}

// Whether the operation succeeds in that much room. Either way, nothing may be left behind.
static bool succeeds_in(Trial *trial, size_t room, Integer *result) {
  MemoryAccount account = {0};
  assert_true(memory_accounted(&account, copy_start, trial));
  const size_t before = account.used;
  account.limit = before + room;
  const bool succeeded = memory_accounted(&account, operate, trial);
  if (succeeded) {
    integer_set(result, trial->x);
    assert_true(account.used >= integer_bits(trial->x) / 8 || integer_is_small(trial->x));
  } else {
    assert_true(integer_equal(trial->x, trial->start));
    assert_int_equal(account.used, before);
  }
  assert_true(memory_accounted(&account, release_copy, trial));
  assert_int_equal(account.used, 0);
  assert_int_equal(gmp.held, 0);
  assert_false(gmp.crowded);
  return succeeded;
}

// Gives the operation more and more room until it succeeds. Returns how often it failed.
static size_t sweep(Trial *trial, Integer *result) {
  size_t failures = 0;
  for (size_t room = 1; !succeeds_in(trial, room, result); room += 8 + room / 8)
    failures++;
  return failures;
}

static void a_failed_operation_changes_nothing(void **state) {
  (void)state;
  // Around a word, a few limbs, each use of the stack, and where GMP turns to the heap.
  static const size_t lengths[] = {1, 18, 19, 40, 100, 700, 2400, 6000, 45000};
  size_t failures[OPERATIONS] = {0};
  Integer cramped = {0};
  Integer roomy = {0};
  for (size_t i = 0; i < LENGTH(lengths); i++)
    for (size_t j = 0; j < LENGTH(lengths); j++) {
      Trial trial = make_trial(lengths[i], lengths[j]);
      for (trial.operation = 0; trial.operation < OPERATIONS; trial.operation++) {
        failures[trial.operation] += sweep(&trial, &cramped);
        assert_true(succeeds_in(&trial, SIZE_MAX / 2, &roomy));
        assert_true(integer_equal(cramped, roomy));
      }
      release_trial(&trial);
    }
  for (size_t i = 0; i < OPERATIONS; i++)
    assert_true(failures[i] > 0);
  integer_release(&cramped);
  integer_release(&roomy);
}

static void gmp_finds_room_for_the_longest_numbers(void **state) {
  (void)state;
  Trial trial = make_trial(MAX_NUMBER_DIGITS, MAX_NUMBER_DIGITS / 2);
  Integer result = {0};
  gmp.calls = 0;
  for (trial.operation = MULTIPLY; trial.operation < OPERATIONS; trial.operation++)
    assert_true(sweep(&trial, &result) > 0);
  assert_true(gmp.calls > 0);
  integer_release(&result);
  release_trial(&trial);
}

static void gmp_allocates_nothing_for_ordinary_numbers(void **state) {
  (void)state;
  enum { LONGEST_TEXT = 100, LONGEST = 2400 };
  Integer result = {0};
  for (size_t x_digits = 1; x_digits <= LONGEST; x_digits += 1 + x_digits / 2)
    for (size_t y_digits = 1; y_digits <= LONGEST; y_digits += 1 + y_digits / 2) {
      Trial trial = make_trial(x_digits, y_digits);
      const Operation end = x_digits + y_digits <= LONGEST_TEXT ? OPERATIONS : PARSE;
      gmp.calls = 0;
      for (trial.operation = 0; trial.operation < end; trial.operation++)
        assert_true(succeeds_in(&trial, SIZE_MAX / 2, &result));
      assert_int_equal(gmp.calls, 0);
      release_trial(&trial);
    }
  integer_release(&result);
}

static void export_to_gmp(void *state) {
  mpz_t number;
  mpz_init(number);
  integer_to_mpz(number, ((Trial *)state)->y);
  mpz_clear(number);
}

static void no_gmp_number_is_made_without_room(void **state) {
  (void)state;
  Trial trial = make_trial(1, 10000);
  assert_false(memory_accounted(&(MemoryAccount){.limit = 4000}, export_to_gmp, &trial));
  assert_true(memory_guarded(export_to_gmp, &trial));
  release_trial(&trial);
}

static void lose_a_temporary(void *state) {
  Integer temporary = integer_copy(((Trial *)state)->y);
  copy_start(state);
  integer_multiply(&temporary, temporary);
  memory_exhausted();
}

// The sanitizer sees whether the account really frees them.
static void an_account_keeps_track_of_lost_integers(void **state) {
  (void)state;
  Trial trial = make_trial(50, 50);
  MemoryAccount account = {.tracks = true};
  assert_true(memory_accounted(&account, copy_start, &trial));
  assert_true(memory_accounted(&account, release_copy, &trial));
  assert_null(account.tracked);
  assert_true(memory_accounted(&account, copy_start, &trial));
  release_copy(&trial);
  memory_close(&account);
  assert_null(account.tracked);

  assert_false(memory_accounted(&account, lose_a_temporary, &trial));
  assert_true(memory_accounted(&account, release_copy, &trial));
  assert_non_null(account.tracked);
  memory_close(&account);
  assert_null(account.tracked);
  release_trial(&trial);
}

typedef struct {
  VECTOR(size_t) items;
  size_t growths;
} Filling;

static void fill(void *state) {
  Filling *filling = state;
  for (;;) {
    filling->growths += filling->items.size == filling->items.capacity;
    VECTOR_PUSH(filling->items, filling->items.size);
  }
}

static void a_vector_fills_the_limit_in_few_steps(void **state) {
  (void)state;
  for (size_t limit = 300000; limit < 3000000; limit += limit / 3) {
    Filling filling = {0};
    assert_false(memory_accounted(&(MemoryAccount){.limit = limit}, fill, &filling));
    assert_in_range(filling.items.size * sizeof(size_t), limit - limit / 100, limit + limit / 10);
    assert_in_range(filling.growths, 1, 100);
    for (size_t i = 0; i < filling.items.size; i++)
      assert_int_equal(filling.items.data[i], i);
    VECTOR_RELEASE(filling.items);
  }
}

static void a_vector_doubles_while_there_is_room(void **state) {
  (void)state;
  VECTOR(int) items = {0};
  VECTOR_RESERVE(items, 1000);
  VECTOR_RESERVE(items, 1001);
  assert_int_equal(items.capacity, 2000);
  VECTOR_RELEASE(items);
}

int main(void) {
  mp_set_memory_functions(gmp_allocate, gmp_resize, gmp_free);
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_failed_operation_changes_nothing),
                                     cmocka_unit_test(gmp_finds_room_for_the_longest_numbers),
                                     cmocka_unit_test(gmp_allocates_nothing_for_ordinary_numbers),
                                     cmocka_unit_test(no_gmp_number_is_made_without_room),
                                     cmocka_unit_test(an_account_keeps_track_of_lost_integers),
                                     cmocka_unit_test(a_vector_fills_the_limit_in_few_steps),
                                     cmocka_unit_test(a_vector_doubles_while_there_is_room)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
