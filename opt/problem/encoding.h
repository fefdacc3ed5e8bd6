// Turns the model into linear constraints and costs over the CDCL core's variables.
//
// Every solution of the model extends to the auxiliary variables in one intended way: a product's
// variable is the product, a relaxation says that its row is violated, and a selector tells the
// side of a `!=`. All constraints made here hold for that extension, and so does whatever follows
// from them. The numbering lasts from one CDCL core to the next.
#ifndef PBOPT_OPT_PROBLEM_ENCODING_H
#define PBOPT_OPT_PROBLEM_ENCODING_H

#include "opt/problem/inputs.h"
#include "opt/problem/objective.h"
#include "src/core/cdcl.h"

typedef struct {
  Literal literal; // NO_LITERAL until it is needed
  bool implies_factors, follows_from_factors;
} EncodedProduct;

// A zeroed Encoding is empty.
typedef struct Encoding {
  uint32_t count;     // the CDCL core's first variables, which are the encoding's
  uint32_t identical; // the model's first variables, which keep their numbers
  bool has_foreign;   // some of `count` were a search's
  VECTOR(Variable) later_variables;
  VECTOR(EncodedProduct) products;
  VECTOR(Literal) relaxations; // by soft row; NO_LITERAL if it costs nothing, or has no terms
  VECTOR(Literal) selectors;

  // How much the present CDCL core has.
  size_t rows, softs, used_selectors;
  bool has_cost_limit;
  ProofId last_id; // in the plain instance, of those rows
  Inputs *inputs;  // the certificate's; NULL without a proof

  Inequality row, definition;
  VECTOR(Literal) literals;
} Encoding;

void encoding_release(Encoding *encoding);
// Gives an empty encoding the other's numbers, so that both mean the same by each variable.
void encoding_copy_numbering(Encoding *encoding, const Encoding *other);
// For a new CDCL core, which gets the encoding's variables.
void encoding_restart(Encoding *encoding, Cdcl *cdcl);

// Adds what the model has gained. If that needs variables, those that a search has added so far
// count as the encoding's from then on. Returns false if a stop came first; the next call goes on
// from there.
bool encode_constraints(Encoding *encoding, const Model *model, Cdcl *cdcl, Stop *stop);
// After that, into an empty objective.
void encode_objective(Encoding *encoding, const Model *model, Cdcl *cdcl, Objective *objective);

// Takes an inequality, and clears it.
typedef struct {
  void (*take)(void *state, Inequality *inequality);
  void *state;
} RowSink;

// After both, with an empty encoding as scratch: gives the sink the constraints that the CDCL core
// got, as they were before it simplified them, and with their ids. False after a stop.
bool encoding_replay(Encoding *scratch, const Encoding *encoding, const Model *model, RowSink sink,
                     Stop *stop);

// After both: adds the literals of those constraints of the plain instance that the CDCL core
// lacks, leaving aside soft rows of weight 0. Making one of them false may break such a constraint.
void encoding_list_unseen(const Encoding *encoding, const Model *model, LiteralVector *literals);

// The intended extension of a solution, by the encoding's variable. Selectors are left alone.
void encode_values(const Encoding *encoding, const Model *model, const bool *values,
                   bool *extended);
// Has the CDCL core remember the intended extension of a solution.
void encode_solution(const Encoding *encoding, const Model *model, Cdcl *cdcl, const bool *values);

// Makes values of the model's variables the CDCL core's saved phases.
void encode_phases(const Encoding *encoding, const Model *model, Cdcl *cdcl, const bool *values);

// For a plain literal of the model.
static inline Literal encoded(const Encoding *encoding, Literal literal) {
  const Variable variable = variable_of(literal);
  if (variable < encoding->identical)
    return literal;
  return literal_of(encoding->later_variables.data[variable - encoding->identical],
                    is_negative(literal));
}

#endif
