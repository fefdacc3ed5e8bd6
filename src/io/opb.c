// Parses the statements of OPB and WBO.
#include "src/io/opb.h"

#include "src/io/opb_constraint.h"
#include "src/io/opb_opening.h"
#include "src/io/opb_sum.h"
#include "src/model/fractions.h"
#include "src/model/objectives.h"

// For a statement that only one of the two formats has.
static bool settle_format(OpbReader *reader, Format format, const char *found) {
  if (reader->format == FORMAT_AUTO)
    reader->format = format;
  return reader->format == format ||
         scanner_fail(reader->scanner, reader->statement, "%s, found '%s'",
                      format == FORMAT_WBO
                          ? "this file is read as OPB, and only WBO has soft constraints"
                          : "this file is read as WBO, and only OPB has an objective",
                      found);
}

static bool read_objective(OpbReader *reader, bool maximise) {
  if (!settle_format(reader, FORMAT_OPB, reader->keyword.data))
    return false;
  if (model_has_objective(reader->model) && !reader->takes_several_objectives)
    return scanner_fail(reader->scanner, reader->statement,
                        "a second objective '%s:'; a file may have only one, unless pbopt's option "
                        "'objectives' is lexicographic or pareto",
                        reader->keyword.data);
  opb_start_sum(reader, SIDE_OBJECTIVE);
  if (!opb_read_sum(reader) ||
      !opb_end_statement(reader, "expected a term or the ';' that ends the objective"))
    return false;
  model_append_objective(reader->model, reader->constant, maximise);
  return true;
}

static bool read_cost(OpbReader *reader, Rational *cost) {
  if (opb_peek(reader) == '-')
    return opb_fail(reader, "a cost may not be negative");
  return opb_read_number(reader, cost, "expected a cost, which is a number");
}

static bool read_soft_line(OpbReader *reader) {
  if (!settle_format(reader, FORMAT_WBO, "soft:"))
    return false;
  if (reader->has_soft_line)
    return scanner_fail(reader->scanner, reader->statement,
                        "a second 'soft:'; a file may have only one");
  reader->has_soft_line = true;
  reader->has_top = opb_peek(reader) != ';' && !scanner_at_line_end(reader->scanner);
  return (!reader->has_top || read_cost(reader, &reader->top)) &&
         opb_end_statement(reader, "expected ';' after the top cost");
}

static bool read_weight(OpbReader *reader) {
  if (!settle_format(reader, FORMAT_WBO, "["))
    return false;
  if (!reader->first_soft.line)
    reader->first_soft = reader->statement;
  reader->is_soft = true;
  opb_skip_gap(reader);
  if (!read_cost(reader, &reader->weight))
    return false;
  opb_skip_gap(reader);
  if (!opb_accept(reader, "]"))
    return opb_fail(reader, "expected ']' after the weight");
  opb_skip_gap(reader);
  return true;
}

// The variables of a list that is ignored are not created.
static bool read_list(OpbReader *reader, Opening kind) {
  Scanner *scanner = reader->scanner;
  while (starts_name(scanner->cursor)) {
    const Position start = scanner_position(scanner);
    Name name;
    if (!name_read(scanner, &reader->word, &name))
      return false;
    if (kind != OPENING_IGNORED)
      domains_declare(&reader->domains, opb_variable(reader, name), kind == OPENING_BINARIES,
                      start);
    opb_skip_gap(reader);
    if (opb_accept(reader, ","))
      opb_skip_gap(reader);
  }
  return opb_end_statement(reader, "expected a variable or ';'");
}

static bool read_keyword_statement(OpbReader *reader, Opening opening) {
  const Excerpt keyword = excerpt_of(reader->keyword.data, reader->keyword.size);
  if (reader->is_soft)
    return scanner_fail(reader->scanner, reader->statement,
                        "expected a constraint after the weight, found %s", keyword.text);
  if (opening == OPENING_UNSUPPORTED)
    return scanner_fail(reader->scanner, reader->statement,
                        "counting and enumeration are not supported, found %s", keyword.text);
  reader->may_end = true;
  opb_skip_gap(reader);
  if (opening == OPENING_MINIMISE || opening == OPENING_MAXIMISE)
    return read_objective(reader, opening == OPENING_MAXIMISE);
  return opening == OPENING_SOFT ? read_soft_line(reader) : read_list(reader, opening);
}

static void add_label(OpbReader *reader, const char *text, size_t length) {
  Word *labels = &reader->label_text;
  VECTOR_RESERVE(*labels, labels->size + length + 1);
  memcpy(labels->data + labels->size, text, length);
  labels->size += length;
  labels->data[labels->size++] = '\0';
  opb_skip_gap(reader);
}

// A label ends at a blank, so that it cannot swallow a term.
static bool read_label(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  char *const label = scanner->cursor++;
  if (*scanner->cursor != '"' && !name_read(scanner, &reader->word, &(Name){0}))
    return false;
  if (scanner->cursor == label + 1 || !is_blank(*scanner->cursor))
    return scanner_reject_from(scanner, label, "expected a label of '@', a name and a blank");
  add_label(reader, label + 1, (size_t)(scanner->cursor - label - 1));
  return true;
}

// Passes the labels and the weight, which may come in any order, and reads the opening.
static Opening read_start(OpbReader *reader) {
  for (;;) {
    if (opb_peek(reader) == '@') {
      if (!read_label(reader))
        return OPENING_REFUSED;
    } else if (!reader->is_soft && opb_accept(reader, "[")) {
      if (!read_weight(reader))
        return OPENING_REFUSED;
    } else {
      const Opening opening =
          starts_literal(reader->scanner->cursor) ? opb_read_opening(reader) : OPENING_CONSTRAINT;
      if (opening != OPENING_LABEL)
        return opening;
      reader->has_name_label = true;
      add_label(reader, reader->keyword.data, reader->keyword.size);
    }
  }
}

static bool read_statement(OpbReader *reader) {
  reader->statement = scanner_position(reader->scanner);
  reader->may_end = reader->is_soft = reader->has_name_label = false;
  reader->label_text.size = 0;
  opb_start_sum(reader, SIDE_LEFT);
  const char first = opb_peek(reader);
  if (first == '#' || first == '%' || first == '/')
    return opb_fail(reader, "expected a statement, or a '*' to start a comment");
  const Opening opening = is_sign(first) ? OPENING_CONSTRAINT : read_start(reader);
  if (opening == OPENING_CONSTRAINT)
    return opb_read_constraint(reader);
  return opening != OPENING_REFUSED && read_keyword_statement(reader, opening);
}

static void finish_wbo(OpbReader *reader) {
  if (reader->first_soft.line && !reader->has_soft_line)
    scanner_warn(reader->scanner, reader->first_soft,
                 "the file has no 'soft:' line, so the cost has no limit");
  model_settle_weights(reader->model);
  if (reader->has_top)
    model_limit_fraction_cost(reader->model, reader->top);
  model_close_objective(reader->model, integer_of(0), false);
}

Format opb_read(OpbReader *reader, Scanner *scanner, Model *model, Format format, Format named) {
  reader->scanner = scanner;
  reader->model = model;
  reader->origins = model_origins(model);
  reader->format = format;
  opb_header_read(&reader->header, scanner);
  // An empty input is far more often a failed producer than a problem without constraints.
  const HeaderField promised = reader->header.constraints;
  if (scanner_at_end(scanner) && (!promised.position.line || promised.count))
    scanner_fail(scanner, scanner_position(scanner), "the file has no objective and no constraint");
  while (!scanner_at_end(scanner) && read_statement(reader))
    for (scanner_skip_to_next_line(scanner); starts_comment(scanner->cursor);
         scanner_skip_to_next_line(scanner))
      comment_skip(scanner);
  if (reader->format == FORMAT_AUTO)
    reader->format = named == FORMAT_WBO ? FORMAT_WBO : FORMAT_OPB;
  if (scanner->result != READ_OK || !doubts_settle(&reader->doubts, scanner, model) ||
      !domains_settle(&reader->domains, scanner, model))
    return reader->format;
  opb_warn_of_layout(reader);
  opb_header_declare(&reader->header, model);
  header_field_check(reader->header.variables, scanner, "variables", model_variable_count(model));
  header_field_check(promised, scanner, "constraints", reader->constraint_count);
  if (reader->format == FORMAT_WBO)
    finish_wbo(reader);
  return reader->format;
}

void opb_release(OpbReader *reader) {
  rational_release(&reader->number);
  rational_release(&reader->constant);
  rational_release(&reader->bound);
  rational_release(&reader->weight);
  rational_release(&reader->top);
  VECTOR_RELEASE(reader->word);
  VECTOR_RELEASE(reader->keyword);
  VECTOR_RELEASE(reader->quoted);
  VECTOR_RELEASE(reader->factors);
  VECTOR_RELEASE(reader->label_text);
  VECTOR_RELEASE(reader->labels);
  reification_release(&reader->reification);
  doubts_release(&reader->doubts);
  domains_release(&reader->domains);
}
