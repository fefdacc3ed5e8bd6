// A method of local search on a terrain, through one episode after another.
#ifndef PBOPT_OPT_ENGINES_LOCAL_WALKER_H
#define PBOPT_OPT_ENGINES_LOCAL_WALKER_H

#include "opt/engines/local/tactics.h"
#include "opt/engines/local/terrain.h"

typedef enum {
  START_BEST,  // the incumbent, or without one the nearest miss
  START_CHEAP, // each variable's cheaper value; false if it has none
  START_RANDOM
} Start;

typedef struct {
  const Method *method;
  TerrainKind terrain;
  Start start;
} WalkerKind;

// A zeroed one with its kind has not walked yet.
typedef struct {
  WalkerKind kind;
  bool is_suited; // to its terrain, which is built
  void *state;    // the method's, while an episode runs
  Episode episode;
  Tactics tactics;
  Quality first;         // at the episode's start
  uint64_t opening;      // the ticks that the episode took to begin
  double stretch;        // the next episode's length over the first one's, less 1
  uint64_t ticks;        // in all episodes
  Quality record;        // its best, by the matrix's costs; valid once it has ticks
  uint64_t record_at;    // in its ticks
  double clock;          // its ticks, each divided by its weight at the time
  double gain, duration; // fading sums
} Walker;

static inline bool is_fresh(const Walker *walker) { return walker->kind.start != START_BEST; }

// `values` are by the matrix's variable. `length` is that of a first episode.
void walker_begin(Walker *walker, const Terrain *terrain, const bool *values, uint64_t length);
// The episode's best, by the matrix's costs.
Quality walker_quality(const Walker *walker, const Terrain *terrain);
// With `is_awaited`, others need its memory, so it ends even if it still improves.
bool walker_is_done(const Walker *walker, bool is_awaited);
// Judges the tactic, and gives back the memory.
void walker_end(Walker *walker);
// Without judging.
void walker_abandon(Walker *walker);

#endif
