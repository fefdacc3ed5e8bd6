// The folder's entry points in a build without Clp, where the LP takes no part.
#include "opt/lp/lp.h"
#include "opt/lp/promise.h"
#include "opt/lp/under_trail.h"

void lp_release(Optimizer *optimizer) { (void)optimizer; }

bool lp_takes_part(const Optimizer *optimizer) {
  (void)optimizer;
  return false;
}

void lp_run(Optimizer *optimizer, uint64_t turn_end) {
  (void)optimizer;
  (void)turn_end;
}

double lp_share(const Optimizer *optimizer) {
  (void)optimizer;
  return 0;
}

uint64_t lp_next_check(const Optimizer *optimizer) {
  (void)optimizer;
  return UINT64_MAX;
}

CdclResult lp_check_trail(Optimizer *optimizer) {
  (void)optimizer;
  return CDCL_UNDECIDED;
}
