#include "opt/engines/local/walker.h"

// An episode that improves lasts at most this many times as long as planned: a trial just long
// enough to be judged. A fresh one has no limit, as all that it has done would be lost.
enum { LONGEST_TRIAL = 2, LONGEST_FAVOURITE = 8 };
// Of the episodes' length. One from the best solution only grows if it gained nothing.
#define FRESH_GROWTH 1.3
#define IDLE_GROWTH 1.125
#define LONGEST_STRETCH 1e6

static void choose_start(Walker *walker, const Terrain *terrain, const bool *values) {
  Episode *episode = &walker->episode;
  const Matrix *matrix = episode->matrix;
  if (walker->kind.start == START_BEST)
    kernel_project(&terrain->kernel, values, episode->values.data);
  for (Variable variable = 0; is_fresh(walker) && variable < matrix->variables; variable++)
    episode->values.data[variable] = walker->kind.start == START_RANDOM
                                         ? episode_draw(episode, 2)
                                         : matrix->costs.data[variable] < 0;
}

void walker_begin(Walker *walker, const Terrain *terrain, const bool *values, uint64_t length) {
  const Method *method = walker->kind.method;
  Episode *episode = &walker->episode;
  assert(!walker->state && walker->is_suited && terrain->is_built);
  if (!walker->ticks)
    walker->record = WORST_QUALITY;
  walker->state = memory_zeroed(1, method->size);
  episode_prepare(episode, &terrain->kernel.matrix);
  episode->typical_cost = terrain->typical_cost;
  choose_start(walker, terrain, values);
  episode_begin(episode, (uint64_t)((1 + walker->stretch) * (double)length));
  walker->first =
      is_fresh(walker) ? WORST_QUALITY : matrix_quality(episode->matrix, episode->values.data);
  tactics_choose(&walker->tactics, method, &episode->random);
  method->begin(walker->state, episode, walker->tactics.current);
  walker->opening = episode->ticks;
}

Quality walker_quality(const Walker *walker, const Terrain *terrain) {
  const Quality quality = walker->episode.quality;
  return (Quality){quality.violated, quality.violated ? 0 : quality.cost + terrain->offset};
}

bool walker_is_done(const Walker *walker, bool is_awaited) {
  const Episode *episode = &walker->episode;
  if (walker->kind.method->cools)
    return episode->ticks >= episode->length;
  const uint64_t factor = walker->tactics.is_trial ? LONGEST_TRIAL : LONGEST_FAVOURITE;
  const bool is_limited = is_awaited || !is_fresh(walker);
  return episode->ticks >= episode->length + 2 * episode->improved_at ||
         (is_limited && episode->ticks >= factor * episode->length);
}

// Where a fresh episode got to, and how fast another one gained.
static double score_of(const Walker *walker) {
  const Quality first = walker->first, last = walker->episode.quality;
  if (is_fresh(walker))
    return last.violated ? -0x1p64 * (double)last.violated : -(double)last.cost;
  const double gain = first.violated ? (double)first.violated - (double)last.violated
                                     : (double)(first.cost - last.cost);
  return is_better(last, first) ? gain / (double)walker->episode.ticks : 0;
}

void walker_end(Walker *walker) {
  const double score = score_of(walker);
  TRACE("local",
        "%s on %d, tactic %d%d%d%d%d%d: %zu violated, cost %" PRId64 " after %" PRIu64
        " of %" PRIu64 " ticks",
        walker->kind.method->name, walker->kind.terrain, walker->tactics.current.knobs[0],
        walker->tactics.current.knobs[1], walker->tactics.current.knobs[2],
        walker->tactics.current.knobs[3], walker->tactics.current.knobs[4],
        walker->tactics.current.knobs[5], walker->episode.quality.violated,
        walker->episode.quality.cost, walker->episode.improved_at, walker->episode.ticks);
  tactics_judge(&walker->tactics, score);
  const double growth = is_fresh(walker) ? FRESH_GROWTH : score > 0 ? 1 : IDLE_GROWTH;
  if (walker->stretch < LONGEST_STRETCH)
    walker->stretch = (1 + walker->stretch) * growth - 1;
  walker_abandon(walker);
}

void walker_abandon(Walker *walker) {
  if (walker->state)
    walker->kind.method->release(walker->state);
  memory_free(walker->state);
  walker->state = NULL;
  episode_release(&walker->episode);
}
