#include "opt/parallel/loans.h"

void loans_release(Loans *loans) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    VECTOR_RELEASE(loans->by_topic[topic]);
}

ProofId own_copy(const Cdcl *cdcl, ProofId id) {
  Proof *proof = cdcl_proof(cdcl);
  return proof && !proof_is_input(proof, id) ? proof_copy(proof, id) : id;
}

ProofId lend(Loans *loans, Topic topic, ProofId copy) {
  if (copy)
    VECTOR_PUSH(loans->by_topic[topic], (Loan){copy, 0});
  return copy;
}

void loans_note_post(Loans *loans, const Reader *reader) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    for (size_t *next = &loans->posted[topic]; *next < loans->by_topic[topic].size; ++*next)
      loans->by_topic[topic].data[*next].post = reader->posted[topic];
}

void loans_recall(Loans *loans, const Reader *reader, Cdcl *cdcl) {
  for (Topic topic = 0; topic < TOPICS; topic++) {
    Loan *lent = loans->by_topic[topic].data;
    size_t due = 0;
    for (; due < loans->posted[topic] && lent[due].post <= reader->settled[topic]; due++)
      cdcl_forget(cdcl, lent[due].id);
    if (!due)
      continue;
    loans->posted[topic] -= due;
    loans->by_topic[topic].size -= due;
    memmove(lent, lent + due, loans->by_topic[topic].size * sizeof *lent);
  }
}
