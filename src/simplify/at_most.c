#include "src/simplify/at_most.h"

// Says that unless one of the excuses is true, at most `most` of the first members are false.
typedef struct {
  Literal excuses[MOST_FALSE];
  uint32_t excuse_count, most;
} AtMost;

static ProofId prove_all_true(Formula *formula, const AtMost *claim, size_t count) {
  Proof *proof = formula->steps->proof;
  claim_begin(proof, CLAIM_PROPAGATED);
  for (size_t i = 0; i < count; i++)
    claim_unit_term(proof, formula->members.data[i]);
  for (uint32_t i = 0; i < claim->excuse_count; i++)
    claim_term(proof, integer_of((int64_t)count), claim->excuses[i]);
  claim_degree(proof, integer_of((int64_t)count));
  return claim_end(proof);
}

// Extends the claim, which `id` makes for `proved` members, one member at a time: either the next
// is true, or it is one more excuse and one fewer of the others is false. Leaves `id` to its owner.
// NOLINTNEXTLINE(misc-no-recursion): at most MOST_FALSE deep
static ProofId prove_claim(Formula *formula, const AtMost *claim, ProofId id, size_t proved,
                           size_t count) {
  assert(claim->most + claim->excuse_count <= MOST_FALSE && count <= formula->members.size);
  if (!claim->most)
    return prove_all_true(formula, claim, count);
  AtMost inner = *claim;
  inner.most--;
  inner.excuse_count++;
  for (size_t next = proved; next < count; next++) {
    inner.excuses[claim->excuse_count] = formula->members.data[next];
    const ProofId if_false = prove_claim(formula, &inner, 0, inner.most, next);
    const int64_t degree = (int64_t)(next - claim->most);
    derive_from(formula->steps, if_false);
    if (degree)
      derive_add(formula->steps, id, integer_of(degree));
    derive_divide(formula->steps, integer_of(degree + 1));
    cdcl_forget(formula->cdcl, if_false);
    if (next > proved)
      cdcl_forget(formula->cdcl, id);
    id = derive_finish(formula->steps);
  }
  return id;
}

static void add_members(Formula *formula, uint32_t most, ProofId known, size_t proved) {
  assert(0 < most && most <= MOST_FALSE && proved < formula->members.size);
  const size_t size = formula->members.size;
  ProofId id = 0;
  if (formula->steps) {
    cdcl_prove_all_fixed(formula->cdcl);
    id = prove_claim(formula, &(AtMost){.most = most}, known, proved, size);
  }
  FormulaRow *row = formula_new_row(formula, size, (int64_t)(size - most), id);
  for (size_t i = 0; i < size; i++)
    row->terms[i] = (Summand){formula->members.data[i], 1};
  row->is_new = true;
  formula_link(formula, row);
}

void add_at_most(Formula *formula, const FormulaRow *seed, uint32_t most) {
  assert(!seed->is_weighted && seed->degree + most == seed->size);
  add_members(formula, most, seed->id, seed->size);
}

// The proof goes from each member to those before it.
void add_probed_clique(Formula *formula) {
  Literal *members = formula->members.data;
  for (size_t low = 0, high = formula->members.size - 1; low < high; low++, high--) {
    const Literal member = members[low];
    members[low] = members[high];
    members[high] = member;
  }
  add_members(formula, 1, 0, 1);
}

void start_members(Formula *formula, const FormulaRow *seed) {
  formula->members.size = 0;
  FOR_TERMS (term, seed)
    VECTOR_PUSH(formula->members, term->literal);
}

static bool is_covered(const Formula *formula, const FormulaRow *row, uint32_t most) {
  if (row->is_weighted || row->degree + most > row->size)
    return false;
  FOR_TERMS (term, row)
    if (!formula->notes.data[term->literal])
      return false;
  return true;
}

size_t list_covered_rows(Formula *formula, uint32_t most) {
  size_t terms = 0;
  formula->keys.size = 0;
  FOR_EACH (member, formula->members) {
    FOR_ROWS (row, formula, *member) {
      if (row->terms[0].literal == *member && is_covered(formula, row, most)) {
        VECTOR_PUSH(formula->keys, row->serial);
        terms += row->size;
      }
    }
  }
  return terms;
}

void remove_listed_rows(Formula *formula) {
  FOR_EACH (serial, formula->keys)
    formula_remove(formula, formula->rows.data[*serial]);
}
