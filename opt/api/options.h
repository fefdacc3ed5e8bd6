// Sets the fields of Settings by name, from text. pbopt_option() lists the names, and then those of
// request.h.
#ifndef PBOPT_OPT_API_OPTIONS_H
#define PBOPT_OPT_API_OPTIONS_H

#include "opt/problem/settings.h"

#include <stdbool.h>
#include <stddef.h>

// On failure, leaves the settings alone and writes the reason to `message`.
bool options_set(Settings *settings, const char *name, const char *value, char *message,
                 size_t message_size);

#endif
