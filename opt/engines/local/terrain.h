// A kernel to walk on, and when it is worth building anew.
#ifndef PBOPT_OPT_ENGINES_LOCAL_TERRAIN_H
#define PBOPT_OPT_ENGINES_LOCAL_TERRAIN_H

#include "opt/engines/local/kernel.h"
#include "opt/problem/primal/primal.h"

typedef enum {
  TERRAIN_COSTLESS, // for a first solution
  TERRAIN_WHOLE,
  TERRAIN_CHEAP, // without the literals that are far dearer than any that the incumbent pays
  TERRAINS
} TerrainKind;

// With only its kind set, it is not built.
typedef struct {
  TerrainKind kind;
  Kernel kernel;
  bool is_built;
  bool misses_incumbent;
  size_t fixings;    // that it was built with
  uint64_t built_at; // in the engine's ticks
  int64_t offset;    // the matrix's cost less the kernel's
  double typical_cost;
  VECTOR(bool) values; // scratch, by the kernel's variable
} Terrain;

// Leaves it unbuilt.
void terrain_release(Terrain *terrain);
// These two go by primal->values, which must hold the incumbent if there is one.
// Whether it should be built, or built anew. `now` is in the engine's ticks.
bool terrain_is_due(Terrain *terrain, const Context *context, uint64_t now);
// Returns the ticks. It stays unbuilt after a stop.
uint64_t terrain_build(Terrain *terrain, Context *context, uint64_t now);

#endif
