#include "opt/parallel/shared_formula.h"

#include "src/core/rows.h"
#include "src/core/steer.h"
#include "src/simplify/simplify.h"

enum {
  TICKS_PER_BYTE = 2,
  // The first round comes after a turn of linear search and the first try of symmetry. A large
  // model must save up for those.
  WAITING_SLICES = 6,
  WAITING_TICKS_PER_TERM = 300
};

void note_leaders(void *state, const ReductionEvent *event) {
  Sharer *sharer = state;
  FormulaState *formula = &sharer->formula;
  if (event->kinds != REDUCTION_SYMMETRY || event->stage != STAGE_CLAUSE)
    return;
  FOR_EACH (literal, event->clause) {
    const Variable variable = variable_of(*literal);
    if (variable < sharer->context->encoding.count)
      continue;
    if (!formula->comparisons)
      formula->first_comparison = variable;
    assert(variable - formula->first_comparison <= formula->comparisons);
    formula->comparisons += variable - formula->first_comparison == formula->comparisons;
  }
  formula->leader_clauses++;
  formula->has_new_leaders = true;
}

bool is_presolve_settled(const Context *context) {
  const Settings *settings = &context->settings;
  return !settings->presolve || cdcl_simplifying_rounds(context->cdcl) ||
         ticks_elapsed(context) > WAITING_SLICES * settings->slice_ticks +
                                      settings->symmetry_ticks + 2 * settings->presolve_grant +
                                      WAITING_TICKS_PER_TERM * model_term_count(context->model);
}

static void put_header(Sharer *sharer, Bytes *bytes) {
  const Context *context = sharer->context;
  const FormulaState *formula = &sharer->formula;
  const Literals stack = cdcl_rebuilding_stack(context->cdcl);
  wire_put(bytes, stack.size);
  for (size_t i = 0; i < stack.size; i++)
    wire_put(bytes, stack.data[i]);
  wire_put(bytes, formula->leader_clauses);
  wire_put(bytes, formula->comparisons);
  for (uint32_t i = 0; i < formula->comparisons; i++)
    wire_put(bytes, context->certificate.proof ? proof_fresh_name(context->certificate.proof,
                                                                  formula->first_comparison + i)
                                               : 0);
}

// The variables of the comparisons follow the encoding's. A row with another is a search's own.
static void put_row(Sharer *sharer, const Inequality *row, Bytes *bytes) {
  const Context *context = sharer->context;
  const Variable first = sharer->formula.first_comparison, count = context->encoding.count;
  FOR_EACH (term, row->terms)
    if (count <= variable_of(term->literal) && variable_of(term->literal) < first)
      return;
  const bool is_clause = integer_equal(row->degree, integer_of(1));
  wire_put(bytes, row->terms.size << 1 | is_clause);
  wire_put(bytes, lend(&sharer->loans, TOPIC_FORMULA, own_copy(context->cdcl, row->proof)));
  if (!is_clause)
    wire_put_integer(bytes, row->degree);
  FOR_EACH (term, row->terms) {
    wire_put(bytes, term->literal - (variable_of(term->literal) < count ? 0 : 2 * (first - count)));
    if (!is_clause)
      wire_put_integer(bytes, term->coefficient);
  }
}

// Symmetry comes just before the first round, so one formula does for both.
void give_formula(Sharer *sharer) {
  Context *context = sharer->context;
  FormulaState *formula = &sharer->formula;
  const uint32_t rounds = cdcl_simplifying_rounds(context->cdcl);
  if (context->teamwork.follows_presolve || cdcl_is_refuted(context->cdcl) ||
      (rounds == formula->rounds && !(formula->has_new_leaders && is_presolve_settled(context))))
    return;
  Bytes *bytes = &sharer->outgoing.topics[TOPIC_FORMULA];
  put_header(sharer, bytes);
  RowCursor cursor = {.kind = ROWS_GIVEN,
                      .variables =
                          (uint32_t)most_of(context->encoding.count,
                                            formula->first_comparison + formula->comparisons)};
  while (!stop_requested(context->stop) &&
         cdcl_next_row(context->cdcl, &cursor, &context->inequality))
    put_row(sharer, &context->inequality, bytes);
  inequality_clear(&context->inequality);
  if (stop_requested(context->stop)) {
    bytes->size = 0;
    return;
  }
  formula->rounds = rounds;
  formula->has_new_leaders = false;
}

// They keep the names that they have in the proof.
static void take_comparisons(Sharer *sharer, Wire *wire) {
  Context *context = sharer->context;
  FormulaState *formula = &sharer->formula;
  const uint64_t clauses = wire_get(wire);
  const uint32_t count = (uint32_t)wire_get(wire);
  formula->has_new_leaders = clauses != formula->leader_clauses;
  if (formula->has_new_leaders) {
    assert(!formula->leader_clauses);
    formula->first_comparison = cdcl_add_variables(context->cdcl, count);
    context->statistics.imported_leaders += formula->leader_clauses = clauses;
  }
  for (uint32_t i = 0; i < count; i++) {
    const uint64_t name = wire_get(wire);
    if (name && formula->has_new_leaders)
      proof_take_fresh_name(context->certificate.proof, formula->first_comparison + i, name);
  }
}

// Rows with comparisons stay as they are, so they are taken only once.
static void add_next_row(Sharer *sharer, Wire *wire) {
  Context *context = sharer->context;
  Inequality *row = &context->inequality;
  const uint64_t head = wire_get(wire);
  const ProofId lent = wire_get(wire);
  const bool is_clause = head & 1;
  bool is_known = false;
  row->degree = integer_of(1);
  integer_set(&sharer->number, integer_of(1));
  if (!is_clause)
    wire_get_integer(wire, &row->degree);
  for (uint64_t size = head >> 1; size; size--) {
    Literal literal = (Literal)wire_get(wire);
    if (variable_of(literal) >= context->encoding.count) {
      literal += 2 * (sharer->formula.first_comparison - context->encoding.count);
      is_known = !sharer->formula.has_new_leaders;
    }
    if (!is_clause)
      wire_get_integer(wire, &sharer->number);
    inequality_add(row, sharer->number, literal);
  }
  if (!is_known) {
    row->proof = own_copy(context->cdcl, lent);
    cdcl_add(context->cdcl, row);
  }
  inequality_clear(row);
}

static Wire add_rows(Sharer *sharer, Wire wire) {
  while (wire.left && !stop_requested(sharer->context->stop))
    add_next_row(sharer, &wire);
  return wire;
}

// One that has copied its rows for an LP needs their variables, and stays with what it has.
void take_formula(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  assert(context->teamwork.follows_presolve && !sharer->formula.rest.size);
  context->teamwork.awaits_presolve = false;
  sharer->literals.size = 0;
  for (uint64_t size = wire_get(&wire); size; size--)
    VECTOR_PUSH(sharer->literals, (Literal)wire_get(&wire));
  const Literals stack = {sharer->literals.data, sharer->literals.size};
  if (stack.size == cdcl_rebuilding_stack(context->cdcl).size ||
      reductions_allowed(context, REDUCTION_ELIMINATION)) {
    TRACE("share", "takes a formula of %zu bytes at tick %" PRIu64, wire.left, ticks_now(context));
    reductions_commit(context);
    cdcl_charge(context->cdcl, TICKS_PER_BYTE * wire.left);
    cdcl_follow_simplified(context->cdcl, context->encoding.count, stack);
    take_comparisons(sharer, &wire);
    wire_append(&sharer->formula.rest, add_rows(sharer, wire));
    context->statistics.imported_formulas++;
  }
  VECTOR_RELEASE(sharer->literals);
}

bool complete_formula(Sharer *sharer) {
  Bytes *rest = &sharer->formula.rest;
  if (!rest->size)
    return true;
  const Wire left = add_rows(sharer, wire_of(rest));
  memmove(rest->data, left.next, left.left);
  rest->size = left.left;
  return !rest->size;
}
