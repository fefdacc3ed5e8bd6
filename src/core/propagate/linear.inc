// The propagation of a linear constraint, for one width.
#include "src/core/width.inc"

static inline void NAME(watch)(Cdcl *cdcl, Linear *c, uint32_t index) {
  LinearTerm *term = &c->terms[index];
  assert(!(term->flagged & WATCHED_FLAG));
  const uint32_t coefficient = IN_WATCH(term->coefficient);
  const LinearWatch watch = {c->linear.slot, coefficient,
                             c->linear.counted && coefficient ? COUNTED : index};
  WATCH_PUSH(cdcl->watches.data[LITERAL(term)].linear, watch);
  term->flagged |= WATCHED_FLAG;
}

// For a negative surplus, when every literal that is not false is watched.
static inline bool NAME(imply)(Cdcl *cdcl, Linear *c) {
  assert(LESS(SURPLUS(cdcl, c), ZERO));
  LinearHead *linear = &c->linear;
  const uint32_t size = linear->head.size;
  Sum slack = ZERO;
  SET(slack, SURPLUS(cdcl, c));
  if (size)
    ADD(slack, c->terms[0].coefficient);
  const bool consistent = !LESS(slack, ZERO);
  if (consistent) {
    const Level *levels = cdcl->levels.data;
    const bool resumes = linear->assigned_level <= cdcl->level &&
                         levels[linear->assigned_level].stamp == linear->assigned_stamp;
    const uint32_t first = resumes ? linear->assigned : 0;
    uint32_t i = first;
    for (; i < size && LESS(slack, c->terms[i].coefficient); i++) {
      const Literal literal = LITERAL(&c->terms[i]);
      if (!value_of(cdcl, literal))
        assign(cdcl, literal, reason_of_ref(ref_of(cdcl, c)));
    }
    if (i != first) {
      linear->assigned = i;
      linear->assigned_level = cdcl->level;
      linear->assigned_stamp = levels[cdcl->level].stamp;
    }
    cdcl->statistics.ticks += (i - first) / 4;
  }
  RELEASE(slack);
  return consistent;
}

// Watches literals that are not false until the surplus is no longer negative.
static inline bool NAME(refill)(Cdcl *cdcl, Linear *c) {
  assert(!c->linear.counted && LESS(SURPLUS(cdcl, c), ZERO));
  const int8_t *values = cdcl->values.data;
  const uint32_t size = c->linear.head.size;
  uint32_t i = c->linear.head.cursor;
  uint32_t left = size;
  for (; left; left--, i++) {
    if (i == size)
      i = 0;
    const Literal flagged = c->terms[i].flagged;
    // One branch for both tests: each alone is too hard to predict.
    if (((int32_t)flagged | values[flagged & ~WATCHED_FLAG]) < 0)
      continue;
    NAME(watch)(cdcl, c, i);
    cdcl->statistics.ticks += 2;
    ADD(SURPLUS(cdcl, c), c->terms[i].coefficient);
    if (!LESS(SURPLUS(cdcl, c), ZERO))
      break;
  }
  c->linear.head.cursor = i;
  cdcl->statistics.ticks += (size - left) / 4;
  return left;
}

// A surplus that is negative already means that an earlier search found nothing, and nothing
// comes free before the watch that started that search does.
static inline Visit NAME(visit)(Cdcl *cdcl, Linear *c, uint32_t index) {
  LinearTerm *term = &c->terms[index];
  assert(term->flagged & WATCHED_FLAG && is_false(cdcl, LITERAL(term)));
  const bool exhausted = LESS(SURPLUS(cdcl, c), ZERO);
  SUBTRACT(SURPLUS(cdcl, c), term->coefficient);
  if (c->linear.counted)
    return !LESS(SURPLUS(cdcl, c), ZERO) || NAME(imply)(cdcl, c) ? WATCH_STAYS : WATCH_CONFLICT;
  if (!LESS(SURPLUS(cdcl, c), ZERO) || (!exhausted && NAME(refill)(cdcl, c))) {
    term->flagged &= ~WATCHED_FLAG;
    return WATCH_MOVED;
  }
  return NAME(imply)(cdcl, c) ? WATCH_STAYS : WATCH_CONFLICT;
}

// Counting pays when watches would cover much of the constraint anyway.
static bool NAME(prefers_counter)(const Cdcl *cdcl, const Linear *c) {
  if (c->linear.head.bound)
    return true;
  if (cdcl->settings.propagation != PROPAGATION_AUTO)
    return cdcl->settings.propagation == PROPAGATION_COUNTER;
  const uint64_t few = (uint64_t)c->linear.head.size * COUNTER_PERCENT / 100;
  Sum covered = ZERO;
  for (uint32_t i = 1; i < few; i++)
    ADD(covered, c->terms[i].coefficient);
  const bool needs_more = LESS(covered, c->degree);
  RELEASE(covered);
  return needs_more;
}

// Adds the false literals that a backtrack frees first, until they would restore the surplus.
static void NAME(watch_latest_false)(Cdcl *cdcl, Linear *c) {
  Keys *keys = &cdcl->keys;
  keys->size = 0;
  for (uint32_t i = 0; i < c->linear.head.size; i++)
    if (!(c->terms[i].flagged & WATCHED_FLAG))
      VECTOR_PUSH(*keys, key_of(cdcl->level - level_of(cdcl, c->terms[i].flagged), i));
  sort_keys(keys);
  Sum restored = ZERO;
  SET(restored, SURPLUS(cdcl, c));
  for (size_t k = 0; k < keys->size && LESS(restored, ZERO); k++) {
    assert(is_false(cdcl, c->terms[key_item(keys->data[k])].flagged));
    NAME(watch)(cdcl, c, key_item(keys->data[k]));
    ADD(restored, c->terms[key_item(keys->data[k])].coefficient);
  }
  RELEASE(restored);
}

static bool NAME(attach)(Cdcl *cdcl, Linear *c) {
  const uint32_t size = c->linear.head.size;
  const bool counted = c->linear.counted = NAME(prefers_counter)(cdcl, c);
  cdcl->statistics.counted += counted;
  cdcl->statistics.watched += !counted;
  SET(c->excess, ZERO);
  SUBTRACT(c->excess, c->degree);
  SET(SURPLUS(cdcl, c), c->excess);
  if (size)
    SUBTRACT(SURPLUS(cdcl, c), c->terms[0].coefficient);
  for (uint32_t i = 0; i < size; i++) {
    LinearTerm *term = &c->terms[i];
    term->flagged &= ~WATCHED_FLAG;
    ADD(c->excess, term->coefficient);
    const bool counts = !is_false(cdcl, term->flagged);
    assert(!i || !LESS(term[-1].coefficient, term->coefficient));
    // Propagation would take its coefficient from the surplus a second time.
    assert(counts || assignment_of(cdcl, term->flagged)->position < cdcl->linear_head);
    if (!counted && !(counts && LESS(SURPLUS(cdcl, c), ZERO)))
      continue;
    NAME(watch)(cdcl, c, i);
    if (counts)
      ADD(SURPLUS(cdcl, c), term->coefficient);
  }
  if (!LESS(SURPLUS(cdcl, c), ZERO))
    return true;
  if (!counted)
    NAME(watch_latest_false)(cdcl, c);
  return NAME(imply)(cdcl, c);
}

static bool NAME(tighten)(Cdcl *cdcl, Linear *c, Integer increase) {
  Integer excess = {0};
  TO_INTEGER(excess, c->excess);
  const bool possible = !integer_less(excess, increase);
  integer_release(&excess);
  if (!possible)
    return false;
  Sum step = ZERO;
  FROM_INTEGER(step, increase);
  ADD(c->degree, step);
  SUBTRACT(c->excess, step);
  SUBTRACT(SURPLUS(cdcl, c), step);
  RELEASE(step);
  return c->linear.head.parked || !LESS(SURPLUS(cdcl, c), ZERO) || NAME(imply)(cdcl, c);
}

#undef WIDTH
