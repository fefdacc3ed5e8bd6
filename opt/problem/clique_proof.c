#include "opt/problem/clique_proof.h"

#include "src/proof/claim.h"

// From the last member up. Each is true or all later ones are, and of those at most one is false.
ProofId prove_at_most_one_false(Context *context, Literals members) {
  assert(members.size >= 2);
  Derivation *steps = certificate_steps(&context->certificate);
  if (!steps)
    return 0;
  const size_t size = members.size;
  cdcl_prove_all_fixed(context->cdcl);
  derive_nothing(steps);
  for (size_t first = size - 1; first--;) {
    const int64_t later = (int64_t)(size - 1 - first);
    claim_begin(steps->proof, CLAIM_PROPAGATED);
    claim_term(steps->proof, integer_of(later), members.data[first]);
    claim_unit_terms(steps->proof, members.data + first + 1, (size_t)later);
    claim_degree(steps->proof, integer_of(later));
    const ProofId probed = claim_end(steps->proof);
    cdcl_forget(context->cdcl, probed);
    if (later > 1)
      derive_multiply(steps, integer_of(later - 1));
    derive_add(steps, probed, integer_of(1));
    derive_divide(steps, integer_of(later));
  }
  return derive_finish(steps);
}
