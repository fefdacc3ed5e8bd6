// The steps of the search loop that a steering caller takes too.
#ifndef PBOPT_CORE_SEARCH_SEARCH_H
#define PBOPT_CORE_SEARCH_SEARCH_H

#include "src/core/state.h"

void take_up_assumptions(Cdcl *cdcl, Assumptions *assumptions);
// With nothing left to propagate: does one chore that is due. Returns false if none was.
bool keep_house(Cdcl *cdcl);
void make_decision(Cdcl *cdcl, Literal literal);

#endif
