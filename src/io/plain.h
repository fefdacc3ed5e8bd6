// The plain instance: a model as a proof sees it, which is as VeriPB would read it. The proof, the
// file of pbopt_write_file() and the checker all follow what is settled here.
//
// A soft row adds its weight to the objective in one of three ways. Without terms it is a constant.
// If it says the same as one literal, it is a term. Any other has a blocking variable, which tells
// whether the row is given up. export/auxiliaries.h has all such variables.
#ifndef PBOPT_IO_PLAIN_H
#define PBOPT_IO_PLAIN_H

#include "src/io/read.h"

// Whether it has products, != or soft rows that are not WCNF's, so that its plain instance is that
// of another model, which src/io/export/linearise.h makes.
bool plain_is_linearised(const Model *model, Format format);

// Whether VeriPB reads it as the name of a variable.
bool is_plain_name(const char *name, size_t length);

// Room for a name that the model does not have.
typedef struct {
  char text[32];
} NameRoom;

// The variable's own name if that is plain, and otherwise one in the room: x7 for 7 in DIMACS, and
// _v7 for the seventh variable elsewhere, or the first of _v7_1, _v7_2... that the model lacks.
const char *plain_name(const Model *model, Format format, Variable variable, NameRoom *room);
// The same outside DIMACS, for a variable of that name and number, which the model may lack.
const char *plain_spelling(const Model *model, const char *name, Variable variable, NameRoom *room);
// The blocking variable of the row at that index in WCNF.
const char *plain_blocker_name(size_t row, NameRoom *room);

bool is_written_as_clause(const ModelRow *row);
// The literal that says the same as a soft row, or NO_LITERAL.
Literal plain_soft_literal(const ModelRow *row);

static inline bool plain_has_blocker(const ModelRow *row) {
  return row->is_soft && row->sum.size && plain_soft_literal(row) == NO_LITERAL;
}

// How many ids the row takes.
static inline unsigned plain_constraint_count(const ModelRow *row) {
  if (row->is_soft && !plain_has_blocker(row))
    return 0;
  return row->relation == RELATION_DIFFERENT ? 3 : row->relation == RELATION_EQUAL ? 2 : 1;
}

// Whether that soft row has no terms and fails, so that every solution pays for it.
static inline bool is_constant_cost(const Model *model, ModelSoft soft) {
  return !model_row(model, soft.row).sum.size && !model_row_holds(model, soft.row, NULL);
}

#endif
