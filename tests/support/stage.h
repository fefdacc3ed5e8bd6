// A CDCL core that a test moves by hand, in the notation of notation.h.
#ifndef PBOPT_TESTS_SUPPORT_STAGE_H
#define PBOPT_TESTS_SUPPORT_STAGE_H

#include "src/core/state.h"
#include "tests/support/notation.h"

// Has the variables a to p, so the first extension variable is q. End it with cdcl_delete().
Cdcl *stage_new(CdclSettings settings);
// The defaults, with this strategy.
CdclSettings settings_with(Strategy strategy);

// Returns the constraint's place until the next one is stored, or NULL if it needs none.
Constraint *stage_add(Cdcl *cdcl, const char *text);
// The same, but it counts as learnt.
Constraint *stage_add_learnt(Cdcl *cdcl, const char *text, uint16_t quality);

// Reads a list such as "a ~b c" one literal at a time; NO_LITERAL at its end.
Literal next_literal(const char **names);
// Decides and propagates each literal that is not true yet. Returns false at a conflict.
bool stage_decide(Cdcl *cdcl, const char *names);

// The running example X: 5 a(0@3) + 5 b(1@3) + c + d + e(0@1) + f(1@2) >= 6, the reason for b.
Constraint *stage_example(Cdcl *cdcl);

static inline bool stage_is_true(const Cdcl *cdcl, const char *name) {
  return is_true(cdcl, literal_named(name));
}

// Whether deciding the literals from the root implies the other. Ends at the root.
bool stage_implies(Cdcl *cdcl, const char *names, const char *implied);

#endif
