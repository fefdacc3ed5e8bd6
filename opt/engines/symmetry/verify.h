// The one test that a symmetry's truth rests on: each generator must map the question to itself, in
// exact integers. It trusts nothing of how the generators were found.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_VERIFY_H
#define PBOPT_OPT_ENGINES_SYMMETRY_VERIFY_H

#include "opt/engines/symmetry/group.h"
#include "opt/engines/symmetry/normal_form.h"

typedef enum { VERDICT_SYMMETRIC, VERDICT_REFUSED, VERDICT_STOPPED } Verdict;

// Items by variable: those of v are items[starts[v]..starts[v + 1]].
typedef struct {
  VECTOR(size_t) starts;
  VECTOR(uint32_t) items;
} OccurrenceLists;

typedef struct {
  NormalForm form;
  OccurrenceLists rows, products;
  uint64_t ticks;

  VECTOR(bool) is_marked; // by variable of the model
  VECTOR(Literal) images; // by variable of the form; the identity between generators
  VECTOR(Variable) moved;
  VECTOR(Literal) factors;
  VECTOR(size_t) row_stamps, product_stamps; // that of the last generator that mapped it
  size_t stamp;                              // counts the generators that were loaded
} Verifier;

// Takes a zeroed Verifier, and leaves its ticks there. After one pass over the model, a generator
// costs the occurrences of its variables, and the length of each row that it maps to another.
Verdict verify_generators(Verifier *verifier, const Model *model, const Pins *pins,
                          const SymmetryGroup *group, Stop *stop);
// After the verdict that all are symmetries: sets `images` and `moved`, with the products, and
// takes a new stamp. False if it is no permutation of those.
bool verifier_load(Verifier *verifier, const SymmetryGroup *group, Generator generator);
void verifier_unload(Verifier *verifier);
// Also after memory has run out.
void verifier_release(Verifier *verifier);

#endif
