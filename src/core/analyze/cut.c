#include "src/core/analyze/cut.h"

static void reset_sums(Cut *cut) {
  cut->slack = -cut->row.degree;
  cut->largest = cut->pending_largest = 0;
  cut->pending_sum = 0;
  cut->pending.size = 0;
}

void cut_clear(Cut *cut) {
  FOR_EACH (term, cut->row.terms)
    cut->places.data[variable_of(term->literal)] = 0;
  cut->row.terms.size = 0;
  cut->row.degree = 0;
  reset_sums(cut);
}

void cut_release(Cut *cut) {
  VECTOR_RELEASE(cut->row.terms);
  VECTOR_RELEASE(cut->places);
  VECTOR_RELEASE(cut->pending);
}

static inline void change(Cdcl *cdcl, Term *term, int64_t increase) {
  Cut *cut = &cdcl->cut;
  const int64_t before = term->coefficient;
  term->coefficient = before + increase;
  if (term->false_at == NOT_FALSE) {
    cut->slack += increase;
  } else if (is_pending(cdcl, term)) {
    cut->pending_sum += increase;
    cut->pending_largest = max64(cut->pending_largest, term->coefficient);
    if (!before && increase)
      VECTOR_PUSH(cut->pending, (uint32_t)(term - cut->row.terms.data));
  }
}

static inline void lower_degree(Cut *cut, int64_t amount) {
  cut->row.degree -= amount;
  cut->slack += amount;
}

// Returns the variable's coefficient afterwards.
static inline int64_t add_term(Cdcl *cdcl, const Term *added, int64_t coefficient) {
  assert(coefficient > 0);
  Cut *cut = &cdcl->cut;
  const Literal literal = added->literal;
  uint32_t *place = &cut->places.data[variable_of(literal)];
  if (!*place) {
    cut->row.terms.data[cut->row.terms.size++] = (Term){0, literal, NOT_FALSE};
    *place = (uint32_t)cut->row.terms.size;
  }
  Term *term = &cut->row.terms.data[*place - 1];
  if (term->literal != literal) {
    const int64_t cancelled = min64(term->coefficient, coefficient);
    change(cdcl, term, -cancelled);
    lower_degree(cut, cancelled);
    coefficient -= cancelled;
    if (!coefficient)
      return 0;
    term->literal = literal;
  }
  term->false_at = added->false_at;
  change(cdcl, term, coefficient);
  return term->coefficient;
}

static inline void saturate_term(Cdcl *cdcl, Term *term) {
  if (term->coefficient > cdcl->cut.row.degree)
    change(cdcl, term, cdcl->cut.row.degree - term->coefficient);
}

void cut_add(Cdcl *cdcl, const Row *row, int64_t multiplier) {
  assert(multiplier > 0 && row != &cdcl->cut.row);
  assert((Int128)multiplier * row->degree + cdcl->cut.row.degree <= INT64_MAX);
  Cut *cut = &cdcl->cut;
  VECTOR_RESERVE(cut->row.terms, cut->row.terms.size + row->terms.size);
  lower_degree(cut, -multiplier * row->degree);
  int64_t largest = 0;
  FOR_EACH (term, row->terms)
    if (term->coefficient)
      largest = max64(largest, add_term(cdcl, term, multiplier * term->coefficient));
  cdcl->statistics.ticks += 2 + 2 * row->terms.size;

  const int64_t degree = cut->row.degree;
  derive_add_derivation(cut->row.steps, row->steps, integer_of(multiplier));
  if (max64(cut->largest, largest) > degree)
    derive_saturate(cut->row.steps);
  if (cut->largest > degree) {
    FOR_EACH (term, cut->row.terms)
      saturate_term(cdcl, term);
    cdcl->statistics.ticks += cut->row.terms.size / 4;
  } else if (largest > degree) {
    FOR_EACH (added, row->terms) {
      const uint32_t place = cut->places.data[variable_of(added->literal)];
      if (place)
        saturate_term(cdcl, &cut->row.terms.data[place - 1]);
    }
  }
  cut->largest = min64(max64(cut->largest, largest), degree);
  assert(cut->slack < 0);
}

static void recount(Cdcl *cdcl) {
  Cut *cut = &cdcl->cut;
  reset_sums(cut);
  FOR_EACH (term, cut->row.terms) {
    const int64_t coefficient = min64(term->coefficient, cut->row.degree);
    term->coefficient = 0;
    change(cdcl, term, coefficient);
    cut->largest = max64(cut->largest, coefficient);
  }
  cdcl->statistics.ticks += cut->row.terms.size;
  assert(cut->slack < 0);
}

void cut_multiply(Cdcl *cdcl, int64_t factor) {
  assert(factor > 0 && (Int128)factor * cdcl->cut.row.degree <= INT64_MAX);
  Cut *cut = &cdcl->cut;
  if (factor == 1)
    return;
  FOR_EACH (term, cut->row.terms)
    term->coefficient *= factor;
  derive_multiply(cut->row.steps, integer_of(factor));
  // The two estimates may lie above the degree, and then not fit.
  cut->largest = min64(cut->largest, cut->row.degree) * factor;
  cut->pending_largest = min64(cut->pending_largest, cut->row.degree) * factor;
  cut->row.degree *= factor;
  cut->slack *= factor;
  cut->pending_sum *= factor;
  cdcl->statistics.ticks += cut->row.terms.size / 4;
}

void cut_divide(Cdcl *cdcl, int64_t divisor) {
  assert(divisor > 0 && cdcl->cut.slack < 0);
  row_divide(&cdcl->cut.row, divisor);
  derive_saturate(cdcl->cut.row.steps);
  recount(cdcl);
  cdcl->statistics.overflow_divisions++;
}

void cut_refresh(Cdcl *cdcl) {
  FOR_EACH (term, cdcl->cut.row.terms)
    if (term->coefficient)
      term->false_at = false_at(cdcl, term->literal);
  recount(cdcl);
}

bool cut_is_asserting(Cut *cut) {
  assert(cut->slack < 0 && cut_slack_below(cut) >= 0);
  const Int128 slack = cut_slack_below(cut);
  if (slack >= cut->pending_largest)
    return false;
  size_t kept = 0;
  int64_t largest = 0;
  FOR_EACH (index, cut->pending) {
    const Term *term = &cut->row.terms.data[*index];
    if (term->coefficient && term->false_at != NOT_FALSE) {
      largest = max64(largest, term->coefficient);
      cut->pending.data[kept++] = *index;
    }
  }
  cut->pending.size = kept;
  cut->pending_largest = largest;
  return slack < largest;
}

int64_t cut_largest(Cut *cut) {
  cut->largest = 0;
  FOR_EACH (term, cut->row.terms)
    cut->largest = max64(cut->largest, term->coefficient);
  return cut->largest;
}
