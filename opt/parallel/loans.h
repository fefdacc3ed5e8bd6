// The proof ids that workers lend each other. The author lends a copy of its constraint, each
// borrower makes its own copy of that, and the author deletes the lent one once all are done.
#ifndef PBOPT_OPT_PARALLEL_LOANS_H
#define PBOPT_OPT_PARALLEL_LOANS_H

#include "opt/parallel/exchange.h"

typedef struct {
  ProofId id;
  uint64_t post; // the topic's count after it was posted
} Loan;

// A zeroed one has lent nothing.
typedef struct {
  VECTOR(Loan) by_topic[TOPICS]; // oldest first
  size_t posted[TOPICS];         // the first ones, whose posts are known
} Loans;

void loans_release(Loans *loans);

// A copy that outlasts the original. An input constraint is its own copy, and so is 0.
ProofId own_copy(const Cdcl *cdcl, ProofId id);
// Takes over a copy that goes out with the next post, and returns it.
ProofId lend(Loans *loans, Topic topic, ProofId copy);
// After each post.
void loans_note_post(Loans *loans, const Reader *reader);
// After collecting.
void loans_recall(Loans *loans, const Reader *reader, Cdcl *cdcl);

#endif
