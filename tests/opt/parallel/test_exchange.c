// The parts that carry messages: numbers, the exchange, the relay's traffic, and the job.
#include "opt/parallel/job.h"
#include "opt/schedule/optimizer.h"
#include "tests/support/mailboxes.h"
#include "tests/support/reading.h"
#include "tests/support/rounds.h"

static void integers_cross_unchanged(void **state) {
  (void)state;
  static const char *const texts[] = {"0",
                                      "1",
                                      "127",
                                      "4611686018427387903",
                                      "4611686018427387904",
                                      "4611686018427387905",
                                      "340282366920938463463374607431768211456"};
  Bytes bytes = {0};
  Integer sent = {0};
  Integer got = {0};
  for (size_t i = 0; i < 2 * LENGTH(texts); i++) {
    integer_parse(&sent, texts[i / 2]);
    if (i & 1)
      integer_negate(&sent);
    bytes.size = 0;
    wire_put_integer(&bytes, sent);
    wire_put(&bytes, UINT64_MAX);
    Wire wire = wire_of(&bytes);
    wire_get_integer(&wire, &got);
    assert_true(integer_equal(sent, got));
    assert_true(wire_get(&wire) == UINT64_MAX && !wire.left);
  }
  integer_release(&sent);
  integer_release(&got);
  VECTOR_RELEASE(bytes);
}

static void post_number(Exchange *exchange, Reader *author, Topic topic, int64_t number) {
  Message message = {0};
  wire_put_integer(&message.topics[topic], integer_of(number));
  exchange_post(exchange, author, &message);
  message_release(&message);
}

// -1 if nothing is new.
static int64_t collect_number(Exchange *exchange, Reader *reader, Topic topic) {
  Message message = {0};
  Integer number = integer_of(-1);
  exchange_collect(exchange, reader, ONLY_TOPIC(topic), &message);
  Wire wire = wire_of(&message.topics[topic]);
  if (wire.left)
    wire_get_integer(&wire, &number);
  message_release(&message);
  return integer_small(number);
}

static void an_exchange_gives_the_best_once_and_not_to_its_author(void **state) {
  (void)state;
  static const int64_t numbers[] = {20, 300, 5, 7};
  Exchange *exchange = exchange_new();
  Reader author = {0};
  Reader other = {0};
  for (size_t i = 0; i < LENGTH(numbers); i++) {
    post_number(exchange, &author, TOPIC_SOLUTION, numbers[i]);
    post_number(exchange, &author, TOPIC_BOUND, numbers[i]);
  }
  assert_int_equal(collect_number(exchange, &other, TOPIC_SOLUTION), 5);
  assert_int_equal(collect_number(exchange, &other, TOPIC_BOUND), 300);
  assert_int_equal(collect_number(exchange, &other, TOPIC_BOUND), -1);
  assert_int_equal(collect_number(exchange, &author, TOPIC_SOLUTION), -1);
  exchange_delete(exchange);
}

static void post_constraints(Exchange *exchange, Reader *author, size_t length, size_t count) {
  static const uint8_t filling[3 * LONGEST_SHARED];
  Message message = {0};
  for (size_t i = 0; i < count; i++) {
    wire_put(&message.topics[TOPIC_CONSTRAINTS], length);
    wire_put_part(&message.topics[TOPIC_CONSTRAINTS], (Wire){filling, 3 * length});
  }
  exchange_post(exchange, author, &message);
  message_release(&message);
}

static void of_too_many_constraints_the_shortest_come(void **state) {
  (void)state;
  Exchange *exchange = exchange_new();
  Reader author = {0};
  post_constraints(exchange, &author, 30, 1000);
  post_constraints(exchange, &author, 2, 1000);
  Message message = {0};
  exchange_collect(exchange, &(Reader){0}, ALL_TOPICS, &message);
  size_t counts[LONGEST_SHARED + 1] = {0};
  for (Wire wire = wire_of(&message.topics[TOPIC_CONSTRAINTS]); wire.left; wire_get_part(&wire))
    counts[wire_get(&wire)]++;
  assert_int_equal(counts[2], 1000);
  assert_int_equal(counts[30], (CONSTRAINT_BYTES - 1000 * 8) / 92);
  message_release(&message);
  exchange_delete(exchange);
}

static void no_unit_gets_lost_and_none_comes_twice(void **state) {
  (void)state;
  enum { UNITS = 50000 };
  Exchange *exchange = exchange_new();
  Reader authors[2] = {{0}, {0}};
  Message message = {0};
  for (uint32_t i = 0; i < 2 * UNITS; i++) {
    wire_put(&message.topics[TOPIC_UNITS], i / 2);
    wire_put(&message.topics[TOPIC_UNITS], i);
    exchange_post(exchange, &authors[i % 2], &message);
    message_clear(&message);
  }
  exchange_collect(exchange, &(Reader){0}, ALL_TOPICS, &message);
  Wire wire = wire_of(&message.topics[TOPIC_UNITS]);
  for (uint32_t literal = 0; literal < UNITS; literal++) {
    assert_int_equal(wire_get(&wire), literal);
    assert_int_equal(wire_get(&wire), 2 * literal);
  }
  assert_int_equal(wire.left, 0);
  message_release(&message);
  exchange_delete(exchange);
}

static void a_post_is_settled_once_every_borrower_has_come_back(void **state) {
  (void)state;
  Exchange *exchange = exchange_new();
  exchange_expect_borrowers(exchange, 2);
  Reader readers[2] = {{0}, {0}};
  post_number(exchange, &readers[0], TOPIC_BOUND, 5);
  assert_int_equal(readers[0].posted[TOPIC_BOUND], 1);
  static const size_t turns[] = {0, 0, 1, 0, 1};
  for (size_t i = 0; i < LENGTH(turns); i++) {
    collect_number(exchange, &readers[turns[i]], TOPIC_BOUND);
    assert_int_equal(readers[0].settled[TOPIC_BOUND], 0);
  }
  collect_number(exchange, &readers[0], TOPIC_BOUND);
  assert_int_equal(readers[0].settled[TOPIC_BOUND], 1);

  post_number(exchange, &readers[0], TOPIC_BOUND, 6);
  exchange_lose_borrower(exchange, &readers[1]);
  for (int i = 0; i < 2; i++)
    collect_number(exchange, &readers[0], TOPIC_BOUND);
  assert_int_equal(readers[0].settled[TOPIC_BOUND], 2);
  exchange_delete(exchange);
}

// Every rank floods its exchange with shared constraints, each has a unit, and the last has the
// best solution.
static void traffic_is_bounded_and_the_best_solution_and_all_units_reach_all(void **state) {
  (void)state;
  enum { STEPS = 30, FRAMING = 64 };
  static Relay relays[MOST_RANKS];
  static Reader workers[MOST_RANKS];
  for (uint32_t rank = 0; rank < MOST_RANKS; rank++) {
    relay_initialise(&relays[rank], mailbox_transport(rank, MOST_RANKS), exchange_new());
    post_number(relays[rank].exchange, &workers[rank], TOPIC_SOLUTION, 100 - rank);
    Message unit = {0};
    wire_put(&unit.topics[TOPIC_UNITS], rank);
    wire_put(&unit.topics[TOPIC_UNITS], 0);
    exchange_post(relays[rank].exchange, &workers[rank], &unit);
    message_release(&unit);
  }
  for (int step = 0; step < STEPS * MOST_RANKS; step++) {
    post_constraints(relays[step % MOST_RANKS].exchange, &workers[step % MOST_RANKS], 10, 500);
    assert_true(relay_step(&relays[step % MOST_RANKS], true));
  }
  for (uint32_t rank = 0; rank < MOST_RANKS; rank++)
    assert_in_range(relays[rank].bytes, STEPS * CONSTRAINT_BYTES / 2,
                    STEPS * 2 * MOST_LINKS * (CONSTRAINT_BYTES + FRAMING));
  relays[MOST_RANKS / 2].is_ending = true;
  for (bool goes_on = true; goes_on;) {
    goes_on = false;
    for (uint32_t rank = 0; rank < MOST_RANKS; rank++)
      goes_on |= relay_step(&relays[rank], true);
  }
  for (uint32_t rank = 0; rank < MOST_RANKS; rank++) {
    assert_int_equal(collect_number(relays[rank].exchange, &(Reader){0}, TOPIC_SOLUTION),
                     100 - (MOST_RANKS - 1));
    Message units = {0};
    exchange_collect(relays[rank].exchange, &(Reader){0}, ONLY_TOPIC(TOPIC_UNITS), &units);
    assert_int_equal(units.topics[TOPIC_UNITS].size, 2 * MOST_RANKS);
    message_release(&units);
    relay_release(&relays[rank]);
    exchange_delete(relays[rank].exchange);
  }
}

static void assert_same_meaning(const Model *first, const Model *second) {
  const uint32_t count = model_variable_count(first);
  assert_int_equal(count, model_variable_count(second));
  assert_int_equal(model_has_objective(first), model_has_objective(second));
  assert_int_equal(model_objective(first).maximise, model_objective(second).maximise);
  Integer values[2] = {{0}, {0}};
  for (uint32_t bits = 0; bits < 1U << count; bits++) {
    const bool assignment[] = {bits & 1, bits & 2, bits & 4, bits & 8};
    assert_int_equal(model_accepts(first, assignment), model_accepts(second, assignment));
    model_objective_value(first, assignment, &values[0]);
    model_objective_value(second, assignment, &values[1]);
    assert_true(integer_equal(values[0], values[1]));
  }
  integer_release(&values[0]);
  integer_release(&values[1]);
}

static void a_job_has_the_model_and_the_settings(void **state) {
  Reading *reading = *state;
  static const char *const texts[] = {
      ("max: 3 x4 ~x2 -99999999999999999999999 x1 +2 x3 x1 +7;\n"
       "1 x3 x1 +2 ~x2 x4 != 2;\n1 x1 +1 x2 +1 x4 < 3;\n"),
      "soft: 6;\n[2] 1 b a >= 1;\n[3] 1 ~a +1 c = 2;\n[4] -1 c > -1;\n1 a +1 b +1 c >= 1;\n",
      "p cnf 3 2\n1 -2 0\n2 3 0\n"};
  Settings settings = default_settings();
  settings.cdcl.seed = 77;
  Stop stop = {0};
  for (size_t i = 0; i < LENGTH(texts); i++) {
    assert_int_equal(read_bytes(reading, texts[i], strlen(texts[i])), READ_OK);
    const Model *model = reading->model;
    Bytes bytes = {0};
    Job job = {0};
    assert_true(job_pack(&bytes, model, &settings, &stop));
    bytes.data[1]++;
    assert_false(job_unpack(&job, wire_of(&bytes), &stop));
    bytes.data[1]--;
    assert_true(job_unpack(&job, wire_of(&bytes), &stop));
    assert_int_equal(job.settings.cdcl.seed, 77);
    assert_same_meaning(model, job.model);
    job_release(&job);
    VECTOR_RELEASE(bytes);
  }
}

static void a_job_has_the_groups(void **state) {
  Reading *reading = *state;
  static const char text[] = "1 a +2 b +4 c <= 5;\n";
  assert_int_equal(read_bytes(reading, text, strlen(text)), READ_OK);
  Groups *groups = model_edit_groups(reading->model);
  for (Variable variable = 0; variable < 3; variable++)
    VECTOR_PUSH(groups->bits, (Bit){INT64_C(1) << variable, variable});
  groups_close(groups, 5);
  const Settings settings = default_settings();
  Bytes bytes = {0};
  Job job = {0};
  assert_true(job_pack(&bytes, reading->model, &settings, &reading->stop));
  assert_true(job_unpack(&job, wire_of(&bytes), &reading->stop));
  assert_same_meaning(reading->model, job.model);
  assert_int_equal(groups_count(model_groups(job.model)), 1);
  const Group group = groups_at(model_groups(job.model), 0);
  assert_int_equal(group.range, 5);
  assert_int_equal(group_value(group, (bool[]){false, true, true}), 6);
  job_release(&job);
  VECTOR_RELEASE(bytes);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(integers_cross_unchanged),
      cmocka_unit_test(an_exchange_gives_the_best_once_and_not_to_its_author),
      cmocka_unit_test(of_too_many_constraints_the_shortest_come),
      cmocka_unit_test(no_unit_gets_lost_and_none_comes_twice),
      cmocka_unit_test(a_post_is_settled_once_every_borrower_has_come_back),
      cmocka_unit_test(traffic_is_bounded_and_the_best_solution_and_all_units_reach_all),
      READING_TEST(a_job_has_the_model_and_the_settings),
      READING_TEST(a_job_has_the_groups)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
