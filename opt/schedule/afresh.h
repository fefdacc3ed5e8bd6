// Starts the search again for the sake of its proof. A proof can break symmetries only under an
// order that stands before all that it has derived. So if the symmetries are found after those
// steps have left for the file, all goes but the incumbent, the bound and the generators.
#ifndef PBOPT_OPT_SCHEDULE_AFRESH_H
#define PBOPT_OPT_SCHEDULE_AFRESH_H

#include "opt/schedule/optimizer.h"

// If the symmetry engine has asked for it. Returns whether a new CDCL core is ready to search.
bool start_afresh(Optimizer *optimizer);

#endif
