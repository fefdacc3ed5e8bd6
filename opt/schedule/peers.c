#include "opt/schedule/peers.h"

static void do_nothing(Optimizer *optimizer) { (void)optimizer; }

static void share(Optimizer *optimizer, bool is_between_turns) {
  (void)optimizer, (void)is_between_turns;
}

static uint64_t next_tick(const Optimizer *optimizer) {
  (void)optimizer;
  return UINT64_MAX;
}

static Company company(const Optimizer *optimizer) {
  (void)optimizer;
  return COMPANY_NONE;
}

static void add_totals(const Optimizer *optimizer, Totals *totals) {
  (void)optimizer, (void)totals;
}

const Peers no_peers = {do_nothing, do_nothing, do_nothing, do_nothing,
                        share,      next_tick,  company,    add_totals};
