#include "src/core/rows.h"

#include "src/core/add.h"
#include "src/core/prover.h"

static bool is_open(const Core *core, const RowCursor *cursor, Literal literal) {
  return variable_of(literal) < cursor->variables && !is_fixed(core, literal);
}

static bool next_pair(Core *core, RowCursor *cursor, Inequality *row) {
  for (; variable_of(cursor->literal) < cursor->variables; cursor->literal++, cursor->watch = 0) {
    const Literal first = cursor->literal;
    const WatchList *list = &core->watches.data[first].clausal;
    while (is_open(core, cursor, first) && cursor->watch < list->size) {
      const Watch watch = list->data[cursor->watch++];
      if (watch_kind(watch) != WATCH_BINARY || watch.blocker < first ||
          !is_open(core, cursor, watch.blocker))
        continue;
      VECTOR_PUSH(row->terms, (ExactTerm){integer_of(1), first});
      VECTOR_PUSH(row->terms, (ExactTerm){integer_of(1), watch.blocker});
      row->degree = integer_of(1);
      row->proof = core->prover ? pairs_find(&core->prover->pairs, first, watch.blocker) : 0;
      return true;
    }
  }
  return false;
}

static const Constraint *next_constraint(const Core *core, RowCursor *cursor) {
  if (cursor->kind == ROWS_LEARNT)
    return cursor->next < core->learnts.size
               ? constraint_at(core, core->learnts.data[cursor->next++])
               : NULL;
  while (cursor->next < core->arena.size) {
    const Constraint *constraint = constraint_at(core, (Ref)cursor->next);
    cursor->next += constraint_words(constraint);
    if (!constraint->learnt && !constraint->handle)
      return constraint;
  }
  return NULL;
}

static bool read_row(Core *core, const RowCursor *cursor, const Constraint *constraint,
                     Inequality *row) {
  constraint_to_inequality(constraint, row);
  core->statistics.ticks += 2 + constraint->size;
  drop_fixed(core, row);
  inequality_saturate(row);
  FOR_EACH (term, row->terms)
    if (variable_of(term->literal) >= cursor->variables)
      return false;
  if (integer_is_zero(row->degree))
    return false;
  row->proof = core->prover ? twin_refresh(core, constraint) : 0;
  return true;
}

bool core_next_row(Core *core, RowCursor *cursor, Inequality *row) {
  inequality_clear(row);
  for (const Constraint *constraint = NULL; (constraint = next_constraint(core, cursor));) {
    if (!constraint->garbage && read_row(core, cursor, constraint, row))
      return true;
    inequality_clear(row);
  }
  return cursor->kind == ROWS_GIVEN && next_pair(core, cursor, row);
}
