#include "src/proof/plain_writer.h"

#include "src/io/utf8.h"

#include <assert.h>

enum { FLUSH_SIZE = 1 << 16 };

Format plain_own_form(const Model *model, Format format) {
  if (!is_dimacs(format))
    return FORMAT_OPB;
  for (size_t i = 0; i < model_row_count(model); i++) {
    const ModelRow row = model_row(model, i);
    if (!is_written_as_clause(&row))
      return FORMAT_OPB;
  }
  return format;
}

void plain_writer_release(PlainWriter *writer) {
  VECTOR_RELEASE(writer->text);
  VECTOR_RELEASE(writer->is_used);
  FOR_EACH (slope, writer->slopes)
    integer_release(slope);
  VECTOR_RELEASE(writer->slopes);
  integer_release(&writer->number);
  integer_release(&writer->lack);
  point_release(&writer->offsets);
}

static bool may_go_on(PlainWriter *writer) {
  return !stop_requested(writer->stop) && !proof_file_failure(writer->file);
}

static void flush(PlainWriter *writer) {
  proof_file_write(writer->file, writer->text.data, writer->text.size);
  writer->text.size = 0;
}

static void put(PlainWriter *writer, const char *words) {
  if (writer->text.size >= FLUSH_SIZE)
    flush(writer);
  text_string(&writer->text, words);
}

// In place of the blank after a number.
static void end_line(PlainWriter *writer) { VECTOR_LAST(writer->text) = '\n'; }

static void put_cnf_header(PlainWriter *writer) {
  uint64_t largest = 0;
  for (Variable variable = 0; variable < model_variable_count(writer->model); variable++) {
    const uint64_t index = model_variable_index(writer->model, variable);
    largest = index > largest ? index : largest;
  }
  put(writer, "p cnf ");
  text_number(&writer->text, largest);
  text_number(&writer->text, model_row_count(writer->model));
  end_line(writer);
}

static void put_clauses(PlainWriter *writer) {
  const Model *model = writer->model;
  size_t softs = 0;
  for (size_t index = 0; index < model_row_count(model) && may_go_on(writer); index++) {
    const ModelRow row = model_row(model, index);
    if (row.is_soft)
      text_integer(&writer->text, model_soft(model, softs++).weight);
    else if (writer->format == FORMAT_WCNF)
      put(writer, "h ");
    for (size_t i = 0; i < row.sum.size; i++) {
      if (is_negative(row.sum.literals[i]))
        put(writer, "-");
      put(writer, model_variable_name(model, variable_of(row.sum.literals[i])));
      put(writer, " ");
    }
    put(writer, "0\n");
  }
}

static void put_signed(PlainWriter *writer, Integer number) {
  if (integer_sign(number) >= 0)
    put(writer, "+");
  text_integer(&writer->text, number);
}

static void put_named_term(PlainWriter *writer, Integer coefficient, bool is_negated,
                           const char *name) {
  put_signed(writer, coefficient);
  if (is_negated)
    put(writer, "~");
  put(writer, name);
  put(writer, " ");
}

static void put_term(PlainWriter *writer, Integer coefficient, Literal literal) {
  NameRoom room;
  put_named_term(writer, coefficient, is_negative(literal),
                 plain_name(writer->model, writer->format, variable_of(literal), &room));
}

static void put_blocker_term(PlainWriter *writer, Integer coefficient, size_t row) {
  NameRoom room;
  put_named_term(writer, coefficient, true, plain_blocker_name(row, &room));
}

// Lasts until the next call.
static Integer directed(PlainWriter *writer, Integer number, bool is_reversed) {
  if (!is_reversed)
    return number;
  integer_set(&writer->number, number);
  integer_negate(&writer->number);
  return writer->number;
}

static void put_sum(PlainWriter *writer, ModelSum sum, bool is_reversed) {
  for (size_t i = 0; i < sum.size; i++)
    put_term(writer, directed(writer, sum.coefficients[i], is_reversed), sum.literals[i]);
}

// A DIMACS header may count a variable that no clause has, which OPB has no way to name.
static uint64_t count_variables(PlainWriter *writer) {
  const Model *model = writer->model;
  if (!is_dimacs(writer->format))
    return model_variable_count(model);
  VECTOR_EXTEND(writer->is_used, model_variable_count(model));
  uint64_t count = 0;
  for (size_t index = 0; index < model_row_count(model); index++) {
    const ModelRow row = model_row(model, index);
    count += plain_has_blocker(&row);
    for (size_t i = 0; i < row.sum.size; i++) {
      bool *is_used = &writer->is_used.data[variable_of(row.sum.literals[i])];
      count += !*is_used;
      *is_used = true;
    }
  }
  return count;
}

static void put_opb_header(PlainWriter *writer) {
  const uint64_t variables = count_variables(writer);
  uint64_t constraints = 0;
  for (size_t index = 0; index < model_row_count(writer->model); index++) {
    const ModelRow row = model_row(writer->model, index);
    constraints += plain_constraint_count(&row) > 0;
  }
  put(writer, "* #variable= ");
  text_number(&writer->text, variables);
  put(writer, "#constraint= ");
  text_number(&writer->text, constraints);
  end_line(writer);
}

// A name from the API may hold a line end, or bytes at which VeriPB would stop reading.
static void put_printable(PlainWriter *writer, const char *name) {
  while (*name) {
    const Character next = utf8_decode(name);
    if (next.size && next.code >= ' ')
      text_bytes(&writer->text, name, next.size);
    else
      put(writer, "?");
    name += next.size ? next.size : 1;
  }
}

static void put_replacements(PlainWriter *writer) {
  for (Variable variable = 0; variable < model_variable_count(writer->model); variable++) {
    const char *own = model_variable_name(writer->model, variable);
    NameRoom room;
    const char *plain = plain_name(writer->model, writer->format, variable, &room);
    if (plain == own)
      continue;
    put(writer, "* ");
    put(writer, plain);
    put(writer, " is ");
    put_printable(writer, own);
    put(writer, "\n");
  }
}

static void put_cost_divisor(PlainWriter *writer, const char *comment_mark) {
  const Integer divisor = writer->cost_divisor;
  if (!model_has_objective(writer->model) || integer_equal(divisor, integer_of(1)))
    return;
  put(writer, comment_mark);
  put(writer, " the costs as written are these divided by ");
  text_integer(&writer->text, divisor);
  end_line(writer);
}

static void put_offsets(PlainWriter *writer) {
  const Model *written = writer->written;
  VECTOR_EXTEND(writer->is_used, (size_t)model_variable_count(writer->model) + 1);
  translation_decode(writer->translation, writer->is_used.data, &writer->offsets);
  put(writer,
      "* an integer is its offset plus its true bits: NAME_bK counts 2^K, NAME_oK counts 1\n");
  bool has_continuous = false;
  for (Variable variable = 0; variable < model_variable_count(written); variable++) {
    const Domain *domain = model_domain(written, variable);
    has_continuous |= domain && domain->is_continuous;
    if (!domain || domain->is_continuous)
      continue;
    put(writer, "* ");
    put_printable(writer, model_variable_name(written, variable));
    put(writer, " has the offset ");
    text_integer(&writer->text, writer->offsets.data[variable].numerator);
    end_line(writer);
  }
  if (has_continuous)
    put(writer, "* that does not hold for a continuous variable, whose bits may count fractions\n");
}

static void put_objective(PlainWriter *writer) {
  const Model *model = writer->model;
  const ModelObjective objective = model_objective(model);
  assert(!objective.maximise || !model_soft_count(model));
  put(writer, objective.maximise ? "max: " : "min: ");
  put_sum(writer, objective.sum, false);
  Integer *constant = &writer->number;
  integer_set(constant, objective.constant);
  for (size_t i = 0; i < model_soft_count(model); i++) {
    const ModelSoft soft = model_soft(model, i);
    const ModelRow row = model_row(model, soft.row);
    if (plain_has_blocker(&row))
      put_blocker_term(writer, soft.weight, soft.row);
    else if (row.sum.size)
      put_term(writer, soft.weight, negation(plain_soft_literal(&row)));
    else if (is_constant_cost(model, soft))
      integer_add(constant, soft.weight);
  }
  if (!integer_is_zero(*constant))
    put_signed(writer, *constant);
  put(writer, ";\n");
}

// Takes the least value that the sum can have off `lack`. A variable may repeat, in either sign.
static void subtract_least_value(PlainWriter *writer, ModelSum sum, bool is_reversed) {
  VECTOR_EXTEND(writer->slopes, model_variable_count(writer->model));
  for (size_t i = 0; i < sum.size; i++) {
    const Integer coefficient = directed(writer, sum.coefficients[i], is_reversed);
    Integer *slope = &writer->slopes.data[variable_of(sum.literals[i])];
    if (is_negative(sum.literals[i])) {
      integer_subtract(&writer->lack, coefficient);
      integer_subtract(slope, coefficient);
    } else {
      integer_add(slope, coefficient);
    }
  }
  for (size_t i = 0; i < sum.size; i++) {
    Integer *slope = &writer->slopes.data[variable_of(sum.literals[i])];
    if (integer_sign(*slope) < 0)
      integer_subtract(&writer->lack, *slope);
    integer_release(slope);
  }
}

static Integer degree_of(PlainWriter *writer, const ModelRow *row) {
  integer_set(&writer->number, row->right_side);
  if (relation_is_upper_limit(row->relation))
    integer_negate(&writer->number);
  integer_add(&writer->number, integer_of(relation_is_strict(row->relation)));
  return writer->number;
}

// Giving up a soft row makes up for all that its sum can lack.
static void put_excuse(PlainWriter *writer, const ModelRow *row, size_t index) {
  assert(row->relation != RELATION_EQUAL);
  integer_set(&writer->lack, degree_of(writer, row));
  subtract_least_value(writer, row->sum, relation_is_upper_limit(row->relation));
  if (integer_sign(writer->lack) < 0)
    integer_release(&writer->lack);
  put_blocker_term(writer, writer->lack, index);
}

static void put_constraints(PlainWriter *writer) {
  for (size_t index = 0; index < model_row_count(writer->model) && may_go_on(writer); index++) {
    const ModelRow row = model_row(writer->model, index);
    if (!plain_constraint_count(&row))
      continue;
    put_sum(writer, row.sum, relation_is_upper_limit(row.relation));
    if (row.is_soft)
      put_excuse(writer, &row, index);
    put(writer, row.relation == RELATION_EQUAL ? "= " : ">= ");
    text_integer(&writer->text, degree_of(writer, &row));
    put(writer, ";\n");
  }
}

void plain_write(PlainWriter *writer, Format form) {
  if (form == FORMAT_OPB) {
    put_opb_header(writer);
    if (!is_dimacs(writer->format))
      put_replacements(writer);
    if (writer->translation && model_typing(writer->written)->domains.size)
      put_offsets(writer);
    put_cost_divisor(writer, "*");
    if (model_has_objective(writer->model))
      put_objective(writer);
    put_constraints(writer);
  } else {
    if (form == FORMAT_CNF)
      put_cnf_header(writer);
    else if (!model_row_count(writer->model))
      put(writer, "c no clauses\n"); // an empty file would not show its format
    put_cost_divisor(writer, "c");
    put_clauses(writer);
  }
  flush(writer);
}
