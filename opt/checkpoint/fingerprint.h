// Hashes that tie a checkpoint to its question, and its constraints to their variables.
#ifndef PBOPT_OPT_CHECKPOINT_FINGERPRINT_H
#define PBOPT_OPT_CHECKPOINT_FINGERPRINT_H

#include "opt/problem/encoding.h"

// Of a 0/1 model without its names, and of assumptions in any order.
uint64_t question_fingerprint(const Model *model, Literals assumptions);
// Of what each variable stands for, and of the release. Never 0.
uint64_t encoding_fingerprint(const Encoding *encoding);

#endif
