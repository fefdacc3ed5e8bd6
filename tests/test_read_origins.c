// Checks what a listener is told of each row: its index, its line and its labels.
#include "tests/support/reading.h"

#include <inttypes.h>
#include <stdio.h>

static void spell_origin(void *state, const RowOrigin *origin) {
  Reading *reading = state;
  assert_int_equal(origin->row + origin->part_count - origin->part,
                   model_row_count(reading->model));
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

static void an_arrow_may_make_two_rows(void **state) {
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

int main(void) {
  const struct CMUnitTest tests[] = {
      READING_TEST(opb_rows_have_lines_and_labels), READING_TEST(an_arrow_may_make_two_rows),
      READING_TEST(a_label_outlives_its_window), READING_TEST(clauses_have_lines)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
