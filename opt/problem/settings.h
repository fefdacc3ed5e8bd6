// Everything that steers one optimisation. Tests shrink the budgets that no option sets.
#ifndef PBOPT_OPT_PROBLEM_SETTINGS_H
#define PBOPT_OPT_PROBLEM_SETTINGS_H

#include "src/core/settings.h"
#include "src/io/read.h"
#include "src/model/translate/translate.h"
#include "src/simplify/techniques.h"

typedef enum { MODE_LINEAR, MODE_CORE, MODE_HYBRID } Mode;
// When the incremental search begins: by default with assumptions or a second question.
typedef enum { INCREMENTAL_AUTO, INCREMENTAL_OFF, INCREMENTAL_ON } IncrementalMode;
typedef enum { SOLVER_OWN, SOLVER_CLP } LpSolver;

enum { THREADS_AUTO = 0, MOST_THREADS = 1024, MOST_ENGINES = 16 };

typedef struct {
  Mode mode;
  IncrementalMode incremental;
  uint64_t conflict_limit; // UINT64_MAX for none; counted anew in each run
  uint64_t tick_limit;     // the same
  double gap;              // stop at this relative gap; 0 goes on to the end
  uint64_t memory_mib;     // UINT64_MAX for no limit
  size_t overdraft_bytes;  // beyond it, for a search that cannot do with less
  bool retreats;           // a search that runs out of memory is followed by a thriftier one
  bool is_subproblem;      // which the trace tells apart
  uint32_t threads;
  Format format;
  IntegerEncoding integer_encoding;
  bool integers, lazy_clauses;
  bool totalizers, core_minimization;
  bool greedy, local_search, neighbourhoods, polish, mutation, pump;
  bool presolve;
  Techniques techniques;
  uint64_t presolve_grant; // the ticks that presolve starts with
  bool symmetry, components;
  bool lp, cuts, first_order;
  LpSolver simplex;
  CdclSettings cdcl;
  uint64_t cdcl_version;          // grows with each change that needs a new CDCL core
  uint32_t efforts[MOST_ENGINES]; // by row of the table of engines
  uint32_t gain_bonus;            // the effort that an engine can earn by its gains on one side
  uint64_t longest_round;         // in ticks
  uint64_t slice_ticks;      // about the first turn of each search, and the unit of short budgets
  uint64_t waiting_ticks;    // for each term of the model: the price of copying it
  uint64_t head_start;       // the ticks that each heuristic starts with
  uint64_t lp_head_start;    // the same for the LP
  uint64_t patience;         // conflicts that a search spends before it tries something easier
  uint64_t stalling_ticks;   // that local search goes on in vain when memory allows nothing else
  uint64_t symmetry_ticks;   // for the first try to find symmetries
  uint32_t sifted_columns;   // the fewest that the simplex method prices, where it leaves some out
  uint32_t least_symmetries; // generators; with fewer, breaking disturbs more than it saves
} Settings;
enum { MIB_BITS = 20 };

// 0 for no limit.
static inline size_t settings_memory_bytes(const Settings *settings) {
  return settings->memory_mib > SIZE_MAX >> MIB_BITS ? 0 : settings->memory_mib << MIB_BITS;
}

#endif
