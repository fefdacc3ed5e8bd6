#include "src/core/analyze/check.h"

#include "src/core/analyze/cut.h"

#ifndef NDEBUG

static const char *term_fault(const Cdcl *cdcl, const Term *term) {
  const Cut *cut = &cdcl->cut;
  if (term->coefficient < 0 || term->coefficient > cut->row.degree)
    return "the cut is not saturated";
  if (term->false_at != false_at(cdcl, term->literal))
    return "a term of the cut has a stale level";
  if (term->coefficient >
      (is_pending(cdcl, term) ? min64(cut->largest, cut->pending_largest) : cut->largest))
    return "the cut underrates its largest coefficient";
  return NULL;
}

const char *cut_fault(const Cdcl *cdcl) {
  const Cut *cut = &cdcl->cut;
  Int128 slack = -cut->row.degree;
  Int128 pending_sum = 0;
  FOR_EACH (term, cut->row.terms) {
    if (cut->places.data[variable_of(term->literal)] != term - cut->row.terms.data + 1)
      return "a term of the cut has the wrong place";
    if (!term->coefficient)
      continue;
    const char *fault = term_fault(cdcl, term);
    if (fault)
      return fault;
    slack += term->false_at == NOT_FALSE ? term->coefficient : 0;
    pending_sum += is_pending(cdcl, term) ? term->coefficient : 0;
  }
  if (slack != cut->slack)
    return "the slack of the cut is not the sum of its terms";
  if (pending_sum != cut->pending_sum)
    return "the pending sum of the cut is not that of its terms";
  return slack < 0 ? NULL : "the cut is not violated";
}

const char *scratch_fault(const Cdcl *cdcl) {
  bool is_marked = cdcl->marked.size;
  bool has_cut = cdcl->cut.row.terms.size || cdcl->cut.row.degree;
  for (Variable variable = 0; variable < cdcl->assignments.size; variable++) {
    is_marked |= cdcl->marks.data[variable] != 0;
    has_cut |= cdcl->cut.places.data[variable] != 0;
  }
  if (is_marked)
    return "a mark was left behind";
  return has_cut ? "the cut was not cleared" : NULL;
}

#endif
