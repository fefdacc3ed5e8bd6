// The inside of a Model, for the files of this folder alone.
#ifndef PBOPT_MODEL_STORE_H
#define PBOPT_MODEL_STORE_H

#include "src/model/model.h"
#include "src/model/names.h"

// Two arrays, because a pair would be padded from 12 bytes to 16.
typedef struct {
  VECTOR(Integer) coefficients;
  VECTOR(Literal) literals;
  bool has_big; // saves a pass over the coefficients when they are released
} Terms;

// The low bits of a row's first word.
enum { RELATION_MASK = 7, SOFT_FLAG = 8, JOINED_FLAG = 16, KIND_BITS = 5 };

typedef struct {
  uint64_t end_and_kind; // a row begins where the one before it ends
  Integer right_side;
} StoredRow;

// A term of the open sum that has only its numerator so far.
typedef struct {
  size_t term;
  Integer denominator;
} OpenFraction;

typedef struct {
  size_t soft;
  Rational weight;
} DeferredWeight;

typedef struct {
  Terms terms;
  Integer constant, divisor;
  bool maximise;
} StoredObjective;

// A divisor of 0 stands for 1.
struct Model {
  Names names;
  Terms terms;
  VECTOR(StoredRow) rows;
  VECTOR(Integer) row_divisors; // as far as any row has one
  Integer cost_divisor;
  VECTOR(OpenFraction) open_fractions; // by ascending term
  VECTOR(DeferredWeight) deferred_weights;
  Origins origins;
  Products products;
  Typing typing;
  Groups groups;
  VECTOR(ModelSoft) softs;
  ModelCostLimit cost_limit;
  Terms objective;
  Integer constant;
  VECTOR(StoredObjective) later_objectives;
  uint64_t objective_version;
  bool has_objective, maximise, has_cost_limit;
  // Kept here, so that running out of memory leaks nothing.
  Variable *ranks;
  Integer pending_weight, open_divisor;
  VECTOR(Integer) pending_costs;
  StoredObjective pending_objective;
};

static inline size_t row_begin(const Model *model, size_t index) {
  return index ? model->rows.data[index - 1].end_and_kind >> KIND_BITS : 0;
}

// For the term that was added last.
void store_denominator(Model *model, Integer denominator);
void store_forget_fractions(Model *model);

// As their namesakes in model.h, for numbers that are scaled already.
void store_soft_row(Model *model, Relation relation, Integer right_side, Integer weight);
void store_objective(Model *model, Integer constant, bool maximise);
void store_later_objective(Model *model, Integer constant, Integer divisor, bool maximise);

#endif
