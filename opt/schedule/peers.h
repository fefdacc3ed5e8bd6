// The hooks through which an optimizer works with others on one question.
#ifndef PBOPT_OPT_SCHEDULE_PEERS_H
#define PBOPT_OPT_SCHEDULE_PEERS_H

#include "opt/schedule/optimizer.h"

typedef enum {
  COMPANY_NONE,
  COMPANY_OWN,    // helpers that it may dismiss
  COMPANY_LASTING // others that rest on its CDCL core's variables
} Company;

typedef struct {
  // Around the search of a loaded question.
  void (*begin)(Optimizer *optimizer);
  void (*end)(Optimizer *optimizer);
  // Before the question or the CDCL core goes.
  void (*dismiss)(Optimizer *optimizer);
  // After that, if the CDCL core goes for good.
  void (*release)(Optimizer *optimizer);
  // Gives and takes, and when that is next due within a turn.
  void (*share)(Optimizer *optimizer, bool is_between_turns);
  uint64_t (*next_tick)(const Optimizer *optimizer);
  Company (*company)(const Optimizer *optimizer);
  void (*add_totals)(const Optimizer *optimizer, Totals *totals);
} Peers;

extern const Peers no_peers;

#endif
