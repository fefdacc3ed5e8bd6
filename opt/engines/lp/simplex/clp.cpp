// The interface on Clp, whose own C interface lacks tableau rows and cheap re-solves.
#include "opt/engines/lp/simplex/clp.h"

#include <algorithm>
#include <cmath>
#include <coin/ClpEventHandler.hpp>
#include <coin/ClpFactorization.hpp>
#include <coin/ClpSimplex.hpp>
#include <memory>
#include <vector>

// The values that tell how dense an iteration was. Looking at all would cost as much as a sparse
// one.
enum { SAMPLES = 32 };
// A call makes these whatever its budget, so that short turns do not go on starting it.
enum { LEAST_ITERATIONS = 20 };
// Clp can go round for ever without a pivot. This many rounds in a row are a stall.
enum { MOST_IDLE_ROUNDS = 50 };

namespace {

struct Clp {
  ClpSimplex model;
  bool (*must_pause)(void *) = nullptr;
  void *context = nullptr;
  bool is_broken = false;
  bool has_factors = false;
  int idle_rounds = 0;
  double ticks = 0, budget = 0; // of the present call
  double reduced_costs[SAMPLES] = {}, activities[SAMPLES] = {};
};

// Clp's start and finish options: keep the work areas, the factors, and all that has not changed.
const int KEEP_WORK = 1 | 2 | 4;
// Its special options: rays even in a tree and after pivots, no checks of the matrix, and no fresh
// factors after a few iterations.
const unsigned QUICK_RESOLVES = 32 | 2097152 | 128 | 1024 | 2048;

// The share of some evenly spread values that have changed since the last look.
double changed_share(const double *values, int count, double *seen) {
  int changed = 0;
  for (int i = 0; i < SAMPLES && count; i++) {
    const double value = values[static_cast<int64_t>(count) * (2 * i + 1) / (2 * SAMPLES)];
    changed += value != seen[i];
    seen[i] = value;
  }
  return changed / static_cast<double>(SAMPLES);
}

double factor_size(const ClpSimplex &model) {
  if (!model.getNumElements())
    return 0;
  const ClpFactorization *factors = model.factorization();
  const double dense = factors->numberDense();
  return factors->numberElementsL() + factors->numberElementsU() + factors->numberElementsR() +
         dense * dense / 4;
}

// Of starting and finishing a solve.
double call_ticks(const ClpSimplex &model) {
  return 500 + 6.0 * model.numberColumns() + 25.0 * model.numberRows() + 2 * factor_size(model);
}

// Clp does not count its work. That of an iteration follows from how dense the pivot's row and
// column were, which shows in how many reduced costs and activities moved.
class Meter : public ClpEventHandler {
public:
  explicit Meter(Clp *simplex) : simplex_(simplex) {}
  ClpEventHandler *clone() const override { return new Meter(*this); }
  int event(Event event) override {
    if (event != endOfIteration && event != endOfFactorization)
      return -1;
    const ClpSimplex &model = simplex_->model;
    const double columns = model.numberColumns();
    const double factors = factor_size(model);
    simplex_->idle_rounds = event == endOfIteration ? 0 : simplex_->idle_rounds + 1;
    if (simplex_->idle_rounds > MOST_IDLE_ROUNDS)
      return 0;
    if (event == endOfIteration) {
      const double across =
          changed_share(model.djRegion(1), model.numberColumns(), simplex_->reduced_costs);
      const double down =
          changed_share(model.solutionRegion(0), model.numberRows(), simplex_->activities);
      simplex_->ticks +=
          700 + across * (3 * columns + model.getNumElements() / 10.0) + (2 * down + 0.2) * factors;
    }
    const bool is_spent =
        simplex_->ticks > simplex_->budget && model.numberIterations() >= LEAST_ITERATIONS;
    return is_spent || simplex_->must_pause(simplex_->context) ? 0 : -1;
  }

private:
  Clp *simplex_;
};

template <typename Work> bool guarded(Clp *simplex, Work work) {
  try {
    if (!simplex->is_broken)
      work(simplex->model);
  } catch (...) {
    simplex->is_broken = true;
  }
  return !simplex->is_broken;
}

SimplexStatus status_of(const ClpSimplex &model) {
  switch (model.status()) {
  case 0:
    return SIMPLEX_OPTIMAL;
  case 1:
    return model.secondaryStatus() == 1 ? SIMPLEX_CUT_OFF : SIMPLEX_INFEASIBLE;
  case 3:
  case 5:
    return SIMPLEX_PAUSED;
  default:
    return SIMPLEX_STALLED;
  }
}

void release(void *solver) { delete static_cast<Clp *>(solver); }

void add_rows(void *solver, const SimplexRows *rows) {
  auto *simplex = static_cast<Clp *>(solver);
  simplex->has_factors = false;
  guarded(simplex, [rows](ClpSimplex &model) {
    model.addRows(rows->count, rows->lower, rows->upper, rows->starts, rows->columns, rows->values);
    model.setWhatsChanged(0);
  });
}

void remove_rows(void *solver, int count, const int *rows) {
  auto *simplex = static_cast<Clp *>(solver);
  simplex->has_factors = false;
  guarded(simplex, [=](ClpSimplex &model) {
    model.deleteRows(count, rows);
    model.setWhatsChanged(0);
  });
}

void bound(void *solver, int column, double lower, double upper) {
  auto *simplex = static_cast<Clp *>(solver);
  guarded(simplex, [=](ClpSimplex &model) {
    model.setColumnBounds(column, lower, upper);
    // A column that comes free goes to the bound that keeps the duals feasible.
    if (lower < upper && model.getColumnStatus(column) != ClpSimplex::basic)
      model.setColumnStatus(column, model.dualColumnSolution()[column] < 0
                                        ? ClpSimplex::atUpperBound
                                        : ClpSimplex::atLowerBound);
  });
}

BasisStatus basis_status(const void *solver, int index) {
  const auto *simplex = static_cast<const Clp *>(solver);
  return simplex->is_broken ? 0 : static_cast<BasisStatus>(simplex->model.getStatus(index));
}

void set_basis_status(void *solver, int index, BasisStatus status) {
  auto *simplex = static_cast<Clp *>(solver);
  if (simplex->is_broken)
    return;
  simplex->model.setStatus(index, static_cast<ClpSimplex::Status>(status));
  simplex->model.setWhatsChanged(0);
  simplex->has_factors = false;
}

static_assert(static_cast<int>(BASIS_BASIC) == ClpSimplex::basic &&
                  static_cast<int>(BASIS_AT_LOWER) == ClpSimplex::atLowerBound,
              "a basis status is Clp's own");

SimplexStatus solve(void *solver, uint64_t ticks, double cutoff) {
  auto *simplex = static_cast<Clp *>(solver);
  SimplexStatus status = SIMPLEX_BROKEN;
  guarded(simplex, [&](ClpSimplex &model) {
    simplex->ticks = simplex->idle_rounds = 0;
    simplex->budget = static_cast<double>(ticks);
    model.setMaximumIterations(COIN_INT_MAX);
    model.setDualObjectiveLimit(std::min(cutoff, COIN_DBL_MAX));
    model.dual(0, KEEP_WORK);
    simplex->ticks += call_ticks(model);
    status = simplex->idle_rounds > MOST_IDLE_ROUNDS ? SIMPLEX_STALLED : status_of(model);
    simplex->has_factors = status == SIMPLEX_OPTIMAL && model.getNumElements();
    if (status == SIMPLEX_STALLED) {
      model.allSlackBasis(true);
      model.setWhatsChanged(0);
    }
  });
  return simplex->is_broken ? SIMPLEX_BROKEN : status;
}

SimplexState state(const void *solver) {
  const auto *simplex = static_cast<const Clp *>(solver);
  const ClpSimplex &model = simplex->model;
  return {model.objectiveValue(),
          model.getColSolution(),
          model.getRowPrice(),
          model.getReducedCost(),
          static_cast<uint64_t>(model.numberIterations()),
          0,
          static_cast<uint64_t>(simplex->ticks)};
}

bool ray(void *solver, double *multipliers) {
  auto *simplex = static_cast<Clp *>(solver);
  const double *ray = simplex->model.internalRay();
  if (ray)
    std::copy_n(ray, simplex->model.numberRows(), multipliers);
  return ray;
}

bool tableau_row(void *solver, int column, double *multipliers) {
  auto *simplex = static_cast<Clp *>(solver);
  if (!simplex->has_factors)
    return false;
  const int *basics = simplex->model.pivotVariable();
  const int index =
      static_cast<int>(std::find(basics, basics + simplex->model.numberRows(), column) - basics);
  return index < simplex->model.numberRows() &&
         guarded(simplex, [=](ClpSimplex &model) { model.getBInvRow(index, multipliers); });
}

bool try_branches(void *solver, const SimplexTrials *trials) {
  const int count = trials->count;
  double *down = trials->down, *up = trials->up;
  auto *simplex = static_cast<Clp *>(solver);
  bool is_done = false;
  if (!simplex->has_factors)
    return false;
  guarded(simplex, [&](ClpSimplex &model) {
    std::vector<int> statuses(2 * static_cast<size_t>(count));
    std::vector<int> counts(statuses.size());
    simplex->ticks = (1 + count) * call_ticks(model);
    simplex->budget = INFINITY;
    model.setMaximumIterations(trials->iterations);
    if (model.strongBranching(count, trials->columns, up, down, nullptr, statuses.data(),
                              counts.data(), false, true, KEEP_WORK) < -1)
      return;
    is_done = true;
    // It stops at a column that fails both ways.
    for (int i = 0, stopped = false; i < count; i++) {
      const size_t pair = 2 * static_cast<size_t>(i);
      down[i] = stopped ? 0 : statuses[pair] == 1 || down[i] > 1e50 ? INFINITY : down[i];
      up[i] = stopped ? 0 : statuses[pair + 1] == 1 || up[i] > 1e50 ? INFINITY : up[i];
      stopped |= std::isinf(down[i]) && std::isinf(up[i]);
    }
  });
  return is_done;
}

const SimplexMethods methods = {release,      add_rows,         remove_rows, bound,
                                basis_status, set_basis_status, solve,       state,
                                ray,          tableau_row,      try_branches};

} // namespace

Simplex clp_simplex_new(int columns, const double *costs, bool (*must_pause)(void *),
                        void *context) {
  try {
    std::unique_ptr<Clp> simplex(new Clp);
    ClpSimplex &model = simplex->model;
    const std::vector<CoinBigIndex> starts(static_cast<size_t>(columns) + 1);
    const std::vector<double> upper(static_cast<size_t>(columns), 1);
    const Meter meter(simplex.get());
    simplex->must_pause = must_pause;
    simplex->context = context;
    model.setLogLevel(0);
    model.loadProblem(columns, 0, starts.data(), nullptr, nullptr, nullptr, upper.data(), costs,
                      nullptr, nullptr);
    model.scaling(0);
    model.setSpecialOptions(QUICK_RESOLVES);
    model.passInEventHandler(&meter);
    return {&methods, simplex.release()};
  } catch (...) {
    return {};
  }
}
