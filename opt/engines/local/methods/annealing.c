// Simulated annealing by sweeps over the variables. A hard row has a price like a Lagrange
// multiplier, which rises while it is violated and otherwise sinks.
#include "opt/engines/local/methods/method.h"
#include "opt/engines/local/methods/scores.h"

#include <math.h>

enum { HEAT, LENIENCE };
// The first temperature, in typical costs.
static const double heats[] = {0.07, 0.14, 0.25, 0.5, 0.9, 2};
// How many rows may be violated on average at first. At the end it is none.
static const double leniences[] = {1, 10};

// Of the first temperature. Below it, nothing moves any more.
#define LAST_HEAT 0.3
// The rest is in temperatures: a loss that is never taken, a violated row's rise in each sweep, and
// the least sinking that is worth a pass over the matrix.
#define HOPELESS_LOSS 12
#define RISE 0.1
#define LEAST_SINKING 0.02

typedef struct {
  Scores scores;
  double first_temperature, temperature, lenience;
  double sinking; // that all prices are due
  Variable next;
} Annealing;

static void release(void *state) { scores_release(&((Annealing *)state)->scores); }

static void begin(void *state, Episode *episode, Tactic tactic) {
  Annealing *annealing = state;
  scores_reset(&annealing->scores, episode, episode->typical_cost);
  episode_note(episode, scores_quality(&annealing->scores));
  annealing->temperature = annealing->first_temperature =
      heats[tactic.knobs[HEAT]] * episode->typical_cost;
  annealing->lenience = leniences[tactic.knobs[LENIENCE]];
}

static void reprice(Annealing *annealing, Episode *episode) {
  Scores *scores = &annealing->scores;
  const double rise = RISE * annealing->temperature;
  FOR_EACH (index, scores->violated)
    scores_add_weight(scores, episode, *index, rise);
  episode->weightings++;
  annealing->sinking +=
      rise * annealing->lenience * (1 - episode_progress(episode)) / (double)scores->rows.size;
  if (annealing->sinking < LEAST_SINKING * annealing->temperature)
    return;
  for (size_t i = 0; i < scores->rows.size; i++) {
    ScoredRow *row = &scores->rows.data[i];
    if (row->kind < ROW_SOFT_CLAUSE)
      row->weight = fmax(row->weight - annealing->sinking * scores->units.data[i], 0);
  }
  annealing->sinking = 0;
  scores_recount(scores, episode);
}

// Returns whether it came to the end.
static bool sweep(Annealing *annealing, Episode *episode, uint64_t ticks) {
  Scores *scores = &annealing->scores;
  const Variable variables = episode->matrix->variables;
  const double temperature = annealing->temperature, hopeless = HOPELESS_LOSS * temperature;
  Variable variable = annealing->next;
  while (variable < variables) {
    const double loss = -scores_gain(scores, negation(true_literal(episode, variable++)));
    if (loss > hopeless || loss >= temperature * episode_exponential(episode))
      continue;
    scores_flip(scores, episode, variable - 1);
    episode_note(episode, scores_quality(scores));
    if (episode->ticks >= ticks)
      break;
  }
  episode->ticks += (variable - annealing->next) / 2 + 4;
  annealing->next = variable < variables ? variable : 0;
  return !annealing->next;
}

static void advance(void *state, Episode *episode, uint64_t ticks) {
  Annealing *annealing = state;
  while (episode->ticks < ticks) {
    annealing->temperature =
        annealing->first_temperature * (1 - (1 - LAST_HEAT) * episode_progress(episode));
    if (sweep(annealing, episode, ticks) && episode->matrix->rows.size > episode->matrix->soft_rows)
      reprice(annealing, episode);
  }
}

const Method annealing_method = {.name = "annealing",
                                 .size = sizeof(Annealing),
                                 .cools = true,
                                 .range = {{6, 2}},
                                 .proven_count = 3,
                                 .proven = {{{3, 1}}, {{1, 1}}, {{2, 1}}},
                                 .begin = begin,
                                 .advance = advance,
                                 .release = release};
