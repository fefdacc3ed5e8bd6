// What each of several workers concentrates on, so that they fail differently.
#ifndef PBOPT_OPT_PARALLEL_PROFILE_H
#define PBOPT_OPT_PARALLEL_PROFILE_H

#include "opt/schedule/seats.h"

// Workers count from 0, over all ranks.
WorkerProfile profile_of(uint64_t worker, uint64_t workers);
// For any worker but the first, which keeps the user's settings.
Settings helper_settings(const Settings *common, uint64_t worker);

#endif
