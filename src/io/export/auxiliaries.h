// The variables that the plain instance (src/io/plain.h) has beyond the model's, and their
// constraints.
//
// Its constraints are those of the rows in order, then the definition of each product, then the top
// cost. In the table, s is the row's sum, and a limit may be moved to the next value that s can
// have. "Unless l" is a term of l whose coefficient satisfies the constraint alone.
//
//   row or product      constraints, from `first_id` on
//   soft, not !=        the row unless missed, or unless ~blocker; for =, first >= and then <=
//   !=                  above + below >= 1, plus missed if it is soft;
//                       s > right side unless ~above; s < right side unless ~below
//   product             product + the negated factors >= 1; for each factor, ~product + factor >= 1
//
// A soft row that is a constant or a term of the objective has neither variable nor constraint.
#ifndef PBOPT_IO_EXPORT_AUXILIARIES_H
#define PBOPT_IO_EXPORT_AUXILIARIES_H

#include "src/io/export/namer.h"
#include "src/io/plain.h"

// Each says where it is true in the intended extension of a solution.
typedef enum {
  AUXILIARY_PRODUCT, // all factors are
  AUXILIARY_BLOCKER, // the soft row of a WCNF file holds
  AUXILIARY_MISSED,  // any other soft row fails
  AUXILIARY_ABOVE,   // the sum of a != row is above the right side
  AUXILIARY_BELOW
} AuxiliaryKind;

typedef struct {
  uint64_t first_id; // of its product's or row's constraints
  size_t source;     // the index of that product or row
  AuxiliaryKind kind;
  uint32_t name; // the namer's; a blocker has none
} PlainAuxiliary;

typedef struct {
  const Model *model;
  VECTOR(PlainAuxiliary) all; // product i is the ith; the others follow by row, and then by kind
  uint64_t constraints;       // of the whole plain instance; a top cost is the last
  Namer namer;
} Auxiliaries;

// Fills a zeroed one, for a model that is not typed.
void auxiliaries_list(Auxiliaries *auxiliaries, const Model *model, Format format);
void auxiliaries_release(Auxiliaries *auxiliaries);

// The first of a row that has any.
const PlainAuxiliary *auxiliary_of_row(const Auxiliaries *auxiliaries, size_t row);
const char *auxiliary_name(const Auxiliaries *auxiliaries, const PlainAuxiliary *auxiliary,
                           NameRoom *room);
// Its value in the intended extension of the values, which are by variable of the model.
bool auxiliary_holds(const Auxiliaries *auxiliaries, const PlainAuxiliary *auxiliary,
                     const bool *values);

#endif
