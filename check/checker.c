#include "check/checker.h"

#include <stdio.h>

enum { SHOWN_DIGITS = 48, SHOWN_NAME = 48, SHOWN_WORD = SHOWN_DIGITS + sizeof "..." };

static void release_aside(Aside *aside) {
  database_release(&aside->database);
  propagator_release(&aside->propagator);
  lists_release(&aside->occurrences.lists);
  VECTOR_RELEASE(aside->labelled);
  lists_release(&aside->levels);
  *aside = (Aside){0};
}

static void exchange_aside(Checker *checker) {
  const Aside aside = checker->aside;
  checker->aside =
      (Aside){checker->database, checker->propagator, checker->occurrences, checker->labelled,
              checker->levels,   checker->has_level,  checker->level};
  checker->database = aside.database;
  checker->propagator = aside.propagator;
  checker->propagator.database = &checker->database;
  checker->occurrences = aside.occurrences;
  checker->labelled = aside.labelled;
  checker->levels = aside.levels;
  checker->has_level = aside.has_level;
  checker->level = aside.level;
}

void checker_set_aside(Checker *checker) {
  exchange_aside(checker);
  assignment_reserve(&checker->propagator.assignment, checker->variable_room);
}

void checker_take_back(Checker *checker) {
  exchange_aside(checker);
  release_aside(&checker->aside);
  assignment_reserve(&checker->propagator.assignment, checker->variable_room);
}

void checker_release(Checker *checker) {
  lexer_close(&checker->lexer);
  variables_release(&checker->variables);
  lineariser_release(&checker->lineariser);
  model_delete(checker->linear);
  FOR_EACH (constraint, checker->input)
    constraint_release(*constraint);
  VECTOR_RELEASE(checker->input);
  tally_release(&checker->objective);
  release_aside(&checker->aside);
  exchange_aside(checker);
  release_aside(&checker->aside);
  orders_release(&checker->orders);
  VECTOR_RELEASE(checker->input_table);
  VECTOR_RELEASE(checker->core);
  names_release(&checker->labels);
  integer_release(&checker->best);
  integer_release(&checker->vouched);
  integer_release(&checker->limit);
  checker_let_go(checker, 0);
  VECTOR_RELEASE(checker->held);
  for (size_t i = 0; i < TALLY_COUNT; i++)
    tally_release(&checker->tallies[i]);
  integer_release(&checker->number);
  integer_release(&checker->value);
  assignment_release(&checker->assignment);
  VECTOR_RELEASE(checker->operands);
  VECTOR_RELEASE(checker->hints);
  VECTOR_RELEASE(checker->witnessed);
  VECTOR_RELEASE(checker->images);
  VECTOR_RELEASE(checker->is_goal_proved);
  VECTOR_RELEASE(checker->proved);
  VECTOR_RELEASE(checker->copies);
  VECTOR_RELEASE(checker->unsatisfied);
}

void checker_fit_variables(Checker *checker) {
  const uint32_t count = variables_count(&checker->variables);
  if (count <= checker->variable_room)
    return;
  VECTOR_EXTEND(checker->objective.places, count);
  for (size_t i = 0; i < TALLY_COUNT; i++)
    VECTOR_EXTEND(checker->tallies[i].places, count);
  VECTOR_EXTEND(checker->images, count);
  assignment_reserve(&checker->assignment, count);
  assignment_reserve(&checker->propagator.assignment, count);
  checker->variable_room = count;
}

Constraint *hold_tally(Checker *checker, const Tally *tally) {
  VECTOR_PUSH(checker->held, tally_to_constraint(tally));
  return VECTOR_LAST(checker->held);
}

Constraint *hold_copy(Checker *checker, const Constraint *constraint) {
  VECTOR_PUSH(checker->held, constraint_copy(constraint));
  return VECTOR_LAST(checker->held);
}

Constraint *hold_negation(Checker *checker, const Constraint *constraint) {
  VECTOR_PUSH(checker->held, constraint_negation(constraint));
  return VECTOR_LAST(checker->held);
}

Constraint *hold_contradiction(Checker *checker) {
  return hold_tally(checker, &(Tally){.degree = integer_of(1)});
}

void checker_let_go(Checker *checker, size_t count) {
  while (checker->held.size > count)
    constraint_release(VECTOR_POP(checker->held));
}

Id checker_add(Checker *checker, Constraint *constraint) {
  const Id id = database_add(&checker->database, constraint);
  checker->derived_count += !constraint->is_core;
  propagator_add(&checker->propagator, id, constraint);
  if (checker->has_level) {
    VECTOR_EXTEND(checker->levels, checker->level + 1);
    list_push(&checker->levels.data[checker->level], &checker->database, id, 0);
  }
  return id;
}

void checker_move_to_core(Checker *checker, Id id) {
  Constraint *constraint = database_find(&checker->database, id);
  if (constraint->is_core)
    return;
  list_push(&checker->core, &checker->database, id, 0);
  checker->derived_count--;
  constraint->is_core = true;
}

void checker_remove(Checker *checker, Id id) {
  const Constraint *constraint = database_find(&checker->database, id);
  checker->derived_count -= !constraint->is_core;
  propagator_remove(&checker->propagator, id, constraint);
  database_remove(&checker->database, id);
}

void checker_remove_range(Checker *checker, Id first, Id end) {
  for (Id id = first; (id = database_first(&checker->database, id, end));)
    checker_remove(checker, id);
}

uint32_t checker_label(Checker *checker, const char *name, size_t length) {
  const uint32_t label = names_intern(&checker->labels, name, length);
  VECTOR_EXTEND(checker->labelled, label + 1);
  return label;
}

Description describe_integer(Integer value) {
  Description description;
  char *digits = integer_format(value);
  (void)snprintf(description.text, sizeof description.text, "%.*s%s", SHOWN_DIGITS, digits,
                 strlen(digits) > SHOWN_DIGITS ? "..." : "");
  memory_free(digits);
  return description;
}

Description describe_literal(const Checker *checker, Literal literal) {
  Description description;
  variables_spell(&checker->variables, literal, description.text, SHOWN_NAME);
  return description;
}

static void append(Description *description, const char *word, const char *after) {
  const size_t used = strlen(description->text);
  (void)snprintf(description->text + used, DESCRIPTION_SIZE - used, "%.*s%s", SHOWN_WORD, word,
                 after);
}

Description describe_constraint(const Checker *checker, const Constraint *constraint) {
  Description description = {"'"};
  size_t i = 0;
  for (; i < constraint->size && strlen(description.text) < DESCRIPTION_SIZE / 2; i++) {
    append(&description, describe_integer(coefficient_at(constraint, i)).text, " ");
    append(&description, describe_literal(checker, constraint->literals[i]).text, " ");
  }
  append(&description, i < constraint->size ? "... " : "", ">= ");
  append(&description, describe_integer(constraint->degree).text, "'");
  return description;
}
