#include "src/model/translate/spelling.h"

#include "src/model/fractions.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>

// The order encoding propagates better, but takes a term for each value in each row.
enum { AUTO_ORDER_RANGE = 3, MAX_ORDER_RANGE = 256 };

enum { MAX_STEM = 200, SUFFIX_ROOM = 16 };

void spelling_release(Spelling *spelling) {
  model_delete(spelling->model);
  spelling->model = NULL;
  VECTOR_RELEASE(spelling->words);
  VECTOR_RELEASE(spelling->written);
  VECTOR_RELEASE(spelling->name);
  VECTOR_RELEASE(spelling->factors);
  FOR_EACH (weight, spelling->weights)
    integer_release(weight);
  VECTOR_RELEASE(spelling->weights);
  integer_release(&spelling->side);
}

static bool is_initial(char c) { return ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z'); }

// What VeriPB takes after the first letter of a name.
static char plain_character(char c) {
  if (is_initial(c) || ('0' <= c && c <= '9') || strchr("[]{}^-", c))
    return c;
  return (char)(c == '(' ? '[' : c == ')' ? ']' : '_');
}

// A proof's own names start with an underscore, so none of these does.
static void start_name(Spelling *spelling, const char *text, bool has_suffix) {
  spelling->name.size = 0;
  if (!is_initial(*text) || (!text[1] && !has_suffix))
    VECTOR_PUSH(spelling->name, 'v');
  for (size_t i = 0; text[i] && i < MAX_STEM; i++)
    VECTOR_PUSH(spelling->name, plain_character(text[i]));
}

static void add_suffix(Spelling *spelling, const char *tag, uint32_t number) {
  VECTOR_RESERVE(spelling->name, spelling->name.size + SUFFIX_ROOM);
  spelling->name.size += (size_t)snprintf(spelling->name.data + spelling->name.size, SUFFIX_ROOM,
                                          "_%s%" PRIu32, tag, number);
}

// A name that the written model has is left to that variable.
static Variable add_bit(Spelling *spelling, const Model *written, Variable same) {
  const Variable bit = model_variable_count(spelling->model);
  if (bit + 1 >= MAX_VARIABLES)
    memory_exhausted();
  for (;; add_suffix(spelling, "", bit + 1)) {
    const char *name = spelling->name.data;
    const size_t length = spelling->name.size;
    Variable namesake = 0;
    const char *own = same == NO_INDEX ? "" : model_variable_name(written, same);
    const bool is_own = strlen(own) == length && memcmp(own, name, length) == 0;
    if ((is_own || !model_find_variable(written, name, length, &namesake)) &&
        model_variable(spelling->model, name, length) == bit)
      break;
  }
  VECTOR_PUSH(spelling->written, same);
  return bit;
}

static Variable add_numbered_bit(Spelling *spelling, const Model *written, const char *stem,
                                 const char *tag, uint32_t number) {
  start_name(spelling, stem, true);
  add_suffix(spelling, tag, number);
  return add_bit(spelling, written, NO_INDEX);
}

static BitWord spell_product(Spelling *spelling, const Model *written, uint32_t index) {
  const Literals factors = products_factors(model_products(written), index);
  spelling->factors.size = 0;
  for (size_t i = 0; i < factors.size; i++)
    VECTOR_PUSH(spelling->factors,
                literal_of(spelling->words.data[variable_of(factors.data[i])].first,
                           is_negative(factors.data[i])));
  const Literal product = model_product(spelling->model, spelling->factors.data, factors.size);
  assert(is_product(product));
  return (BitWord){variable_of(product), 1, false};
}

static void add_group(Model *model, BitWord word, int64_t range) {
  Groups *groups = model_edit_groups(model);
  for (uint32_t i = 0; i < word.size; i++)
    VECTOR_PUSH(groups->bits, (Bit){word.is_order ? 1 : INT64_C(1) << i, word.first + i});
  groups_close(groups, range);
}

static BitWord spell_integer(Spelling *spelling, Program *program, uint32_t index,
                             IntegerEncoding encoding) {
  const Column *column = column_at(program, index);
  assert(column_is_bounded(column) && !column->is_continuous);
  Integer range = column_range(column);
  const int64_t order_limit = encoding == ENCODING_ORDER  ? MAX_ORDER_RANGE
                              : encoding == ENCODING_AUTO ? AUTO_ORDER_RANGE
                                                          : 0;
  BitWord word = {model_variable_count(spelling->model), (uint32_t)integer_bits(range), false};
  if (word.size > 1 && !integer_less(integer_of(order_limit), range))
    word = (BitWord){word.first, (uint32_t)integer_small(range), true};
  const char *stem = model_variable_name(program->written, column->owner);
  const char *tag = index != column->owner ? "on" : word.is_order ? "o" : "b";
  for (uint32_t i = 0; i < word.size; i++)
    add_numbered_bit(spelling, program->written, stem, tag, i + word.is_order);
  program->counts[word.is_order ? RULE_ORDER : RULE_BINARY] += word.size > 1;
  if (word.size > 1 && !integer_less(integer_of(MAX_GROUP_RANGE), range))
    add_group(spelling->model, word, integer_small(range));
  integer_release(&range);
  return word;
}

void spell_columns(Spelling *spelling, Program *program, IntegerEncoding encoding) {
  const Model *written = program->written;
  const uint32_t count = model_variable_count(written);
  spelling->model = model_new();
  VECTOR_EXTEND(spelling->words, program->columns.size);
  for (uint32_t i = 0; i < program->columns.size && !stop_requested(program->stop); i++) {
    const Column *column = column_at(program, i);
    if (column->is_kept && i < count) {
      start_name(spelling, model_variable_name(written, i), false);
      spelling->words.data[i] = (BitWord){add_bit(spelling, written, i), 1, false};
    } else if (!program->is_infeasible && !column->is_eliminated) {
      spelling->words.data[i] = column->is_kept ? spell_product(spelling, written, i - count)
                                                : spell_integer(spelling, program, i, encoding);
    }
  }
}

void spell_term(const Spelling *spelling, Rational coefficient, uint32_t column) {
  const BitWord word = spelling->words.data[column];
  Rational weight = rational_copy(coefficient);
  for (uint32_t i = 0; i < word.size; i++) {
    if (i && !word.is_order)
      rational_add(&weight, weight);
    model_add_fraction_term(spelling->model, weight, literal_of(word.first + i, false));
  }
  rational_release(&weight);
}

static void spell_range(const Spelling *spelling, const Column *column, uint32_t index) {
  Integer range = column_range(column), values = integer_copy(range);
  integer_add(&values, integer_of(1));
  if (integer_bits(values) == integer_bits(range)) {
    spell_term(spelling, rational_of(integer_of(1)), index);
    model_close_row(spelling->model, RELATION_AT_MOST, range);
  }
  integer_release(&values);
  integer_release(&range);
}

void spell_domain(const Spelling *spelling, const Program *program, uint32_t index) {
  const Column *column = column_at(program, index);
  const BitWord word = spelling->words.data[index];
  Model *model = spelling->model;
  if (column->is_kept && column_is_fixed(column)) {
    const bool is_false = rational_is_zero(column->bounds[END_LOWER]);
    model_add_term(model, integer_of(is_false ? -1 : 1), literal_of(word.first, false));
    model_close_row(model, RELATION_AT_LEAST, integer_of(!is_false));
  } else if (word.is_order) {
    for (uint32_t i = 1; i < word.size; i++) {
      model_add_term(model, integer_of(1), literal_of(word.first + i - 1, false));
      model_add_term(model, integer_of(-1), literal_of(word.first + i, false));
      model_close_row(model, RELATION_AT_LEAST, integer_of(0));
    }
  } else if (word.size > 1) {
    spell_range(spelling, column, index);
  }
}

Integer word_value(BitWord word, const bool *bits) {
  Integer value = {0};
  for (uint32_t i = word.size; i--;) {
    if (!word.is_order)
      integer_add(&value, value);
    integer_add(&value, integer_of(bits[word.first + i]));
  }
  return value;
}

void word_spell(BitWord word, Integer value, int8_t *bits) {
  Integer rest = integer_copy(value);
  for (uint32_t i = 0; i < word.size; i++) {
    Integer digit = integer_copy(rest);
    integer_remainder(&digit, integer_of(2));
    integer_divide_floor(&rest, integer_of(2));
    const bool is_set = word.is_order ? i < integer_small(value) : !integer_is_zero(digit);
    bits[word.first + i] = is_set ? 1 : -1;
  }
  integer_release(&rest);
}
