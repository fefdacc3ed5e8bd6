// How constraints lie in the arena. Binary clauses are not here: they live in the watch lists.
#ifndef PBOPT_CORE_CONSTRAINT_H
#define PBOPT_CORE_CONSTRAINT_H

#include "src/base/integer.h"
#include "src/base/literal.h"

#include <assert.h>

// An offset into the arena, in 8-byte words.
typedef uint32_t Ref;
#define MAX_REF (UINT32_C(1) << 30)
#define NO_REF UINT32_MAX

typedef enum { FORM_CLAUSE, FORM_CARDINALITY, FORM_32, FORM_64, FORM_BIG } Form;

typedef struct {
  uint32_t size;
  unsigned form : 6;
  bool offered : 1; // learnt: other cores have had their chance to get it
  bool vivified : 1;
  bool learnt : 1;
  bool garbage : 1;
  bool bound : 1;  // may be tightened, so it is never saturated or dropped as satisfied
  bool parked : 1; // without watches for now: it is frozen, or its group is not active
  bool frozen : 1;
  unsigned idle_cleanings : 3; // for which it has been frozen, or active and unused
  uint16_t quality;
  uint32_t cursor; // where the search for a new watch resumes
  union {
    uint32_t last_used; // learnt: the low bits of the conflict count
    float activity;     // learnt, if deletion asks for that instead
    uint32_t handle;    // otherwise
  };
} Constraint;

// The first two literals are watched.
typedef struct {
  Constraint head;
  Literal literals[];
} Clause;

// The first degree + 1 literals are watched.
typedef struct {
  Constraint head;
  uint32_t degree;
  Literal trigger; // while it is a reason: the watched literal that is false
  Literal literals[];
} Cardinality;

typedef struct {
  Constraint head;
  uint32_t slot;
  uint8_t group;
  bool counted; // counter propagation: every term is watched for good
  // The first `assigned` terms stay assigned as long as this level keeps this stamp.
  uint32_t assigned;
  uint32_t assigned_level;
  uint64_t assigned_stamp;
} LinearHead;

#define WATCHED_FLAG (UINT32_C(1) << 31)

// Terms descend by coefficient. The surplus is the sum of the watched coefficients that are not
// false, less the degree and the largest coefficient: nothing is implied until it is negative.
#define DEFINE_LINEAR(Name, Coefficient, Sum)                                                      \
  typedef struct {                                                                                 \
    Literal flagged; /* the literal, and WATCHED_FLAG */                                           \
    Coefficient coefficient;                                                                       \
  } Name##Term;                                                                                    \
  typedef struct {                                                                                 \
    LinearHead linear;                                                                             \
    Sum degree;                                                                                    \
    Sum excess;  /* the slack when nothing is false */                                             \
    Sum surplus; /* the 32-bit form keeps it in its slot instead */                                \
    Name##Term terms[];                                                                            \
  } Name

DEFINE_LINEAR(Linear32, int32_t, int64_t);
DEFINE_LINEAR(Linear64, int64_t, Int128);
DEFINE_LINEAR(LinearBig, Integer, Integer);

// Where the literals of each form are, for code that needs no coefficients.
typedef struct {
  uint32_t offset, stride;
} Layout;

static inline Layout layout_of(const Constraint *constraint) {
  static const Layout layouts[] = {
      [FORM_CLAUSE] = {offsetof(Clause, literals), sizeof(Literal)},
      [FORM_CARDINALITY] = {offsetof(Cardinality, literals), sizeof(Literal)},
      [FORM_32] = {offsetof(Linear32, terms), sizeof(Linear32Term)},
      [FORM_64] = {offsetof(Linear64, terms), sizeof(Linear64Term)},
      [FORM_BIG] = {offsetof(LinearBig, terms), sizeof(LinearBigTerm)}};
  return layouts[constraint->form];
}

static inline Literal literal_at(const Constraint *constraint, Layout layout, size_t index) {
  const char *bytes = (const char *)constraint + layout.offset + index * layout.stride;
  return *(const Literal *)bytes & ~WATCHED_FLAG;
}

// For a linear form.
static inline bool is_watched_at(const Constraint *constraint, Layout layout, size_t index) {
  const char *bytes = (const char *)constraint + layout.offset + index * layout.stride;
  return *(const Literal *)bytes & WATCHED_FLAG;
}

static inline size_t constraint_words(const Constraint *constraint) {
  const Layout layout = layout_of(constraint);
  return (layout.offset + (size_t)constraint->size * layout.stride + 7) / 8;
}

static inline bool is_linear(const Constraint *constraint) { return constraint->form >= FORM_32; }

// For any form but the two wide ones.
static inline int64_t narrow_degree(const Constraint *constraint) {
  assert(constraint->form <= FORM_32);
  if (constraint->form == FORM_32)
    return ((const Linear32 *)constraint)->degree;
  return constraint->form == FORM_CLAUSE ? 1 : ((const Cardinality *)constraint)->degree;
}

#endif
