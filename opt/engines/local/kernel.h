// The matrix, presolved for local search: without fixed, dominated and equivalent variables, and
// with cliques in place of their binary clauses. Nothing is added, as whatever cuts solutions off
// makes a walk harder.
#ifndef PBOPT_OPT_ENGINES_LOCAL_KERNEL_H
#define PBOPT_OPT_ENGINES_LOCAL_KERNEL_H

#include "opt/engines/local/cliques.h"
#include "opt/problem/primal/fixing.h"

typedef struct {
  int64_t missing;  // from the degree, with the fixed literals
  Literal free_xor; // of the free literals, in a hard clause of two; else 0
} KernelRow;

// A zeroed one is empty.
typedef struct {
  Matrix matrix;
  const Matrix *outer;
  bool ignores_costs;
  VECTOR(int8_t) fixed;     // by outer literal: 1, -1, or 0 when free
  VECTOR(Literal) images;   // by free outer variable: the literal that it equals
  VECTOR(Variable) origins; // by variable: the outer one whose value it has
  size_t substituted, cliques;
  uint64_t ticks;

  // While it is built.
  VECTOR(KernelRow) rows;
  VECTOR(uint32_t) uses; // by outer literal: the open rows that have it
  VECTOR(Literal) queue;
  VECTOR(int64_t) sums; // by variable: its coefficient in the row at hand
  Cliques graph;
} Kernel;

void kernel_release(Kernel *kernel);
// Into an empty kernel. Without costs, far more variables are dominated. After a stop it is only
// fit to be released.
void kernel_build(Kernel *kernel, const Fixing *fixing, bool ignores_costs, Stop *stop);

// A solution that agrees with the fixing gives a solution of the kernel that is no worse.
void kernel_project(const Kernel *kernel, const bool *outer, bool *inner);
void kernel_lift(const Kernel *kernel, const bool *inner, bool *outer);

#endif
