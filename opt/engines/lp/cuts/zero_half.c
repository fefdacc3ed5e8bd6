// Zero-half cuts: half of a sum of nearly tight rows whose degree is odd, and whose fractional
// variables have even coefficients. Gaussian elimination modulo 2 looks for such sums, after
// Koster, Zymolka and Kutschka.
#include "opt/engines/lp/cuts/rounding_cut.h"
#include "opt/engines/lp/relaxation/access.h"
#include "src/base/bits.h"

// The slacks of a cut's rows must sum to less than 1, so a looser row leaves little room for
// others.
#define LARGEST_SLACK 0.6
// Elimination takes cubic time in the rows, and each cut an exact sum.
enum { MOST_ROWS = 2000, MOST_CUTS = 200 };

// A line has a bit for each fractional variable, one for the degree, and then one for each row.
typedef struct {
  uint64_t *bits;
  size_t lines, columns, words;
} System;

static uint64_t *line_at(const System *system, size_t line) {
  return system->bits + line * system->words;
}

static bool has_odd_fraction(const Lp *lp, const Row *row) {
  FOR_EACH (term, row->terms)
    if (term->coefficient & 1 && distance_to_bound(&lp->relaxation, variable_of(term->literal)) > 0)
      return true;
  return false;
}

// Leaves them in lp->keys, the tightest first. Of two equality halves one is enough.
static void choose_rows(Separation *separation) {
  Lp *lp = separation->lp;
  lp->keys.size = 0;
  for (uint32_t i = 0; i < lp->pool.rows.size; i++) {
    const PoolRow *row = &lp->pool.rows.data[i];
    const double slack = slack_at_point(lp, &row->row);
    cdcl_charge(lp->context->cdcl, 2 + row->row.terms.size / 2);
    if (slack < LARGEST_SLACK && (i < lp->pool.given || (row->place && row->largest < 10)) &&
        !(row->other_half && row->other_half <= i) && has_odd_fraction(lp, &row->row))
      VECTOR_PUSH(lp->keys, key_of((uint32_t)(1000 * fmax(slack, 0)) << 16 |
                                       (uint32_t)least_of(row->row.terms.size, 255) << 8 |
                                       random_below(&lp->random, 256),
                                   i));
  }
  sort_keys(&lp->keys);
  lp->keys.size = least_of(lp->keys.size, MOST_ROWS);
}

// Leaves them in separation->order, the most fractional first.
static void choose_columns(Separation *separation) {
  Lp *lp = separation->lp;
  separation->order.size = 0;
  FOR_EACH (variable, lp->relaxation.variables) {
    const double distance = distance_to_bound(&lp->relaxation, *variable);
    if (distance > 0)
      VECTOR_PUSH(separation->order, key_of(descending_rank(distance), *variable));
  }
  sort_keys(&separation->order);
  VECTOR_EXTEND(separation->places, lp->relaxation.point.size);
  for (uint32_t i = 0; i < separation->order.size; i++)
    separation->places.data[key_item(separation->order.data[i])] = i;
}

static System build_system(Separation *separation) {
  Lp *lp = separation->lp;
  System system = {.lines = lp->keys.size, .columns = separation->order.size};
  system.words = (system.columns + system.lines) / 64 + 1;
  separation->bits.size = 0;
  VECTOR_EXTEND(separation->bits, system.lines * system.words);
  system.bits = separation->bits.data;
  for (size_t i = 0; i < system.lines; i++) {
    const Row *row = &lp->pool.rows.data[key_item(lp->keys.data[i])].row;
    uint64_t *line = line_at(&system, i);
    int64_t degree = row->degree;
    FOR_EACH (term, row->terms) {
      const Variable variable = variable_of(term->literal);
      // Of each variable, the literal that is nearer to 0 counts.
      if (is_nearer_to_span(lp, term->literal))
        degree -= term->coefficient * span_of(&lp->integers, term->literal);
      if (term->coefficient & 1 && distance_to_bound(&lp->relaxation, variable) > 0)
        flip_bit(line, separation->places.data[variable]);
    }
    if (degree & 1)
      flip_bit(line, system.columns);
    flip_bit(line, system.columns + 1 + i);
  }
  return system;
}

// Each line in turn clears its most fractional variable from the later ones.
static void eliminate(Separation *separation, const System *system, size_t pivot) {
  const uint64_t *line = line_at(system, pivot);
  size_t word = 0;
  while (!line[word])
    word++;
  const size_t column = 64 * word + (size_t)__builtin_ctzll(line[word]);
  uint64_t ticks = system->lines - pivot;
  for (size_t i = pivot + 1; column < system->columns && i < system->lines; i++) {
    uint64_t *other = line_at(system, i);
    if (!has_bit(other, column))
      continue;
    for (size_t k = word; k < system->words; k++)
      other[k] ^= line[k];
    ticks += system->words / 8;
  }
  cdcl_charge(separation->lp->context->cdcl, ticks);
}

// The cut is violated by half of what the odd variables and the slacks leave of 1.
static bool cut_from(Separation *separation, const System *system, const uint64_t *line) {
  Lp *lp = separation->lp;
  double loss = 0;
  separation->equation.multiples.size = 0;
  for (size_t word = 0; word < system->words && loss < 0.9; word++) {
    for (uint64_t bits = line[word]; bits; bits &= bits - 1) {
      const size_t bit = 64 * word + (size_t)__builtin_ctzll(bits);
      if (bit < system->columns) {
        loss += distance_to_bound(&lp->relaxation, key_item(separation->order.data[bit]));
      } else if (bit > system->columns) {
        const uint64_t key = lp->keys.data[bit - system->columns - 1];
        loss += (double)(key_rank(key) >> 16) / 1000;
        VECTOR_PUSH(separation->equation.multiples, (Multiple){1, key_item(key), 0});
      }
    }
  }
  if (loss >= 0.9 || !equation_fits(separation, 2))
    return false;
  equation_sum(separation);
  return rounding_cut(separation, 2);
}

void separate_zero_half(Separation *separation, uint64_t limit) {
  Lp *lp = separation->lp;
  choose_rows(separation);
  choose_columns(separation);
  const System system = build_system(separation);
  cdcl_charge(lp->context->cdcl, system.lines * system.words / 4);
  size_t cuts = 0;
  for (size_t i = 0; i < system.lines && cuts < MOST_CUTS && may_continue(lp->context, limit);
       i++) {
    const uint64_t *line = line_at(&system, i);
    cuts += has_bit(line, system.columns) && cut_from(separation, &system, line);
    eliminate(separation, &system, i);
  }
  lp->counters->zero_half_cuts += cuts;
}
