// IPAMIR, as a client of the public API like any other, so it also does its own allocation.
#include "config.h"

#include "include/ipamir.h"
#include "include/pbopt.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The other results of a solve are the numbers of PboptStatus.
enum { RESULT_ERROR = 40 };

enum { FIRST_PLACES = 64 };
// Of 2^64, for hashing.
#define GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)

typedef struct {
  char digits[sizeof "18446744073709551615"];
} Decimal;

typedef struct {
  int32_t *data;
  size_t count, capacity;
} Literals;

// The caller's variable and the API's. Both are 0 in a free place.
typedef struct {
  int32_t given, own;
} Renaming;

typedef struct {
  uint64_t wanted;
  uint64_t in_objective;
} Weight;

// Its literals are the API's, whose variables are dense.
typedef struct {
  PboptSolver *solver;
  Literals clause, assumptions;
  Renaming *renamings; // a hash table that is at most half full
  size_t places;       // a power of 2, or 0
  Weight *weights;     // at weight_index()
  size_t weight_count;
  bool has_new_weights;
  bool lost_a_call;
  bool has_solution;
  uint64_t cost;
  int (*terminate)(void *state);
  void *terminate_state;
} Ipamir;

const char *ipamir_signature(void) { return "pbopt " PACKAGE_VERSION; }

static bool should_stop(const Ipamir *ipamir) {
  return ipamir->terminate && ipamir->terminate(ipamir->terminate_state);
}

static void poll_terminate(void *state, PboptEvent event) {
  (void)event;
  Ipamir *ipamir = state;
  if (should_stop(ipamir))
    pbopt_interrupt(ipamir->solver);
}

void *ipamir_init(void) {
  Ipamir *ipamir = calloc(1, sizeof *ipamir);
  if (!ipamir)
    return NULL;
  ipamir->solver = pbopt_new();
  if (!ipamir->solver || pbopt_set_option(ipamir->solver, "incremental", "on") != PBOPT_OK) {
    pbopt_delete(ipamir->solver);
    free(ipamir);
    return NULL;
  }
  pbopt_set_event_callback(ipamir->solver, poll_terminate, ipamir);
  return ipamir;
}

void ipamir_release(void *solver) {
  Ipamir *ipamir = solver;
  if (!ipamir)
    return;
  pbopt_delete(ipamir->solver);
  free(ipamir->clause.data);
  free(ipamir->assumptions.data);
  free(ipamir->renamings);
  free(ipamir->weights);
  free(ipamir);
}

void ipamir_set_terminate(void *solver, void *state, int (*terminate)(void *state)) {
  Ipamir *ipamir = solver;
  ipamir->terminate = terminate;
  ipamir->terminate_state = state;
}

// The problem

static Decimal decimal(uint64_t number) {
  Decimal text;
  snprintf(text.digits, sizeof text.digits, "%" PRIu64, number);
  return text;
}

static bool is_literal(int32_t lit) { return lit != 0 && lit != INT32_MIN; }

static Renaming *find_place(Renaming *renamings, size_t places, int32_t given) {
  size_t place = (size_t)((uint64_t)given * GOLDEN_RATIO >> 32) & (places - 1);
  while (renamings[place].given && renamings[place].given != given)
    place = (place + 1) & (places - 1);
  return &renamings[place];
}

// 0 if the caller has never mentioned it.
static int32_t own_variable(const Ipamir *ipamir, int32_t lit) {
  return ipamir->places ? find_place(ipamir->renamings, ipamir->places, abs(lit))->own : 0;
}

static bool make_place(Ipamir *ipamir) {
  if (2 * (size_t)pbopt_variable_count(ipamir->solver) < ipamir->places)
    return true;
  const size_t places = ipamir->places ? 2 * ipamir->places : FIRST_PLACES;
  Renaming *renamings = calloc(places, sizeof *renamings);
  if (!renamings)
    return false;
  for (size_t i = 0; i < ipamir->places; i++)
    if (ipamir->renamings[i].given)
      *find_place(renamings, places, ipamir->renamings[i].given) = ipamir->renamings[i];
  free(ipamir->renamings);
  ipamir->renamings = renamings;
  ipamir->places = places;
  return true;
}

// The API's literal for the caller's, with a new variable if need be; 0 on failure.
static int32_t import_literal(Ipamir *ipamir, int32_t lit) {
  if (!is_literal(lit))
    return 0;
  int32_t variable = own_variable(ipamir, lit);
  if (!variable) {
    if (!make_place(ipamir) || pbopt_add_variables(ipamir->solver, 1) != PBOPT_OK)
      return 0;
    variable = pbopt_variable_count(ipamir->solver);
    *find_place(ipamir->renamings, ipamir->places, abs(lit)) = (Renaming){abs(lit), variable};
  }
  return lit < 0 ? -variable : variable;
}

// An array of at least `needed` items with the new ones zeroed, or NULL with the old one intact.
static void *with_room(void *array, size_t *capacity, size_t needed, size_t item_size) {
  if (needed <= *capacity)
    return array;
  const size_t enlarged = 2 * needed;
  char *bytes = realloc(array, enlarged * item_size);
  if (bytes) {
    memset(bytes + *capacity * item_size, 0, (enlarged - *capacity) * item_size);
    *capacity = enlarged;
  }
  return bytes;
}

static bool append(Ipamir *ipamir, Literals *list, int32_t lit) {
  const int32_t literal = import_literal(ipamir, lit);
  if (!literal)
    return false;
  int32_t *data = with_room(list->data, &list->capacity, list->count + 1, sizeof *data);
  if (!data)
    return false;
  list->data = data;
  data[list->count++] = literal;
  return true;
}

static bool close_clause(Ipamir *ipamir) {
  const size_t count = ipamir->clause.count;
  ipamir->clause.count = 0;
  return pbopt_add_clause(ipamir->solver, ipamir->clause.data, count) == PBOPT_OK;
}

static size_t weight_index(int32_t literal) { return 2 * (size_t)abs(literal) + (literal < 0); }

static int32_t literal_at(size_t index) { return (int32_t)(index / 2) * (index % 2 ? -1 : 1); }

static bool set_weight(Ipamir *ipamir, int32_t lit, uint64_t weight) {
  const int32_t literal = import_literal(ipamir, lit);
  if (!literal)
    return false;
  const size_t index = weight_index(literal);
  Weight *weights = with_room(ipamir->weights, &ipamir->weight_count, index + 1, sizeof *weights);
  if (!weights)
    return false;
  ipamir->weights = weights;
  weights[index].wanted = weight;
  ipamir->has_new_weights = true;
  return true;
}

static void note_change(Ipamir *ipamir, bool succeeded) {
  ipamir->has_solution = false;
  ipamir->lost_a_call |= !succeeded;
}

void ipamir_add_hard(void *solver, int32_t lit_or_zero) {
  Ipamir *ipamir = solver;
  note_change(ipamir,
              lit_or_zero ? append(ipamir, &ipamir->clause, lit_or_zero) : close_clause(ipamir));
}

void ipamir_add_soft_lit(void *solver, int32_t lit, uint64_t weight) {
  note_change(solver, set_weight(solver, lit, weight));
}

void ipamir_assume(void *solver, int32_t lit) {
  Ipamir *ipamir = solver;
  note_change(ipamir, append(ipamir, &ipamir->assumptions, lit));
}

// Solving

// In decimal, because a weight need not fit in int64_t.
static bool replace_objective(Ipamir *ipamir, size_t soft_count) {
  if (!soft_count)
    return pbopt_clear_objective(ipamir->solver) == PBOPT_OK;
  PboptBigTerm *terms = calloc(soft_count, sizeof *terms);
  Decimal *texts = calloc(soft_count, sizeof *texts);
  bool replaced = false;
  if (terms && texts) {
    for (size_t index = 0, count = 0; count < soft_count; index++)
      if (ipamir->weights[index].wanted) {
        texts[count] = decimal(ipamir->weights[index].wanted);
        terms[count] = (PboptBigTerm){texts[count].digits, literal_at(index)};
        count++;
      }
    replaced =
        pbopt_set_big_objective(ipamir->solver, PBOPT_MINIMIZE, terms, soft_count, "0") == PBOPT_OK;
  }
  free(terms);
  free(texts);
  return replaced;
}

// Leaves an unchanged objective alone, so that a stopped search resumes.
static bool update_objective(Ipamir *ipamir) {
  Weight *weights = ipamir->weights;
  size_t soft_count = 0;
  bool changed = false;
  for (size_t index = 0; ipamir->has_new_weights && index < ipamir->weight_count; index++) {
    soft_count += weights[index].wanted != 0;
    changed |= weights[index].wanted != weights[index].in_objective;
  }
  ipamir->has_new_weights = changed;
  if (!changed)
    return true;
  if (!replace_objective(ipamir, soft_count))
    return false;
  for (size_t index = 0; index < ipamir->weight_count; index++)
    weights[index].in_objective = weights[index].wanted;
  return true;
}

// False if it does not fit.
static bool fetch_cost(Ipamir *ipamir) {
  const char *text = pbopt_objective_text(ipamir->solver);
  errno = 0;
  ipamir->cost = text ? strtoull(text, NULL, 10) : 0;
  return errno != ERANGE;
}

static int solve_assuming(Ipamir *ipamir, const Literals *assumptions) {
  if (ipamir->lost_a_call || ipamir->clause.count)
    return RESULT_ERROR;
  if (should_stop(ipamir))
    return PBOPT_UNKNOWN;
  if (!update_objective(ipamir) ||
      pbopt_solve_assuming(ipamir->solver, assumptions->data, assumptions->count) != PBOPT_OK)
    return RESULT_ERROR;
  const PboptStatus status = pbopt_status(ipamir->solver);
  if (status == PBOPT_UNKNOWN || status == PBOPT_UNSATISFIABLE)
    return (int)status;
  if (!fetch_cost(ipamir))
    return RESULT_ERROR;
  ipamir->has_solution = true;
  // Nothing is cheaper than 0, which is also the cost of any solution without soft literals.
  return ipamir->cost ? (int)status : PBOPT_OPTIMUM;
}

int ipamir_solve(void *solver) {
  Ipamir *ipamir = solver;
  ipamir->has_solution = false;
  const int result = solve_assuming(ipamir, &ipamir->assumptions);
  ipamir->assumptions.count = 0;
  return result;
}

uint64_t ipamir_val_obj(void *solver) {
  const Ipamir *ipamir = solver;
  return ipamir->has_solution ? ipamir->cost : 0;
}

int32_t ipamir_val_lit(void *solver, int32_t lit) {
  const Ipamir *ipamir = solver;
  if (!ipamir->has_solution || !is_literal(lit))
    return 0;
  const int32_t variable = own_variable(ipamir, lit);
  if (!variable)
    return 0;
  return pbopt_variable_value(ipamir->solver, variable) ? abs(lit) : -abs(lit);
}
