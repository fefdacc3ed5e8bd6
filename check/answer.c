// A function that returns false has reported why.
#include "check/answer.h"

#include "src/io/message.h"
#include "src/io/number.h"
#include "src/io/solution_heading.h"

#include <inttypes.h>

static bool end_line(Scanner *scanner, const char *cause) {
  scanner_skip_spaces(scanner);
  return scanner_at_line_end(scanner) || scanner_reject(scanner, cause);
}

static bool accept_word(Scanner *scanner, const char *word) {
  scanner_skip_spaces(scanner);
  return scanner_accept(scanner, word);
}

static bool read_status(Answer *answer) {
  Scanner *scanner = &answer->scanner;
  if (answer->status_line)
    return scanner_fail(scanner, (Position){scanner->line, 1},
                        "an answer has one 's' line, and line %" PRIu64 " was one already",
                        answer->status_line);
  answer->status_line = scanner->line;
  if (accept_word(scanner, "SATISFIABLE"))
    answer->claim = CLAIM_SATISFIABLE;
  else if (accept_word(scanner, "UNSATISFIABLE"))
    answer->claim = CLAIM_UNSATISFIABLE;
  else if (accept_word(scanner, "OPTIMUM"))
    answer->claim = CLAIM_OPTIMUM;
  else if (!accept_word(scanner, "UNKNOWN") && !accept_word(scanner, "UNSUPPORTED"))
    return scanner_reject(
        scanner, "expected OPTIMUM FOUND, SATISFIABLE, UNSATISFIABLE, UNKNOWN or UNSUPPORTED");
  if (answer->claim == CLAIM_OPTIMUM && !accept_word(scanner, "FOUND"))
    return scanner_reject(scanner, "expected FOUND");
  return end_line(scanner, "expected nothing after the status");
}

static bool read_fractional_cost(Answer *answer) {
  Scanner *scanner = &answer->scanner;
  scanner_skip_spaces(scanner);
  const Position start = scanner_position(scanner);
  const Name text = listing_take_line(&answer->numbers, scanner);
  if (has_several_costs(text))
    return fail_several_costs(scanner, (Position){start.line, 1});
  return solution_parse_cost(&answer->cost, text) ||
         scanner_fail(scanner, start, "expected a number after 'o', found %s",
                      excerpt_of(text.text, text.length).text);
}

static bool read_cost(Answer *answer) {
  Scanner *scanner = &answer->scanner;
  answer->cost_line = scanner->line;
  if (has_fractional_costs(answer->model, answer->format))
    return read_fractional_cost(answer);
  const bool negative = accept_word(scanner, "-");
  if (!negative && scanner_accept(scanner, "+"))
    scanner_has_more(scanner);
  if (!is_digit(*scanner->cursor))
    return scanner_reject(scanner, "expected an integer after 'o'");
  if (!number_read(scanner, &answer->cost.numerator))
    return false;
  if (negative)
    rational_negate(&answer->cost);
  const bool is_word_end = is_blank(*scanner->cursor);
  scanner_skip_spaces(scanner);
  if (is_word_end && is_digit(scanner_look(scanner, *scanner->cursor == '-')))
    return fail_several_costs(scanner, (Position){scanner->line, 1});
  return end_line(scanner, "expected nothing after the cost");
}

static bool read_word(Answer *answer) {
  Scanner *scanner = &answer->scanner;
  const bool has_sign = is_sign(*scanner->cursor) || *scanner->cursor == '~';
  VECTOR_PUSH(answer->words, has_sign ? *scanner->cursor++ : (char)' ');
  if (!scanner_has_more(scanner) || is_blank(*scanner->cursor))
    return scanner_reject(scanner, "expected a variable right after the sign");
  Name name = {0};
  if (*scanner->cursor == '"' && !name_read(scanner, &answer->word, &name))
    return false;
  for (size_t i = 0; i < name.length; i++)
    VECTOR_PUSH(answer->words, name.text[i]);
  for (; scanner_has_more(scanner) && !is_blank(*scanner->cursor); scanner->cursor++) {
    if (!*scanner->cursor)
      return scanner_reject(scanner, "expected a literal");
    VECTOR_PUSH(answer->words, *scanner->cursor);
  }
  VECTOR_PUSH(answer->words, '\0');
  return true;
}

static bool read_values(Answer *answer) {
  Scanner *scanner = &answer->scanner;
  const Position start = {scanner->line, 1};
  if (answer->solution_has_ended || !answer->solution_line) {
    answer->words.size = 0;
    listing_clear(&answer->numbers);
    answer->solution_line = scanner->line;
    answer->solution_has_ended = false;
  }
  answer->has_new_heading = false;
  if (answers_in_pairs(answer->model, answer->format) &&
      !listing_read_pairs(&answer->numbers, scanner, answer->model))
    return false;
  for (scanner_skip_spaces(scanner); !scanner_at_line_end(scanner); scanner_skip_spaces(scanner))
    if (!read_word(answer))
      return false;
  return !scanner_at_end(scanner) ||
         scanner_fail_cut_off(scanner, start, "the end of this 'v' line");
}

static bool has_tag(Scanner *scanner, char tag) {
  const char after = scanner_look(scanner, 1);
  return *scanner->cursor == tag && (!after || is_blank(after));
}

static bool accept_tag(Scanner *scanner, char tag) {
  const bool is_there = has_tag(scanner, tag);
  scanner->cursor += is_there;
  return is_there;
}

static bool give(Answer *answer, Variable variable, bool negative) {
  const int8_t value = negative ? -1 : 1;
  if (answer->values.kinds.data[variable] != -value) {
    answer->values.kinds.data[variable] = value;
    return true;
  }
  const char *name = model_variable_name(answer->model, variable);
  return scanner_fail(&answer->scanner, (Position){answer->solution_line, 1},
                      "this solution gives %s both values", excerpt_of(name, strlen(name)).text);
}

static void clear_values(Answer *answer) {
  FOR_EACH (value, answer->values.kinds)
    *value = 0;
}

static bool take_assignment(Answer *answer) {
  JsonEvent *event = &answer->event;
  json_event_hand_over(event, &answer->numbers);
  answer->solution_line = event->start.line;
  answer->solution_has_ended = answer->solution_is_json = true;
  answer->unknown_name = event->unknown_count ? event->first_unknown : (Excerpt){""};
  clear_values(answer);
  FOR_EACH (literal, event->literals)
    if (!give(answer, variable_of(*literal), is_negative(*literal)))
      return false;
  return true;
}

static bool take_status(Answer *answer) {
  static const Claim claims[] = {[JSON_UNKNOWN] = CLAIM_UNKNOWN,
                                 [JSON_SATISFIABLE] = CLAIM_SATISFIABLE,
                                 [JSON_OPTIMUM] = CLAIM_OPTIMUM,
                                 [JSON_UNSATISFIABLE] = CLAIM_UNSATISFIABLE};
  if (answer->status_line)
    return scanner_fail(&answer->scanner, answer->event.start,
                        "an answer has one status, and line %" PRIu64 " had one already",
                        answer->status_line);
  answer->status_line = answer->event.start.line;
  answer->claim = claims[answer->event.status];
  return true;
}

static bool read_event(Answer *answer) {
  JsonEvent *event = &answer->event;
  answer->has_json = true;
  const JsonResult result = json_event_read(event, &answer->scanner, answer->model, answer->format);
  if (result != JSON_READ)
    return result == JSON_CUT_OFF && json_event_fail_cut_off(event, &answer->scanner);
  if (event->has_objective) {
    answer->cost_line = event->start.line;
    rational_set(&answer->cost, event->objective);
  }
  return (!event->status || take_status(answer)) &&
         (!event->has_assignment || take_assignment(answer));
}

// In an answer that has 'o', 's' or 'v' lines, JSON is a comment like any other line.
static void forget_json(Answer *answer) {
  answer->status_line = answer->cost_line = answer->solution_line = 0;
  answer->claim = CLAIM_UNKNOWN;
  answer->solution_is_json = false;
  listing_clear(&answer->numbers);
}

static bool is_amid_values(const Answer *answer) {
  return answer->solution_line && !answer->solution_has_ended;
}

static void read_comment(Answer *answer) {
  if (accept_tag(&answer->scanner, 'c'))
    answer->has_new_heading |=
        heading_read(&answer->heading, &answer->scanner, is_amid_values(answer));
  scanner_skip_to_line_end(&answer->scanner);
}

// Also false where the next solution of a listing starts. One that an 'o' or 's' line has ended is
// not listed but superseded.
static bool read_line(Answer *answer) {
  Scanner *scanner = &answer->scanner;
  if (!answer->has_tags && json_event_starts(scanner, answer->has_text && !answer->has_json))
    return read_event(answer);
  answer->has_text = true;
  answer->has_more = answer->has_new_heading && is_amid_values(answer) && has_tag(scanner, 'v');
  if (answer->has_more)
    return false;
  const bool is_values = accept_tag(scanner, 'v');
  const bool is_status = !is_values && accept_tag(scanner, 's');
  if (!is_values && !is_status && !accept_tag(scanner, 'o')) {
    read_comment(answer);
    return true;
  }
  if (!answer->has_tags)
    forget_json(answer);
  answer->has_tags = true;
  if (is_values)
    return read_values(answer);
  answer->solution_has_ended = true;
  return is_status ? read_status(answer) : read_cost(answer);
}

#define FOR_EACH_WORD(word, answer)                                                                \
  for (const char *word = (answer)->words.data;                                                    \
       word && word != (answer)->words.data + (answer)->words.size; word += strlen(word) + 1)

static bool is_made_of(const char *text, const char *characters) {
  return *text && !text[strspn(text, characters)];
}

// In DIMACS, words of only 0 and 1 may be literals, or the values of all variables in turn. They
// are literals if they can be, and are either closed as CNF's are or too few to be the values.
static bool is_string_of_values(const Answer *answer) {
  size_t digits = 0;
  bool is_closed = false;
  bool may_be_list = true;
  FOR_EACH_WORD (word, answer) {
    if (*word != ' ' || !is_made_of(word + 1, "01"))
      return false;
    const size_t length = strlen(word + 1);
    digits += length;
    may_be_list &= !is_closed;
    is_closed = strcmp(word, " 0") == 0;
    may_be_list &=
        is_closed || model_find_variable(answer->model, word + 1, length, &(Variable){0});
  }
  const uint32_t count = model_variable_count(answer->model);
  const size_t largest = count ? model_variable_index(answer->model, count - 1) : 0;
  return !may_be_list || !((is_closed && answer->format == FORMAT_CNF) || digits < largest);
}

static void give_string_of_values(Answer *answer) {
  size_t count = 0;
  FOR_EACH (character, answer->words)
    if (is_digit(*character))
      answer->words.data[count++] = *character;
  for (Variable variable = 0; variable < answer->values.kinds.size; variable++) {
    const size_t index = model_variable_index(answer->model, variable);
    if (index <= count)
      answer->values.kinds.data[variable] = answer->words.data[index - 1] == '1' ? 1 : -1;
  }
}

// Solvers list the numbers that the instance skips too, so those are not worth a warning.
static bool is_numbered(const char *name) {
  return is_made_of(name + (*name == 'x'), "0123456789");
}

static void give_literals(Answer *answer) {
  FOR_EACH_WORD (word, answer) {
    const char *name =
        word + 1 + (is_dimacs(answer->format) && word[1] == 'x' && is_numbered(word + 1));
    Variable variable = 0;
    if (model_find_variable(answer->model, name, strlen(name), &variable)) {
      if (!give(answer, variable, *word == '-' || *word == '~'))
        return;
    } else if (!*answer->unknown_name.text && !is_numbered(name)) {
      answer->unknown_name = excerpt_of(name, strlen(name));
    }
  }
}

static void give_words(Answer *answer) {
  clear_values(answer);
  answer->unknown_name = (Excerpt){""};
  if (is_dimacs(answer->format) && is_string_of_values(answer))
    give_string_of_values(answer);
  else
    give_literals(answer);
}

// Such a file says that its values are a solution, and is not held to calling it the best.
static void read_table(Answer *answer) {
  SolutionTable *table = &answer->table;
  answer->is_table = true;
  if (!solution_table_read(table, &answer->numbers, &answer->scanner, answer->model,
                           answer->format))
    return;
  answer->solution_line = table->solution_line;
  answer->cost_line = table->cost_line;
  rational_set(&answer->cost, table->cost);
  answer->status_line = table->infeasible_line ? table->infeasible_line : table->unknown_line;
  answer->claim = table->infeasible_line ? CLAIM_UNSATISFIABLE
                  : table->solution_line ? CLAIM_SATISFIABLE
                                         : CLAIM_UNKNOWN;
}

static void give_numbers(Answer *answer) {
  if (answer->numbers.unknown_count)
    answer->unknown_name = answer->numbers.first_unknown_text;
  if (listing_give(&answer->numbers, &answer->scanner, answer->model, &answer->values) &&
      answer->is_table)
    valuation_close(&answer->values);
}

static void read_lines(Answer *answer) {
  Scanner *scanner = &answer->scanner;
  while (scanner->result == READ_OK && !scanner_at_end(scanner) && read_line(answer))
    scanner_skip_blanks(scanner);
}

static ReadResult finish_solution(Answer *answer) {
  Scanner *scanner = &answer->scanner;
  answer->is_unreadable |= scanner->result == READ_SYSTEM_ERROR;
  if (scanner->result != READ_OK)
    return scanner->result;
  if (!answer->solution_is_json)
    give_words(answer);
  give_numbers(answer);
  if (*answer->unknown_name.text && !answer->has_more)
    scanner_warn(scanner, (Position){answer->solution_line, 1},
                 "the instance has no variable %s; such are ignored", answer->unknown_name.text);
  return scanner->result;
}

ReadResult answer_read(Answer *answer, const Model *model, Format format, const char *path,
                       ReadListener listener) {
  Scanner *scanner = &answer->scanner;
  answer->model = model;
  answer->format = format;
  VECTOR_EXTEND(answer->values.kinds, model_variable_count(model));
  scanner_open(scanner, path, &answer->stop, listener);
  answer->is_unreadable = scanner->result != READ_OK;
  scanner_skip_blanks(scanner);
  if (scanner->result == READ_OK && solution_table_starts(scanner, model, format))
    read_table(answer);
  else
    read_lines(answer);
  return finish_solution(answer);
}

ReadResult answer_read_more(Answer *answer) {
  answer->earlier_count++;
  answer->solution_has_ended = true;
  valuation_release(&answer->values);
  VECTOR_EXTEND(answer->values.kinds, model_variable_count(answer->model));
  read_lines(answer);
  return finish_solution(answer);
}

void answer_release(Answer *answer) {
  rational_release(&answer->cost);
  valuation_release(&answer->values);
  listing_release(&answer->numbers);
  solution_table_release(&answer->table);
  scanner_close(&answer->scanner);
  VECTOR_RELEASE(answer->word);
  VECTOR_RELEASE(answer->words);
  json_event_release(&answer->event);
}
