#include "opt/engines/lp/tree/pairs.h"

#include "opt/engines/lp/relaxation/access.h"
#include "src/proof/claim.h"

// A pair that is nearly together or nearly apart is as lopsided as a variable.
#define LEAST_FRACTION 0.1
enum {
  MOST_ROWS = 1000, // the table has a place for each two
  MEMBERS = 64,     // the bits of a word
  // A pair has a clause for each literal of its rows, for good. All may have this many for each
  // term.
  CLAUSES_PER_TERM = 40,
  // Pairs win every choice until so many of their branches have been observed.
  FIRST_OBSERVATIONS = 10,
  LONGEST_PAUSE = 64,
  IN_BOTH = 2
};

typedef struct {
  uint32_t first, second; // in Pairs.rows
  double value, score;
} Choice;

void pairs_release(Pairs *pairs) {
  VECTOR_RELEASE(pairs->rows);
  VECTOR_RELEASE(pairs->places);
  VECTOR_RELEASE(pairs->all);
  VECTOR_RELEASE(pairs->notes);
  VECTOR_RELEASE(pairs->served);
  VECTOR_RELEASE(pairs->members);
}

static const PoolRow *row_at(const Pairs *pairs, const Lp *lp, uint32_t index) {
  return &lp->pool.rows.data[pairs->rows.data[index]];
}

static uint32_t *place_of(const Pairs *pairs, Choice choice) {
  assert(choice.first < choice.second);
  return &pairs->places.data[(size_t)choice.second * (choice.second - 1) / 2 + choice.first];
}

static void find_rows(Pairs *pairs, const Lp *lp) {
  for (uint32_t i = 0; i < lp->pool.given && pairs->rows.size < MOST_ROWS; i++) {
    const PoolRow *row = &lp->pool.rows.data[i];
    if (row->other_half && row->largest == 1 && row->row.degree + 1 == row->total && row->total > 3)
      VECTOR_PUSH(pairs->rows, i);
  }
  VECTOR_EXTEND(pairs->places, pairs->rows.size * pairs->rows.size / 2);
  VECTOR_EXTEND(pairs->members, pairs->rows.size);
  VECTOR_EXTEND(pairs->notes, lp->relaxation.point.size);
  pairs->has_rows = true;
}

// Leaves the largest fractional literals in lp->keys. A row has them negated.
static void list_members(Pairs *pairs, Lp *lp) {
  const Relaxation *relaxation = &lp->relaxation;
  uint8_t *notes = pairs->notes.data;
  lp->keys.size = pairs->served.size = 0;
  FOR_EACH (column, relaxation->fractional) {
    const Literal literal = literal_of(relaxation->variables.data[*column], false);
    VECTOR_PUSH(lp->keys, key_of(descending_rank(relaxation->point.data[literal]), literal));
  }
  sort_keys(&lp->keys);
  lp->keys.size = least_of(lp->keys.size, MEMBERS);
  for (size_t i = 0; i < lp->keys.size; i++)
    notes[negation(key_item(lp->keys.data[i]))] = (uint8_t)(i + 1);
  for (uint32_t i = 0; i < pairs->rows.size; i++) {
    const Row *row = &row_at(pairs, lp, i)->row;
    uint64_t members = 0;
    FOR_EACH (term, row->terms)
      if (notes[term->literal])
        members |= UINT64_C(1) << (notes[term->literal] - 1);
    cdcl_charge(lp->context->cdcl, 1 + row->terms.size / 6);
    pairs->members.data[i] = members;
    if (members & (members - 1))
      VECTOR_PUSH(pairs->served, i);
  }
  FOR_EACH (key, lp->keys)
    notes[negation(key_item(*key))] = 0;
}

static double rate_of(const Pairs *pairs, const RowPair *pair, size_t side) {
  return mean_rate(pair && pair->costs[side].count > 0 ? &pair->costs[side] : &pairs->overall);
}

// Both sides must cut the point off.
static Choice weigh(const Pairs *pairs, const Lp *lp, Choice choice) {
  const uint64_t first = pairs->members.data[choice.first],
                 second = pairs->members.data[choice.second];
  for (uint64_t both = first & second; both; both &= both - 1)
    choice.value += lp->relaxation.point.data[key_item(lp->keys.data[__builtin_ctzll(both)])];
  if (first == second || choice.value < LEAST_FRACTION || choice.value > 1 - LEAST_FRACTION)
    return choice;
  const uint32_t place = *place_of(pairs, choice);
  const RowPair *pair = place ? &pairs->all.data[place - 1] : NULL;
  if (pair ? pair->together != NO_LITERAL && !cdcl_values(lp->context->cdcl)[pair->together]
           : pairs->clauses < CLAUSES_PER_TERM * lp->pool.terms)
    choice.score = branch_score(&lp->pseudo_costs, rate_of(pairs, pair, 1) * choice.value,
                                rate_of(pairs, pair, 0) * (1 - choice.value));
  return choice;
}

static Choice best_pair(Pairs *pairs, Lp *lp) {
  Choice best = {0};
  list_members(pairs, lp);
  for (size_t j = 0; j < pairs->served.size; j++) {
    for (size_t i = 0; i < j; i++) {
      const Choice choice =
          weigh(pairs, lp,
                (Choice){key_item(pairs->served.data[i]), key_item(pairs->served.data[j]), 0, 0});
      best = choice.score > best.score ? choice : best;
    }
  }
  cdcl_charge(lp->context->cdcl, pairs->served.size * pairs->served.size / 4);
  return best;
}

static bool beats_variables(const Pairs *pairs, const Lp *lp, double score) {
  if (pairs->overall.count < FIRST_OBSERVATIONS)
    return true;
  FOR_EACH (column, lp->relaxation.fractional) {
    const Literal literal = literal_of(lp->relaxation.variables.data[*column], false);
    if (is_reliable(&lp->pseudo_costs, literal) &&
        branch_score(&lp->pseudo_costs, branch_estimate(lp, negation(literal)),
                     branch_estimate(lp, literal)) > score)
      return false;
  }
  return true;
}

// Unless the excuse holds, a shared literal is true if that is negative, and else none is.
static ProofId define_half(const Pairs *pairs, Lp *lp, const Row *row, Literal excuse,
                           size_t shared) {
  Context *context = lp->context;
  if (!context->certificate.proof)
    return 0;
  const bool is_clause = is_negative(excuse);
  const Integer degree = integer_of(is_clause ? 1 : (int64_t)shared);
  inequality_add(&context->inequality, degree, excuse);
  FOR_EACH (term, row->terms)
    if (pairs->notes.data[term->literal] == IN_BOTH)
      inequality_add(&context->inequality, integer_of(1),
                     is_clause ? negation(term->literal) : term->literal);
  context->inequality.degree = degree;
  const ProofId id = certify_definition(context, excuse, 0);
  inequality_clear(&context->inequality);
  return id;
}

static void add_clause(Lp *lp, Literal first, Literal second, const ProofId hints[2]) {
  Context *context = lp->context;
  Proof *proof = context->certificate.proof;
  if (proof) {
    claim_clause(proof, CLAIM_PROPAGATED, (Literal[]){first, second}, 2);
    context->inequality.proof = claim_end_with_hints(proof, hints, 2);
  }
  inequality_add(&context->inequality, integer_of(1), first);
  inequality_add(&context->inequality, integer_of(1), second);
  context->inequality.degree = integer_of(1);
  cdcl_add(context->cdcl, &context->inequality);
  cdcl_charge(context->cdcl, 10);
}

// Apart, no shared literal is true, and together no other. With one shared, that is the branch.
static Literal define(Pairs *pairs, Lp *lp, Choice choice) {
  const PoolRow *rows[] = {row_at(pairs, lp, choice.first), row_at(pairs, lp, choice.second)};
  uint8_t *notes = pairs->notes.data;
  size_t shared = 0;
  for (size_t i = 0; i < 2; i++)
    FOR_EACH (term, rows[i]->row.terms)
      shared += ++notes[term->literal] == IN_BOTH;
  const Literal together =
      shared > 1 ? literal_of(cdcl_add_variables(lp->context->cdcl, 1), false) : NO_LITERAL;
  const ProofId if_apart = shared > 1 ? define_half(pairs, lp, &rows[0]->row, together, shared) : 0;
  const ProofId if_together =
      shared > 1 ? define_half(pairs, lp, &rows[0]->row, negation(together), shared) : 0;
  for (size_t i = 0; i < 2; i++) {
    FOR_EACH (term, rows[i]->row.terms) {
      const bool is_shared = notes[term->literal] == IN_BOTH;
      if (shared > 1 && notes[term->literal])
        add_clause(lp, is_shared ? together : negation(together), term->literal,
                   (ProofId[]){rows[i]->proof, is_shared ? if_apart : if_together});
      pairs->clauses += shared > 1;
      notes[term->literal] = 0;
    }
  }
  return together;
}

Literal pairs_choose(Pairs *pairs, Lp *lp, double *value) {
  if (lp->integers.all.size || !lp->goal.costs.size || lp->counters->nodes < pairs->due)
    return NO_LITERAL;
  if (!pairs->has_rows)
    find_rows(pairs, lp);
  const Choice choice = pairs->rows.size > 1 ? best_pair(pairs, lp) : (Choice){0};
  Literal together = NO_LITERAL;
  if (choice.score > 0 && beats_variables(pairs, lp, choice.score)) {
    if (!*place_of(pairs, choice)) {
      const RowPair pair = {.together = define(pairs, lp, choice)};
      VECTOR_PUSH(pairs->all, pair);
      *place_of(pairs, choice) = (uint32_t)pairs->all.size;
    }
    together = pairs->all.data[*place_of(pairs, choice) - 1].together;
  }
  pairs->pause = together == NO_LITERAL ? least_of(pairs->pause + 1, LONGEST_PAUSE) : 0;
  pairs->due = lp->counters->nodes + pairs->pause;
  lp->counters->pair_branches += together != NO_LITERAL;
  *value = choice.value;
  return together;
}

void pairs_observe(Pairs *pairs, Literal literal, double distance, double gain) {
  FOR_EACH (pair, pairs->all)
    if (pair->together != NO_LITERAL && variable_of(pair->together) == variable_of(literal))
      observe_rate(&pair->costs[is_negative(literal)], &pairs->overall, distance, gain);
}
