// The scheduler's rule alone, with mock engines, over a second's ticks and over an hour's.
#include "opt/schedule/policy.h"
#include "tests/support/rounds.h"

#define SECOND UINT64_C(200000000)
#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define LONGEST_ROUND SECOND
enum { FIRST_ROUND = 32000000, BONUS = 300, MOCKS = 4 };

typedef struct {
  double effort; // 0 while it is not ready
  double hope;
  uint64_t price, advance;
  Gain pace;        // what it gains, if it runs for as long as all have so far
  uint64_t overrun; // beyond each grant
  bool returns_at_once;

  // Since the last call of play().
  uint64_t ticks, turns, longest_turn, longest_wait, first_turn_at;
  uint64_t last_turn_at;
} Mock;

typedef struct {
  Mock mocks[MOCKS];
  Policy policy;
  uint64_t now, played;
} Table;

static void note_wait(Mock *mock, uint64_t now) {
  if (now - mock->last_turn_at > mock->longest_wait)
    mock->longest_wait = now - mock->last_turn_at;
}

static void take_turn(Table *table) {
  Bid bids[MOCKS];
  for (size_t i = 0; i < MOCKS; i++)
    bids[i] = (Bid){table->mocks[i].effort, table->mocks[i].effort > 0 ? BONUS : 0,
                    table->mocks[i].price, table->mocks[i].hope};
  const Grant grant = policy_grant(&table->policy, bids, LONGEST_ROUND);
  Mock *mock = &table->mocks[grant.seat];
  assert_true(mock->effort > 0);
  assert_in_range(grant.ticks, 1, LONGEST_ROUND);
  const uint64_t ticks = mock->returns_at_once ? 0 : grant.ticks + mock->overrun;
  const double length = (double)ticks / (double)(table->now + ticks + 1);
  policy_record(&table->policy, grant.seat, ticks,
                (Gain){mock->pace.primal * length, mock->pace.dual * length});
  note_wait(mock, table->now);
  if (!mock->turns++)
    mock->first_turn_at = table->now;
  mock->ticks += ticks;
  mock->longest_turn = grant.ticks > mock->longest_turn ? grant.ticks : mock->longest_turn;
  mock->last_turn_at = table->now += ticks;
}

static void play(Table *table, uint64_t until) {
  uint64_t advances[MOCKS];
  for (size_t i = 0; i < MOCKS; i++) {
    Mock *mock = &table->mocks[i];
    advances[i] = mock->advance;
    mock->ticks = mock->turns = mock->longest_turn = mock->longest_wait = 0;
  }
  if (!table->policy.seats)
    policy_begin(&table->policy, MOCKS, advances, FIRST_ROUND);
  const uint64_t start = table->now;
  while (table->now < until)
    take_turn(table);
  table->played = table->now - start;
  for (size_t i = 0; i < MOCKS; i++)
    note_wait(&table->mocks[i], table->now);
}

static void assert_percent(const Table *table, size_t seat, uint64_t least, uint64_t most) {
  assert_in_range(100 * table->mocks[seat].ticks / table->played, least, most);
}

static void without_gains_ticks_go_by_effort(void **state) {
  (void)state;
  Table table = {.mocks = {{.effort = 60}, {.effort = 30}, {.effort = 10}}};
  for (uint64_t until = 10 * SECOND; until < HOUR; until *= 10) {
    play(&table, until);
    assert_percent(&table, 0, 56, 64);
    assert_percent(&table, 1, 27, 33);
    assert_percent(&table, 2, 8, 11);
    assert_int_equal(table.mocks[3].turns, 0);
  }
}

// The same holds whether the streak begins after a second or after an hour.
static void a_gain_earns_ticks_while_it_lasts(void **state) {
  (void)state;
  static const Gain paces[] = {{.primal = 0.1}, {.dual = 1}};
  for (uint64_t start = SECOND; start <= HOUR; start *= 60) {
    for (size_t side = 0; side < LENGTH(paces); side++) {
      Table table = {.mocks = {{.effort = 90}, {.effort = 10}}};
      play(&table, start);
      table.mocks[1].pace = paces[side];
      play(&table, 2 * start);
      play(&table, 4 * start);
      assert_percent(&table, 1, 55, 80);
      table.mocks[1].pace = (Gain){0};
      play(&table, 40 * start);
      play(&table, 60 * start);
      assert_percent(&table, 1, 9, 25);
    }
  }
}

static void the_faster_gain_earns_more(void **state) {
  (void)state;
  Table table = {
      .mocks = {{.effort = 50, .pace.primal = 0.01}, {.effort = 10, .pace.primal = 0.2}}};
  play(&table, MINUTE);
  assert_percent(&table, 1, 70, 90);
}

static void a_creeping_cost_counts_but_a_creeping_bound_does_not(void **state) {
  (void)state;
  Table table = {.mocks = {{.effort = 80},
                           {.effort = 10, .pace.primal = 0.02},
                           {.effort = 10, .pace.dual = 0.01}}};
  play(&table, MINUTE);
  assert_percent(&table, 1, 40, 80);
  assert_percent(&table, 2, 3, 12);
}

// Even the least effort beside engines that gain on both sides, and after overruns of many rounds.
static void in_an_hour_turns_stay_short_and_frequent(void **state) {
  (void)state;
  Table table = {.mocks = {{.effort = 50, .pace.primal = 1},
                           {.effort = 50, .pace.dual = 1},
                           {.effort = 1},
                           {.effort = 3, .overrun = 10 * SECOND}}};
  play(&table, HOUR / 2);
  play(&table, HOUR);
  for (size_t i = 0; i < MOCKS; i++)
    assert_true(table.mocks[i].longest_turn <= LONGEST_ROUND &&
                table.mocks[i].longest_wait < MINUTE);
}

static void an_overrun_is_paid_back(void **state) {
  (void)state;
  Table table = {.mocks = {{.effort = 75}, {.effort = 25, .overrun = SECOND / 2}}};
  play(&table, HOUR);
  assert_percent(&table, 1, 24, 26);
}

// Faster for the first turn, whose worth nobody knows.
static void a_price_is_saved_up_for(void **state) {
  (void)state;
  Table table = {.mocks = {{.effort = 90}, {.effort = 10, .price = 10 * SECOND}}};
  play(&table, MINUTE);
  assert_in_range(table.mocks[1].first_turn_at, 7 * SECOND, 11 * SECOND);
  assert_int_equal(table.mocks[1].turns, 1);
  play(&table, 2 * MINUTE);
  assert_in_range(table.mocks[1].first_turn_at, 90 * SECOND, 105 * SECOND);
  assert_int_equal(table.mocks[1].turns, 1);
}

// By its effort alone, it would save for minutes.
static void an_overdue_seat_is_let_off_a_price_that_fits_a_round(void **state) {
  (void)state;
  Table table = {.mocks = {{.effort = 999}, {.effort = 1, .price = SECOND / 4}}};
  play(&table, HOUR);
  assert_in_range(table.mocks[1].longest_wait, 10 * SECOND, 12 * SECOND);
  assert_percent(&table, 1, 1, 3);
}

static void an_advance_pays_at_once(void **state) {
  (void)state;
  Table table = {
      .mocks = {{.effort = 1, .price = 2 * SECOND, .advance = 2 * SECOND}, {.effort = 99}}};
  play(&table, MINUTE);
  assert_int_equal(table.mocks[0].first_turn_at, 0);
  assert_int_equal(table.mocks[0].turns, 1);
}

static void what_is_left_unspent_is_lost(void **state) {
  (void)state;
  Table table = {.mocks = {{.effort = 90}, {.effort = 10, .returns_at_once = true}}};
  play(&table, MINUTE);
  assert_in_range(table.mocks[1].longest_turn, LONGEST_ROUND / 11, LONGEST_ROUND / 9);
}

static void one_that_is_not_ready_earns_nothing(void **state) {
  (void)state;
  Table table = {.mocks = {{.effort = 90}}};
  play(&table, MINUTE);
  table.mocks[1].effort = 10;
  play(&table, 2 * MINUTE);
  assert_percent(&table, 1, 9, 11);
}

static void a_hope_counts_unless_a_bound_is_on_course(void **state) {
  (void)state;
  Table table = {.mocks = {{.effort = 100}, {.effort = 10, .hope = 90}}};
  play(&table, MINUTE);
  assert_percent(&table, 1, 48, 52);
  table.mocks[0].pace.dual = 1;
  play(&table, 4 * MINUTE);
  assert_percent(&table, 1, 2, 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(without_gains_ticks_go_by_effort),
      cmocka_unit_test(a_gain_earns_ticks_while_it_lasts),
      cmocka_unit_test(the_faster_gain_earns_more),
      cmocka_unit_test(a_creeping_cost_counts_but_a_creeping_bound_does_not),
      cmocka_unit_test(in_an_hour_turns_stay_short_and_frequent),
      cmocka_unit_test(a_hope_counts_unless_a_bound_is_on_course),
      cmocka_unit_test(an_overrun_is_paid_back),
      cmocka_unit_test(a_price_is_saved_up_for),
      cmocka_unit_test(an_overdue_seat_is_let_off_a_price_that_fits_a_round),
      cmocka_unit_test(an_advance_pays_at_once),
      cmocka_unit_test(what_is_left_unspent_is_lost),
      cmocka_unit_test(one_that_is_not_ready_earns_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
