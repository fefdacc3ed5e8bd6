// A constraint in normal form: positive coefficients on literals of distinct variables, whose sum
// is at least the degree. The degree may be negative.
#ifndef PBOPT_CHECK_CONSTRAINT_H
#define PBOPT_CHECK_CONSTRAINT_H

#include "src/base/integer.h"
#include "src/base/literal.h"

typedef struct {
  Integer degree;
  Integer room;    // the sum of the coefficients minus the degree
  Integer largest; // coefficient
  uint32_t size;
  uint8_t owners;
  bool is_uniform : 1; // every coefficient is `largest`, and none is stored

  bool is_core : 1;
  bool is_improvement : 1; // it demands a better value of the objective
  bool is_doomed : 1;      // by a 'del spec' that waits for those of its copies
  bool is_proved : 1;      // as a goal of the present 'red'

  // For the propagator.
  bool was_reason : 1;
  Integer slack;
  Integer threshold; // no unassigned literal has a larger coefficient; not owned

  Literal literals[]; // and then the coefficients
} Constraint;

static inline size_t coefficients_offset(size_t size) {
  return sizeof(Constraint) + (size + size % 2) * sizeof(Literal);
}

static inline Integer *coefficients_of(const Constraint *constraint) {
  return (Integer *)(void *)((char *)constraint + coefficients_offset(constraint->size));
}

static inline Integer coefficient_at(const Constraint *constraint, size_t index) {
  return constraint->is_uniform ? constraint->largest : coefficients_of(constraint)[index];
}

static inline bool is_trivial(const Constraint *constraint) {
  return integer_sign(constraint->degree) <= 0;
}
static inline bool is_contradiction(const Constraint *constraint) {
  return integer_sign(constraint->room) < 0;
}
static inline bool is_clause(const Constraint *constraint) {
  return constraint->is_uniform && !is_trivial(constraint) &&
         !integer_less(constraint->largest, constraint->degree);
}

// A sum of small coefficients need not be small, and is much faster to gather in an Int128.
static inline void add_wide(Integer *x, Int128 y) {
  Integer addend = {0};
  integer_set_int128(&addend, y);
  integer_add(x, addend);
  integer_release(&addend);
}

// With one owner. The caller fills in the terms and the numbers.
Constraint *constraint_new(uint32_t size, bool is_uniform);
Constraint *constraint_copy(const Constraint *constraint);
Constraint *constraint_negation(const Constraint *constraint);
// Frees it with its last owner. NULL is ignored.
void constraint_release(Constraint *constraint);

#endif
