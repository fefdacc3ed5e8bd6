// The logic of a linear constraint, for one width. linear.c defines, for each:
//   Linear, LinearTerm, Sum      the types, and NAME() for the functions
//   SURPLUS(core, c)             where the surplus is kept
//   IN_WATCH(coefficient)        what a watch carries of a coefficient
//   ADD, SUBTRACT, SET, RELEASE, LESS, ZERO, FROM_INTEGER, TO_INTEGER, TO_INT64

static inline Literal NAME(literal)(const LinearTerm *term) {
  return term->flagged & ~WATCHED_FLAG;
}

static void NAME(fill)(Linear *c, const Inequality *inequality) {
  LinearTerm *next = c->terms;
  FOR_EACH (term, inequality->terms) {
    *next = (LinearTerm){.flagged = term->literal};
    FROM_INTEGER(next->coefficient, term->coefficient);
    next++;
  }
  FROM_INTEGER(c->degree, inequality->degree);
}

static inline void NAME(watch)(Core *core, Linear *c, uint32_t index) {
  LinearTerm *term = &c->terms[index];
  const uint32_t coefficient = IN_WATCH(term->coefficient);
  const LinearWatch watch = {c->linear.slot, coefficient,
                             c->linear.counted && coefficient ? COUNTED : index};
  WATCH_PUSH(core->watches.data[NAME(literal)(term)].linear, watch);
  term->flagged |= WATCHED_FLAG;
}

// For a negative surplus, when every literal that is not false is watched.
static inline bool NAME(imply)(Core *core, Linear *c) {
  LinearHead *linear = &c->linear;
  const uint32_t size = linear->head.size;
  Sum slack = ZERO;
  SET(slack, SURPLUS(core, c));
  if (size)
    ADD(slack, c->terms[0].coefficient);
  const bool consistent = !LESS(slack, ZERO);
  if (consistent) {
    const Level *levels = core->levels.data;
    const bool resumes = linear->assigned_level <= core->level &&
                         levels[linear->assigned_level].stamp == linear->assigned_stamp;
    const uint32_t first = resumes ? linear->assigned : 0;
    uint32_t i = first;
    for (; i < size && LESS(slack, c->terms[i].coefficient); i++) {
      const Literal literal = NAME(literal)(&c->terms[i]);
      if (!value_of(core, literal))
        assign(core, literal, reason_of_ref(ref_of(core, c)));
    }
    if (i != first) {
      linear->assigned = i;
      linear->assigned_level = core->level;
      linear->assigned_stamp = levels[core->level].stamp;
    }
    core->statistics.ticks += (i - first) / 4;
  }
  RELEASE(slack);
  return consistent;
}

// Watches literals that are not false until the surplus is no longer negative.
static inline bool NAME(refill)(Core *core, Linear *c) {
  const int8_t *values = core->values.data;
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
    NAME(watch)(core, c, i);
    core->statistics.ticks += 2;
    ADD(SURPLUS(core, c), c->terms[i].coefficient);
    if (!LESS(SURPLUS(core, c), ZERO))
      break;
  }
  c->linear.head.cursor = i;
  core->statistics.ticks += (size - left) / 4;
  return left;
}

// A surplus that is negative already means that an earlier search found nothing, and nothing
// comes free before the watch that started that search does.
static inline Visit NAME(visit)(Core *core, Linear *c, uint32_t index) {
  LinearTerm *term = &c->terms[index];
  const bool exhausted = LESS(SURPLUS(core, c), ZERO);
  SUBTRACT(SURPLUS(core, c), term->coefficient);
  if (c->linear.counted)
    return !LESS(SURPLUS(core, c), ZERO) || NAME(imply)(core, c) ? WATCH_STAYS : WATCH_CONFLICT;
  if (!LESS(SURPLUS(core, c), ZERO) || (!exhausted && NAME(refill)(core, c))) {
    term->flagged &= ~WATCHED_FLAG;
    return WATCH_MOVED;
  }
  return NAME(imply)(core, c) ? WATCH_STAYS : WATCH_CONFLICT;
}

// Counting pays when watches would cover much of the constraint anyway.
static bool NAME(prefers_counter)(const Core *core, const Linear *c) {
  if (c->linear.head.bound)
    return true;
  if (core->settings.propagation != PROPAGATION_AUTO)
    return core->settings.propagation == PROPAGATION_COUNTER;
  const uint64_t few = (uint64_t)c->linear.head.size * COUNTER_PERCENT / 100;
  Sum covered = ZERO;
  for (uint32_t i = 1; i < few; i++)
    ADD(covered, c->terms[i].coefficient);
  const bool needs_more = LESS(covered, c->degree);
  RELEASE(covered);
  return needs_more;
}

// Adds the false literals that a backtrack frees first, until they would restore the surplus.
static void NAME(watch_latest_false)(Core *core, Linear *c) {
  Keys *keys = &core->keys;
  keys->size = 0;
  for (uint32_t i = 0; i < c->linear.head.size; i++)
    if (!(c->terms[i].flagged & WATCHED_FLAG))
      VECTOR_PUSH(*keys, key_of(core->level - level_of(core, c->terms[i].flagged), i));
  sort_keys(keys);
  Sum restored = ZERO;
  SET(restored, SURPLUS(core, c));
  for (size_t k = 0; k < keys->size && LESS(restored, ZERO); k++) {
    NAME(watch)(core, c, key_item(keys->data[k]));
    ADD(restored, c->terms[key_item(keys->data[k])].coefficient);
  }
  RELEASE(restored);
}

static bool NAME(attach)(Core *core, Linear *c) {
  const uint32_t size = c->linear.head.size;
  const bool counted = c->linear.counted = NAME(prefers_counter)(core, c);
  core->statistics.counted += counted;
  core->statistics.watched += !counted;
  SET(c->excess, ZERO);
  SUBTRACT(c->excess, c->degree);
  SET(SURPLUS(core, c), c->excess);
  if (size)
    SUBTRACT(SURPLUS(core, c), c->terms[0].coefficient);
  for (uint32_t i = 0; i < size; i++) {
    LinearTerm *term = &c->terms[i];
    term->flagged &= ~WATCHED_FLAG;
    ADD(c->excess, term->coefficient);
    const bool counts = !is_false(core, term->flagged);
    if (!counted && !(counts && LESS(SURPLUS(core, c), ZERO)))
      continue;
    NAME(watch)(core, c, i);
    if (counts)
      ADD(SURPLUS(core, c), term->coefficient);
  }
  if (!LESS(SURPLUS(core, c), ZERO))
    return true;
  if (!counted)
    NAME(watch_latest_false)(core, c);
  return NAME(imply)(core, c);
}

static bool NAME(strip)(const Core *core, Linear *c) {
  Constraint *head = &c->linear.head;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < head->size; i++) {
    LinearTerm *term = &c->terms[i];
    const int8_t value = value_of(core, NAME(literal)(term));
    if (value > 0)
      SUBTRACT(c->degree, term->coefficient);
    if (value)
      RELEASE(term->coefficient);
    else
      c->terms[kept++] = *term;
  }
  head->size = kept;
  if (head->bound)
    return true;
  if (!LESS(ZERO, c->degree))
    return false;
  for (uint32_t i = 0; i < kept && LESS(c->degree, c->terms[i].coefficient); i++)
    SET(c->terms[i].coefficient, c->degree);
  return true;
}

static bool NAME(tighten)(Core *core, Linear *c, Integer increase) {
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
  SUBTRACT(SURPLUS(core, c), step);
  RELEASE(step);
  return c->linear.head.parked || !LESS(SURPLUS(core, c), ZERO) || NAME(imply)(core, c);
}

// Literals that are in the clause already, or false at the root, cost nothing and go first. Then
// come the largest, until the slack is too small for the implied literal to be false.
static void NAME(explain)(Core *core, const Linear *c, Literal implied, uint8_t known) {
  const uint32_t size = c->linear.head.size;
  const int8_t *values = core->values.data;
  const Assignment *assignments = core->assignments.data;
  const uint8_t *marks = core->marks.data;
  const uint32_t before =
      implied == NO_LITERAL ? UINT32_MAX : assignments[variable_of(implied)].position;
  VECTOR_RESERVE(core->keys, size);
  VECTOR_RESERVE(core->explanation, core->explanation.size + size + 1);
  uint64_t *indices = core->keys.data;
  Literal *next = core->explanation.data + core->explanation.size;
  Sum slack = ZERO;
  SET(slack, c->excess);

  // Which literals are false is hard to predict, so these loops sort them out without branches.
  size_t false_count = 0;
  for (uint32_t i = 0; i < size; i++) {
    const Literal literal = NAME(literal)(&c->terms[i]);
    indices[false_count] = i;
    false_count += values[literal] < 0;
    if (literal == implied)
      SUBTRACT(slack, c->terms[i].coefficient);
  }
  size_t costly_count = 0;
  for (size_t k = 0; k < false_count && !LESS(slack, ZERO); k++) {
    const LinearTerm *term = &c->terms[indices[k]];
    const Variable variable = variable_of(NAME(literal)(term));
    const bool earlier = assignments[variable].position < before;
    const bool is_known = !assignments[variable].level | ((marks[variable] & known) != 0);
    SUBTRACT(slack, (earlier & is_known) ? term->coefficient : ZERO);
    indices[costly_count] = indices[k];
    costly_count += earlier & !is_known;
  }
  for (size_t k = 0; k < costly_count && !LESS(slack, ZERO); k++) {
    SUBTRACT(slack, c->terms[indices[k]].coefficient);
    *next++ = NAME(literal)(&c->terms[indices[k]]);
  }
  assert(LESS(slack, ZERO));
  RELEASE(slack);
  core->explanation.size = (size_t)(next - core->explanation.data);
  core->statistics.ticks += size / 8 + false_count / 4;
}

static bool NAME(to_row)(const Core *core, const Linear *c, Integer limit, Row *row) {
  Sum largest = ZERO;
  FROM_INTEGER(largest, limit);
  if (LESS(largest, c->degree))
    return false;
  const uint32_t size = c->linear.head.size;
  const int64_t degree = TO_INT64(c->degree);
  VECTOR_RESERVE(row->terms, size);
  Term *copies = row->terms.data;
  bool has_fixed = false;
  for (uint32_t i = 0; i < size; i++) {
    const LinearTerm *term = &c->terms[i];
    const Literal literal = NAME(literal)(term);
    const bool saturates = LESS(c->degree, term->coefficient);
    has_fixed |=
        load_term(core, &copies[i], saturates ? degree : TO_INT64(term->coefficient), literal);
  }
  row->terms.size = size;
  row->degree = degree;
  if (has_fixed)
    drop_fixed_terms(core, row);
  return true;
}

static void NAME(to_inequality)(const Linear *c, Inequality *inequality) {
  for (uint32_t i = 0; i < c->linear.head.size; i++) {
    VECTOR_PUSH(inequality->terms, (ExactTerm){.literal = NAME(literal)(&c->terms[i])});
    TO_INTEGER(VECTOR_LAST(inequality->terms).coefficient, c->terms[i].coefficient);
  }
  TO_INTEGER(inequality->degree, c->degree);
}

#undef Linear
#undef LinearTerm
#undef Sum
#undef NAME
#undef SURPLUS
#undef IN_WATCH
