#include "check/witness.h"

// What the witness makes of a literal. Negating the literal flips the last bit of a value.
enum { IMAGE_SAME, IMAGE_FALSE = 2, IMAGE_TRUE, IMAGE_LITERALS };

static uint32_t image_of(const Checker *checker, Literal literal) {
  const uint32_t image = checker->images.data[variable_of(literal)];
  return image == IMAGE_SAME ? IMAGE_LITERALS + literal : image ^ (uint32_t)is_negative(literal);
}

bool witness_makes_true(const Checker *checker, Literal literal) {
  return image_of(checker, literal) == IMAGE_TRUE;
}

void witness_parse(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  while (!at_list_end(checker)) {
    const Literal literal = parse_literal(checker);
    const Variable variable = variable_of(literal);
    if (is_negative(literal) || checker->images.data[variable] != IMAGE_SAME)
      REJECT(checker, "a witness maps variables, each once, but here it maps %s",
             describe_literal(checker, literal).text);
    lexer_accept(lexer, "->");
    uint32_t image = IMAGE_FALSE;
    if (lexer_accept(lexer, "1"))
      image = IMAGE_TRUE;
    else if (!lexer_accept(lexer, "0"))
      image = IMAGE_LITERALS + parse_literal(checker);
    VECTOR_PUSH(checker->witnessed, variable);
    checker->images.data[variable] = image;
  }
}

void witness_forget(Checker *checker) {
  while (checker->witnessed.size)
    checker->images.data[VECTOR_POP(checker->witnessed)] = IMAGE_SAME;
}

static void add_image(const Checker *checker, Tally *tally, Integer coefficient, Literal literal) {
  const uint32_t image = image_of(checker, literal);
  if (image == IMAGE_TRUE)
    integer_subtract(&tally->degree, coefficient);
  else if (image != IMAGE_FALSE)
    tally_add_term(tally, coefficient, image - IMAGE_LITERALS);
}

void witness_add_change(const Checker *checker, Tally *tally, Integer coefficient,
                        Literal literal) {
  add_image(checker, tally, coefficient, literal);
  tally_subtract_term(tally, coefficient, literal);
}

bool witness_keeps(Checker *checker, const Constraint *constraint) {
  Tally *change = &checker->tallies[0];
  tally_clear(change);
  for (size_t i = 0; i < constraint->size; i++)
    if (checker->images.data[variable_of(constraint->literals[i])] != IMAGE_SAME)
      witness_add_change(checker, change, coefficient_at(constraint, i), constraint->literals[i]);
  FOR_EACH (term, change->terms)
    if (!integer_is_zero(term->coefficient))
      return false;
  return integer_is_zero(change->degree);
}

Constraint *hold_image(Checker *checker, const Constraint *constraint) {
  Tally *tally = &checker->tallies[0];
  tally_clear(tally);
  integer_set(&tally->degree, constraint->degree);
  for (size_t i = 0; i < constraint->size; i++)
    add_image(checker, tally, coefficient_at(constraint, i), constraint->literals[i]);
  return hold_tally(checker, tally);
}

// "The objective under the witness - the objective <= 0", in which the other variables cancel.
Constraint *hold_objective_goal(Checker *checker) {
  Tally *tally = &checker->tallies[0];
  tally_clear(tally);
  FOR_EACH (variable, checker->witnessed) {
    const uint32_t place = checker->objective.places.data[*variable];
    if (!place)
      continue;
    const TallyTerm term = checker->objective.terms.data[place - 1];
    witness_add_change(checker, tally, term.coefficient, term.literal);
  }
  tally_reverse(tally);
  return hold_tally(checker, tally);
}
