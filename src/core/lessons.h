// What a core has learnt, in a form that outlives it, so that another core can go on from there.
#ifndef PBOPT_CORE_LESSONS_H
#define PBOPT_CORE_LESSONS_H

#include "src/base/sort.h"
#include "src/core/core.h"

typedef struct {
  Literal literal;
  int32_t coefficient;
} LessonTerm;

typedef struct {
  size_t begin; // among the terms
  int64_t degree;
  uint32_t size;
  uint16_t quality;
  Shelves shelf;
} Lesson;

// A zeroed Lessons is empty.
typedef struct {
  VECTOR(Lesson) list;
  VECTOR(LessonTerm) terms;
  Keys fingerprints;
} Lessons;

void lessons_release(Lessons *lessons);

// Appends the learnt constraints and fixed literals that mention only the first `variables`.
void core_export(const Core *core, uint32_t variables, Lessons *lessons);
// Hands the counters, and the scores and phases of the heir's variables, to a new core.
void core_bequeath(const Core *core, Core *heir);

// Takes in the `sure` lessons, which must follow from the core's constraints. Of the `doubtful`
// ones it takes the clauses that propagation confirms within those ticks. Empties both.
void core_import(Core *core, Lessons *sure, Lessons *doubtful, uint64_t ticks);

// Which lessons are worth passing to a core that runs beside this one.
typedef struct {
  uint32_t variables; // as above
  uint32_t units;     // at most so many at a time; the rest wait
  uint32_t short_size, longest;
  uint16_t good_quality; // what those between the two sizes need
} LessonFilter;

// How far the fixed literals and the learnt pairs have been passed on. It starts zeroed.
typedef struct {
  size_t fixed, pairs;
} LessonCursor;

// Appends those that have come since the last call.
void core_export_recent(Core *core, const LessonFilter *filter, LessonCursor *cursor,
                        Lessons *lessons);
// Takes in another core's lessons, and will not pass them on. It must follow the call above.
void core_import_foreign(Core *core, const Lessons *lessons, LessonCursor *cursor);

#endif
