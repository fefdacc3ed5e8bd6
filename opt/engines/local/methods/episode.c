#include "opt/engines/local/methods/episode.h"

#include <math.h>

void episode_prepare(Episode *episode, const Matrix *matrix) {
  const size_t room = (size_t)matrix->variables + 1;
  episode->matrix = matrix;
  VECTOR_EXTEND(episode->values, room);
  VECTOR_EXTEND(episode->best, room);
  VECTOR_EXTEND(episode->is_changed, room);
  VECTOR_RESERVE(episode->changed, room);
}

void episode_release(Episode *episode) {
  VECTOR_RELEASE(episode->values);
  VECTOR_RELEASE(episode->best);
  VECTOR_RELEASE(episode->changed);
  VECTOR_RELEASE(episode->is_changed);
}

void episode_begin(Episode *episode, uint64_t length) {
  episode->ticks = episode->improved_at = 0;
  episode->length = length;
  episode->quality = WORST_QUALITY;
  memcpy(episode->best.data, episode->values.data, episode->values.size);
  memset(episode->is_changed.data, 0, episode->is_changed.size);
  episode->changed.size = 0;
}

void episode_save(Episode *episode, Quality quality) {
  FOR_EACH (variable, episode->changed) {
    episode->best.data[*variable] = episode->values.data[*variable];
    episode->is_changed.data[*variable] = false;
  }
  episode->changed.size = 0;
  episode->quality = quality;
  episode->improved_at = episode->ticks;
}

// The lesser of the means of the costs that are paid and of those that are avoided, as the choices
// that matter are among the cheap ones in a covering, and among the dear ones in a packing.
// Where nothing constrains, it is the mean of all.
double typical_cost(const Matrix *matrix, const bool *values) {
  double totals[2] = {0, 0};
  double counts[2] = {0, 0};
  for (Variable variable = 0; variable < matrix->variables; variable++) {
    const int64_t cost = matrix->costs.data[variable];
    const bool is_paid = values[variable] == (cost > 0);
    totals[is_paid] += fabs((double)cost);
    counts[is_paid] += cost != 0;
  }
  FOR_EACH (row, matrix->rows) {
    if (!row->penalty)
      continue;
    const bool is_paid = matrix_slack(matrix, row, values) < 0;
    totals[is_paid] += (double)row->penalty;
    counts[is_paid]++;
  }
  if (matrix->rows.size == matrix->soft_rows && counts[0] + counts[1] > 0)
    return (totals[0] + totals[1]) / (counts[0] + counts[1]);
  const double least = fmin(counts[0] ? totals[0] / counts[0] : INFINITY,
                            counts[1] ? totals[1] / counts[1] : INFINITY);
  return least < INFINITY ? least : 1;
}
