// What the tests of symmetry breaking share.
#ifndef PBOPT_TESTS_SUPPORT_BREAKING_H
#define PBOPT_TESTS_SUPPORT_BREAKING_H

#include "opt/schedule/state.h"

Model *model_with_variables(uint32_t count);

// A listener, whose state points to the optimizer.
// Breaking comes at the first chance, while a wrong clause can still cut off the optimum.
void break_at_once(void *state, Event event);

#endif
