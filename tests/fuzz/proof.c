// The fuzz target of the proof checker. Whatever it accepts must be true of the instance.
#include "check/proof.h"
#include "src/io/codec.h"
#include "tests/fuzz/harness.h"

#include <string.h>

enum { VARIABLES = 4, OPTIMUM = 3 };

typedef struct {
  int64_t coefficients[VARIABLES]; // of x1, x2...
  Relation relation;
  int64_t right_side;
} Row;

// Its solutions are x1 x3 at a cost of 3, x2 x4 at 5, and x1 x2 x3 at 6.
static const int64_t costs[VARIABLES] = {2, 3, 1, 2};
static const Row rows[] = {
    {{1, 1, 0, 0}, RELATION_AT_LEAST, 1}, {{0, 1, 1, 0}, RELATION_AT_LEAST, 1},
    {{0, 0, 1, 1}, RELATION_EQUAL, 1},    {{3, 1, 0, 2}, RELATION_AT_LEAST, 3},
    {{2, 1, 1, 3}, RELATION_AT_MOST, 4},
};

static void add_terms(Model *model, const int64_t *coefficients) {
  for (int i = 0; i < VARIABLES; i++) {
    const char name[] = {'x', (char)('1' + i)};
    const Variable variable = model_variable(model, name, sizeof name);
    model_add_term(model, integer_of(coefficients[i]), literal_of(variable, false));
  }
}

static void check_outcome(const FuzzInput *input, const ProofOutcome *outcome) {
  const Conclusion *conclusion = &outcome->conclusion;
  fuzz_require((outcome->verdict == PROOF_ACCEPTED) == !*outcome->message);
  fuzz_require(!*outcome->message ||
               strncmp(outcome->message, input->path, strlen(input->path)) == 0);
  for (const char *character = outcome->message; *character; character++)
    fuzz_require((unsigned char)*character >= ' ');
  fuzz_require(conclusion->kind != CONCLUSION_UNSATISFIABLE);
  fuzz_require(!integer_less(integer_of(OPTIMUM), conclusion->bound));
  fuzz_require(!conclusion->has_reached || !integer_less(conclusion->reached, integer_of(OPTIMUM)));
}

void fuzz_proof(FuzzInput *input) {
  // An archive could hold more steps than there is time for; those have a target of their own.
  if (input->size >= CODEC_MAGIC_SIZE && codec_for(input->bytes, input->size))
    return;
  add_terms(input->model, costs);
  model_close_objective(input->model, integer_of(0), false);
  for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
    add_terms(input->model, rows[i].coefficients);
    model_close_row(input->model, rows[i].relation, integer_of(rows[i].right_side));
  }
  for (int is_strict = 0; is_strict <= 1; is_strict++) {
    ProofOutcome outcome = proof_check(input->model, input->format, input->path,
                                       &(ProofExtras){.is_strict = is_strict});
    check_outcome(input, &outcome);
    proof_outcome_release(&outcome);
  }
}
