#include "opt/engines/lp/simplex/gradient.h"

#include "opt/engines/lp/simplex/factor/sparse.h"

#include <assert.h>
#include <math.h>

// It restarts when a step has shrunk to the first share of the one after the last restart, or to
// the second and then grown, or when the third share of all steps have had no restart.
#define SUFFICIENT_DECAY 0.2
#define NECESSARY_DECAY 0.8
#define LONGEST_RUN 0.36
// A half that has become slow moves little, which would make it slower still.
#define WEIGHT_RANGE 30
// An optimum may violate a row, whose largest entry is 1, by the tolerance. Its cost may differ
// from the value by that share of the way to the cutoff. Each further solve of one problem is
// stricter.
#define FIRST_TOLERANCE 0.005
#define TIGHTENING 4
#define LEAST_VIOLATION 1e-4
#define LEAST_GAP 0.01
enum { STEPS_PER_CHECK = 20, OPERATIONS_PER_TICK = 8 };

// The primal or the dual half. The arrays are by column, or by row.
typedef struct {
  Reals lower, upper; // of the column, or of the row's sum
  Reals rates;        // one over the sum of its entries' magnitudes
  Reals anchor, present;
  Reals next; // the last step's end, which is what is reported
} Half;

typedef struct {
  uint32_t columns, rows;
  Lines by_row, by_column;
  bool has_columns, is_changed;
  Stop *stop;
  Reals costs, reflected, reduced_costs;
  Half primal, dual;
  double weight, first_weight; // of the dual half against the primal

  uint64_t steps, run, first_step; // since the problem changed, and since the last restart
  double first_error, last_error;  // the lengths of the steps that restarts go by
  double value, objective, violation, tolerance;
  uint64_t operations;
} Gradient;

static void release_half(Half *half) {
  VECTOR_RELEASE(half->lower);
  VECTOR_RELEASE(half->upper);
  VECTOR_RELEASE(half->rates);
  VECTOR_RELEASE(half->anchor);
  VECTOR_RELEASE(half->present);
  VECTOR_RELEASE(half->next);
}

static void release(void *solver) {
  Gradient *gradient = solver;
  lines_release(&gradient->by_row);
  lines_release(&gradient->by_column);
  VECTOR_RELEASE(gradient->costs);
  VECTOR_RELEASE(gradient->reflected);
  VECTOR_RELEASE(gradient->reduced_costs);
  release_half(&gradient->primal);
  release_half(&gradient->dual);
  memory_free(gradient);
}

static void extend_half(Half *half, size_t size) {
  VECTOR_EXTEND(half->lower, size);
  VECTOR_EXTEND(half->upper, size);
  VECTOR_EXTEND(half->rates, size);
  VECTOR_EXTEND(half->anchor, size);
  VECTOR_EXTEND(half->present, size);
  VECTOR_EXTEND(half->next, size);
}

static void add_rows(void *solver, const SimplexRows *rows) {
  Gradient *gradient = solver;
  extend_half(&gradient->dual, (size_t)gradient->rows + (size_t)rows->count);
  for (int row = 0; row < rows->count; row++, gradient->rows++) {
    for (int entry = rows->starts[row]; entry < rows->starts[row + 1]; entry++)
      packed_push(&gradient->by_row.entries, (uint32_t)rows->columns[entry], rows->values[entry]);
    lines_close(&gradient->by_row);
    gradient->dual.lower.data[gradient->rows] = rows->lower[row];
    gradient->dual.upper.data[gradient->rows] = rows->upper[row];
  }
  gradient->has_columns = false;
  gradient->is_changed = true;
}

static void bound(void *solver, int column, double lower, double upper) {
  Gradient *gradient = solver;
  gradient->primal.lower.data[column] = lower;
  gradient->primal.upper.data[column] = upper;
  gradient->is_changed = true;
}

static inline double clamp(double value, double lower, double upper) {
  value = value < lower ? lower : value;
  return value > upper ? upper : value;
}

// Pock and Chambolle's rates, with which the method converges whatever the matrix.
static void set_rates(Half *half, const Lines *lines) {
  for (uint32_t line = 0; line < lines_count(lines); line++) {
    double sum = 0;
    FOR_LINE (entry, lines, line)
      sum += fabs(lines->entries.values[entry]);
    half->rates.data[line] = sum > 0 ? 1 / sum : 1;
  }
}

static double first_weight(const Gradient *gradient) {
  double costs = 0, sides = 0;
  for (uint32_t column = 0; column < gradient->columns; column++)
    costs += gradient->costs.data[column] * gradient->costs.data[column] *
             gradient->primal.rates.data[column];
  for (uint32_t column = 0; column < gradient->columns; column++)
    sides += 0.25 / gradient->primal.rates.data[column];
  return costs > 0 ? sqrt(costs / sides) : 1;
}

// Returns how far it has moved since the last restart.
static double restart_half(Half *half, uint32_t size) {
  double squares = 0;
  for (uint32_t i = 0; i < size; i++) {
    const double move = half->next.data[i] - half->anchor.data[i];
    squares += move * move / half->rates.data[i];
    half->anchor.data[i] = half->present.data[i] = half->next.data[i];
  }
  return sqrt(squares);
}

// The weight moves half of the way to where both halves travel equally far.
static void restart(Gradient *gradient, bool adapts) {
  const double primal = restart_half(&gradient->primal, gradient->columns);
  const double dual = restart_half(&gradient->dual, gradient->rows);
  if (adapts && primal > 1e-9 && dual > 1e-9)
    gradient->weight =
        clamp(sqrt(gradient->weight * dual / primal), gradient->first_weight / WEIGHT_RANGE,
              gradient->first_weight * WEIGHT_RANGE);
  gradient->run = 0;
}

static void prepare(Gradient *gradient) {
  if (!gradient->has_columns) {
    lines_transpose(&gradient->by_column, &gradient->by_row, gradient->columns);
    set_rates(&gradient->primal, &gradient->by_column);
    set_rates(&gradient->dual, &gradient->by_row);
    gradient->operations += 6 * (uint64_t)gradient->by_row.entries.size;
    gradient->has_columns = true;
  }
  if (gradient->first_weight == 0)
    gradient->weight = gradient->first_weight = first_weight(gradient);
  for (uint32_t column = 0; column < gradient->columns; column++)
    gradient->reflected.data[column] = gradient->primal.next.data[column] =
        clamp(gradient->primal.next.data[column], gradient->primal.lower.data[column],
              gradient->primal.upper.data[column]);
  restart(gradient, false);
  gradient->steps = gradient->first_step = 0;
  gradient->tolerance = FIRST_TOLERANCE;
  gradient->is_changed = false;
}

// Each returns its part of the squared length of the step.

static double step_primal(Gradient *gradient, double pull) {
  const Half half = gradient->primal;
  const double size = 1 / gradient->weight;
  double squares = 0;
  for (uint32_t i = 0; i < gradient->columns; i++) {
    if (half.lower.data[i] == half.upper.data[i])
      continue;
    const double slope =
        gradient->costs.data[i] - line_dot(&gradient->by_column, i, gradient->dual.present.data);
    const double next = clamp(half.present.data[i] - size * half.rates.data[i] * slope,
                              half.lower.data[i], half.upper.data[i]);
    const double move = next - half.present.data[i];
    squares += move * move / half.rates.data[i];
    half.next.data[i] = next;
    gradient->reflected.data[i] = next + move;
    half.present.data[i] = next + move + pull * (half.anchor.data[i] - next - move);
  }
  return squares * gradient->weight;
}

static double step_dual(Gradient *gradient, double pull) {
  const Half half = gradient->dual;
  double squares = 0;
  for (uint32_t i = 0; i < gradient->rows; i++) {
    const double size = gradient->weight * half.rates.data[i];
    const double sum = line_dot(&gradient->by_row, i, gradient->reflected.data);
    const double next = clamp(0, half.present.data[i] + size * (half.lower.data[i] - sum),
                              half.present.data[i] + size * (half.upper.data[i] - sum));
    const double move = next - half.present.data[i];
    squares += move * move / size;
    half.next.data[i] = next;
    half.present.data[i] = next + move + pull * (half.anchor.data[i] - next - move);
  }
  return squares;
}

static uint64_t pass_operations(const Gradient *gradient) {
  return 2 * (uint64_t)gradient->by_row.entries.size +
         4 * ((uint64_t)gradient->columns + gradient->rows);
}

// Returns its length.
static double step(Gradient *gradient) {
  const double pull = 1 / (double)(gradient->run + 2);
  const double primal = step_primal(gradient, pull);
  const double error = sqrt(primal + step_dual(gradient, pull));
  if (!gradient->run++)
    gradient->first_error = gradient->last_error = error;
  gradient->steps++;
  gradient->operations += pass_operations(gradient);
  return error;
}

static void evaluate(Gradient *gradient) {
  const Half *primal = &gradient->primal, *dual = &gradient->dual;
  gradient->value = gradient->objective = gradient->violation = 0;
  for (uint32_t i = 0; i < gradient->columns; i++) {
    const double cost =
        gradient->costs.data[i] - line_dot(&gradient->by_column, i, dual->next.data);
    gradient->reduced_costs.data[i] = cost;
    gradient->value += cost * (cost > 0 ? primal->lower : primal->upper).data[i];
    gradient->objective += gradient->costs.data[i] * primal->next.data[i];
  }
  for (uint32_t i = 0; i < gradient->rows; i++) {
    const double sum = line_dot(&gradient->by_row, i, primal->next.data);
    const double excess = fabs(sum - clamp(sum, dual->lower.data[i], dual->upper.data[i]));
    gradient->violation = excess > gradient->violation ? excess : gradient->violation;
    gradient->value +=
        dual->next.data[i] * (dual->next.data[i] > 0 ? dual->lower : dual->upper).data[i];
  }
  gradient->operations += pass_operations(gradient);
}

static void restart_if_due(Gradient *gradient, double error) {
  if (error <= SUFFICIENT_DECAY * gradient->first_error ||
      (error <= NECESSARY_DECAY * gradient->first_error && error > gradient->last_error) ||
      (double)gradient->run >= LONGEST_RUN * (double)gradient->steps)
    restart(gradient, true);
  gradient->last_error = error;
}

static bool is_near_optimum(const Gradient *gradient, double cutoff) {
  const double gap = isfinite(cutoff) ? cutoff - gradient->value : fabs(gradient->value);
  return gradient->violation < gradient->tolerance + LEAST_VIOLATION &&
         fabs(gradient->objective - gradient->value) < gradient->tolerance * gap + LEAST_GAP;
}

static SimplexStatus solve(void *solver, uint64_t ticks, double cutoff) {
  Gradient *gradient = solver;
  gradient->operations = 0;
  if (gradient->is_changed)
    prepare(gradient);
  gradient->first_step = gradient->steps;
  for (;;) {
    double error = 0;
    for (int i = 0; i < STEPS_PER_CHECK && !stop_requested(gradient->stop); i++)
      error = step(gradient);
    evaluate(gradient);
    restart_if_due(gradient, error);
    if (!isfinite(gradient->value))
      return SIMPLEX_BROKEN;
    if (gradient->value > cutoff)
      return SIMPLEX_CUT_OFF;
    if (is_near_optimum(gradient, cutoff)) {
      gradient->tolerance /= TIGHTENING;
      return SIMPLEX_OPTIMAL;
    }
    if (gradient->operations / OPERATIONS_PER_TICK > ticks || stop_requested(gradient->stop))
      return SIMPLEX_PAUSED;
  }
}

static SimplexState state(const void *solver) {
  const Gradient *gradient = solver;
  return (SimplexState){.value = gradient->value,
                        .columns = gradient->primal.next.data,
                        .duals = gradient->dual.next.data,
                        .reduced_costs = gradient->reduced_costs.data,
                        .iterations = gradient->steps - gradient->first_step,
                        .ticks = gradient->operations / OPERATIONS_PER_TICK};
}

static const SimplexMethods methods = {
    .release = release, .add_rows = add_rows, .bound = bound, .solve = solve, .state = state};

static void set_up(void *solver) {
  Gradient *gradient = solver;
  lines_truncate(&gradient->by_row, 0);
  extend_half(&gradient->primal, gradient->columns);
  VECTOR_EXTEND(gradient->costs, gradient->columns);
  VECTOR_EXTEND(gradient->reflected, gradient->columns);
  VECTOR_EXTEND(gradient->reduced_costs, gradient->columns);
}

Simplex gradient_solver_new(int columns, const double *costs, Stop *stop) {
  Gradient *gradient = memory_zeroed(1, sizeof *gradient);
  *gradient = (Gradient){.columns = (uint32_t)columns, .is_changed = true, .stop = stop};
  if (!memory_guarded(set_up, gradient)) {
    release(gradient);
    memory_exhausted();
  }
  for (int column = 0; column < columns; column++) {
    gradient->costs.data[column] = costs[column];
    gradient->primal.upper.data[column] = 1;
  }
  return (Simplex){&methods, gradient};
}
