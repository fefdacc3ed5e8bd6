// Random steps against a plain model of the rules: 'pol' and 'rup' must agree with it exactly, and
// no 'red' may change the optimum.
#include "check/proof.h"
#include "tests/support/reading.h"
#include "tests/support/rounds.h"

#include <stdio.h>

enum { INPUT_VARIABLES = 6, VARIABLES = 8, STEPS = 40, MAX_ROWS = STEPS + 16, NO_SOLUTION = 1000 };

// In normal form; a negative coefficient stands for the negated literal.
typedef struct {
  Int128 coefficients[VARIABLES];
  Int128 degree;
} Row;

typedef struct {
  Random *random;
  Text *text;
  Int128 scale;
  Row objective;
  Row rows[MAX_ROWS]; // by id, from 1
  bool is_live[MAX_ROWS];
  uint32_t newest;
} Game;

static Reading *fixture;

static Int128 magnitude(Int128 x) { return x < 0 ? -x : x; }
static Int128 least(Int128 x, Int128 y) { return x < y ? x : y; }
static int sign(Int128 x) { return (x > 0) - (x < 0); }
static Int128 divided_up(Int128 x, Int128 divisor) { return x / divisor + (x % divisor > 0); }

static void put_number(Game *game, const char *before, Int128 number, const char *after) {
  Integer integer = {0};
  integer_set_int128(&integer, number);
  char *digits = integer_format(integer);
  text_put(game->text, before);
  text_put(game->text, digits);
  text_put(game->text, after);
  memory_free(digits);
  integer_release(&integer);
}

static void put_terms(Game *game, const char *before, const Row *row) {
  text_put(game->text, before);
  for (int v = 0; v < VARIABLES; v++)
    if (row->coefficients[v]) {
      put_number(game, " +", magnitude(row->coefficients[v]), "");
      put_number(game, row->coefficients[v] < 0 ? " ~x" : " x", v + 1, "");
    }
}

static void put_row(Game *game, const char *before, const Row *row, const char *after) {
  put_terms(game, before, row);
  put_number(game, " >= ", row->degree, after);
}

static Row random_row(Game *game, uint32_t variables) {
  Random *random = game->random;
  const bool is_clause = one_in(random, 2);
  Row row = {.degree = is_clause ? 1 : random_between(random, 1, 4) * game->scale};
  for (uint32_t count = random_between(random, is_clause ? 1 : 3, 4); count; count--) {
    const Int128 size =
        is_clause ? 1 : random_between(random, 1, 4) * game->scale + one_in(random, 3);
    row.coefficients[random_below(random, variables)] = one_in(random, 2) ? size : -size;
  }
  return row;
}

static void add_row(Game *game, Row row) {
  game->rows[++game->newest] = row;
  game->is_live[game->newest] = true;
}

// 0 if none is found.
static uint32_t random_id(Game *game) {
  for (int tries = 0; tries < 8; tries++) {
    const uint32_t id = random_between(game->random, 1, game->newest);
    if (game->is_live[id])
      return id;
  }
  return 0;
}

static Row random_operand(Game *game) {
  const uint32_t id = random_id(game);
  put_number(game, id ? " " : " x", id ? id : 1, "");
  return id ? game->rows[id] : (Row){.coefficients = {1}};
}

static bool is_modest(const Row *row) {
  Int128 total = magnitude(row->degree);
  for (int v = 0; v < VARIABLES; v++)
    total += magnitude(row->coefficients[v]);
  return !(total >> 80);
}

static void change(Game *game, Row *row) {
  const uint32_t kind = random_below(game->random, 5);
  const uint32_t number = random_between(game->random, 1, VARIABLES);
  Int128 *const coefficients = row->coefficients;
  if (kind == 0) {
    put_number(game, " x", number, " w");
    row->degree -= magnitude(coefficients[number - 1]);
    coefficients[number - 1] = 0;
  } else if (kind == 1 && is_modest(row)) {
    put_number(game, " ", number, " *");
    for (int v = 0; v < VARIABLES; v++)
      coefficients[v] *= number;
    row->degree *= number;
  } else if (kind == 2) {
    const Int128 divisor = one_in(game->random, 4) ? number * game->scale : number;
    put_number(game, " ", divisor, " d");
    for (int v = 0; v < VARIABLES; v++)
      coefficients[v] = sign(coefficients[v]) * divided_up(magnitude(coefficients[v]), divisor);
    row->degree = divided_up(row->degree, divisor);
  } else {
    text_put(game->text, " s");
    for (int v = 0; v < VARIABLES; v++)
      coefficients[v] = sign(coefficients[v]) *
                        least(magnitude(coefficients[v]), row->degree > 0 ? row->degree : 0);
  }
}

static Row random_expression(Game *game, uint32_t additions) {
  const uint32_t on_left = additions ? random_below(game->random, additions) : 0;
  Row row = additions ? random_expression(game, one_in(game->random, 2) ? on_left : 0)
                      : random_operand(game);
  if (additions) {
    const Row right = random_expression(game, additions - 1 - on_left / 2);
    text_put(game->text, " +");
    row.degree += right.degree;
    for (int v = 0; v < VARIABLES; v++) {
      if (sign(row.coefficients[v]) != sign(right.coefficients[v]))
        row.degree -= least(magnitude(row.coefficients[v]), magnitude(right.coefficients[v]));
      row.coefficients[v] += right.coefficients[v];
    }
  }
  while (one_in(game->random, 2))
    change(game, &row);
  return row;
}

static void play_pol(Game *game) {
  const size_t size = game->text->size;
  text_put(game->text, "pol");
  const Row row = random_expression(game, random_below(game->random, 8));
  put_row(game, " ;\ne", &row, " : -1 ;\n");
  if (is_modest(&row))
    add_row(game, row);
  else
    game->text->size = size;
}

// The values are 1, -1 or 0 for none. False if the row is falsified.
static bool propagate_row(const Row *row, int *values) {
  Int128 slack = -row->degree;
  for (int v = 0; v < VARIABLES; v++)
    if (values[v] != -sign(row->coefficients[v]))
      slack += magnitude(row->coefficients[v]);
  for (int v = 0; v < VARIABLES && slack >= 0; v++)
    if (!values[v] && magnitude(row->coefficients[v]) > slack)
      values[v] = sign(row->coefficients[v]);
  return slack >= 0;
}

static bool follows(const Game *game, const Row *claim, const bool *is_used) {
  Row negated = {.degree = 1 - claim->degree};
  for (int v = 0; v < VARIABLES; v++) {
    negated.coefficients[v] = -claim->coefficients[v];
    negated.degree += magnitude(claim->coefficients[v]);
  }
  int values[VARIABLES] = {0};
  for (int pass = 0; pass <= VARIABLES; pass++)
    for (uint32_t id = 0; id <= game->newest; id++)
      if ((!id || is_used[id]) && !propagate_row(id ? &game->rows[id] : &negated, values))
        return true;
  return false;
}

// Whether the proof so far is accepted. A fault may only be in its last step, and have that cause.
static bool is_accepted(Game *game, const char *cause) {
  const size_t size = game->text->size;
  size_t lines = 0;
  for (size_t i = 0; i < size; i++)
    lines += game->text->data[i] == '\n';
  char place[32];
  (void)snprintf(place, sizeof place, ":%zu: ", lines);
  text_put(game->text, "output NONE ; conclusion NONE ; end pseudo-Boolean proof ;");
  reading_write(fixture, game->text->data, game->text->size);
  const ProofOutcome outcome =
      proof_check(fixture->model, FORMAT_OPB, fixture->path, &(ProofExtras){.is_strict = true});
  const bool accepted = outcome.verdict == PROOF_ACCEPTED;
  if (!accepted && !(cause && strstr(outcome.message, cause) && strstr(outcome.message, place)))
    fail_msg("%s in\n%s", outcome.message, game->text->data);
  game->text->size = size;
  return accepted;
}

static void play_rup(Game *game) {
  const size_t size = game->text->size;
  const Row claim = random_row(game, VARIABLES);
  const bool has_hints = one_in(game->random, 3);
  bool is_hinted[MAX_ROWS] = {0};
  put_row(game, "rup", &claim, has_hints ? " :" : "");
  for (uint32_t id = 0; has_hints && !one_in(game->random, 8) && (id = random_id(game));) {
    put_number(game, " ", id, "");
    is_hinted[id] = true;
  }
  text_put(game->text, " ;\n");
  if (follows(game, &claim, has_hints ? is_hinted : game->is_live)) {
    add_row(game, claim);
    return;
  }
  assert_false(is_accepted(game, "does not follow"));
  game->text->size = size;
}

static Int128 left_side(const Row *row, unsigned bits) {
  Int128 total = 0;
  for (int v = 0; v < VARIABLES; v++)
    total += (bits >> v & 1) * row->coefficients[v] - least(row->coefficients[v], 0);
  return total;
}

static Int128 optimum(const Game *game) {
  Int128 best = NO_SOLUTION;
  for (unsigned bits = 0; bits < 1U << VARIABLES; bits++) {
    bool holds = true;
    for (uint32_t id = 1; holds && id <= game->newest; id++)
      holds = !game->is_live[id] || left_side(&game->rows[id], bits) >= game->rows[id].degree;
    best = holds ? least(best, left_side(&game->objective, bits)) : best;
  }
  return best;
}

static void play_red(Game *game) {
  Random *random = game->random;
  const size_t size = game->text->size;
  const Row claim = random_row(game, VARIABLES);
  put_row(game, "red", &claim, " :");
  for (int v = 0; v < VARIABLES; v++) {
    if (!one_in(random, claim.coefficients[v] ? 2 : 12))
      continue;
    put_number(game, " x", v + 1, " ->");
    if (one_in(random, 3))
      put_number(game, one_in(random, 2) ? " x" : " ~x", random_between(random, 1, VARIABLES), "");
    else
      put_number(game, " ", claim.coefficients[v] > 0, "");
  }
  text_put(game->text, " ;\n");
  if (!is_accepted(game, "the witness")) {
    game->text->size = size;
    return;
  }
  const Int128 before = optimum(game);
  add_row(game, claim);
  if (optimum(game) != before)
    fail_msg("the last step changes the optimum:\n%.*s", (int)game->text->size, game->text->data);
}

static void play_del(Game *game) {
  const uint32_t id = random_id(game);
  if (id)
    put_number(game, "del id ", id, " ;\n");
  game->is_live[id] = false;
}

static void play_proof(Random *random) {
  static const unsigned scale_bits[] = {0, 0, 0, 59, 60, 61, 64};
  static void (*const plays[])(Game *) = {play_pol, play_rup, play_rup, play_rup,
                                          play_red, play_del, play_del};
  Game game = {.random = random, .text = &fixture->input, .scale = 1};
  game.objective = random_row(&game, INPUT_VARIABLES);
  game.scale <<= RANDOM_ITEM(random, scale_bits);
  text_start(game.text, "");
  put_terms(&game, "min:", &game.objective);
  for (uint32_t count = random_between(random, 3, 14); count; count--) {
    add_row(&game, random_row(&game, INPUT_VARIABLES));
    put_row(&game, " ;\n", &game.rows[game.newest], "");
  }
  text_put(game.text, " ;\n");
  assert_int_equal(read_bytes(fixture, game.text->data, game.text->size), READ_OK);
  text_start(game.text, "pseudo-Boolean proof version 3.0\n");
  for (int step = 0; step < STEPS; step++)
    RANDOM_ITEM(random, plays)(&game);
  assert_true(is_accepted(&game, NULL));
}

static void test_random_steps(void **state) {
  fixture = *state;
  play_rounds(300, play_proof);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(test_random_steps)};
  return cmocka_run_group_tests(tests, reading_set_up, reading_tear_down);
}
