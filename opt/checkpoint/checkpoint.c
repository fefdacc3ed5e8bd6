#include "opt/checkpoint/checkpoint.h"

enum {
  MOST_TERMS = 1 << 20,
  // A term takes about a quarter of this, in its list and in the text together.
  ROOM_PER_TERM = 128
};

void knowledge_release(Knowledge *knowledge) {
  VECTOR_RELEASE(knowledge->leaders);
  VECTOR_RELEASE(knowledge->dominance_units);
  VECTOR_RELEASE(knowledge->cores);
  VECTOR_RELEASE(knowledge->core_inputs);
  VECTOR_RELEASE(knowledge->constraints.list);
  VECTOR_RELEASE(knowledge->constraints.terms);
  *knowledge = (Knowledge){0};
}

void checkpoint_release(Checkpoint *checkpoint) {
  VECTOR_RELEASE(checkpoint->solution);
  integer_release(&checkpoint->bound);
  knowledge_release(&checkpoint->knowledge);
  *checkpoint = (Checkpoint){0};
}

size_t knowledge_most_terms(void) {
  const size_t fitting = memory_room() / ROOM_PER_TERM;
  return fitting < MOST_TERMS ? fitting : MOST_TERMS;
}

void knowledge_trim(Knowledge *knowledge, size_t most_terms) {
  SharedConstraints *constraints = &knowledge->constraints;
  if (constraints->terms.size <= most_terms)
    return;
  size_t kept = 0, terms = 0;
  FOR_EACH (shared, constraints->list) {
    if (shared->size > 1 && shared->size > most_terms)
      continue;
    most_terms -= shared->size > 1 ? shared->size : 0;
    memmove(constraints->terms.data + terms, constraints->terms.data + shared->begin,
            shared->size * sizeof(SharedTerm));
    shared->begin = terms;
    terms += shared->size;
    constraints->list.data[kept++] = *shared;
  }
  constraints->list.size = kept;
  constraints->terms.size = terms;
  VECTOR_SHRINK(constraints->list);
  VECTOR_SHRINK(constraints->terms);
}
