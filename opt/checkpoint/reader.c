// The checksum catches damage. The checks after it keep any text from breaking an invariant.
#include "opt/checkpoint/format.h"

#include <stdio.h>
#include <zlib.h>

#define DIGITS "0123456789"
#define MOST_NUMBER (INT64_C(1) << 61)

enum { FINGERPRINT_DIGITS = 16, ALL_REDUCTIONS = REDUCTION_SYMMETRY | REDUCTIONS_OF_ROWS };

typedef struct {
  char *next; // in a text that ends with a line's end and a zero
  CheckpointFlaw flaw;
  uint32_t variables; // that the lines so far have defined
  Keys *seen;         // those of the present line
} Reader;

static void require(Reader *reader, bool holds, const char *cause) {
  if (!holds && !reader->flaw.cause)
    reader->flaw.cause = cause;
}

static bool has_more(const Reader *reader) { return !reader->flaw.cause && *reader->next == ' '; }

// Whether the next line starts with the word.
static bool begin_line(Reader *reader, const char *word) {
  const size_t size = strlen(word);
  if (reader->flaw.cause || strncmp(reader->next, word, size) != 0 ||
      (reader->next[size] != ' ' && reader->next[size] != '\n'))
    return false;
  reader->next += size;
  reader->seen->size = 0;
  return true;
}

static void end_line(Reader *reader) {
  require(reader, *reader->next == '\n', "the line should end here");
  if (reader->flaw.cause)
    return;
  reader->next++;
  reader->flaw.line++;
}

static bool skip(Reader *reader, char character) {
  const bool is_there = *reader->next == character;
  reader->next += is_there;
  return is_there;
}

// After a flaw it returns the least.
static int64_t read_number(Reader *reader, int64_t least, int64_t most) {
  require(reader, skip(reader, ' '), "a number is missing");
  const bool is_below_zero = skip(reader, '-');
  const char *first = reader->next;
  int64_t number = 0;
  for (; '0' <= *reader->next && *reader->next <= '9'; reader->next++)
    number = number > MOST_NUMBER / 10 ? MOST_NUMBER + 1 : 10 * number + (*reader->next - '0');
  number = is_below_zero ? -number : number;
  require(reader, reader->next != first, "a number is missing");
  require(reader, least <= number && number <= most, "a number is out of range");
  return reader->flaw.cause ? least : number;
}

static Literal read_literal(Reader *reader, uint32_t variables) {
  const int64_t number = read_number(reader, -(int64_t)variables, variables);
  require(reader, number, "0 is no literal");
  const Variable variable = reader->flaw.cause ? 0 : (Variable)llabs(number) - 1;
  VECTOR_PUSH(*reader->seen, key_of(variable, 0));
  return literal_of(variable, number < 0);
}

static void end_line_of_distinct_variables(Reader *reader) {
  Keys *seen = reader->seen;
  require(reader, seen->size, "the line has no literal");
  sort_keys(seen);
  for (size_t i = 1; i < seen->size; i++)
    require(reader, seen->data[i - 1] != seen->data[i], "a variable is there twice");
  end_line(reader);
}

static uint64_t read_fingerprint(Reader *reader) {
  require(reader, skip(reader, ' ') && strspn(reader->next, DIGITS "abcdef") == FINGERPRINT_DIGITS,
          "a fingerprint is missing");
  return reader->flaw.cause ? 0 : strtoull(reader->next, &reader->next, 16);
}

static void read_bound(Reader *reader, Integer *bound) {
  const bool has_blank = skip(reader, ' '), is_below_zero = skip(reader, '-');
  const char *digits = reader->next;
  reader->next += strspn(digits, DIGITS);
  require(reader, has_blank && reader->next != digits, "a number is missing");
  char *end = reader->next;
  end_line(reader);
  if (reader->flaw.cause)
    return;
  *end = '\0';
  integer_parse(bound, digits);
  if (is_below_zero)
    integer_negate(bound);
}

static void read_answer(Reader *reader, Checkpoint *checkpoint) {
  checkpoint->has_bound = begin_line(reader, "bound");
  if (checkpoint->has_bound)
    read_bound(reader, &checkpoint->bound);
  checkpoint->is_guess = begin_line(reader, "guess");
  checkpoint->has_solution = checkpoint->is_guess || begin_line(reader, "solution");
  checkpoint->is_refuted = !checkpoint->has_solution && begin_line(reader, "unsatisfiable");
  if (checkpoint->has_solution && skip(reader, ' '))
    while (*reader->next == '0' || *reader->next == '1')
      VECTOR_PUSH(checkpoint->solution, *reader->next++ == '1');
  if (checkpoint->has_solution || checkpoint->is_refuted)
    end_line(reader);
}

// A literal may be of the next variable, which is then a comparison's.
static void read_leader(Reader *reader, Knowledge *knowledge) {
  while (has_more(reader)) {
    const Literal literal =
        read_literal(reader, reader->variables + (reader->variables < MAX_VARIABLES));
    reader->variables += variable_of(literal) == reader->variables;
    VECTOR_PUSH(knowledge->leaders, literal);
  }
  VECTOR_PUSH(knowledge->leaders, NO_LITERAL);
  end_line(reader);
}

static void read_reductions(Reader *reader, Knowledge *knowledge) {
  require(reader, begin_line(reader, "frozen"), "the line 'frozen' is missing");
  knowledge->frozen = (ReductionSet)read_number(reader, 0, ALL_REDUCTIONS);
  end_line(reader);
  if (begin_line(reader, "dominance")) {
    while (has_more(reader))
      VECTOR_PUSH(knowledge->dominance_units, read_literal(reader, reader->variables));
    end_line_of_distinct_variables(reader);
  }
  while (begin_line(reader, "symmetry"))
    read_leader(reader, knowledge);
  knowledge->comparison_variables = reader->variables - knowledge->encoded_variables;
}

static void read_core(Reader *reader, Knowledge *knowledge) {
  SavedCore core = {.begin = knowledge->core_inputs.size};
  core.degree = (uint32_t)read_number(reader, 1, MAX_VARIABLES);
  core.outputs = (uint32_t)read_number(reader, 0, MAX_VARIABLES - reader->variables);
  for (; has_more(reader); core.size++)
    VECTOR_PUSH(knowledge->core_inputs, read_literal(reader, reader->variables));
  require(reader, core.degree + core.outputs <= core.size, "the core has too few literals");
  VECTOR_PUSH(knowledge->cores, core);
  reader->variables += core.outputs;
  end_line_of_distinct_variables(reader);
}

static void read_constraint(Reader *reader, SharedConstraints *constraints) {
  SharedConstraint shared = {.begin = constraints->terms.size};
  shared.quality = (uint16_t)read_number(reader, 0, UINT16_MAX);
  shared.group = (ConstraintGroups)read_number(reader, 0, UINT8_MAX);
  require(reader, !(shared.group & (shared.group - 1)), "there is no such group");
  shared.degree = read_number(reader, 1, MOST_NUMBER);
  for (; has_more(reader); shared.size++) {
    const int64_t coefficient = shared.degree > 1 ? read_number(reader, 1, INT32_MAX) : 1;
    VECTOR_PUSH(constraints->terms,
                (SharedTerm){read_literal(reader, reader->variables), (int32_t)coefficient});
  }
  VECTOR_PUSH(constraints->list, shared);
  end_line_of_distinct_variables(reader);
}

static void read_knowledge(Reader *reader, Knowledge *knowledge) {
  knowledge->encoding = read_fingerprint(reader);
  reader->variables = (uint32_t)read_number(reader, 0, MAX_VARIABLES);
  knowledge->encoded_variables = reader->variables;
  end_line(reader);
  read_reductions(reader, knowledge);
  while (begin_line(reader, "core"))
    read_core(reader, knowledge);
  while (begin_line(reader, "learnt"))
    read_constraint(reader, &knowledge->constraints);
}

static bool starts_with(const CheckpointText *text, const char *words) {
  return text->size >= strlen(words) && memcmp(text->data, words, strlen(words)) == 0;
}

// The version comes first, as another one may have another checksum.
static const char *flaw_of_frame(const CheckpointText *text) {
  const size_t heading = strlen(CHECKPOINT_HEADING);
  if (!text->size)
    return "it is empty";
  if (memcmp(text->data, CHECKPOINT_HEADING, text->size < heading ? text->size : heading) != 0)
    return "it is not a checkpoint of pbopt";
  if (starts_with(text, CHECKPOINT_HEADING CHECKPOINT_VERSION "\r"))
    return "its line ends have been changed; copy it as a binary file";
  if (text->size < heading + sizeof CHECKPOINT_VERSION + CHECKSUM_LINE_SIZE)
    return "it is cut short";
  if (!starts_with(text, CHECKPOINT_HEADING CHECKPOINT_VERSION "\n"))
    return "its format is not version " CHECKPOINT_VERSION ", which this pbopt reads";
  const size_t size = text->size - CHECKSUM_LINE_SIZE;
  char line[CHECKSUM_LINE_SIZE + 1];
  snprintf(line, sizeof line, CHECKSUM_LINE, (uint32_t)crc32_z(0, (const Bytef *)text->data, size));
  if (text->data[size - 1] != '\n' || memcmp(text->data + size, line, strcspn(line, " ")) != 0)
    return "it is cut short or damaged: the last line is not its checksum";
  return memcmp(text->data + size, line, CHECKSUM_LINE_SIZE) != 0
             ? "it is damaged: the checksum does not match"
             : NULL;
}

CheckpointFlaw checkpoint_parse(Checkpoint *checkpoint, CheckpointText *text, Keys *scratch) {
  const char *cause = flaw_of_frame(text);
  if (cause)
    return (CheckpointFlaw){cause, 0};
  char *end = text->data + text->size - CHECKSUM_LINE_SIZE;
  *end = '\0';
  Reader reader = {.next = strchr(text->data, '\n') + 1, .flaw.line = 2, .seen = scratch};
  require(&reader, begin_line(&reader, "question"), "the line 'question' is missing");
  checkpoint->question = read_fingerprint(&reader);
  end_line(&reader);
  read_answer(&reader, checkpoint);
  if (begin_line(&reader, "encoding"))
    read_knowledge(&reader, &checkpoint->knowledge);
  require(&reader, reader.next == end, "this line is unknown or out of place");
  return reader.flaw;
}
