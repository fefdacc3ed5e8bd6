#include "opt/engines/lp/primal/pump.h"

#include "opt/engines/lp/simplex/dual/dual.h"
#include "opt/problem/primal/primal.h"
#include "src/base/sort.h"

#include <math.h>

// The objective's part of the costs starts at all of them, and shrinks by this with each round.
#define FADING 0.8
// Of the distance. Without it the dual method stalls on the ties.
#define PERTURBATION 0.1
enum {
  // A rounding that repeats has about this many of its most doubtful variables turned.
  TURNED = 20,
  // Values that contradict the rows are undone, which could take quadratic time.
  UNDOING_PASSES = 5
};

#define PUMP_COUNTERS(COUNTER)                                                                     \
  BOOKED_COUNTERS(COUNTER, "pump-turns", "pump-ticks", "pump-improvements")                        \
  COUNTER(rounds, "pump-rounds")

typedef struct {
  PUMP_COUNTERS(COUNTER_FIELD)
} PumpCounters;

typedef struct {
  Context *context;
  PumpCounters *counters;

  Simplex simplex; // its columns are the matrix's variables
  bool has_failed;
  double objective_part;
  VECTOR(bool) rounding;
  Keys order;
  VECTOR(double) reals;
  VECTOR(int) columns;
} Pump;

static void *create(Context *context, void *counters) {
  Pump *pump = memory_zeroed(1, sizeof *pump);
  *pump = (Pump){.context = context, .counters = counters, .objective_part = 1};
  return pump;
}

static void unload(Pump *pump) {
  simplex_release(&pump->simplex);
  VECTOR_RELEASE(pump->rounding);
  VECTOR_RELEASE(pump->order);
  VECTOR_RELEASE(pump->reals);
  VECTOR_RELEASE(pump->columns);
}

static void release(void *state) {
  unload(state);
  memory_free(state);
}

// The distance from the rounding, mixed with an objective of the same length.
static void compute_costs(Pump *pump) {
  Primal *primal = pump->context->primal;
  const Matrix *matrix = &primal->matrix;
  double squares = 1;
  FOR_EACH (cost, matrix->costs)
    squares += (double)*cost * (double)*cost;
  const double scale = pump->objective_part * sqrt(matrix->variables / squares);
  pump->reals.size = 0;
  for (Variable variable = 0; variable < matrix->variables; variable++) {
    const double noise = PERTURBATION * random_below(&primal->random, 1 << 30) / 0x1p30;
    const double distance = 1 - pump->objective_part + noise;
    VECTOR_PUSH(pump->reals, scale * (double)matrix->costs.data[variable] +
                                 (pump->rounding.data[variable] ? -distance : distance));
  }
}

static void add_row(Pump *pump, const Matrix *matrix, const MatrixRow *row) {
  const double unit = matrix_terms(matrix, row).begin->coefficient;
  double lower = (double)row->degree, upper = 0;
  pump->reals.size = pump->columns.size = 0;
  FOR_ENTRIES (term, matrix_terms(matrix, row)) {
    const bool subtracts = is_negative(term->index);
    VECTOR_PUSH(pump->columns, (int)variable_of(term->index));
    VECTOR_PUSH(pump->reals, (subtracts ? -term->coefficient : term->coefficient) / unit);
    lower -= subtracts ? term->coefficient : 0;
    upper += subtracts ? 0 : term->coefficient;
  }
  lower /= unit;
  upper = fmax(upper / unit, lower);
  const int starts[] = {0, (int)row->size};
  SIMPLEX_CALL(pump->simplex, add_rows,
               &(SimplexRows){1, starts, pump->columns.data, pump->reals.data, &lower, &upper});
}

static void load(Pump *pump) {
  Context *context = pump->context;
  const Matrix *matrix = &context->primal->matrix;
  VECTOR_EXTEND(pump->rounding, matrix->variables);
  compute_costs(pump);
  pump->simplex = dual_simplex_new((int)matrix->variables, pump->reals.data,
                                   context->settings.sifted_columns, context->stop);
  FOR_EACH (row, matrix->rows)
    if (row->size && !row->penalty && !stop_requested(context->stop))
      add_row(pump, matrix, row);
  FOR_EACH (fact, context->primal->facts)
    SIMPLEX_CALL(pump->simplex, bound, (int)variable_of(*fact), !is_negative(*fact),
                 !is_negative(*fact));
  cdcl_charge(context->cdcl, 4 * matrix_ticks(matrix));
  if (stop_requested(context->stop))
    unload(pump);
}

// The surest go first, and of those the true ones, which imply most.
static void order_literals(Pump *pump, const double *point) {
  pump->order.size = 0;
  for (Variable variable = 0; variable < pump->rounding.size; variable++) {
    const bool value = point[variable] > 0.5;
    const double certainty = fabs(value ? point[variable] + 1e-3 : 1 - point[variable]);
    VECTOR_PUSH(pump->order, key_of(descending_rank(certainty), literal_of(variable, !value)));
  }
  sort_keys(&pump->order);
}

// Into primal->values. A conflict is left for the repair.
static void round_with_propagation(Pump *pump) {
  Primal *primal = pump->context->primal;
  Fixing *fixing = &primal->fixing;
  primal_fix_facts(primal);
  const uint64_t limit = fixing->ticks + UNDOING_PASSES * matrix_ticks(&primal->matrix);
  FOR_EACH (key, pump->order) {
    const size_t size = fixing->trail.size;
    if (!fixing_is_free(fixing, variable_of(key_item(*key))) ||
        fixing_assign(fixing, key_item(*key)) || fixing->ticks > limit)
      continue;
    fixing_undo(fixing, size);
    fixing_assign(fixing, negation(key_item(*key)));
  }
  FOR_EACH (literal, fixing->trail)
    primal->values.data[variable_of(*literal)] = !is_negative(*literal);
  cdcl_charge(pump->context->cdcl, fixing->ticks + 2 * matrix_ticks(&primal->matrix));
  fixing->ticks = 0;
}

static void turn_doubtful(Pump *pump) {
  Random *random = &pump->context->primal->random;
  const size_t count = least_of(2 * (size_t)TURNED, pump->order.size);
  for (size_t i = pump->order.size - count; i < pump->order.size; i++)
    pump->rounding.data[variable_of(key_item(pump->order.data[i]))] ^= random_below(random, 2) > 0;
}

static void take_point(Pump *pump, const double *point) {
  Context *context = pump->context;
  Primal *primal = context->primal;
  order_literals(pump, point);
  round_with_propagation(pump);
  const bool *values = primal->values.data;
  const size_t violated = matrix_quality(&primal->matrix, values).violated;
  TRACE("pump", "the rounding violates %zu rows", violated);
  pump->counters->rounds++;
  if (!violated && offer_values(context, values))
    return;
  if (violated && (!primal->miss.size || violated <= primal->miss_violated))
    primal_keep_miss(primal, values, violated);
  const bool repeats = !memcmp(pump->rounding.data, values, pump->rounding.size);
  memcpy(pump->rounding.data, values, pump->rounding.size);
  if (repeats)
    turn_doubtful(pump);
  pump->objective_part *= FADING;
  compute_costs(pump);
  dual_simplex_set_costs(pump->simplex, pump->reals.data);
}

static bool is_ready(const void *state) {
  const Pump *pump = state;
  const Context *context = pump->context;
  return context->settings.pump && context->settings.lp && !context->bounds.solution &&
         !context->clausal && !pump->has_failed && primal_is_ready(context) &&
         (pump->simplex.solver || primal_has_room(context->model));
}

static Gain run(void *state, Turn turn) {
  Pump *pump = state;
  Context *context = pump->context;
  if (!primal_prepare(context))
    return (Gain){0};
  if (!pump->simplex.solver)
    load(pump);
  if (!pump->simplex.solver)
    return (Gain){0};
  do {
    const uint64_t now = ticks_now(context);
    const SimplexStatus status =
        SIMPLEX_CALL(pump->simplex, solve, turn.end > now ? turn.end - now : 0, INFINITY);
    const SimplexState solved = simplex_state(pump->simplex);
    cdcl_charge(context->cdcl, solved.ticks + 1);
    pump->has_failed = status == SIMPLEX_INFEASIBLE || status == SIMPLEX_STALLED;
    if (status == SIMPLEX_OPTIMAL)
      take_point(pump, solved.columns);
    report_progress(context);
  } while (may_continue(context, turn.end) && !context->bounds.solution && !pump->has_failed);
  if (pump->has_failed || context->bounds.solution)
    unload(pump);
  return take_gain(context);
}

static void hear_incumbent(void *state, Origin origin) {
  (void)origin;
  unload(state);
}

static uint64_t price(const void *state) {
  const Pump *pump = state;
  const Context *context = pump->context;
  return pump->simplex.solver
             ? 0
             : 2 * context->settings.waiting_ticks * model_term_count(context->model);
}

static uint64_t advance(const void *state) {
  return ((const Pump *)state)->context->settings.head_start;
}

// Without an objective, most hard problems have no solution at all.
static double suitability(const void *state, Style style) {
  (void)style;
  return ((const Pump *)state)->context->objective.input.terms.size ? 1 : 0.2;
}

const Engine pump_engine = {.name = "pump",
                            .counters = COUNTER_NAMES(PUMP_COUNTERS),
                            .create = create,
                            .release = release,
                            .is_ready = is_ready,
                            .run = run,
                            .price = price,
                            .advance = advance,
                            .suitability = suitability,
                            .hear_incumbent = hear_incumbent};
