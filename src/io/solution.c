// Gathers the values of one solution after another, and keeps the last.
#include "src/io/solution.h"

#include "src/base/limits.h"
#include "src/io/json_event.h"
#include "src/io/solution_fit.h"
#include "src/io/solution_heading.h"
#include "src/io/solution_table.h"
#include "src/model/objectives.h"

#include <inttypes.h>
#include <stdio.h>

enum { CAUSE_SIZE = 2 * sizeof(Excerpt) };
// MIP solvers take a value as whole within the inverse of this.
enum { INTEGRALITY = 100000 };

// What has been read of one solution, besides the values themselves.
typedef struct {
  bool is_closed; // by a 0
  uint64_t unknown_count;
  Position first_unknown;
  Excerpt first_unknown_text;
  // In DIMACS, words of only 0 and 1 may be literals or the values of all variables in turn.
  bool has_other_word, cannot_be_list, has_absent_index;
  bool has_own_cost; // one stood before it, so a later one is another solution's
} Block;

typedef struct {
  const Model *model;
  Format format;
  const char *path;
  Stop *stop;
  ReadListener listener;
  Valuation *values;
  bool is_strict;
  uint64_t largest_index; // in DIMACS

  Scanner scanner;
  Word word;
  JsonEvent event;
  bool has_v_line, has_bare_line, has_json, has_json_status, has_text, next_starts_block;
  bool has_last_cost; // from an 'o' line
  Rational last_cost;
  uint64_t heading;       // the number of the last "c solution K", or 0
  Position several_costs; // the first 'o' line that has them
  SolutionClaim claim;
  Position doubtful_tag; // a line's first letter that is also the name of a variable
  Block block;
  VECTOR(Variable) given;
  VECTOR(char) bits;
  Listing numbers; // of the block
  SolutionTable table;
} SolutionReader;

static void start_block(SolutionReader *reader) {
  FOR_EACH (variable, reader->given)
    reader->values->kinds.data[*variable] = 0;
  reader->given.size = reader->bits.size = 0;
  reader->block = (Block){0};
  listing_clear(&reader->numbers);
  reader->next_starts_block = false;
}

static void claim_last_cost(SolutionReader *reader) {
  reader->claim.has_cost = reader->has_last_cost;
  rational_set(&reader->claim.cost, reader->last_cost);
}

static void start_next_block(SolutionReader *reader) {
  start_block(reader);
  claim_last_cost(reader);
  reader->block.has_own_cost = reader->has_last_cost;
}

static bool is_made_of(Name name, char least, char greatest) {
  for (size_t i = 0; i < name.length; i++)
    if (name.text[i] < least || name.text[i] > greatest)
      return false;
  return name.length;
}

// Copies up to a blank. Only a string of values may be longer than a name.
static bool read_bare_word(SolutionReader *reader, Position start, Name *name) {
  Scanner *scanner = &reader->scanner;
  Word *word = &reader->word;
  bool is_binary = is_dimacs(reader->format);
  word->size = 0;
  while (word->size <= (is_binary ? INT32_MAX : MAX_NAME_BYTES) && scanner_has_more(scanner) &&
         !is_blank(*scanner->cursor)) {
    is_binary &= *scanner->cursor == '0' || *scanner->cursor == '1';
    // A NUL would end the name early.
    VECTOR_PUSH(*word, *scanner->cursor ? *scanner->cursor : '\x7f');
    scanner->cursor++;
  }
  VECTOR_PUSH(*word, '\0');
  *name = (Name){word->data, word->size - 1};
  return is_binary || name_check_length(scanner, start, *name);
}

// A name that came through the API may lack the quotes that it needs in a file, or have them.
static bool find(const Model *model, Name name, bool was_quoted, Variable *variable) {
  if (model_find_variable(model, name.text, name.length, variable))
    return true;
  if (was_quoted && *name.text == '"')
    return model_find_variable(model, name.text + 1, name.length - 2, variable);
  return was_quoted && model_find_variable(model, name.text - 1, name.length + 2, variable);
}

static bool give(SolutionReader *reader, Variable variable, bool negative, Position position) {
  const int8_t value = negative ? -1 : 1;
  if (reader->values->kinds.data[variable] == -value) {
    const char *name = model_variable_name(reader->model, variable);
    return scanner_fail(&reader->scanner, position, "the variable %s is given both values",
                        excerpt_of(name, strlen(name)).text);
  }
  if (reader->values->kinds.data[variable])
    reader->block.cannot_be_list = true;
  else
    VECTOR_PUSH(reader->given, variable);
  reader->values->kinds.data[variable] = value;
  return true;
}

static bool note_bits(SolutionReader *reader, Name bits, Position position) {
  if (reader->bits.size + bits.length > INT32_MAX)
    return scanner_fail(&reader->scanner, position, "a solution may have at most %d values",
                        INT32_MAX);
  VECTOR_RESERVE(reader->bits, reader->bits.size + bits.length);
  memcpy(reader->bits.data + reader->bits.size, bits.text, bits.length);
  reader->bits.size += bits.length;
  reader->block.cannot_be_list |= reader->block.is_closed || (*bits.text == '0' && bits.length > 1);
  return true;
}

static bool read_value(SolutionReader *reader) {
  Scanner *scanner = &reader->scanner;
  Block *block = &reader->block;
  const Position start = scanner_position(scanner);
  const bool negative = *scanner->cursor == '-' || *scanner->cursor == '~';
  const bool has_sign = negative || *scanner->cursor == '+';
  scanner->cursor += has_sign;
  if (has_sign && (!scanner_has_more(scanner) || is_blank(*scanner->cursor)))
    return scanner_reject_at(scanner, start, "expected a variable right after the sign");
  const bool is_quoted = *scanner->cursor == '"';
  Name name;
  if (!(is_quoted ? name_read(scanner, &reader->word, &name)
                  : read_bare_word(reader, start, &name)))
    return false;
  const bool is_bits = is_dimacs(reader->format) && !has_sign && is_made_of(name, '0', '1');
  if (block->is_closed && (block->has_other_word || !is_bits))
    start_next_block(reader);
  if (is_bits && !block->has_other_word && !note_bits(reader, name, start))
    return false;
  block->has_other_word |= !is_bits;
  Variable variable = 0;
  if (find(reader->model, name, is_quoted, &variable))
    return give(reader, variable, negative, start);
  if (!has_sign && name.length == 1 && *name.text == '0') {
    block->is_closed = true;
    return true;
  }
  const bool is_index =
      is_dimacs(reader->format) && is_made_of(name, '0', '9') && *name.text != '0';
  block->has_absent_index |= is_index;
  // Solvers list the numbers that the instance skips too.
  if (is_index && strtoull(name.text, NULL, 10) < reader->largest_index)
    return true;
  if (!block->unknown_count++) {
    block->first_unknown = start;
    block->first_unknown_text = excerpt_of(name.text, name.length);
  }
  return true;
}

static bool read_values(SolutionReader *reader) {
  Scanner *scanner = &reader->scanner;
  if (reader->next_starts_block)
    start_next_block(reader);
  if (answers_in_pairs(reader->model, reader->format))
    return listing_read_pairs(&reader->numbers, scanner, reader->model);
  for (scanner_skip_spaces(scanner); !scanner_at_line_end(scanner); scanner_skip_spaces(scanner))
    if (!read_value(reader))
      return false;
  return true;
}

static bool accept_tag(SolutionReader *reader, const char *letter) {
  Scanner *scanner = &reader->scanner;
  const Position start = scanner_position(scanner);
  if (!scanner_accept_word(scanner, letter))
    return false;
  if (!reader->doubtful_tag.line &&
      model_find_variable(reader->model, scanner->cursor - 1, 1, &(Variable){0}))
    reader->doubtful_tag = start;
  return true;
}

// Anything but a number states no cost.
static void read_cost(SolutionReader *reader) {
  const Position start = {reader->scanner.line, 1};
  Name text = listing_take_line(&reader->numbers, &reader->scanner);
  if (!reader->several_costs.line && has_several_costs(text))
    reader->several_costs = start;
  text.length = strcspn(text.text, " \t");
  reader->has_last_cost = solution_parse_cost(&reader->last_cost, text);
  if (reader->has_last_cost && !reader->block.has_own_cost)
    claim_last_cost(reader);
}

static bool take_assignment(SolutionReader *reader) {
  JsonEvent *event = &reader->event;
  start_block(reader);
  json_event_hand_over(event, &reader->numbers);
  reader->block = (Block){.unknown_count = event->unknown_count,
                          .first_unknown = event->start,
                          .first_unknown_text = event->first_unknown,
                          .has_own_cost = true};
  reader->has_v_line = reader->next_starts_block = reader->claim.is_whole = true;
  reader->claim.has_cost = event->has_objective;
  rational_set(&reader->claim.cost, event->objective);
  FOR_EACH (literal, event->literals)
    if (!give(reader, variable_of(*literal), is_negative(*literal), event->start))
      return false;
  return true;
}

// A run that was killed leaves its last line unfinished.
static bool read_event(SolutionReader *reader) {
  Scanner *scanner = &reader->scanner;
  const JsonResult result = json_event_read(&reader->event, scanner, reader->model, reader->format);
  reader->has_json = true;
  reader->has_json_status |= result == JSON_READ && reader->event.status;
  if (result == JSON_READ)
    return !reader->event.has_assignment || take_assignment(reader);
  if (result == JSON_CUT_OFF && !reader->has_v_line)
    return json_event_fail_cut_off(&reader->event, scanner);
  scanner_warn(scanner, reader->event.start,
               "this JSON object is cut off; taking the last solution before it");
  return false;
}

static void read_comment(SolutionReader *reader) {
  const bool is_amid_values = reader->has_v_line && !reader->next_starts_block;
  if (heading_read(&reader->heading, &reader->scanner, is_amid_values) && is_amid_values)
    reader->next_starts_block = reader->claim.is_whole = true;
}

static bool read_line(SolutionReader *reader) {
  Scanner *scanner = &reader->scanner;
  // After 'v' lines, JSON is a comment like any other line.
  if ((!reader->has_v_line || reader->has_json) &&
      json_event_starts(scanner, reader->has_text && !reader->has_json))
    return read_event(reader);
  reader->has_text = true;
  if (accept_tag(reader, "v")) {
    reader->next_starts_block |= !reader->has_v_line;
    reader->has_v_line = true;
    return read_values(reader);
  }
  const bool has_cost = accept_tag(reader, "o");
  if (has_cost)
    read_cost(reader);
  // MiniSat's result file starts with the word SAT.
  if (has_cost || accept_tag(reader, "s") ||
      (is_dimacs(reader->format) && scanner_accept_word(scanner, "sat"))) {
    reader->next_starts_block = reader->claim.is_whole = true;
  } else if (accept_tag(reader, "c")) {
    read_comment(reader);
  } else if (*scanner->cursor != '*' && !reader->has_v_line) {
    reader->has_bare_line = true;
    return read_values(reader);
  }
  scanner_skip_to_line_end(scanner);
  return true;
}

// Where both readings are possible, a closing 0 makes a list in CNF, and one digit for each
// variable makes a string.
static bool is_string_of_values(const SolutionReader *reader) {
  const Block *block = &reader->block;
  if (block->has_other_word || !reader->bits.size)
    return false;
  if (!block->cannot_be_list && block->is_closed && reader->format == FORMAT_CNF)
    return false;
  return block->cannot_be_list || block->has_absent_index ||
         reader->bits.size == reader->largest_index;
}

static void give_string_of_values(SolutionReader *reader) {
  for (Variable variable = 0; variable < model_variable_count(reader->model); variable++) {
    const uint64_t place = model_variable_index(reader->model, variable) - 1;
    reader->values->kinds.data[variable] = 0;
    if (place < reader->bits.size)
      reader->values->kinds.data[variable] = reader->bits.data[place] == '1' ? 1 : -1;
  }
}

static void doubt(SolutionReader *reader, Position position, const char *cause) {
  if (reader->is_strict)
    solution_fail_as_foreign(&reader->scanner, position, cause);
  else
    scanner_warn(&reader->scanner, position, "%s", cause);
}

static void finish_string(SolutionReader *reader) {
  give_string_of_values(reader);
  reader->claim.is_whole = true;
  if (reader->bits.size <= reader->largest_index)
    return;
  char cause[CAUSE_SIZE];
  (void)snprintf(cause, sizeof cause,
                 "the file has %zu values, but the instance's variables end at %" PRIu64,
                 reader->bits.size, reader->largest_index);
  doubt(reader, (Position){0}, cause);
}

static void finish_list(SolutionReader *reader) {
  Scanner *scanner = &reader->scanner;
  const Block *block = &reader->block;
  if (reader->doubtful_tag.line && reader->has_bare_line && !reader->has_v_line)
    scanner_warn(scanner, reader->doubtful_tag,
                 "this line's first letter is not read as a variable; start each line of values "
                 "with 'v'");
  if (block->unknown_count) {
    char cause[CAUSE_SIZE];
    (void)snprintf(
        cause, sizeof cause, "the instance has no variable %s; unknown names%s: %" PRIu64,
        block->first_unknown_text.text, reader->is_strict ? "" : " ignored", block->unknown_count);
    doubt(reader, block->first_unknown, cause);
  } else if (!reader->given.size && !reader->numbers.values.size && !reader->table.solution_line &&
             model_variable_count(reader->model)) {
    // Status lines and comments are nothing to lose, but other JSON may be any program's.
    reader->is_strict &= (reader->has_json && !reader->has_json_status) || reader->has_v_line;
    doubt(reader, (Position){0}, "the file gives no values");
  }
}

static void round_if_near(Rational *value) {
  Rational nearest = {0}, error = rational_copy(*value);
  rational_set_fraction(&nearest, integer_of(1), integer_of(2));
  rational_add(&nearest, *value);
  rational_floor(&nearest);
  rational_subtract(&error, nearest);
  rational_multiply(&error, rational_of(integer_of(rational_sign(error) * (int64_t)INTEGRALITY)));
  if (rational_compare(error, rational_of(integer_of(1))) <= 0)
    rational_set(value, nearest);
  rational_release(&nearest);
  rational_release(&error);
}

static bool give_numbers(SolutionReader *reader) {
  const Listing *numbers = &reader->numbers;
  FOR_EACH (listed, numbers->values) {
    const Domain *domain = model_domain(reader->model, listed->variable);
    if (!rational_is_whole(listed->value) && !(domain && domain->is_continuous))
      round_if_near(&listed->value);
  }
  if (numbers->unknown_count) {
    reader->block.unknown_count = numbers->unknown_count;
    reader->block.first_unknown = numbers->first_unknown;
    reader->block.first_unknown_text = numbers->first_unknown_text;
  }
  return listing_give(numbers, &reader->scanner, reader->model, reader->values);
}

// Outside a listing, a second number may be anything, such as another solver's time.
static bool check_costs(SolutionReader *reader) {
  return !reader->heading || !reader->several_costs.line || model_later_count(reader->model) ||
         fail_several_costs(&reader->scanner, reader->several_costs);
}

static void finish(SolutionReader *reader) {
  if (!check_costs(reader) || !give_numbers(reader))
    return;
  if (reader->table.is_whole && reader->table.solution_line)
    valuation_close(reader->values);
  if (is_string_of_values(reader))
    finish_string(reader);
  else
    finish_list(reader);
  if (reader->is_strict && reader->scanner.result == READ_OK &&
      (reader->has_v_line || reader->has_bare_line))
    solution_fits(&reader->scanner, reader->model, reader->values, reader->claim);
}

static uint64_t largest_index(const Model *model) {
  uint64_t largest = 0;
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    if (model_variable_index(model, variable) > largest)
      largest = model_variable_index(model, variable);
  return largest;
}

static void read_table(SolutionReader *reader) {
  SolutionTable *table = &reader->table;
  if (!solution_table_read(table, &reader->numbers, &reader->scanner, reader->model,
                           reader->format))
    return;
  reader->has_v_line = table->solution_line;
  reader->claim.is_whole = table->is_whole;
  reader->claim.has_cost = reader->claim.may_be_rounded = table->cost_line;
  rational_set(&reader->claim.cost, table->cost);
}

static void read_guarded(void *state) {
  SolutionReader *reader = state;
  Scanner *scanner = &reader->scanner;
  reader->largest_index = is_dimacs(reader->format) ? largest_index(reader->model) : 0;
  scanner_open(scanner, reader->path, reader->stop, reader->listener);
  scanner_skip_blanks(scanner);
  if (scanner->result == READ_OK && solution_table_starts(scanner, reader->model, reader->format))
    read_table(reader);
  else
    while (scanner->result == READ_OK && !scanner_at_end(scanner) && read_line(reader))
      scanner_skip_blanks(scanner);
  if (scanner->result == READ_OK)
    finish(reader);
}

static ReadResult read_and_release(SolutionReader *reader, Valuation *values) {
  reader->values = values;
  if (!memory_guarded(read_guarded, reader))
    scanner_end_with(&reader->scanner, READ_SYSTEM_ERROR, (Position){0}, "out of memory");
  if (reader->scanner.result != READ_OK && model_variable_count(reader->model))
    memset(values->kinds.data, VALUE_OPEN, model_variable_count(reader->model));
  VECTOR_RELEASE(reader->word);
  VECTOR_RELEASE(reader->given);
  VECTOR_RELEASE(reader->bits);
  json_event_release(&reader->event);
  listing_release(&reader->numbers);
  solution_table_release(&reader->table);
  rational_release(&reader->last_cost);
  rational_release(&reader->claim.cost);
  scanner_close(&reader->scanner);
  return reader->scanner.result;
}

ReadResult read_solution(const Model *model, Format format, const char *path, Stop *stop,
                         ReadListener listener, Valuation *values) {
  return read_and_release(
      &(SolutionReader){model, format, path, stop, listener, .is_strict = false}, values);
}

ReadResult read_solution_strictly(const Model *model, Format format, const char *path, Stop *stop,
                                  ReadListener listener, Valuation *values) {
  return read_and_release(&(SolutionReader){model, format, path, stop, listener, .is_strict = true},
                          values);
}
