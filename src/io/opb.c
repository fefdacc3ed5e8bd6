// Parses the statements of OPB and WBO.
#include "src/io/opb.h"

#include "src/io/opb_sum.h"

#include <strings.h>

static bool read_relation(OpbReader *reader, Relation *relation) {
  char *const start = reader->scanner->cursor;
  if (opb_accept(reader, ">="))
    *relation = RELATION_AT_LEAST;
  else if (opb_accept(reader, "==>") || opb_accept(reader, "<=="))
    return scanner_reject_from(reader->scanner, start,
                               "only literals without coefficients may come before an arrow");
  else if (opb_accept(reader, "!=") || opb_accept(reader, "<>"))
    *relation = RELATION_DIFFERENT;
  else if (opb_accept(reader, "=>") || opb_accept(reader, "=<"))
    return scanner_reject_from(reader->scanner, start, "expected '>=' or '<='");
  else if (opb_accept(reader, "==") || opb_accept(reader, "="))
    *relation = RELATION_EQUAL;
  else if (opb_accept(reader, "<="))
    *relation = RELATION_AT_MOST;
  else if (opb_accept(reader, ">"))
    *relation = RELATION_GREATER;
  else if (opb_accept(reader, "<"))
    *relation = RELATION_LESS;
  else
    return opb_fail(reader, "expected a term or a relation such as '>='");
  if (reader->reification.arrow && !reification_allows(&reader->reification, *relation))
    return scanner_reject_from(reader->scanner, start, "expected an inequality after this arrow");
  opb_skip_gap(reader);
  return true;
}

// The labels of a statement go to its rows in order, and the last also to any rows that are left.
static void note_rows(OpbReader *reader) {
  const Word text = reader->label_text;
  reader->labels.size = 0;
  for (size_t start = 0; start < text.size; start += strlen(text.data + start) + 1)
    VECTOR_PUSH(reader->labels, text.data + start);
  RowOrigin origin = {.row = reader->origins->rows,
                      .line = reader->statement.line,
                      .labels = reader->labels.data,
                      .label_count = reader->labels.size,
                      .part_count = model_row_count(reader->model) - reader->origins->rows};
  const ReadListener listener = reader->scanner->listener;
  const char *label = NULL;
  for (; origin.part < origin.part_count; origin.part++, origin.row++) {
    label = origin.part < origin.label_count ? origin.labels[origin.part] : label;
    origins_add(reader->origins, (RowPlace){origin.line, label});
    if (listener.note_row)
      listener.note_row(listener.state, &origin);
  }
}

static void close_constraint(OpbReader *reader, Relation relation) {
  if (reader->reification.arrow)
    reification_close(&reader->reification, reader->model, relation, reader->number);
  else if (reader->is_soft)
    model_close_soft_row(reader->model, relation, reader->number, reader->weight);
  else
    model_close_row(reader->model, relation, reader->number);
}

static bool read_constraint(OpbReader *reader) {
  Relation relation = RELATION_AT_LEAST;
  if (!opb_read_sum(reader) || !read_relation(reader, &relation) ||
      !opb_read_integer(reader, &reader->number, "expected an integer after the relation"))
    return false;
  reader->constraint_count++;
  if (!opb_end_statement(reader, "expected ';' after the right side"))
    return false;
  close_constraint(reader, relation);
  note_rows(reader);
  return true;
}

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
  if (model_has_objective(reader->model))
    return scanner_fail(reader->scanner, reader->statement,
                        "a second objective '%s:'; a file may have only one", reader->keyword.data);
  reader->in_objective = true;
  if (!opb_read_sum(reader) ||
      !opb_end_statement(reader, "expected a term or the ';' that ends the objective"))
    return false;
  reader->in_objective = false;
  model_close_objective(reader->model, reader->constant, maximise);
  return true;
}

static bool read_cost(OpbReader *reader, Integer *cost) {
  if (opb_peek(reader) == '-')
    return opb_fail(reader, "a cost may not be negative");
  return opb_read_integer(reader, cost, "expected a cost, which is an integer");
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

// The list matters only to proof checkers.
static bool skip_preserved(OpbReader *reader) {
  while (starts_name(reader->scanner->cursor)) {
    if (!name_read(reader->scanner, &reader->word, &(Name){0}))
      return false;
    opb_skip_gap(reader);
  }
  return opb_end_statement(reader, "expected a variable or ';'");
}

static bool is_keyword(const OpbReader *reader, const char *keyword) {
  return strcasecmp(reader->keyword.data, keyword) == 0;
}

static bool read_keyword_statement(OpbReader *reader) {
  const Excerpt keyword = excerpt_of(reader->keyword.data, reader->keyword.size);
  if (reader->is_soft)
    return scanner_fail(reader->scanner, reader->statement,
                        "expected a constraint after the weight, found %s", keyword.text);
  reader->may_end = true;
  opb_skip_gap(reader);
  if (is_keyword(reader, "min") || is_keyword(reader, "minimize") || is_keyword(reader, "minimise"))
    return read_objective(reader, false);
  if (is_keyword(reader, "max") || is_keyword(reader, "maximize") || is_keyword(reader, "maximise"))
    return read_objective(reader, true);
  if (is_keyword(reader, "soft"))
    return read_soft_line(reader);
  if (is_keyword(reader, "preserved"))
    return skip_preserved(reader);
  if (is_keyword(reader, "models") || is_keyword(reader, "project"))
    return scanner_fail(reader->scanner, reader->statement,
                        "counting and enumeration are not supported, found %s", keyword.text);
  return scanner_fail(reader->scanner, reader->statement,
                      "unknown keyword %.*s:'; expected 'min:', 'max:', 'soft:' or a constraint",
                      (int)strlen(keyword.text) - 1, keyword.text);
}

// A label ends at a blank, so that it cannot swallow a term.
static bool read_label(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  char *const label = scanner->cursor++;
  if (*scanner->cursor != '"' && !name_read(scanner, &reader->word, &(Name){0}))
    return false;
  if (scanner->cursor == label + 1 || !is_blank(*scanner->cursor))
    return scanner_reject_from(scanner, label, "expected a label of '@', a name and a blank");
  for (const char *byte = label + 1; byte != scanner->cursor; byte++)
    VECTOR_PUSH(reader->label_text, *byte);
  VECTOR_PUSH(reader->label_text, '\0');
  opb_skip_gap(reader);
  return true;
}

static bool read_statement(OpbReader *reader) {
  reader->statement = scanner_position(reader->scanner);
  reader->may_end = reader->is_soft = false;
  reader->label_text.size = 0;
  const char first = opb_peek(reader);
  if (first == '#' || first == '%' || first == '/')
    return opb_fail(reader, "expected a statement, or a '*' to start a comment");
  while (opb_peek(reader) == '@')
    if (!read_label(reader))
      return false;
  if (opb_accept(reader, "[") && !read_weight(reader))
    return false;
  if (starts_literal(reader->scanner->cursor)) {
    bool has_keyword = false;
    if (!opb_read_opening(reader, &has_keyword))
      return false;
    if (has_keyword)
      return read_keyword_statement(reader);
    if (!opb_continue_opening(reader))
      return false;
  }
  return read_constraint(reader);
}

static void finish_wbo(OpbReader *reader) {
  if (reader->first_soft.line && !reader->has_soft_line)
    scanner_warn(reader->scanner, reader->first_soft,
                 "the file has no 'soft:' line, so the cost has no limit");
  if (reader->has_top)
    model_limit_cost(reader->model, reader->top);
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
  while (!scanner_at_end(scanner) && read_statement(reader)) {
    scanner_skip_blanks(scanner);
    opb_skip_comments(scanner);
  }
  if (reader->format == FORMAT_AUTO)
    reader->format = named == FORMAT_WBO ? FORMAT_WBO : FORMAT_OPB;
  if (scanner->result != READ_OK)
    return reader->format;
  opb_warn_of_layout(reader);
  header_field_check(reader->header.variables, scanner, "variables", model_variable_count(model));
  header_field_check(promised, scanner, "constraints", reader->constraint_count);
  if (reader->format == FORMAT_WBO)
    finish_wbo(reader);
  return reader->format;
}

void opb_release(OpbReader *reader) {
  integer_release(&reader->number);
  integer_release(&reader->constant);
  integer_release(&reader->weight);
  integer_release(&reader->top);
  VECTOR_RELEASE(reader->word);
  VECTOR_RELEASE(reader->keyword);
  VECTOR_RELEASE(reader->factors);
  VECTOR_RELEASE(reader->label_text);
  VECTOR_RELEASE(reader->labels);
  reification_release(&reader->reification);
}
