// Runs the optimizer, and checks all that it reports and derives against known solutions, and
// its proof with the checker.
#ifndef PBOPT_TESTS_SUPPORT_AUDIT_H
#define PBOPT_TESTS_SUPPORT_AUDIT_H

#include "opt/parallel/relay.h"
#include "opt/schedule/optimizer.h"
#include "tests/support/problem.h"

enum { MAX_WITNESSES = 2, MAX_COUNTERS = 320 };

typedef struct {
  const Problem *problem;
  const Model *model;
  Settings settings;
  // Solutions, or NULL. No bound may pass one, and no derived row may cut one off while it is
  // better than the incumbent. When symmetries are broken, a symmetric image takes its place.
  const bool *witnesses[MAX_WITNESSES];
  uint64_t stop_at_event; // counted from 1; 0 for never
  bool without_proof;
  // For runs with other workers, which small problems would otherwise leave no time.
  uint32_t pause_microseconds; // after each event and derived row
  const Transport *transport;  // to other ranks, or NULL
} Run;

typedef struct {
  const char *name;
  uint64_t value;
} Statistic;

typedef struct {
  Outcome outcome;
  bool *solution;       // or NULL
  uint64_t fingerprint; // of the sequence of solutions
  uint64_t checked_rows;
  uint64_t checked_after_breaking; // those of them that came after clauses that break symmetries
  uint64_t moved_witnesses;        // to a symmetric image, as those clauses cut them off
  Statistic statistics[MAX_COUNTERS];
  size_t statistic_count;
  CdclStatistics cdcl; // the CDCL core's share of them, by field
} Report;

// If the report says that the run finished, its solution is at least as good as each witness.
Report audit_run(Run run);
void report_release(Report *report);

bool report_is_final(const Report *report, const Problem *problem);
uint64_t report_statistic(const Report *report, const char *name);

#endif
