#include "tests/support/encodings.h"

#include "tests/support/rounds.h"

// The literals of the mask, negated where `negated` has a bit.
static void add_clause(Problem *problem, const Literal *literals, unsigned mask, unsigned negated) {
  Sum *sum = problem_add_clause(problem);
  for (unsigned i = 0; mask >> i; i++)
    if (mask >> i & 1)
      sum_append(sum, literals[i] ^ (negated >> i & 1));
}

// With one input it is an equivalence.
static void add_conjunction(Problem *problem, const Literal *literals, unsigned inputs) {
  const unsigned all = (2U << inputs) - 1;
  add_clause(problem, literals, all, all - 1);
  for (unsigned i = 1; i <= inputs; i++)
    add_clause(problem, literals, 1 | 1U << i, 1);
}

static void add_choice(Problem *problem, const Literal *literals) {
  add_clause(problem, literals, 0x7, 0x1);
  add_clause(problem, literals, 0x7, 0x4);
  add_clause(problem, literals, 0xb, 0x3);
  add_clause(problem, literals, 0xb, 0xa);
}

// Now and then a clause is missing or comes twice.
static void add_subsets(Random *random, Problem *problem, const Literal *literals, int size,
                        unsigned count) {
  const bool is_untidy = one_in(random, 3);
  for (unsigned mask = 0; mask < 1U << count; mask++)
    if (__builtin_popcount(mask) == size)
      for (uint32_t copies = is_untidy && one_in(random, 5) ? 2 * random_below(random, 2) : 1;
           copies; copies--)
        add_clause(problem, literals, mask, 0);
}

// The first literal opens a bin for the others. Each says so in a clause, or all in one big-M row.
static void add_bin(Random *random, Problem *problem, const Literal *literals) {
  const bool is_aggregated = one_in(random, 2);
  Sum *sum = problem_add_clause(problem);
  for (unsigned i = 1; i < LEAST_ENCODED_VARIABLES; i++)
    sum_append(sum, negation(literals[i]));
  const long items = LEAST_ENCODED_VARIABLES - 1;
  mpz_set_si(sum->constant, is_aggregated ? -items : 2 - items);
  if (is_aggregated)
    mpz_set_si(sum_append(sum, literals[0]), items);
  for (unsigned i = 1; i < LEAST_ENCODED_VARIABLES && !is_aggregated; i++)
    add_clause(problem, literals, 1 | 1U << i, 1U << i);
}

static void choose_literals(Random *random, uint32_t variables, Literal *literals) {
  for (size_t i = 0; i < LEAST_ENCODED_VARIABLES;) {
    literals[i] = random_below(random, 2 * variables);
    size_t same = 0;
    while (variable_of(literals[same]) != variable_of(literals[i]))
      same++;
    i += same == i;
  }
}

static void add_group(Random *random, Problem *problem, const bool *planted) {
  Literal literals[LEAST_ENCODED_VARIABLES];
  choose_literals(random, problem->variables, literals);
  const size_t before = problem->conditions.size;
  const uint32_t size = random_between(random, 2, 4);
  if (one_in(random, 4))
    add_subsets(random, problem, literals, (int)size,
                random_between(random, size + 1, LEAST_ENCODED_VARIABLES));
  else if (one_in(random, 4))
    add_choice(problem, literals);
  else if (one_in(random, 5))
    add_bin(random, problem, literals);
  else
    add_conjunction(problem, literals, size - 1);
  if (planted && !problem_holds(problem, planted))
    while (problem->conditions.size > before)
      sum_release(&VECTOR_POP(problem->conditions).sum);
}

void add_encodings(Random *random, Problem *problem, const bool *planted) {
  if (one_in(random, 2))
    for (size_t half = problem->conditions.size / 2; half; half--)
      sum_release(&VECTOR_POP(problem->conditions).sum);
  for (uint32_t groups = random_between(random, 1, problem->variables / (planted ? 1 : 3)); groups;
       groups--)
    add_group(random, problem, planted);
  FOR_EACH (term, problem->objective.terms)
    if (one_in(random, 2))
      mpz_set_ui(term->coefficient, 0);
}

static Literal add_variable(Problem *problem) { return literal_of(problem->variables++, false); }

static void add_implication(Random *random, Problem *problem, Literal premise, Literal conclusion) {
  if (!one_in(random, 40))
    add_clause(problem, (Literal[]){premise, conclusion}, 0x3, 0x1);
}

// Each rung says that a literal so far is true.
static void add_ladder(Random *random, Problem *problem, const Literal *literals) {
  Literal rung = literals[0];
  for (unsigned i = 1; i < LEAST_ENCODED_VARIABLES; i++) {
    const Literal next = add_variable(problem);
    add_implication(random, problem, rung, negation(literals[i]));
    add_implication(random, problem, rung, next);
    add_implication(random, problem, literals[i], next);
    rung = next;
  }
}

static void add_bit_patterns(Random *random, Problem *problem, const Literal *literals) {
  for (unsigned place = 0; LEAST_ENCODED_VARIABLES >> place; place++) {
    const Literal bit = add_variable(problem);
    for (unsigned i = 0; i < LEAST_ENCODED_VARIABLES; i++)
      add_implication(random, problem, literals[i], bit ^ (i >> place & 1));
  }
}

void add_encoded_clique(Random *random, Problem *problem) {
  Literal literals[LEAST_ENCODED_VARIABLES];
  choose_literals(random, problem->variables, literals);
  add_clause(problem, literals, (1U << LEAST_ENCODED_VARIABLES) - 1, 0);
  (one_in(random, 2) ? add_ladder : add_bit_patterns)(random, problem, literals);
}

void add_products(Random *random, Problem *problem, uint32_t count) {
  const uint32_t factors = problem->variables;
  if (problem->goal == GOAL_DECIDE)
    problem->goal = GOAL_MINIMISE;
  for (; count; count--) {
    Literal literals[LEAST_ENCODED_VARIABLES];
    choose_literals(random, factors, literals);
    literals[0] = add_variable(problem);
    mpz_set_si(sum_append(&problem->objective, literals[0]), (long)random_below(random, 200) - 100);
    if (!one_in(random, 4))
      add_clause(problem, literals, 0x7, 0x6);
    for (unsigned i = one_in(random, 4) ? 2 : 0; i < 2; i++)
      add_clause(problem, literals, 1 | 2U << i, 1);
  }
}
