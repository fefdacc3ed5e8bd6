// Runs the steps of a translation, words its refusals, and takes values both ways.
#include "src/model/translate/translate.h"

#include "src/model/translate/continuous.h"
#include "src/model/translate/emit.h"
#include "src/model/translate/late_rows.h"
#include "src/model/translate/load.h"
#include "src/model/translate/proximity.h"
#include "src/model/translate/tighten.h"

#include <assert.h>
#include <stdio.h>

enum { MAX_LOCK_PASSES = 8, MAX_SHOWN_NAME = 100, REFUSAL_ROOM = 512 };

struct Translation {
  Program program;
  Removal removal;
  Tightening tightening;
  Proximity proximity;
  Spelling spelling;
  size_t rows; // of the written model, that it has
  char refusal[REFUSAL_ROOM];
};

Translation *translation_new(void) { return memory_zeroed(1, sizeof(Translation)); }

void translation_keep(Translation *translation, const uint8_t *kept) {
  translation->program.kept = kept;
}

static void release_steps(Translation *translation) {
  removal_release(&translation->removal);
  tightening_release(&translation->tightening);
  proximity_release(&translation->proximity);
}

void translation_delete(Translation *translation) {
  if (!translation)
    return;
  program_release(&translation->program);
  release_steps(translation);
  spelling_release(&translation->spelling);
  memory_free(translation);
}

static bool may_any_shrink(const Program *program) {
  FOR_EACH (column, program->columns)
    if (column->may_shrink)
      return true;
  return false;
}

static bool are_all_bounded(const Program *program) {
  FOR_EACH (column, program->columns)
    if (!column_is_bounded(column))
      return false;
  return true;
}

// Proximity keeps one best solution, and no more.
static void refuse_open_kept_ends(Program *program) {
  for (uint32_t index = 0; index < program->columns.size && program_goes_on(program); index++) {
    const Column *column = column_at(program, index);
    if (!column_is_bounded(column) && (column->keeps[END_LOWER] || column->keeps[END_UPPER]))
      program_refuse(program, OBSTACLE_KEPT_END, index);
  }
}

static void bound_columns(Translation *translation) {
  Program *program = &translation->program;
  Tightening *tightening = &translation->tightening;
  program_index(program);
  tighten_by_rows(tightening, program);
  if (!may_any_shrink(program))
    return;
  bool has_found = true;
  for (unsigned pass = 0; has_found && pass < MAX_LOCK_PASSES && program_goes_on(program); pass++) {
    has_found = tighten_by_cases(tightening, program);
    has_found |= tighten_by_locks(tightening, program);
    tighten_by_rows(tightening, program);
  }
  refuse_open_kept_ends(program);
  if (!program_goes_on(program) || are_all_bounded(program))
    return;
  bound_by_proximity(&translation->proximity, program);
  tighten_by_rows(tightening, program);
}

static void refuse_wide_columns(Program *program) {
  for (uint32_t index = 0; index < program->columns.size && program_goes_on(program); index++) {
    Integer range = column_range(column_at(program, index));
    if (integer_bits(range) > MAX_INTEGER_BITS)
      program_refuse(program, OBSTACLE_WIDE, index);
    integer_release(&range);
  }
}

static void word_refusal(Translation *translation) {
  static const char *const causes[] = {
      [OBSTACLE_STRICT] = "is continuous and in a constraint with <, > or !=, so there may be no "
                          "best value: use <= or >=, or declare it integer",
      [OBSTACLE_NO_GRID] =
          "is continuous, and its constraints do not show which fractions it "
          "needs: declare it integer, in smaller units if whole ones are too coarse",
      [OBSTACLE_FINE_GRID] = "is continuous, and would need too fine a step to be exact: declare "
                             "it integer, in smaller units if whole ones are too coarse",
      [OBSTACLE_UNBOUNDED] = "has no %s bound, and the objective gains that way, so the model may "
                             "be unbounded: give it a bound",
      [OBSTACLE_NO_BOUND] = "has no %s bound, and none follows from the constraints or the "
                            "objective: give it one",
      [OBSTACLE_KEPT_END] =
          "has no %s bound, and none follows from the constraints, but a listing, "
          "a later objective or a lazy callback needs its values: give it one",
      [OBSTACLE_WIDE] = "has too many values to be spelt in bits: give it tighter bounds"};
  const Program *program = &translation->program;
  const Column *column = column_at(program, program->culprit);
  const char *name = model_variable_name(program->written, column->owner);
  const bool lacks_upper = !column->has[END_UPPER] &&
                           (column->has[END_LOWER] || !column_gains_towards(column, END_LOWER));
  const char *cause = causes[program->obstacle], *gap = strstr(cause, "%s");
  (void)snprintf(translation->refusal, sizeof translation->refusal,
                 "the variable '%.*s%s' %.*s%s%s", MAX_SHOWN_NAME, name,
                 strlen(name) > MAX_SHOWN_NAME ? "..." : "", gap ? (int)(gap - cause) : 0, cause,
                 !gap          ? ""
                 : lacks_upper ? "upper"
                               : "lower",
                 gap ? gap + 2 : cause);
}

TranslationResult translate(Translation *translation, const Model *written,
                            IntegerEncoding encoding, Stop *stop) {
  Program *program = &translation->program;
  assert(!program->written);
  program->written = written;
  program->stop = stop;
  translation->rows = model_row_count(written);
  program_load(program);
  remove_continuous(&translation->removal, program);
  if (program_goes_on(program))
    bound_columns(translation);
  refuse_wide_columns(program);
  release_steps(translation);
  if (!program->obstacle && !stop_requested(stop))
    spell_columns(&translation->spelling, program, encoding);
  if (!program->obstacle && !stop_requested(stop))
    emit_program(&translation->spelling, program);
  program_release_rows(program);
  if (stop_requested(stop))
    return TRANSLATION_STOPPED;
  if (!program->obstacle)
    return TRANSLATION_DONE;
  word_refusal(translation);
  return TRANSLATION_REFUSED;
}

Refusal translation_refusal(const Translation *translation) {
  const Program *program = &translation->program;
  assert(program->obstacle);
  return (Refusal){model_domain(program->written, program->culprit)->line, translation->refusal};
}

uint64_t translation_count(const Translation *translation, TranslationRule rule) {
  return translation->program.counts[rule];
}

const Model *translation_model(const Translation *translation) {
  return translation->spelling.model;
}

Model *translation_edit_model(Translation *translation) { return translation->spelling.model; }

bool translation_can_catch_up(const Translation *translation) {
  const Program *program = &translation->program;
  for (size_t row = translation->rows; row < model_row_count(program->written); row++)
    if (!late_row_fits(program, row))
      return false;
  return true;
}

void translation_catch_up(Translation *translation) {
  const Program *program = &translation->program;
  for (; translation->rows < model_row_count(program->written); translation->rows++)
    spell_late_row(&translation->spelling, program, translation->rows);
}

BitWord translation_word(const Translation *translation, Variable written) {
  const Program *program = &translation->program;
  const uint32_t index = program_column_of(program, literal_of(written, false));
  assert(!program->is_infeasible && !column_at(program, index)->is_eliminated &&
         rational_is_zero(column_at(program, index)->step));
  return translation->spelling.words.data[index];
}

Literal translation_literal(const Translation *translation, Literal written) {
  assert(!is_product(written) && column_at(&translation->program, variable_of(written))->is_kept);
  return literal_of(translation->spelling.words.data[variable_of(written)].first,
                    is_negative(written));
}

Literal translation_written_literal(const Translation *translation, Literal translated) {
  const Variable bit = variable_of(translated);
  const Spelling *spelling = &translation->spelling;
  if (bit >= spelling->written.size || spelling->written.data[bit] == NO_INDEX)
    return NO_LITERAL;
  return literal_of(spelling->written.data[bit], is_negative(translated));
}

static void decode_column(const Translation *translation, const bool *bits, uint32_t index,
                          Rational *value) {
  const Program *program = &translation->program;
  const Column *column = column_at(program, index);
  const BitWord word = translation->spelling.words.data[index];
  rational_release(value);
  if (is_product(literal_of(word.first, false))) {
    value->numerator = integer_of(
        model_literal_holds(translation->spelling.model, literal_of(word.first, false), bits));
    return;
  }
  value->numerator = word_value(word, bits);
  if (!column->is_kept)
    rational_add(value, column->bounds[END_LOWER]);
  if (!rational_is_zero(column->step))
    rational_multiply(value, column->step);
}

static void decode_definition(const Program *program, const Definition *definition,
                              Rational *values) {
  Rational *value = &values[definition->column];
  Integer own = {0};
  rational_set(value, rational_of(definition->row.side));
  rational_negate(value);
  FOR_ROW (entry, program, &definition->row) {
    if (entry->column == definition->column)
      own = entry->coefficient;
    else
      rational_add_product(value, rational_of(entry->coefficient), values[entry->column]);
  }
  rational_divide(value, rational_of(own));
  rational_negate(value);
}

// The point has room for all columns meanwhile, as a definition may have a product.
void translation_decode(const Translation *translation, const bool *bits, Point *point) {
  const Program *program = &translation->program;
  VECTOR_EXTEND(*point, program->columns.size);
  for (uint32_t index = 0; index < program->columns.size; index++)
    if (!column_at(program, index)->is_eliminated)
      decode_column(translation, bits, index, &point->data[index]);
  for (size_t i = program->definitions.size; i--;)
    decode_definition(program, &program->definitions.data[i], point->data);
  while (point->size > model_variable_count(program->written))
    rational_release(&VECTOR_POP(*point));
}

static void encode_column(const Column *column, BitWord word, Rational written, int8_t *bits) {
  Rational value = rational_copy(written);
  if (!rational_is_zero(column->step))
    rational_divide(&value, column->step);
  if (!column->is_kept)
    rational_subtract(&value, column->bounds[END_LOWER]);
  Integer range = column->is_kept ? integer_of(1) : column_range(column);
  if (rational_is_whole(value) && rational_sign(value) >= 0 &&
      !integer_less(range, value.numerator))
    word_spell(word, value.numerator, bits);
  integer_release(&range);
  rational_release(&value);
}

void translation_encode(const Translation *translation, const Rational *values,
                        const bool *is_known, int8_t *bits) {
  const Program *program = &translation->program;
  for (Variable variable = 0; variable < model_variable_count(program->written); variable++) {
    const BitWord word = translation->spelling.words.data[variable];
    if (is_known[variable] && word.size)
      encode_column(column_at(program, variable), word, values[variable], bits);
  }
}
