// Clique cuts: literals of which probing shows that at most one is true, and whose values sum to
// more. A violated clique then grows by literals at 0.
#include "opt/engines/lp/cuts/separators.h"
#include "opt/engines/lp/relaxation/access.h"
#include "opt/problem/clique_proof.h"

// A literal nearer to 0 or 1 is not worth a probe, and a less violated clique is not worth a row.
#define LEAST_VALUE 0.02
#define LEAST_VIOLATION 0.05
enum {
  // The literals that are probed for a simplex solver, which takes few cuts at a time, and what all
  // imply together.
  MOST_LITERALS = 1000,
  MOST_IMPLIED = 4000000,
  // Each literal at 0 makes the cut stronger elsewhere, but costs a probe and an entry.
  MOST_ADDED = 30
};

// Marks the literals that are false when this one is true, with a stamp that it returns.
static uint32_t mark_excluded(Separation *separation, Literals implied) {
  const uint32_t stamp = ++separation->last_stamp;
  for (size_t i = 0; i < implied.size; i++)
    if (implied.data[i] < separation->stamps.size)
      separation->stamps.data[negation(implied.data[i])] = stamp;
  cdcl_charge(separation->lp->context->cdcl, implied.size / 4);
  return stamp;
}

static Literals implied_by(const Separation *separation, size_t index) {
  const uint32_t *starts = separation->starts.data + index;
  return (Literals){separation->implied.data + starts[0], starts[1] - starts[0]};
}

// Leaves the fractional literals in separation->order, the largest first, with what each implies.
static void probe_fractional(Separation *separation, uint64_t limit) {
  Lp *lp = separation->lp;
  Keys *order = &separation->order;
  order->size = separation->implied.size = separation->starts.size = 0;
  FOR_EACH (column, lp->relaxation.fractional) {
    for (int sign = 0; sign <= 1; sign++) {
      const Literal literal = literal_of(lp->relaxation.variables.data[*column], sign);
      const double value = lp->relaxation.point.data[literal];
      if (!is_integer(&lp->integers, literal) && value > LEAST_VALUE && value < 1 - LEAST_VALUE)
        VECTOR_PUSH(*order, key_of(descending_rank(value), literal));
    }
  }
  sort_keys(order);
  VECTOR_PUSH(separation->starts, 0);
  VECTOR_RESERVE(separation->implied, 1);
  size_t kept = 0;
  FOR_EACH (key, *order) {
    if ((kept == MOST_LITERALS && !lp->is_first_order) || separation->implied.size > MOST_IMPLIED ||
        !may_continue(lp->context, limit))
      break;
    const Literals implied = cdcl_probe(lp->context->cdcl, key_item(*key));
    if (implied.size < 2)
      continue;
    for (size_t i = 1; i < implied.size; i++)
      VECTOR_PUSH(separation->implied, implied.data[i]);
    VECTOR_PUSH(separation->starts, (uint32_t)separation->implied.size);
    order->data[kept++] = *key;
  }
  order->size = kept;
}

// Takes the literal in, and keeps the candidates that it excludes.
static void join(Separation *separation, Literal literal, Literals implied) {
  const uint32_t stamp = mark_excluded(separation, implied);
  size_t kept = 0;
  VECTOR_PUSH(separation->members, literal);
  FOR_EACH (candidate, separation->candidates)
    if (separation->stamps.data[*candidate] == stamp && *candidate != negation(literal))
      separation->candidates.data[kept++] = *candidate;
  separation->candidates.size = kept;
}

static void start_with(Separation *separation, size_t seed) {
  Lp *lp = separation->lp;
  const Literals implied = implied_by(separation, seed);
  separation->members.size = separation->candidates.size = 0;
  VECTOR_PUSH(separation->members, key_item(separation->order.data[seed]));
  for (size_t i = 0; i < implied.size; i++)
    if (implied.data[i] < separation->stamps.size &&
        lp->relaxation.columns.data[variable_of(implied.data[i])])
      VECTOR_PUSH(separation->candidates, negation(implied.data[i]));
  cdcl_charge(lp->context->cdcl, implied.size / 2);
}

// Greedily, by value. Returns the sum of the values.
static double grow(Separation *separation) {
  Lp *lp = separation->lp;
  Context *context = lp->context;
  const double *point = lp->relaxation.point.data;
  double sum = point[separation->members.data[0]];
  for (;;) {
    Literal best = NO_LITERAL;
    double reachable = sum;
    FOR_EACH (candidate, separation->candidates) {
      reachable += point[*candidate];
      if (point[*candidate] > (best == NO_LITERAL ? 0 : point[best]))
        best = *candidate;
    }
    cdcl_charge(context->cdcl, separation->candidates.size / 2);
    if (best == NO_LITERAL || reachable < 1 + LEAST_VIOLATION)
      return sum;
    const uint32_t place = separation->places.data[best];
    const bool is_probed =
        place < separation->order.size && key_item(separation->order.data[place]) == best;
    join(separation, best,
         is_probed ? implied_by(separation, place) : cdcl_probe(context->cdcl, best));
    sum += point[best];
  }
}

static void extend(Separation *separation) {
  Lp *lp = separation->lp;
  for (int added = 0; added < MOST_ADDED && separation->candidates.size; added++) {
    const Literal literal =
        separation->candidates
            .data[random_below(&lp->random, (uint32_t)separation->candidates.size)];
    join(separation, literal, cdcl_probe(lp->context->cdcl, literal));
  }
}

static bool add_clique(Separation *separation) {
  Lp *lp = separation->lp;
  Context *context = lp->context;
  const int8_t *values = cdcl_values(context->cdcl);
  FOR_EACH (member, separation->members) {
    if (values[*member] || cdcl_is_refuted(context->cdcl))
      return false;
    *member = negation(*member);
  }
  const ProofId id = prove_at_most_one_false(
      context, (Literals){separation->members.data, separation->members.size});
  Row *row = begin_row(lp);
  derive_from(row->steps, id);
  cdcl_forget(context->cdcl, id);
  FOR_EACH (member, separation->members) {
    VECTOR_PUSH(row->terms, (Term){1, *member, NOT_FALSE});
    separation->covered.data[negation(*member)] = true;
  }
  row->degree = (int64_t)row->terms.size - 1;
  pool_add(lp);
  return true;
}

void separate_cliques(Separation *separation, uint64_t limit) {
  Lp *lp = separation->lp;
  const size_t literals = 2 * (size_t)lp->context->encoding.count;
  separation->covered.size = 0;
  VECTOR_EXTEND(separation->covered, literals);
  VECTOR_EXTEND(separation->stamps, literals);
  VECTOR_EXTEND(separation->places, literals);
  probe_fractional(separation, (ticks_now(lp->context) + limit) / 2);
  for (uint32_t i = 0; i < separation->order.size; i++)
    separation->places.data[key_item(separation->order.data[i])] = i;
  for (size_t seed = 0; seed < separation->order.size && may_continue(lp->context, limit); seed++) {
    if (separation->covered.data[key_item(separation->order.data[seed])])
      continue;
    start_with(separation, seed);
    if (grow(separation) < 1 + LEAST_VIOLATION)
      continue;
    extend(separation);
    lp->counters->clique_cuts += add_clique(separation);
  }
}
