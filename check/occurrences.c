#include "check/occurrences.h"

static List *list_of(Occurrences *occurrences, Variable variable) {
  const size_t index = variable - occurrences->first_variable;
  VECTOR_EXTEND(occurrences->lists, index + 1);
  return &occurrences->lists.data[index];
}

List *occurrences_of(Occurrences *occurrences, const Database *database, Variable variable) {
  if (variable < occurrences->first_variable) {
    lists_truncate(&occurrences->lists, 0);
    occurrences->first_variable = 0;
    occurrences->newest = 0;
  }
  for (Id id = occurrences->newest;
       (id = database_first(database, id + 1, database->newest + 1));) {
    const Constraint *constraint = database_find(database, id);
    for (size_t i = 0; i < constraint->size; i++) {
      const Literal literal = constraint->literals[i];
      if (variable_of(literal) >= occurrences->first_variable)
        list_push(list_of(occurrences, variable_of(literal)), database, id, literal);
    }
  }
  occurrences->newest = database->newest;
  return list_of(occurrences, variable);
}
