// Random settings, with intervals so short that rare events happen on small problems. A third
// keep the default strategies.
#ifndef PBOPT_TESTS_SUPPORT_SETTINGS_H
#define PBOPT_TESTS_SUPPORT_SETTINGS_H

#include "opt/schedule/optimizer.h"
#include "src/base/random.h"

CdclSettings random_cdcl_settings(Random *random);
Settings random_settings(Random *random, Mode mode);

#endif
