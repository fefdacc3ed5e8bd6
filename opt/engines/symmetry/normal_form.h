// The set of a question's rows in normal form, against which generators are verified. It is written
// apart from the graph and from Inequality on purpose, so that no fault can be in both.
//
// Each product counts as a further variable, after the model's. A row has positive coefficients on
// distinct variables, and an inequality is saturated and divided by their gcd.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_NORMAL_FORM_H
#define PBOPT_OPT_ENGINES_SYMMETRY_NORMAL_FORM_H

#include "opt/engines/symmetry/group.h"
#include "opt/engines/symmetry/pins.h"

typedef enum {
  PURPOSE_HARD,
  PURPOSE_SOFT,
  PURPOSE_LIMITED, // soft, and under the cost limit
  PURPOSE_OBJECTIVE,
  PURPOSE_UNIT // of the pins
} Purpose;

typedef struct {
  Integer coefficient;
  Literal literal;
} NormalTerm;

typedef struct {
  size_t begin, end; // its terms, by ascending variable
  Integer degree;
  Integer weight; // of all its copies together
  Purpose purpose;
  Relation relation; // at least, equal or different
} NormalRow;

// A row of the model, or a half of a hard equality, and what became of it.
typedef struct {
  size_t row;
  unsigned half;
  uint32_t normal;
  Integer weight;  // not owned
  Integer divisor; // of an inequality, after saturation
  Integer step;    // of a strict one, the gcd before saturation; otherwise 0
  bool is_saturated;
  bool is_scaled; // saturation or division has changed it
  bool has_blocker;
} RowSource;

// A zeroed NormalForm is empty.
typedef struct {
  uint32_t plain, variables; // the model's; those and the products
  // Product i of these is variable `plain + i`. A model may have a product twice, but these do not.
  // A pinned product is not among them, and has a later variable of its own.
  Products products;
  VECTOR(Variable) names; // by product of the model
  VECTOR(NormalRow) rows;
  VECTOR(NormalTerm) terms;
  VECTOR(uint32_t) slots; // open addressing: a row's index plus one, or 0
  uint64_t ticks;

  bool keeps_sources; // a proof needs them
  VECTOR(RowSource) sources;

  // Scratch.
  VECTOR(Literal) factors;
  VECTOR(Integer) sums; // by variable: its coefficient; all 0 between rows
  Keys summed;
  Integer divisor;
} NormalForm;

// Leaves out the rows that have no product and no variable marked in `is_moved`. False after a
// stop.
bool normal_form_build(NormalForm *form, const Model *model, const Pins *pins, const bool *is_moved,
                       Stop *stop);
void normal_form_release(NormalForm *form);

// Whether the row has the image of its own term on that variable.
bool normal_form_has_image_of(const NormalForm *form, const NormalRow *row, Variable variable,
                              const Literal *images);
// The row that this one becomes, whatever its weight, or NULL. The images are by variable, and must
// be a permutation.
const NormalRow *normal_form_image(const NormalForm *form, const NormalRow *row,
                                   const Literal *images);

#endif
