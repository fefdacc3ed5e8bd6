#include "src/core/selection.h"

#include "src/core/store/terms.h"

static void select_short(const Variable *numbers, const Literal *literals, uint32_t size,
                         SharedConstraints *constraints) {
  for (uint32_t i = 0; i < size; i++)
    if (renumbered(numbers, literals[i]) == NO_LITERAL)
      return;
  const size_t begin = constraints->terms.size;
  for (uint32_t i = 0; i < size; i++)
    VECTOR_PUSH(constraints->terms, (SharedTerm){renumbered(numbers, literals[i]), 1});
  VECTOR_PUSH(constraints->list, (SharedConstraint){.begin = begin, .degree = 1, .size = size});
}

static bool is_numbered(const Variable *numbers, const Constraint *constraint) {
  const Layout layout = layout_of(constraint);
  for (uint32_t i = 0; i < constraint->size; i++)
    if (renumbered(numbers, literal_at(constraint, layout, i)) == NO_LITERAL)
      return false;
  return true;
}

static const Constraint *learnt_of(const Cdcl *cdcl, uint64_t key) {
  return constraint_at(cdcl, cdcl->learnts.data[key_item(key)]);
}

// By quality, and then by size. A constraint without a quality goes by its size alone.
static uint32_t rank_of(const Constraint *constraint) {
  const uint32_t size = constraint->size < UINT16_MAX ? constraint->size : UINT16_MAX;
  return (constraint->quality ? constraint->quality : size) << 16 | size;
}

// Leaves those that fit in the ranking, by age.
static void rank_learnts(const Cdcl *cdcl, const Selection *selection, size_t room) {
  Keys *ranking = selection->ranking;
  ranking->size = 0;
  for (uint32_t i = 0; i < cdcl->learnts.size; i++) {
    const Constraint *constraint = constraint_at(cdcl, cdcl->learnts.data[i]);
    if (!constraint->garbage)
      VECTOR_PUSH(*ranking, key_of(rank_of(constraint), i));
  }
  sort_keys(ranking);
  size_t kept = 0;
  FOR_EACH (key, *ranking) {
    const Constraint *constraint = learnt_of(cdcl, *key);
    if (constraint->size > room || !is_numbered(selection->numbers, constraint))
      continue;
    room -= constraint->size;
    ranking->data[kept++] = key_of(key_item(*key), key_item(*key));
  }
  ranking->size = kept;
  sort_keys(ranking);
}

static void select_stored(const Variable *numbers, const Constraint *constraint,
                          SharedConstraints *constraints) {
  const Linear32 *linear = is_linear(constraint) ? (const Linear32 *)constraint : NULL;
  const size_t begin = constraints->terms.size;
  for (uint32_t i = 0; i < constraint->size; i++) {
    const Literal literal = renumbered(numbers, literal_at(constraint, layout_of(constraint), i));
    VECTOR_PUSH(constraints->terms,
                (SharedTerm){literal, linear ? linear->terms[i].coefficient : 1});
  }
  VECTOR_PUSH(constraints->list, (SharedConstraint){.begin = begin,
                                                    .size = constraint->size,
                                                    .degree = narrow_degree(constraint),
                                                    .quality = constraint->quality,
                                                    .group = linear ? linear->linear.group : 0});
}

void cdcl_select(const Cdcl *cdcl, Selection selection, SharedConstraints *constraints) {
  const Literals fixed = cdcl_fixed(cdcl);
  for (size_t i = 0; i < fixed.size; i++)
    select_short(selection.numbers, &fixed.data[i], 1, constraints);
  const size_t end = constraints->terms.size + selection.most_terms;
  for (size_t i = 0; i < cdcl->learnt_pairs.size && constraints->terms.size + 2 <= end; i += 2)
    select_short(selection.numbers, &cdcl->learnt_pairs.data[i], 2, constraints);
  rank_learnts(cdcl, &selection, end - constraints->terms.size);
  FOR_EACH (key, *selection.ranking)
    select_stored(selection.numbers, learnt_of(cdcl, *key), constraints);
}
