#include "src/proof/order.h"

#include "src/proof/syntax.h"

// The assumption and the contradiction.
enum { GOAL_IDS = 2, ORDER_GOALS = 2 };

static void write_placeholder(Proof *proof, const char *list, size_t index) {
  proof_words(proof, proof->fresh_prefix.data);
  proof_words(proof, list);
  text_number(&proof->text, index + 1);
}

static void write_list(Proof *proof, const char *list, size_t count) {
  for (size_t i = 0; i < count; i++)
    write_placeholder(proof, list, i);
  proof_words(proof, ";\n");
}

// Reflexivity is trivial, and needs no proof.
static void write_definition(Proof *proof, const OrderTerm *terms, size_t count) {
  proof_begin(proof, "def_order leaders\nvars\nleft ");
  write_list(proof, "u", count);
  proof_words(proof, "right ");
  write_list(proof, "v", count);
  proof_words(proof, "aux ;\nend ;\ndef\n");
  for (size_t i = 0; i < count; i++) {
    text_integer(&proof->text, terms[i].weight);
    write_placeholder(proof, "u", i);
    proof_words(proof, "-");
    text_integer(&proof->text, terms[i].weight);
    write_placeholder(proof, "v", i);
  }
  proof_words(proof, ">= 0 ;\nend ;\ntransitivity\nvars\nfresh_right ");
  write_list(proof, "w", count);
  proof_words(proof,
              "end ;\nproof\nproofgoal #1\npol 1 2 + 3 + ;\nqed : -1 ;\nqed ;\nend ;\nend ;\n");
}

void order_load(Proof *proof, const OrderTerm *terms, size_t count) {
  write_definition(proof, terms, count);
  proof_words(proof, "load_order leaders ");
  for (size_t i = 0; i < count; i++)
    text_literal(&proof->text, &proof->spellings, literal_of(terms[i].variable, false));
  proof_end_before_held(proof);
}

void order_unload(Proof *proof) {
  proof_begin(proof, "load_order ");
  proof_end(proof);
}

void dominance_begin_witness(Proof *proof) { proof_words(proof, ": "); }

void dominance_map(Proof *proof, Variable variable, Literal image) {
  text_literal(&proof->text, &proof->spellings, literal_of(variable, false));
  text_literal(&proof->text, &proof->spellings, image);
}

void dominance_map_name(Proof *proof, const char *name, const char *image) {
  proof_words(proof, name);
  proof_words(proof, " ");
  proof_words(proof, image);
  proof_words(proof, " ");
}

void dominance_fix_name(Proof *proof, const char *name, bool value) {
  dominance_map_name(proof, name, value ? "1" : "0");
}

void dominance_prove_order(Proof *proof) {
  proof_words(proof, ": subproof\nproofgoal #1\npol -1 -2 + ;\nqed : -1 ;\n"
                     "proofgoal #2\npol -1 -4 + ;\nqed : -1 ;\n");
}

static void write_rescaling(Proof *proof, Integer divisor, Integer factor) {
  if (integer_less(integer_of(1), divisor)) {
    text_integer(&proof->text, divisor);
    proof_words(proof, "d ");
  }
  if (integer_less(integer_of(1), factor)) {
    text_integer(&proof->text, factor);
    proof_words(proof, "* ");
  }
}

void dominance_prove_image(Proof *proof, ScaledImage image) {
  proof_words(proof, "proofgoal ");
  proof_id(proof, image.id);
  proof_words(proof, "\npol ");
  proof_id(proof, image.other);
  proof_words(proof, "s ");
  write_rescaling(proof, image.other_divisor, image.divisor);
  proof_words(proof, "-1 ");
  write_rescaling(proof, image.step, image.step);
  proof_words(proof, "+ ;\nqed : -1 ;\n");
}

// The negation of the claim takes an id too.
ProofId dominance_end(Proof *proof, size_t images) {
  proof_words(proof, "qed ");
  return proof_end_after_subproof(proof, 1 + GOAL_IDS * (ORDER_GOALS + images));
}
