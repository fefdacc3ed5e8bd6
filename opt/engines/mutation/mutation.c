#include "opt/engines/mutation/mutation.h"

#include "opt/problem/bandit.h"
#include "src/base/random.h"
#include "src/base/sort.h"
#include "src/core/steer.h"

typedef enum {
  // Avoids one cost that the solution pays, and any that comes up in the order of the core.
  DESCENT_LOOSE,
  // Avoids one such cost, and then those that it avoids, and then the others.
  DESCENT_KEEPING,
  // Avoids the costs by falling weight, in a random order within a stratum.
  DESCENT_STRATA,
  DESCENTS
} Descent;

// The rewards reach over some dozens of descents, as few of them improve.
#define MEMORY 0.95
// A stratum reaches from a weight to this much more.
#define STRATUM 0.5
enum {
  // Most descents that meet many conflicts end nowhere. Each gets this part of the patience over a
  // random fraction, so that long ones are rare but possible.
  USUAL_PART = 10,
  DESCENT_PASSES = 20 // over the model, beside a slice
};

#define MUTATION_COUNTERS(COUNTER)                                                                 \
  BOOKED_COUNTERS(COUNTER, "mutation-turns", "mutation-ticks", "mutation-improvements")            \
  COUNTER(strata, "strata-descents")                                                               \
  COUNTER(mutations, "mutations")                                                                  \
  COUNTER(sidesteps, "equal-mutations")

typedef struct {
  MUTATION_COUNTERS(COUNTER_FIELD)
} MutationCounters;

typedef struct {
  Context *context;
  MutationCounters *counters;

  Random random;
  Assumptions no_assumptions;
  VECTOR(double) weights; // by literal
  BanditArm arms[DESCENTS];

  Keys wishes;              // literals, in the order of their decisions
  VECTOR(uint32_t) resumes; // by depth: the first wish that may be open there
  Integer cost;             // of the last descent
} Mutation;

static void *create(Context *context, void *counters) {
  Mutation *mutation = memory_zeroed(1, sizeof *mutation);
  *mutation =
      (Mutation){.context = context, .counters = counters, .random = {context->settings.cdcl.seed}};
  return mutation;
}

static void release(void *state) {
  Mutation *mutation = state;
  assumptions_release(&mutation->no_assumptions);
  integer_release(&mutation->cost);
  VECTOR_RELEASE(mutation->weights);
  VECTOR_RELEASE(mutation->wishes);
  VECTOR_RELEASE(mutation->resumes);
  memory_free(mutation);
}

// As parts of their sum, which fit a double however wide they are.
static void load_weights(Mutation *mutation) {
  const Context *context = mutation->context;
  mutation->weights.size = 0;
  VECTOR_EXTEND(mutation->weights, 2 * (size_t)cdcl_variable_count(context->cdcl));
  FOR_EACH (term, context->objective.input.terms)
    mutation->weights.data[term->literal] =
        integer_ratio(term->coefficient, context->objective.ceiling);
}

static double blurred_weight(Mutation *mutation, Literal literal) {
  return mutation->weights.data[literal] *
         (1 + STRATUM * random_below(&mutation->random, 1 << 16) / 0x1p16);
}

// The dearer, the likelier. NO_LITERAL if none can be avoided.
static Literal draw_paid(Mutation *mutation) {
  const Context *context = mutation->context;
  Literal best = NO_LITERAL;
  double total = 0;
  FOR_EACH (term, context->objective.input.terms) {
    if (!cdcl_is_remembered(context->cdcl, term->literal) ||
        cdcl_values(context->cdcl)[term->literal])
      continue;
    const double weight = mutation->weights.data[term->literal];
    total += weight;
    if (total * random_below(&mutation->random, UINT32_MAX) <= weight * UINT32_MAX)
      best = term->literal;
  }
  return best;
}

static void list_wishes(Mutation *mutation, Descent descent) {
  const Context *context = mutation->context;
  mutation->wishes.size = 0;
  const Literal paid = descent == DESCENT_STRATA ? NO_LITERAL : draw_paid(mutation);
  if (paid != NO_LITERAL)
    VECTOR_PUSH(mutation->wishes, key_of(0, negation(paid)));
  FOR_EACH (term, context->objective.input.terms) {
    if (descent == DESCENT_LOOSE || cdcl_values(context->cdcl)[term->literal])
      continue;
    const bool is_late =
        descent == DESCENT_KEEPING && cdcl_is_remembered(context->cdcl, term->literal);
    // The sign's bit is free, as no weight is negative.
    const uint32_t rank = descending_rank(blurred_weight(mutation, term->literal)) & INT32_MAX;
    VECTOR_PUSH(mutation->wishes, key_of(rank | (uint32_t)is_late << 31, negation(term->literal)));
  }
  sort_keys(&mutation->wishes);
  cdcl_charge(context->cdcl, context->objective.input.terms.size + 3 * mutation->wishes.size + 1);
}

static Literal next_decision(Mutation *mutation, size_t *next) {
  Cdcl *cdcl = mutation->context->cdcl;
  const int8_t *values = cdcl_values(cdcl);
  const size_t first = *next;
  while (*next < mutation->wishes.size && values[key_item(mutation->wishes.data[*next])])
    ++*next;
  cdcl_charge(cdcl, (*next - first) / 4);
  if (*next < mutation->wishes.size)
    return key_item(mutation->wishes.data[*next]);
  const Literal chosen = cdcl_choose(cdcl);
  return chosen < mutation->weights.size && mutation->weights.data[chosen] > 0 ? negation(chosen)
                                                                               : chosen;
}

// Returns whether it reached a solution.
static bool descend(Mutation *mutation) {
  Context *context = mutation->context;
  Cdcl *cdcl = context->cdcl;
  for (size_t next = 0; may_continue(context, UINT64_MAX) && !cdcl_is_halted(cdcl);) {
    const uint32_t depth = cdcl_depth(cdcl);
    const Literal literal = next_decision(mutation, &next);
    if (literal == NO_LITERAL)
      return true;
    VECTOR_EXTEND(mutation->resumes, (size_t)depth + 1);
    mutation->resumes.data[depth] = (uint32_t)next;
    if (!cdcl_decide(cdcl, literal))
      next = mutation->resumes.data[least_of(cdcl_depth(cdcl), depth)];
  }
  return false;
}

// One of equal cost is where the next descents start, so that they cross plateaus.
static void take_descent(Mutation *mutation) {
  Context *context = mutation->context;
  const int8_t *values = cdcl_values(context->cdcl);
  integer_set(&mutation->cost, integer_of(0));
  FOR_EACH (term, context->objective.input.terms)
    if (values[term->literal] > 0)
      integer_add(&mutation->cost, term->coefficient);
  cdcl_charge(context->cdcl, context->objective.input.terms.size / 2);
  if (integer_less(mutation->cost, context->bounds.upper)) {
    take_result(context, CDCL_SATISFIABLE);
  } else if (integer_equal(mutation->cost, context->bounds.upper)) {
    cdcl_remember_solution(context->cdcl);
    mutation->counters->sidesteps++;
  }
}

static Budget descent_budget(Mutation *mutation) {
  const Context *context = mutation->context;
  const uint64_t conflicts = context->settings.patience / USUAL_PART * UINT8_MAX /
                             (1 + random_below(&mutation->random, UINT8_MAX));
  return (Budget){ticks_now(context) + context->settings.slice_ticks +
                      DESCENT_PASSES * model_term_count(context->model),
                  least_of(conflicts_now(context) + conflicts + 1, context->limit.conflicts)};
}

static void play(Mutation *mutation) {
  Context *context = mutation->context;
  Cdcl *cdcl = context->cdcl;
  const Descent descent = (Descent)bandit_choose(mutation->arms, DESCENTS, UINT32_MAX);
  const uint64_t start = ticks_now(context);
  const double before = relative_cost(context);
  cdcl_limit_steering(cdcl, descent_budget(mutation));
  cdcl_begin_steering(cdcl, &mutation->no_assumptions);
  cdcl_keep_house(cdcl);
  list_wishes(mutation, descent);
  if (descend(mutation))
    take_descent(mutation);
  cdcl_limit_steering(cdcl, (Budget){UINT64_MAX, context->limit.conflicts});
  ++*(descent == DESCENT_STRATA ? &mutation->counters->strata : &mutation->counters->mutations);
  bandit_record(mutation->arms, DESCENTS, descent,
                (BanditPlay){ticks_now(context) - start, before - relative_cost(context), MEMORY});
}

static Gain run(void *state, Turn turn) {
  Mutation *mutation = state;
  Context *context = mutation->context;
  assert(context->bounds.solution);
  load_weights(mutation);
  do {
    play(mutation);
    report_progress(context);
  } while (may_continue(context, turn.end) && !cdcl_is_refuted(context->cdcl));
  if (cdcl_is_refuted(context->cdcl))
    take_result(context, CDCL_UNSATISFIABLE);
  cdcl_begin_steering(context->cdcl, &context->premises.assumed);
  return take_gain(context);
}

static bool is_ready(const void *state) {
  const Context *context = ((const Mutation *)state)->context;
  return context->settings.mutation && context->bounds.solution;
}

static uint64_t advance(const void *state) {
  return ((const Mutation *)state)->context->settings.head_start;
}

static Focus focus(const void *state, Style style) {
  (void)state, (void)style;
  return (Focus){.clauses_only = true, .follows_solution = true};
}

const Engine mutation_engine = {.name = "mutation",
                                .counters = COUNTER_NAMES(MUTATION_COUNTERS),
                                .create = create,
                                .release = release,
                                .is_ready = is_ready,
                                .run = run,
                                .advance = advance,
                                .focus = focus};
