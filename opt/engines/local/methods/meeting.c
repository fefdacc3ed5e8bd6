// Meeting in the middle, for a few equalities, where every flip is far from the last solution. The
// sums of all subsets of some columns go into a table, and those of other columns look up what they
// lack, so the pairs that it tries are the product of the two. Where slacks allow a near miss, the
// table goes by cells that are about as wide as the best miss.
#include "opt/engines/local/methods/method.h"
#include "opt/engines/local/methods/system.h"

enum {
  // In columns. The table grows by one with each round, as long as its filter fits a cache.
  FIRST_TABLED = 6,
  MOST_TABLED = 20,
  // A look-up is cheaper than an entry, so it has more columns; and many more once the table is
  // full.
  MORE_PROBED = 3,
  MOST_PROBED = 27,
  // The table has twice as many places as entries, and the filter 16 bits for each.
  FILTER_SHIFT = 4,
  ROOM_PER_ENTRY = 64, // in bytes, so that most of a memory limit stays for others
  CENTRING_PASSES = 4,
  WORD_BITS = 64
};

typedef struct {
  System system;
  uint64_t factors[MOST_EQUALITIES];
  int64_t best_miss,
      round_miss; // as the sum of the residuals' sizes; the second as the round began
  uint32_t rounds;

  // The columns are in the order tabled, probed, fixed.
  uint32_t tabled, probed;
  uint8_t shifts[MOST_EQUALITIES];
  Sums origin; // of the cells
  VECTOR(uint64_t) filter;
  VECTOR(uint32_t) table; // a subset in the low bits, and some of its hash above
  bool is_probing;
  uint32_t step; // its Gray code is the subset at hand
  Sums sums;     // while probing, what the tabled columns would have to add
  VECTOR(bool) values;
} Meeting;

static void release(void *state) {
  Meeting *meeting = state;
  system_release(&meeting->system);
  VECTOR_RELEASE(meeting->filter);
  VECTOR_RELEASE(meeting->table);
  VECTOR_RELEASE(meeting->values);
}

static inline void add_column(Sums *sums, const System *system, size_t column, int64_t times) {
  for (size_t i = 0; i < system->equalities; i++)
    sums->of[i] += times * system->columns.data[column].rise.of[i];
}

static int64_t size_of(const Sums *sums) {
  int64_t size = 0;
  for (size_t i = 0; i < MOST_EQUALITIES; i++)
    size += llabs(sums->of[i]);
  return size;
}

// Gives the fixed columns values that leave about half of the others to add, as most subsets do.
// Returns what is left.
static Sums fix_columns(Meeting *meeting, Episode *episode) {
  const System *system = &meeting->system;
  const size_t open = meeting->tabled + meeting->probed;
  Sums left = system->sides, doubled = {0}; // the second is twice its distance from the half
  for (size_t i = 0; i < system->equalities; i++)
    doubled.of[i] = 2 * left.of[i];
  for (size_t column = 0; column < system->columns.size; column++) {
    const bool value = column >= open && episode_draw(episode, 2);
    meeting->values.data[system->columns.data[column].variable] = value;
    add_column(&doubled, system, column, column < open ? -1 : -2 * (int64_t)value);
    add_column(&left, system, column, -(int64_t)value);
  }
  for (int pass = 0; pass < CENTRING_PASSES; pass++) {
    for (size_t column = open; column < system->columns.size; column++) {
      bool *value = &meeting->values.data[system->columns.data[column].variable];
      Sums moved = doubled;
      add_column(&moved, system, column, *value ? 2 : -2);
      if (size_of(&moved) >= size_of(&doubled))
        continue;
      doubled = moved;
      add_column(&left, system, column, *value ? 1 : -1);
      *value = !*value;
    }
  }
  return left;
}

static uint32_t least(size_t one, size_t other) { return (uint32_t)(one < other ? one : other); }

static void begin_round(Meeting *meeting, Episode *episode) {
  System *system = &meeting->system;
  const size_t count = system->columns.size;
  const uint32_t wanted = FIRST_TABLED + meeting->rounds;
  meeting->tabled = least(least(wanted, MOST_TABLED), count / 2);
  while (meeting->tabled && (size_t)ROOM_PER_ENTRY << meeting->tabled > memory_room())
    meeting->tabled--;
  meeting->probed = least(least(wanted + MORE_PROBED, MOST_PROBED), count - meeting->tabled);
  for (size_t i = 0; i < meeting->tabled + meeting->probed; i++) {
    const size_t other = i + episode_draw(episode, count - i);
    const SystemColumn column = system->columns.data[other];
    system->columns.data[other] = system->columns.data[i];
    system->columns.data[i] = column;
  }
  uint8_t shift = 0;
  while (INT64_C(1) << shift < meeting->best_miss)
    shift++;
  for (size_t i = 0; i < system->equalities; i++) {
    meeting->shifts[i] = system->has_slack[i] ? shift : 0;
    meeting->origin.of[i] = (int64_t)(random_next(&episode->random) >> 4);
    meeting->factors[i] = random_next(&episode->random) | 1;
  }
  meeting->filter.size = meeting->table.size = 0;
  VECTOR_EXTEND(meeting->filter, ((size_t)1 << (meeting->tabled + FILTER_SHIFT)) / WORD_BITS + 1);
  VECTOR_EXTEND(meeting->table, (size_t)2 << meeting->tabled);
  meeting->round_miss = meeting->best_miss;
  meeting->sums = meeting->origin;
  meeting->is_probing = false;
  meeting->step = 0;
  episode->ticks += meeting->table.size / 4 + 8 * count * system->equalities + 1;
}

static void begin(void *state, Episode *episode, Tactic tactic) {
  (void)tactic;
  Meeting *meeting = state;
  system_load(&meeting->system, episode->matrix);
  VECTOR_EXTEND(meeting->values, episode->matrix->variables);
  FOR_EACH (slack, meeting->system.slacks)
    meeting->best_miss += llabs(slack->rise);
  begin_round(meeting, episode);
}

static inline uint64_t hash_of_cell(const Meeting *meeting) {
  uint64_t hash = 0;
  for (size_t i = 0; i < meeting->system.equalities; i++)
    hash += ((uint64_t)meeting->sums.of[i] >> meeting->shifts[i]) * meeting->factors[i];
  return (hash ^ hash >> 32) * meeting->factors[0];
}

static inline uint32_t tag_of(uint64_t hash) {
  return (uint32_t)hash >> MOST_TABLED << MOST_TABLED;
}

static inline uint32_t subset_of(const Meeting *meeting) {
  return meeting->step ^ meeting->step >> 1;
}

static void try_pair(Meeting *meeting, Episode *episode, uint32_t tabled_subset) {
  const System *system = &meeting->system;
  const uint64_t subset = (uint64_t)subset_of(meeting) << meeting->tabled | tabled_subset;
  Sums residuals = {0};
  for (size_t i = 0; i < system->equalities; i++)
    residuals.of[i] = meeting->sums.of[i] - meeting->origin.of[i];
  for (uint32_t column = 0; column < meeting->tabled; column++)
    add_column(&residuals, system, column, -(int64_t)(subset >> column & 1));
  episode->ticks += 10 + meeting->tabled * system->equalities / 4;
  if (size_of(&residuals) > meeting->best_miss ||
      !system_take_up(system, residuals, meeting->values.data))
    return;
  meeting->best_miss = size_of(&residuals);
  for (uint32_t column = 0; column < meeting->tabled + meeting->probed; column++)
    meeting->values.data[system->columns.data[column].variable] = subset >> column & 1;
  for (Variable variable = 0; variable < meeting->values.size; variable++)
    if (meeting->values.data[variable] != episode->values.data[variable])
      episode_flip(episode, variable);
  episode_note(episode, matrix_quality(episode->matrix, episode->values.data));
  episode->ticks += matrix_ticks(episode->matrix);
}

// Returns whether there was another subset of those columns.
static inline bool take_step(Meeting *meeting, uint32_t first, uint32_t count, int64_t sign) {
  if (++meeting->step >> count)
    return false;
  const uint32_t column = (uint32_t)__builtin_ctz(meeting->step);
  const int64_t *rise = meeting->system.columns.data[first + column].rise.of;
  const int64_t negated = (subset_of(meeting) >> column & 1) == (sign > 0) ? 0 : -1;
  for (size_t i = 0; i < meeting->system.equalities; i++)
    meeting->sums.of[i] += (rise[i] ^ negated) - negated;
  return true;
}

// An entry may take another's place, and the next round has other subsets.
static void enter(Meeting *meeting, Episode *episode) {
  const uint64_t hash = hash_of_cell(meeting);
  const uint64_t bit = hash >> (WORD_BITS - FILTER_SHIFT - meeting->tabled);
  meeting->filter.data[bit / WORD_BITS] |= UINT64_C(1) << bit % WORD_BITS;
  meeting->table.data[bit >> (FILTER_SHIFT - 1)] = tag_of(hash) | subset_of(meeting);
  episode->ticks += 4;
  if (take_step(meeting, 0, meeting->tabled, 1))
    return;
  meeting->sums = fix_columns(meeting, episode);
  for (size_t i = 0; i < meeting->system.equalities; i++)
    meeting->sums.of[i] += meeting->origin.of[i];
  meeting->is_probing = true;
  meeting->step = 0;
}

// A round ends early once its cells are far too wide.
static void probe(Meeting *meeting, Episode *episode) {
  const uint64_t hash = hash_of_cell(meeting);
  const uint64_t bit = hash >> (WORD_BITS - FILTER_SHIFT - meeting->tabled);
  if (meeting->filter.data[bit / WORD_BITS] >> bit % WORD_BITS & 1) {
    const uint32_t entry = meeting->table.data[bit >> (FILTER_SHIFT - 1)];
    if (tag_of(entry) == tag_of(hash))
      try_pair(meeting, episode, entry - tag_of(hash));
  }
  episode->ticks += 3;
  const bool goes_on = take_step(meeting, meeting->tabled, meeting->probed, -1);
  if (goes_on && 3 * meeting->best_miss >= meeting->round_miss)
    return;
  meeting->rounds += !goes_on && meeting->rounds < MOST_PROBED;
  begin_round(meeting, episode);
}

static void advance(void *state, Episode *episode, uint64_t ticks) {
  Meeting *meeting = state;
  while (episode->ticks < ticks) {
    if (meeting->is_probing)
      probe(meeting, episode);
    else
      enter(meeting, episode);
  }
}

const Method meeting_method = {.name = "meeting",
                               .size = sizeof(Meeting),
                               .is_specialist = true,
                               .proven_count = 1,
                               .suits = is_system,
                               .begin = begin,
                               .advance = advance,
                               .release = release};
