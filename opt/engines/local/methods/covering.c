// Row weighting for problems in which no variable has both signs in the rows: covers, and in the
// complement, packings. It keeps the cost just below its best, and swaps members of the cover for
// those that mend the rows that have long been violated.
#include "opt/engines/local/methods/method.h"
#include "opt/engines/local/methods/scores.h"

#include <assert.h>
#include <math.h>

enum { ADDS_FIRST, STAY, ABSENCE, WIDE_SCAN };
// The members that are compared. In a large cover, fewer make more steps.
enum { NARROW_MEMBERS = 100, WIDE_MEMBERS = 1000 };
// The steps are counted from here, so that nothing is tabu at first.
enum { FIRST_STEP = 16 };

typedef struct {
  Literal literal;
  float cheapness; // one over its cost
} Member;

typedef struct {
  Scores scores;
  Tactic tactic;
  VECTOR(Member) members;
  VECTOR(uint64_t) flipped_at; // by variable, in steps
  VECTOR(float) cheapness;     // by variable
  uint64_t step;
  int64_t least_cost;
} Covering;

// A soft clause may as well be hard if one of its literals costs no more.
static bool suits(const Matrix *matrix) {
  FOR_EACH (row, matrix->rows) {
    bool is_hard = !row->penalty;
    FOR_ENTRIES (term, matrix_terms(matrix, row)) {
      const int64_t cost = literal_cost(matrix, term->index);
      if (entries_size(matrix_column(matrix, negation(term->index))))
        return false;
      is_hard |= row->degree == 1 && cost <= row->penalty;
    }
    if (!is_hard)
      return false;
  }
  return matrix->rows.size;
}

static void release(void *state) {
  Covering *covering = state;
  scores_release(&covering->scores);
  VECTOR_RELEASE(covering->members);
  VECTOR_RELEASE(covering->flipped_at);
  VECTOR_RELEASE(covering->cheapness);
}

static void begin(void *state, Episode *episode, Tactic tactic) {
  Covering *covering = state;
  const Matrix *matrix = episode->matrix;
  covering->tactic = tactic;
  covering->step = FIRST_STEP;
  covering->least_cost = INT64_MAX;
  // What costs nothing stays in the cover.
  for (Literal literal = 0; literal < 2 * matrix->variables; literal++)
    if (literal_cost(matrix, literal) <= 0 && entries_size(matrix_column(matrix, literal)) &&
        !holds_in(episode->values.data, literal))
      episode_flip(episode, variable_of(literal));
  covering->scores.hardens = true;
  scores_reset(&covering->scores, episode, 1);
  VECTOR_EXTEND(covering->flipped_at, matrix->variables);
  VECTOR_EXTEND(covering->cheapness, matrix->variables);
  VECTOR_RESERVE(covering->members, matrix->variables);
  for (Variable variable = 0; variable < matrix->variables; variable++) {
    const Literal literal = true_literal(episode, variable);
    const int64_t cost = literal_cost(matrix, literal);
    if (!cost)
      continue;
    covering->least_cost = llabs(cost) < covering->least_cost ? llabs(cost) : covering->least_cost;
    covering->cheapness.data[variable] = 1 / (float)llabs(cost);
    if (cost > 0)
      VECTOR_PUSH(covering->members, (Member){literal, covering->cheapness.data[variable]});
  }
}

static void flip(Covering *covering, Episode *episode, Literal literal) {
  scores_flip(&covering->scores, episode, variable_of(literal));
  covering->flipped_at.data[variable_of(literal)] = covering->step;
  if (!covering->scores.violated.size)
    episode_note(episode, scores_quality(&covering->scores));
}

// The member that loses least for its cost, and of equals the oldest. A new one stays for a while,
// unless it is not needed at all.
static void drop(Covering *covering, Episode *episode) {
  const uint8_t *knobs = covering->tactic.knobs;
  const size_t size = covering->members.size;
  const size_t most = knobs[WIDE_SCAN] ? WIDE_MEMBERS : NARROW_MEMBERS;
  const size_t count = size < most ? size : most;
  const Member *members = covering->members.data;
  const double *worths = covering->scores.worths.data;
  const uint64_t tabu =
      covering->step - (knobs[STAY] ? 1 + episode_draw(episode, 2U * knobs[STAY] - 1) : 0);
  size_t best = episode_draw(episode, size);
  double least = INFINITY;
  uint64_t oldest = 0;
  for (size_t seen = 0, i = best; seen < count; seen++, i = i + 1 == size ? 0 : i + 1) {
    const double loss = worths[members[i].literal] * members[i].cheapness;
    if (loss > least)
      continue;
    const uint64_t flipped_at = covering->flipped_at.data[variable_of(members[i].literal)];
    if ((flipped_at >= tabu && loss > 0) || (loss == least && flipped_at >= oldest))
      continue;
    best = i;
    least = loss;
    oldest = flipped_at;
  }
  episode->ticks += 8 + count / 4;
  flip(covering, episode, members[best].literal);
  covering->members.data[best] = VECTOR_POP(covering->members);
}

// The literal of a random violated row that gains most for its cost, and of equals the oldest.
static void add(Covering *covering, Episode *episode) {
  const Scores *scores = &covering->scores;
  const Matrix *matrix = episode->matrix;
  const uint32_t row = scores->violated.data[episode_draw(episode, scores->violated.size)];
  const Entries terms = matrix_terms(matrix, &matrix->rows.data[row]);
  const uint64_t tabu = covering->step - covering->tactic.knobs[ABSENCE];
  Literal best = NO_LITERAL;
  double most = -INFINITY;
  uint64_t oldest = 0;
  FOR_ENTRIES (term, terms) {
    const Variable variable = variable_of(term->index);
    double gain = scores->worths.data[term->index] * covering->cheapness.data[variable];
    if (gain < most || holds_in(episode->values.data, term->index))
      continue;
    const uint64_t flipped_at = covering->flipped_at.data[variable];
    gain = flipped_at >= tabu ? 0 : gain;
    if (gain < most || (gain == most && flipped_at >= oldest))
      continue;
    best = term->index;
    most = gain;
    oldest = flipped_at;
  }
  assert(best != NO_LITERAL);
  episode->ticks += 8 + entries_size(terms) / 2;
  flip(covering, episode, best);
  VECTOR_PUSH(covering->members, (Member){best, covering->cheapness.data[variable_of(best)]});
}

// Makes that much room below the best cost, or takes a step towards it.
static bool make_room(Covering *covering, Episode *episode, int64_t room) {
  const bool lacks_room = !episode->quality.violated && covering->members.size &&
                          covering->scores.cost + room >= episode->quality.cost;
  if (lacks_room)
    drop(covering, episode);
  return !lacks_room;
}

static void reweigh(Covering *covering, Episode *episode) {
  FOR_EACH (index, covering->scores.violated)
    scores_add_weight(&covering->scores, episode, *index, 1);
  episode->weightings++;
}

static void advance(void *state, Episode *episode, uint64_t ticks) {
  Covering *covering = state;
  const bool adds_first = covering->tactic.knobs[ADDS_FIRST];
  if (!covering->scores.violated.size)
    episode_note(episode, scores_quality(&covering->scores));
  while (episode->ticks < ticks) {
    episode->ticks++;
    if (!make_room(covering, episode, adds_first ? 0 : covering->least_cost))
      continue;
    const bool has_cover = !episode->quality.violated;
    if (adds_first && has_cover)
      reweigh(covering, episode);
    covering->step += adds_first;
    if (covering->scores.violated.size)
      add(covering, episode);
    if (!adds_first && has_cover)
      reweigh(covering, episode);
    covering->step += !adds_first;
  }
}

// Proven on graphs, on set covers and grids, and on rows with coefficients.
const Method covering_method = {.name = "covering",
                                .size = sizeof(Covering),
                                .range = {{2, 3, 3, 2}},
                                .is_specialist = true,
                                .proven_count = 3,
                                .proven = {{{1, 1, 1, 1}}, {{0, 1, 0, 0}}, {{0, 2, 0, 1}}},
                                .suits = suits,
                                .begin = begin,
                                .advance = advance,
                                .release = release};
