// Which seat of the incremental search goes next. Questions in a row are alike, so the time goes by
// how many each seat has answered lately for its ticks, and the others keep a little to challenge
// it.
#ifndef PBOPT_OPT_SCHEDULE_WINS_H
#define PBOPT_OPT_SCHEDULE_WINS_H

#include "opt/schedule/policy.h"

typedef struct {
  double suitability; // 0 if it is not ready
  uint64_t price;
} Entrant;

typedef struct {
  double wins, ticks; // fading sums
  double credit;      // in ticks
  double share;       // of the present turn's ticks
} Record;

// With only its seats set, nobody has won yet.
typedef struct {
  size_t seats;
  Record records[MOST_SEATS];
  double usual_ticks; // of a question that was answered
} Wins;

// The entrants are by seat, and one that is ready must have no price.
Grant wins_grant(Wins *wins, const Entrant *entrants, uint64_t turn_ticks);
// After that turn. A seat that had nothing more to do forfeits the rest.
void wins_charge(Wins *wins, size_t seat, uint64_t ticks, uint64_t forfeited);
// The seat has answered a question, which took those ticks in all.
void wins_award(Wins *wins, size_t seat, uint64_t ticks);
// The same seat of another search has, and may spend as much here to get going.
void wins_seed(Wins *wins, size_t seat, uint64_t ticks);

#endif
