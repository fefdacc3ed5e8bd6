// A focused random walk for a first solution of clauses: it flips a variable of a violated row, the
// likelier the fewer rows that breaks (Balint and Schöning's probSAT).
#include "opt/engines/local/methods/method.h"
#include "opt/engines/local/methods/scores.h"

#include <assert.h>
#include <math.h>

enum { MOST_BREAKS = 31, CLAUSES_PER_OTHER_ROW = 10 };
// How the odds fall with the breaks: for clauses of three, for structured problems, and for longer
// random clauses.
enum { CURVE_GENTLE, CURVE_STEEP, CURVE_EXPONENTIAL, CURVES };

typedef struct {
  Scores scores;
  double odds[MOST_BREAKS + 1];
  VECTOR(double) sums; // of the odds, along the row at hand
} Focused;

static bool suits(const Matrix *matrix) {
  size_t others = 0;
  FOR_EACH (row, matrix->rows)
    others += row->degree != 1;
  return others * CLAUSES_PER_OTHER_ROW < matrix->rows.size;
}

static void release(void *state) {
  Focused *focused = state;
  scores_release(&focused->scores);
  VECTOR_RELEASE(focused->sums);
}

// Roots round alike on every system, which pow() does not. The gentle power is -19/8.
static double odds_of(int curve, int breaks, double previous) {
  const double base = 0.9 + breaks, fourth_root = sqrt(sqrt(base));
  if (curve == CURVE_GENTLE)
    return 1 / (base * base * fourth_root * sqrt(fourth_root));
  return curve == CURVE_STEEP ? 1 / (base * base * base * base * base) : previous / 3.7;
}

static void begin(void *state, Episode *episode, Tactic tactic) {
  Focused *focused = state;
  scores_reset(&focused->scores, episode, 1);
  for (int breaks = 0; breaks <= MOST_BREAKS; breaks++)
    focused->odds[breaks] =
        odds_of(tactic.knobs[0], breaks, breaks ? focused->odds[breaks - 1] : 1);
}

static Literal choose(Focused *focused, Episode *episode, Entries terms) {
  double sum = 0;
  VECTOR_RESERVE(focused->sums, entries_size(terms));
  double *sums = focused->sums.data;
  FOR_ENTRIES (term, terms) {
    const double breaks = focused->scores.worths.data[negation(term->index)] + 0.5;
    if (!holds_in(episode->values.data, term->index))
      sum += focused->odds[breaks < MOST_BREAKS ? (int)breaks : MOST_BREAKS];
    sums[term - terms.begin] = sum;
  }
  assert(sum > 0);
  sum *= episode_chance(episode);
  size_t chosen = 0;
  while (sums[chosen] < sum)
    chosen++;
  episode->ticks += 4 + entries_size(terms);
  return terms.begin[chosen].index;
}

static void advance(void *state, Episode *episode, uint64_t ticks) {
  Focused *focused = state;
  Scores *scores = &focused->scores;
  const Matrix *matrix = episode->matrix;
  episode_note(episode, scores_quality(scores));
  while (episode->ticks < ticks && scores->violated.size) {
    const uint32_t row = scores->violated.data[episode_draw(episode, scores->violated.size)];
    const Literal literal = choose(focused, episode, matrix_terms(matrix, &matrix->rows.data[row]));
    scores_flip(scores, episode, variable_of(literal));
    episode_note(episode, scores_quality(scores));
  }
  episode->ticks += !scores->violated.size;
}

const Method focused_method = {.name = "focused",
                               .size = sizeof(Focused),
                               .range = {{CURVES}},
                               .is_specialist = true,
                               .proven_count = 2,
                               .proven = {{{CURVE_GENTLE}}, {{CURVE_STEEP}}},
                               .suits = suits,
                               .begin = begin,
                               .advance = advance,
                               .release = release};
