// The rule 'load_order', and the goals of the loaded order.
#include "check/rules.h"
#include "check/witness.h"

void orders_unload(Orders *orders) {
  while (orders->unchanged.size)
    constraint_release(VECTOR_POP(orders->unchanged));
  lists_truncate(&orders->terms, 0);
  orders->literals.size = 0;
  orders->is_loaded = false;
}

void orders_release(Orders *orders) {
  orders_unload(orders);
  FOR_EACH (order, orders->all) {
    FOR_EACH (constraint, order->definition)
      constraint_release(*constraint);
    VECTOR_RELEASE(order->definition);
  }
  names_release(&orders->names);
  VECTOR_RELEASE(orders->named);
  VECTOR_RELEASE(orders->all);
  VECTOR_RELEASE(orders->variables);
  VECTOR_RELEASE(orders->places);
  VECTOR_RELEASE(orders->literals);
  VECTOR_RELEASE(orders->unchanged);
  lists_release(&orders->terms);
}

static Literal loaded_literal(const Orders *orders, Literal placeholder) {
  return orders->literals.data[variable_of(placeholder) % orders->literals.size] ^
         is_negative(placeholder);
}

static void load_constraint(Checker *checker, const Constraint *constraint) {
  Orders *orders = &checker->orders;
  Tally *tally = &checker->tallies[0];
  tally_clear(tally);
  integer_set(&tally->degree, constraint->degree);
  for (uint32_t i = 0; i < constraint->size; i++) {
    const Literal literal = loaded_literal(orders, constraint->literals[i]);
    tally_add_term(tally, coefficient_at(constraint, i), literal);
    VECTOR_EXTEND(orders->terms, (size_t)variable_of(literal) + 1);
    VECTOR_PUSH(orders->terms.data[variable_of(literal)], (Entry){orders->unchanged.size, i});
  }
  VECTOR_PUSH(orders->unchanged, tally_to_constraint(tally));
}

Id rule_load_order(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  Orders *orders = &checker->orders;
  orders_unload(orders);
  if (at_list_end(checker))
    return 0;
  uint32_t name = 0;
  if (!names_find(&orders->names, lexer->text, lexer->length, &name))
    lexer_reject(lexer, "expected the name of an order that has been defined");
  lexer_next(lexer);
  orders->loaded = orders->named.data[name];
  const Order *order = &orders->all.data[orders->loaded];
  while (!at_list_end(checker)) {
    const Literal literal = parse_literal(checker);
    VECTOR_PUSH(orders->literals, literal);
  }
  if (orders->literals.size != order->size)
    REJECT(checker, "the order compares %zu literals, not %zu", order->size, orders->literals.size);
  FOR_EACH (constraint, order->definition)
    load_constraint(checker, *constraint);
  orders->is_loaded = true;
  const Database *database = &checker->database;
  for (Id id = 0; (id = database_first(database, id + 1, database->newest + 1));)
    checker_move_to_core(checker, id);
  return 0;
}

Constraint *hold_order_image(Checker *checker, size_t index, Side witnessed) {
  const Orders *orders = &checker->orders;
  const Order *order = &orders->all.data[orders->loaded];
  const Constraint *constraint = order->definition.data[index];
  Tally *tally = &checker->tallies[0];
  tally_load(tally, orders->unchanged.data[index], integer_of(1));
  FOR_EACH (variable, checker->witnessed) {
    if (*variable >= orders->terms.size)
      continue;
    FOR_EACH (term, orders->terms.data[*variable]) {
      if (term->id != index)
        continue;
      const Literal placeholder = constraint->literals[term->detail];
      if (variable_of(placeholder) / order->size == witnessed)
        witness_add_change(checker, tally, coefficient_at(constraint, term->detail),
                           loaded_literal(orders, placeholder));
    }
  }
  return hold_tally(checker, tally);
}
