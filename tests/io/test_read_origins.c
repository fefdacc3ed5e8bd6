// Checks what a listener is told of each row, and what the model keeps: its line and its labels.
#include "src/base/random.h"
#include "tests/support/reading.h"

#include <inttypes.h>
#include <stdio.h>

static void spell_origin(void *state, const RowOrigin *origin) {
  Reading *reading = state;
  assert_int_equal(origin->row + origin->part_count - origin->part,
                   model_row_count(reading->model));
  assert_int_equal(model_row_line(reading->model, origin->row), origin->line);
  char place[96];
  (void)snprintf(place, sizeof place, "%zu:%" PRIu64 " %zu/%zu", origin->row, origin->line,
                 origin->part, origin->part_count);
  text_put(&reading->spelling, place);
  for (size_t i = 0; i < origin->label_count; i++) {
    text_put(&reading->spelling, " ");
    text_put(&reading->spelling, origin->labels[i]);
  }
  text_put(&reading->spelling, ";");
}

static void check_origins(Reading *reading, const char *text, const char *origins) {
  reading_write(reading, text, strlen(text));
  text_start(&reading->spelling, "");
  model_delete(reading->model);
  reading->model = model_new();
  ReadListener listener = reading_listener(reading);
  listener.note_row = spell_origin;
  assert_int_equal(read_instance(reading->model, reading->path, &(Format){FORMAT_AUTO},
                                 &reading->stop, listener),
                   READ_OK);
  assert_string_equal(reading->spelling.data, origins);
}

static void opb_rows_have_lines_and_labels(void **state) {
  check_origins(*state, "* note\n@goal min: a;\na >= 1; @c[1] b\n>= 1;\n\n@ge\n@le a + b = 1;",
                "0:3 0/1;1:3 0/1 c[1];2:6 0/1 ge le;");
  check_origins(*state, "@first a >= 1\r\nb >= 1\r\n", "0:1 0/1 first;1:2 0/1;");
  check_origins(*state, "soft: ;\n@s [2] +1 a b >= 1;\n+1 a >= 0;", "0:2 0/1 s;1:3 0/1;");
}

static void an_arrow_or_a_range_may_make_two_rows(void **state) {
  check_origins(*state, "load: 1 <= a + b <= 2;\n@c \"d e\" : a <= b;",
                "0:1 0/2 load;1:1 1/2 load;2:2 0/1 c \"d e\";");
  check_origins(*state, "@r @l z <==> a >= 1;\nz ==> a >= 1;\n@e z ==> a = 1;",
                "0:1 0/2 r l;1:1 1/2 r l;2:2 0/1;3:3 0/2 e;4:3 1/2 e;");
}

static void a_label_outlives_its_window(void **state) {
  Reading *reading = *state;
  text_start(&reading->input, "@long ");
  text_repeat(&reading->input, "+1 x1 ", 50000);
  text_put(&reading->input, ">= 1;");
  check_origins(reading, reading->input.data, "0:1 0/1 long;");
}

static void clauses_have_lines(void **state) {
  check_origins(*state, "c note\np cnf 2 3\n1 0 2\n-1 0\n\n0\n", "0:3 0/1;1:3 0/1;2:6 0/1;");
  check_origins(*state, "h 1 0\nc note\n5 -1 0\n", "0:1 0/1;1:3 0/1;");
}

static void the_model_keeps_a_label_for_each_row(void **state) {
  Reading *reading = *state;
  const char text[] = "@r @l z <==> a >= 1;\n@e z ==> a = 1;\na >= 1;\n@ge @le a = 1;";
  assert_int_equal(read_bytes(reading, text, strlen(text)), READ_OK);
  model_close_row(reading->model, RELATION_AT_LEAST, integer_of(0));
  const char *const labels[] = {"r", "l", "e", "e", "", "ge", ""};
  for (size_t row = 0; row < LENGTH(labels); row++) {
    const char *label = model_row_label(reading->model, row);
    assert_string_equal(label ? label : "", labels[row]);
  }
  assert_int_equal(model_row_line(reading->model, 5), 4);
  assert_int_equal(model_row_line(reading->model, 6), 0);
}

static void only_irregular_rows_take_memory(void **state) {
  (void)state;
  enum { REGULAR = 300, ROWS = 2000 };
  Origins origins = {0};
  RowPlace given[ROWS];
  Random random = {1};
  uint64_t line = 0;
  for (size_t row = 0; row < ROWS; row++) {
    assert_true(row > REGULAR || !origins.exceptions.size);
    const uint32_t kind = row < REGULAR ? UINT32_MAX : random_below(&random, 12);
    line += kind == 0 ? UINT64_C(1) << random_below(&random, 40) : kind != 1;
    given[row] = (RowPlace){line, kind == 2 ? "label" : NULL};
    origins_add(&origins, given[row]);
  }
  for (size_t row = 0; row < ROWS; row++) {
    const RowPlace found = origins_find(&origins, row);
    assert_int_equal(found.line, given[row].line);
    assert_string_equal(found.label ? found.label : "", given[row].label ? "label" : "");
  }
  origins_release(&origins);
}

int main(void) {
  const struct CMUnitTest tests[] = {READING_TEST(opb_rows_have_lines_and_labels),
                                     READING_TEST(an_arrow_or_a_range_may_make_two_rows),
                                     READING_TEST(a_label_outlives_its_window),
                                     READING_TEST(clauses_have_lines),
                                     READING_TEST(the_model_keeps_a_label_for_each_row),
                                     cmocka_unit_test(only_irregular_rows_take_memory)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
