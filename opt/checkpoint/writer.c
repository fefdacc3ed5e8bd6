#include "opt/checkpoint/format.h"

#include <stdio.h>
#include <zlib.h>

enum { NUMBER_SIZE = 24 };

static void put_text(CheckpointText *text, const char *words) {
  const size_t size = strlen(words);
  VECTOR_RESERVE(*text, text->size + size);
  memcpy(text->data + text->size, words, size);
  text->size += size;
}

// After a blank. By hand, as printf() would take most of the time.
static void put_number(CheckpointText *text, int64_t number) {
  char digits[NUMBER_SIZE];
  char *first = digits + sizeof digits;
  *--first = '\0';
  for (int64_t rest = llabs(number); rest || !*first; rest /= 10)
    *--first = (char)('0' + rest % 10);
  if (number < 0)
    *--first = '-';
  *--first = ' ';
  put_text(text, first);
}

static void put_literal(CheckpointText *text, Literal literal) {
  const int64_t variable = (int64_t)variable_of(literal) + 1;
  put_number(text, is_negative(literal) ? -variable : variable);
}

static void put_fingerprint(CheckpointText *text, uint64_t fingerprint) {
  char digits[NUMBER_SIZE];
  snprintf(digits, sizeof digits, " %016" PRIx64, fingerprint);
  put_text(text, digits);
}

static void put_answer(CheckpointText *text, const Checkpoint *checkpoint) {
  if (checkpoint->has_bound) {
    put_text(text, "\nbound ");
    // Ahead, or running out of memory would leak the digits.
    VECTOR_RESERVE(*text, text->size + integer_bits(checkpoint->bound) / 3 + NUMBER_SIZE);
    char *digits = integer_format(checkpoint->bound);
    put_text(text, digits);
    memory_free(digits);
  }
  if (checkpoint->has_solution) {
    put_text(text, checkpoint->is_guess ? "\nguess " : "\nsolution ");
    FOR_EACH (value, checkpoint->solution)
      VECTOR_PUSH(*text, *value ? '1' : '0');
  } else if (checkpoint->is_refuted) {
    put_text(text, "\nunsatisfiable");
  }
}

static void put_reductions(CheckpointText *text, const Knowledge *knowledge) {
  put_text(text, "\nfrozen");
  put_number(text, knowledge->frozen);
  if (knowledge->dominance_units.size)
    put_text(text, "\ndominance");
  FOR_EACH (unit, knowledge->dominance_units)
    put_literal(text, *unit);
  bool is_open = false;
  FOR_EACH (literal, knowledge->leaders) {
    if (!is_open)
      put_text(text, "\nsymmetry");
    is_open = *literal != NO_LITERAL;
    if (is_open)
      put_literal(text, *literal);
  }
}

static void put_cores(CheckpointText *text, const Knowledge *knowledge) {
  FOR_EACH (core, knowledge->cores) {
    put_text(text, "\ncore");
    put_number(text, core->degree);
    put_number(text, core->outputs);
    for (uint32_t i = 0; i < core->size; i++)
      put_literal(text, knowledge->core_inputs.data[core->begin + i]);
  }
}

static void put_constraints(CheckpointText *text, const SharedConstraints *constraints) {
  FOR_EACH (shared, constraints->list) {
    put_text(text, "\nlearnt");
    put_number(text, shared->quality);
    put_number(text, shared->group);
    put_number(text, shared->degree);
    for (uint32_t i = 0; i < shared->size; i++) {
      const SharedTerm term = constraints->terms.data[shared->begin + i];
      if (shared->degree > 1)
        put_number(text, term.coefficient);
      put_literal(text, term.literal);
    }
  }
}

void checkpoint_seal(CheckpointText *text) {
  char line[CHECKSUM_LINE_SIZE + 1];
  snprintf(line, sizeof line, CHECKSUM_LINE,
           (uint32_t)crc32_z(0, (const Bytef *)text->data, text->size));
  put_text(text, line);
}

void checkpoint_format(const Checkpoint *checkpoint, CheckpointText *text) {
  const Knowledge *knowledge = &checkpoint->knowledge;
  text->size = 0;
  put_text(text, CHECKPOINT_HEADING CHECKPOINT_VERSION "\nquestion");
  put_fingerprint(text, checkpoint->question);
  put_answer(text, checkpoint);
  if (knowledge->encoding) {
    put_text(text, "\nencoding");
    put_fingerprint(text, knowledge->encoding);
    put_number(text, knowledge->encoded_variables);
    put_reductions(text, knowledge);
    put_cores(text, knowledge);
    put_constraints(text, &knowledge->constraints);
  }
  put_text(text, "\n");
  checkpoint_seal(text);
}
