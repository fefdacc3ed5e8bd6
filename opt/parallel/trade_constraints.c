#include "opt/parallel/trade_constraints.h"

#include "opt/question.h"
#include "src/simplify/simplify.h"

// A lesson is worth giving if it is this short, or is longer and spans few decision levels.
enum { SHORT_LESSON = 12, GOOD_QUALITY = 5, UNITS_AT_A_TIME = 1500, TICKS_PER_BYTE = 4 };

static void put_lesson(Optimizer *optimizer, const Lesson *lesson) {
  Trader *trader = &optimizer->trader;
  Bytes *part = &trader->part;
  part->size = 0;
  wire_put(part, (uint64_t)lesson->shelf << 1 | optimizer->committed);
  wire_put(part, lesson->quality);
  wire_put(part, (uint64_t)lesson->degree);
  for (uint32_t i = 0; i < lesson->size; i++) {
    const LessonTerm term = trader->lessons.terms.data[lesson->begin + i];
    wire_put(part, term.literal);
    if (lesson->degree > 1)
      wire_put(part, (uint64_t)term.coefficient);
  }
  wire_put(&trader->outgoing.topics[TOPIC_LESSONS], lesson->size);
  wire_put_part(&trader->outgoing.topics[TOPIC_LESSONS], wire_of(part));
}

void give_lessons(Optimizer *optimizer) {
  Trader *trader = &optimizer->trader;
  const LessonFilter filter = {.variables = optimizer->encoding.count,
                               .units = UNITS_AT_A_TIME,
                               .short_size = SHORT_LESSON,
                               .longest = LONGEST_LESSON,
                               .good_quality = GOOD_QUALITY};
  trader->lessons.list.size = trader->lessons.terms.size = 0;
  core_export_recent(optimizer->core, &filter, &trader->cursor, &trader->lessons);
  FOR_EACH (lesson, trader->lessons.list)
    put_lesson(optimizer, lesson);
  optimizer->statistics.exported_constraints += trader->lessons.list.size;
  news_trim_lessons(&trader->outgoing);
}

// Returns whether its author was committed.
static bool get_lesson(Optimizer *optimizer, Wire part) {
  Lessons *lessons = &optimizer->trader.lessons;
  const uint64_t head = wire_get(&part);
  Lesson lesson = {.begin = lessons->terms.size, .shelf = (Shelves)(head >> 1)};
  lesson.quality = (uint16_t)wire_get(&part);
  lesson.degree = (int64_t)wire_get(&part);
  for (; part.left; lesson.size++) {
    const Literal literal = (Literal)wire_get(&part);
    if (core_is_eliminated(optimizer->core, variable_of(literal)))
      return false;
    VECTOR_PUSH(lessons->terms,
                (LessonTerm){literal, lesson.degree > 1 ? (int32_t)wire_get(&part) : 1});
  }
  VECTOR_PUSH(lessons->list, lesson);
  ++*(lesson.size == 1 ? &optimizer->statistics.imported_units
                       : &optimizer->statistics.imported_constraints);
  return head & 1;
}

// Under assumptions an author is committed only by a solution, which has committed this core too.
void take_lessons(Optimizer *optimizer, Wire wire) {
  Trader *trader = &optimizer->trader;
  core_charge(optimizer->core, TICKS_PER_BYTE * wire.left);
  trader->lessons.list.size = trader->lessons.terms.size = 0;
  while (wire.left) {
    wire_get(&wire);
    if (get_lesson(optimizer, wire_get_part(&wire)))
      question_commit(optimizer);
  }
  core_import_foreign(optimizer->core, &trader->lessons, &trader->cursor);
}

void give_leader_clause(Optimizer *optimizer, Literals clause) {
  if (!optimizer->trader.board)
    return;
  Bytes *bytes = &optimizer->trader.outgoing.topics[TOPIC_LEADERS];
  wire_put(bytes, clause.size);
  for (size_t i = 0; i < clause.size; i++)
    wire_put(bytes, clause.data[i]);
}

// Where the variables of the comparisons begin, in the author's core and in this one.
typedef struct {
  Variable theirs, ours;
} Renaming;

static Literal renamed(Optimizer *optimizer, Renaming *renaming, Literal literal) {
  if (variable_of(literal) < optimizer->encoding.count)
    return literal;
  if (!renaming->theirs)
    renaming->theirs = variable_of(literal);
  const Variable variable = variable_of(literal) - renaming->theirs + renaming->ours;
  if (variable == core_variable_count(optimizer->core))
    core_add_variables(optimizer->core, 1);
  return literal_of(variable, is_negative(literal));
}

void take_leaders(Optimizer *optimizer, Wire wire) {
  Inequality *clause = &optimizer->inequality;
  Renaming renaming = {.ours = core_variable_count(optimizer->core)};
  question_commit(optimizer);
  core_charge(optimizer->core, TICKS_PER_BYTE * wire.left);
  while (wire.left && !stop_requested(optimizer->stop)) {
    bool is_usable = true;
    clause->degree = integer_of(1);
    for (uint64_t size = wire_get(&wire); size; size--) {
      const Literal literal = renamed(optimizer, &renaming, (Literal)wire_get(&wire));
      is_usable &= !core_is_eliminated(optimizer->core, variable_of(literal));
      inequality_add(clause, integer_of(1), literal);
    }
    if (is_usable)
      core_add(optimizer->core, clause);
    inequality_clear(clause);
    optimizer->statistics.imported_leaders += is_usable;
  }
}
