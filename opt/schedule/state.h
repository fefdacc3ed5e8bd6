// The inside of the optimizer. No engine sees it.
#ifndef PBOPT_OPT_SCHEDULE_STATE_H
#define PBOPT_OPT_SCHEDULE_STATE_H

#include "opt/checkpoint/keeper.h"
#include "opt/schedule/engines.h"
#include "opt/schedule/history.h"
#include "opt/schedule/peers.h"
#include "opt/schedule/retreat.h"
#include "opt/schedule/reuse.h"
#include "opt/schedule/schedule.h"

typedef VECTOR(int8_t) PartialValues; // by model variable: 1, -1, or 0 for neither

struct Optimizer {
  Context context;
  Engines engines;
  const Peers *peers;
  WorkerProfile profile;

  // These last from one question to the next.
  Cdcl *retiring;       // while its heir is made
  bool must_start_over; // even on the same question, and with a new CDCL core
  bool needs_new_cdcl;
  bool has_opened;
  PartialValues initial;
  History history;
  Reuse reuse;
  CdclStatistics lost_statistics; // of a CDCL core that ran out of memory
  Retreats retreats;
  Keeper keeper;

  // The rest is for the present question.
  Question question;
  bool is_prepared; // the engines and the CDCL core are meant for it
  bool has_recalled;
  bool has_begun; // the listener has heard of the present run
  Schedule schedule;
  uint64_t confirming_ticks; // for what the last question taught after it was committed
};

// optimizer_new(), for a zeroed one at the start of a block that optimizer_delete() may free.
void optimizer_initialise(Optimizer *optimizer, const Model *model, const Settings *settings,
                          Stop *stop, Listener listener);

#endif
