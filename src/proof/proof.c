#include "src/proof/proof.h"

#include "src/proof/joint.h"
#include "src/proof/syntax.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>

#define HEADER "pseudo-Boolean proof version 3.0\n"
#define BEFORE_CONCLUSION "output NONE ;\nconclusion "
#define AFTER_CONCLUSION ";\nend pseudo-Boolean proof ;\n"

void proof_begin_names(Proof *proof) { text_bytes(&proof->fresh_prefix, "_y", sizeof "_y"); }

void proof_open(Proof *proof, const char *path, Stop *stop) {
  proof->stop = stop;
  proof_begin(proof, HEADER);
  proof->whole = proof->text.size;
  proof_begin_names(proof);
  proof->file = proof_file_open(path, stop);
}

void proof_start(Proof *proof, ProofId inputs) {
  if (proof->log)
    return;
  proof_begin(proof, "f ");
  proof_id(proof, inputs);
  proof_end(proof);
  proof->inputs = proof->last = inputs;
}

static void flush(Proof *proof) {
  proof_file_write(proof->file, proof->text.data, proof->whole);
  proof->text.size = proof->whole = proof->hold_limit = 0;
}

// Allocates nothing, so that it works when memory has run out.
void proof_finish(Proof *proof) {
  static const char nothing[] = BEFORE_CONCLUSION "NONE " AFTER_CONCLUSION;
  flush(proof);
  if (!proof->is_concluded)
    proof_file_write(proof->file, nothing, sizeof nothing - 1);
  proof_file_finish(proof->file);
}

void proof_release(Proof *proof) {
  proof_file_delete(proof->file);
  VECTOR_RELEASE(proof->text);
  VECTOR_RELEASE(proof->fresh_prefix);
  spellings_release(&proof->spellings);
  *proof = (Proof){0};
}

// A name that starts with the fresh prefix lengthens it, by a letter that the name lacks there.
void proof_name(Proof *proof, Variable variable, const char *name) {
  spellings_set(&proof->spellings, variable, "", name, false);
  Text *fresh = &proof->fresh_prefix;
  const size_t length = fresh->size - 1;
  if (strncmp(name, fresh->data, length) != 0)
    return;
  fresh->size = length;
  text_bytes(fresh, name[length] == 'y' ? "z" : "y", sizeof "y");
}

void proof_name_auxiliary(Proof *proof, Variable variable, const char *name, bool is_flipped) {
  spellings_set(&proof->spellings, variable, "", name, is_flipped);
}

void proof_take_fresh_name(Proof *proof, Variable variable, uint64_t name) {
  char digits[WORD_ROOM];
  snprintf(digits, sizeof digits, "%" PRIu64, name);
  spellings_set(&proof->spellings, variable, proof->fresh_prefix.data, digits, false);
}

uint64_t proof_new_name(Proof *proof) {
  return proof->log ? joint_fresh_name(proof->log) : ++proof->fresh_count;
}

void proof_name_afresh(Proof *proof, Variable variable) {
  proof_take_fresh_name(proof, variable, proof_new_name(proof));
}

// It is read back from its spelling, past the statements so far.
uint64_t proof_fresh_name(Proof *proof, Variable variable) {
  proof->text.size = proof->whole;
  text_name(&proof->text, &proof->spellings, variable, true);
  proof->text.size = proof->whole;
  return strtoull(proof->text.data + proof->whole + proof->fresh_prefix.size - 1, NULL, 10);
}

void proof_name_new_variables(Proof *proof, size_t count) {
  for (size_t next = proof->spellings.variables.size; next < count; next++)
    proof_name_afresh(proof, (Variable)next);
}

void proof_flush(Proof *proof) {
  const bool was_holding = proof_is_holding(proof);
  flush(proof);
  if (was_holding)
    VECTOR_RELEASE(proof->text);
  if (proof_file_failure(proof->file))
    stop_request(proof->stop);
}

// Of a statement that makes that many constraints. Returns the last.
static ProofId end_statement(Proof *proof, ProofId ids) {
  proof_words(proof, ";\n");
  if (proof->log)
    return proof->last = joint_append(proof->log, proof->text.data, proof->text.size, ids);
  proof->whole = proof->text.size;
  if (proof->whole >= FLUSH_SIZE && proof->whole >= proof->hold_limit)
    proof_flush(proof);
  return proof->last += ids;
}

void proof_end(Proof *proof) { end_statement(proof, 0); }

void proof_hold(Proof *proof, size_t limit) {
  assert(!proof->log);
  proof->held_from = proof->whole;
  proof->hold_limit = limit;
}

// A short text waits for more, as ever.
void proof_stop_holding(Proof *proof) {
  if (!proof)
    return;
  if (proof->whole >= FLUSH_SIZE)
    proof_flush(proof);
  proof->hold_limit = 0;
}

void proof_end_before_held(Proof *proof) {
  assert(proof_is_holding(proof));
  proof_words(proof, ";\n");
  char *text = proof->text.data;
  proof_file_write(proof->file, text, proof->held_from);
  proof_file_write(proof->file, text + proof->whole, proof->text.size - proof->whole);
  proof->whole -= proof->held_from;
  memmove(text, text + proof->held_from, proof->whole);
  proof_flush(proof);
}

// Ids outgrow their bits only after terabytes, which is treated like a full memory.
ProofId proof_end_after_subproof(Proof *proof, ProofId inner) {
  const ProofId id = end_statement(proof, inner + 1);
  if (id >> PROOF_ID_BITS)
    memory_exhausted();
  return id;
}

ProofId proof_end_constraint(Proof *proof) { return proof_end_after_subproof(proof, 0); }

ProofId proof_copy(Proof *proof, ProofId id) {
  proof_begin(proof, "pol ");
  proof_id(proof, id);
  return proof_end_constraint(proof);
}

void proof_delete_constraints(Proof *proof, ProofIds *ids) {
  if (!ids->size)
    return;
  proof_begin(proof, "del id ");
  FOR_EACH (id, *ids)
    proof_id(proof, *id);
  proof_end(proof);
  ids->size = 0;
}

void proof_delete_before(Proof *proof, ProofId first_kept) {
  assert(!proof->log);
  const ProofId end = first_kept ? first_kept : proof->last + 1;
  if (end == proof->inputs + 1)
    return;
  proof_begin(proof, "del range ");
  proof_id(proof, proof->inputs + 1);
  proof_id(proof, end);
  proof_end(proof);
}

void proof_begin_conclusion(Proof *proof) { proof_begin(proof, BEFORE_CONCLUSION); }

void proof_end_conclusion(Proof *proof) {
  proof_words(proof, AFTER_CONCLUSION);
  proof->whole = proof->text.size;
  proof->is_concluded = true;
}
