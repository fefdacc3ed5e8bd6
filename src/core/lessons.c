#include "src/core/lessons.h"

#include "src/core/add.h"
#include "src/core/linear.h"
#include "src/core/propagate.h"
#include "src/core/trail.h"
#include "src/strategy/quality.h"

// A clause may need a later one to be confirmed, as the order of learning is only partly known.
enum { CONFIRMING_PASSES = 3 };

void lessons_release(Lessons *lessons) {
  VECTOR_RELEASE(lessons->list);
  VECTOR_RELEASE(lessons->terms);
  VECTOR_RELEASE(lessons->fingerprints);
}

// The terms from lesson.begin on become a lesson, unless one lies beyond the variables.
static void close_lesson(Lessons *lessons, Lesson lesson, uint32_t variables) {
  lesson.size = (uint32_t)(lessons->terms.size - lesson.begin);
  for (size_t i = lesson.begin; i < lessons->terms.size; i++) {
    if (variable_of(lessons->terms.data[i].literal) >= variables) {
      lessons->terms.size = lesson.begin;
      return;
    }
  }
  VECTOR_PUSH(lessons->list, lesson);
}

static void export_short(Lessons *lessons, Literals all, size_t size, uint32_t variables) {
  for (size_t first = 0; first < all.size; first += size) {
    const Lesson lesson = {.begin = lessons->terms.size, .degree = 1};
    for (size_t i = first; i < first + size; i++)
      VECTOR_PUSH(lessons->terms, (LessonTerm){all.data[i], 1});
    close_lesson(lessons, lesson, variables);
  }
}

static void export_stored(Lessons *lessons, const Constraint *constraint, uint32_t variables) {
  const Linear32 *linear = is_linear(constraint) ? (const Linear32 *)constraint : NULL;
  const Layout layout = layout_of(constraint);
  const Lesson lesson = {.begin = lessons->terms.size,
                         .degree = narrow_degree(constraint),
                         .quality = constraint->quality,
                         .shelf = linear ? linear->linear.shelf : 0};
  for (uint32_t i = 0; i < constraint->size; i++)
    VECTOR_PUSH(lessons->terms, (LessonTerm){literal_at(constraint, layout, i),
                                             linear ? linear->terms[i].coefficient : 1});
  close_lesson(lessons, lesson, variables);
}

void core_export(const Core *core, uint32_t variables, Lessons *lessons) {
  export_short(lessons, (Literals){core->learnt_pairs.data, core->learnt_pairs.size}, 2, variables);
  FOR_EACH (ref, core->learnts)
    if (!constraint_at(core, *ref)->garbage)
      export_stored(lessons, constraint_at(core, *ref), variables);
  export_short(lessons, core_fixed(core), 1, variables);
}

static bool passes(const LessonFilter *filter, const Constraint *constraint) {
  return !constraint->garbage && (constraint->size <= filter->short_size ||
                                  (constraint->size <= filter->longest && constraint->quality &&
                                   constraint->quality <= filter->good_quality));
}

static void export_from(Lessons *lessons, Literals all, size_t *next, size_t size,
                        uint32_t variables) {
  if (*next < all.size)
    export_short(lessons, (Literals){all.data + *next, all.size - *next}, size, variables);
  *next = all.size;
}

void core_export_recent(Core *core, const LessonFilter *filter, LessonCursor *cursor,
                        Lessons *lessons) {
  Literals fixed = core_fixed(core);
  if (fixed.size > cursor->fixed + filter->units)
    fixed.size = cursor->fixed + filter->units;
  export_from(lessons, fixed, &cursor->fixed, 1, filter->variables);
  export_from(lessons, (Literals){core->learnt_pairs.data, core->learnt_pairs.size}, &cursor->pairs,
              2, filter->variables);
  for (size_t i = core->learnts.size; i--;) {
    Constraint *constraint = constraint_at(core, core->learnts.data[i]);
    if (constraint->offered)
      break;
    constraint->offered = true;
    if (passes(filter, constraint))
      export_stored(lessons, constraint, filter->variables);
  }
}

void core_bequeath(const Core *core, Core *heir) {
  heir->statistics = core->statistics;
  heir->searched = core->searched;
  for (Variable variable = 0; variable < core_variable_count(heir); variable++) {
    const Preference *known = &core->decider.preferences.data[variable];
    Preference *preference = &heir->decider.preferences.data[variable];
    preference->saved_true = known->solution ? known->solution > 0 : known->saved_true;
    if (!known->bumped)
      continue;
    preference->bumped = true;
    heir->decider.heap.scores.data[variable] =
        core->decider.heap.scores.data[variable] / core->decider.increment;
    heap_insert(&heir->decider.heap, variable);
  }
}

static void adopt(Core *core, const Lessons *lessons, const Lesson *lesson) {
  const LessonTerm *terms = lessons->terms.data + lesson->begin;
  backtrack(core, 0);
  inequality_clear(&core->exact);
  integer_set_int128(&core->exact.degree, lesson->degree);
  for (uint32_t i = 0; i < lesson->size; i++)
    inequality_add(&core->exact, integer_of(terms[i].coefficient), terms[i].literal);
  if (lesson->size == 2 && lesson->degree == 1 && !value_of(core, terms[0].literal) &&
      !value_of(core, terms[1].literal))
    note_learnt_pair(core, terms[0].literal, terms[1].literal);
  Constraint *constraint = add_ordinary(core, &core->exact);
  if (!constraint)
    return;
  constraint->learnt = constraint->offered = true;
  quality_inherit(core, constraint, lesson->quality);
  VECTOR_PUSH(core->learnts, ref_of(core, constraint));
  if (is_linear(constraint))
    linear_shelve(core, constraint, lesson->shelf);
  reducer_inherited(core, constraint);
}

// The same in any order of the terms. A clash only loses a lesson.
static uint64_t fingerprint(const Lessons *lessons, const Lesson *lesson) {
  uint64_t sum = 0;
  for (uint32_t i = 0; i < lesson->size; i++)
    sum += random_next(&(Random){lessons->terms.data[lesson->begin + i].literal});
  return key_of((uint32_t)sum, 0);
}

static int compare_keys(const void *first, const void *second) {
  const uint64_t a = *(const uint64_t *)first;
  const uint64_t b = *(const uint64_t *)second;
  return (a > b) - (a < b);
}

static void keep_new_clauses(Lessons *lessons, Lessons *known) {
  Keys *keys = &known->fingerprints;
  keys->size = 0;
  FOR_EACH (lesson, known->list)
    VECTOR_PUSH(*keys, fingerprint(known, lesson));
  sort_keys(keys);
  size_t kept = 0;
  FOR_EACH (lesson, lessons->list) {
    const uint64_t key = fingerprint(lessons, lesson);
    if (lesson->degree == 1 &&
        !(keys->size && bsearch(&key, keys->data, keys->size, sizeof key, compare_keys)))
      lessons->list.data[kept++] = *lesson;
  }
  lessons->list.size = kept;
}

// Whether making the clause's literals false leads to a conflict.
static bool is_confirmed(Core *core, const LessonTerm *terms, uint32_t size) {
  bool confirmed = false;
  open_level(core);
  for (uint32_t i = 0; i < size && !confirmed; i++) {
    confirmed = is_true(core, terms[i].literal);
    if (!value_of(core, terms[i].literal))
      assign(core, negation(terms[i].literal), REASON_DECISION);
  }
  confirmed = confirmed || !propagate(core);
  retract_probe(core);
  return confirmed;
}

// Leaves the rest, and returns whether it took any.
static bool adopt_confirmed(Core *core, Lessons *lessons, uint64_t last_tick) {
  const size_t count = lessons->list.size;
  size_t kept = 0;
  FOR_EACH (lesson, lessons->list) {
    if (core->statistics.ticks >= last_tick || stop_requested(core->stop) || !settle_root(core))
      return false;
    if (is_confirmed(core, lessons->terms.data + lesson->begin, lesson->size)) {
      adopt(core, lessons, lesson);
      core->statistics.inherited++;
      core->statistics.confirmed++;
    } else {
      lessons->list.data[kept++] = *lesson;
    }
  }
  lessons->list.size = kept;
  return kept < count;
}

void core_import(Core *core, Lessons *sure, Lessons *doubtful, uint64_t ticks) {
  backtrack(core, 0);
  FOR_EACH (lesson, sure->list)
    adopt(core, sure, lesson);
  core->statistics.inherited += sure->list.size;
  if (doubtful->list.size) {
    keep_new_clauses(doubtful, sure);
    const uint64_t last_tick = core->statistics.ticks + ticks;
    for (int pass = 0; pass < CONFIRMING_PASSES && adopt_confirmed(core, doubtful, last_tick);)
      pass++;
  }
  lessons_release(sure);
  lessons_release(doubtful);
}

void core_import_foreign(Core *core, const Lessons *lessons, LessonCursor *cursor) {
  const bool has_waiting_units = cursor->fixed < fixed_count(core);
  FOR_EACH (lesson, lessons->list)
    adopt(core, lessons, lesson);
  cursor->pairs = core->learnt_pairs.size;
  if (!has_waiting_units)
    cursor->fixed = fixed_count(core);
}
