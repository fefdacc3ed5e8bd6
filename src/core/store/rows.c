#include "src/core/rows.h"

#include "src/core/store/prover.h"
#include "src/core/store/terms.h"

static bool is_open(const Cdcl *cdcl, const RowCursor *cursor, Literal literal) {
  return variable_of(literal) < cursor->variables && !is_fixed(cdcl, literal);
}

static bool wants_ids(const Cdcl *cdcl, const RowCursor *cursor) {
  return cdcl->prover && !cursor->omits_ids;
}

static bool next_pair(Cdcl *cdcl, RowCursor *cursor, Inequality *row) {
  for (; variable_of(cursor->literal) < cursor->variables; cursor->literal++, cursor->watch = 0) {
    const Literal first = cursor->literal;
    const WatchList *list = &cdcl->watches.data[first].clausal;
    if (wants_ids(cdcl, cursor) && !cursor->watch)
      prover_prefetch_pairs(cdcl, first);
    while (is_open(cdcl, cursor, first) && cursor->watch < list->size) {
      const Watch watch = list->data[cursor->watch++];
      if (watch_kind(watch) != WATCH_BINARY || watch.blocker < first ||
          !is_open(cdcl, cursor, watch.blocker))
        continue;
      VECTOR_PUSH(row->terms, (ExactTerm){integer_of(1), first});
      VECTOR_PUSH(row->terms, (ExactTerm){integer_of(1), watch.blocker});
      row->degree = integer_of(1);
      row->proof = wants_ids(cdcl, cursor) ? proof_id_of_pair(cdcl, first, watch.blocker) : 0;
      return true;
    }
  }
  return false;
}

static const Constraint *next_constraint(const Cdcl *cdcl, RowCursor *cursor) {
  if (cursor->kind == ROWS_LEARNT)
    return cursor->next < cdcl->learnts.size
               ? constraint_at(cdcl, cdcl->learnts.data[cursor->next++])
               : NULL;
  while (cursor->next < cdcl->arena.size) {
    const Constraint *constraint = constraint_at(cdcl, (Ref)cursor->next);
    cursor->next += constraint_words(constraint);
    if (!constraint->learnt && !constraint->handle)
      return constraint;
  }
  return NULL;
}

static bool read_row(Cdcl *cdcl, const RowCursor *cursor, const Constraint *constraint,
                     Inequality *row) {
  assert(constraint->learnt == (cursor->kind == ROWS_LEARNT));
  constraint_to_inequality(constraint, row);
  cdcl->statistics.ticks += 2 + constraint->size;
  drop_fixed(cdcl, row);
  inequality_saturate(row);
  FOR_EACH (term, row->terms)
    if (variable_of(term->literal) >= cursor->variables)
      return false;
  if (integer_is_zero(row->degree))
    return false;
  row->proof = wants_ids(cdcl, cursor) ? proof_id_refresh(cdcl, constraint) : 0;
  return true;
}

bool cdcl_next_row(Cdcl *cdcl, RowCursor *cursor, Inequality *row) {
  assert(cursor->variables <= cdcl_variable_count(cdcl));
  inequality_clear(row);
  for (const Constraint *constraint = NULL; (constraint = next_constraint(cdcl, cursor));) {
    if (!constraint->garbage && read_row(cdcl, cursor, constraint, row))
      return true;
    inequality_clear(row);
  }
  return cursor->kind == ROWS_GIVEN && next_pair(cdcl, cursor, row);
}
