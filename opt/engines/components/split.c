#include "opt/engines/components/split.h"

#include "src/core/rows.h"

#include <assert.h>

// A component with more of the cost terms than this is as hard as the whole.
enum { DOMINANT_PERCENT = 90 };

static void release_scaffolding(Split *split) {
  VECTOR_RELEASE(split->forest);
  VECTOR_RELEASE(split->sizes);
  VECTOR_RELEASE(split->fixed);
  inequality_release(&split->row);
}

void split_release(Split *split) {
  FOR_EACH (component, split->components)
    integer_release(&component->lower);
  VECTOR_RELEASE(split->components);
  VECTOR_RELEASE(split->terms);
  VECTOR_RELEASE(split->paid);
  release_scaffolding(split);
}

static void connect_variables(Split *split, Cdcl *cdcl, uint32_t variables, Stop *stop) {
  RowCursor cursor = {.kind = ROWS_GIVEN, .variables = variables, .omits_ids = true};
  forest_reset(&split->forest, variables);
  while (!stop_requested(stop) && cdcl_next_row(cdcl, &cursor, &split->row)) {
    FOR_EACH (term, split->row.terms)
      forest_unite(&split->forest, variable_of(split->row.terms.data[0].literal),
                   variable_of(term->literal));
    cdcl_charge(cdcl, 2 * split->row.terms.size);
  }
}

static void distribute_terms(Split *split, const Cdcl *cdcl, const Inequality *costs) {
  const Literals fixed = cdcl_fixed(cdcl);
  VECTOR_EXTEND(split->fixed, 2 * (size_t)cdcl_variable_count(cdcl));
  VECTOR_EXTEND(split->sizes, split->forest.size);
  for (size_t i = 0; i < fixed.size; i++)
    split->fixed.data[fixed.data[i]] = 1;
  for (uint32_t i = 0; i < costs->terms.size; i++) {
    const Literal literal = costs->terms.data[i].literal;
    if (split->fixed.data[literal]) {
      VECTOR_PUSH(split->paid, i);
    } else if (!split->fixed.data[negation(literal)]) {
      const Variable root = forest_root(&split->forest, variable_of(literal));
      VECTOR_PUSH(split->terms, key_of(root, i));
      split->sizes.data[root]++;
    }
  }
}

// Components of one term are no work, and so do not count.
static bool is_worth_splitting(const Split *split) {
  uint64_t largest = 0;
  uint64_t total = 0;
  FOR_EACH (size, split->sizes) {
    largest = *size > largest ? *size : largest;
    total += *size > 1 ? *size : 0;
  }
  return 100 * largest < DOMINANT_PERCENT * total;
}

static void list_components(Split *split) {
  Keys *terms = &split->terms;
  sort_keys(terms);
  FOR_EACH (key, *terms)
    *key = key_of(split->sizes.data[key_rank(*key)], key_item(*key));
  sort_keys(terms);
  for (size_t begin = 0; begin < terms->size; begin = VECTOR_LAST(split->components).end)
    VECTOR_PUSH(split->components,
                (Component){.begin = begin, .end = begin + key_rank(terms->data[begin])});
  assert(VECTOR_LAST(split->components).end == terms->size);
}

void split_costs(Split *split, Cdcl *cdcl, const Inequality *costs, uint32_t variables,
                 Stop *stop) {
  FOR_EACH (component, split->components)
    cdcl_forget(cdcl, component->proof);
  split_release(split);
  connect_variables(split, cdcl, variables, stop);
  distribute_terms(split, cdcl, costs);
  cdcl_charge(cdcl, variables + 4 * costs->terms.size);
  if (is_worth_splitting(split) && !stop_requested(stop))
    list_components(split);
  release_scaffolding(split);
}
