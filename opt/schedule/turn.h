// One turn of one engine.
#ifndef PBOPT_OPT_SCHEDULE_TURN_H
#define PBOPT_OPT_SCHEDULE_TURN_H

#include "opt/schedule/seats.h"

// What a change of turn costs: the trail, and so some passes over the model.
uint64_t turn_overhead(const Context *context);
// Turns the CDCL core to the seat's search, and returns the ticks that this took.
uint64_t turn_begin(Engines *engines, Seat seat);
// Adds what the engine gains up to that tick, and returns the ticks that it took.
uint64_t turn_run(Engines *engines, Seat seat, uint64_t end, Gain *gain);

#endif
