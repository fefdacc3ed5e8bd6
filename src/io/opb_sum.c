#include "src/io/opb_sum.h"

#include "src/io/opb_plain.h"

// What comes before a term's first literal. It says which joints between factors are beyond doubt.
typedef enum {
  LEAD_DOUBTFUL, // nothing, or a number that touches the name: "x y" and "10k x" are no products
  LEAD_APART,    // a sign or a number
  LEAD_STAR      // a number and '*', so that a later '*' does not start a comment either
} Lead;

static const char doubtful_product[] =
    "expected a sign before this variable, or a coefficient and a blank before its product";

// A '*' that touches the names on both sides.
static bool is_tight_star(const char *text) { return *text == '*' && starts_literal(text + 1); }

// The cursor is just past a name. Leaves it on a tight star, or else past the gap.
static bool pass_end_of_name(OpbReader *reader) {
  const char *next = reader->scanner->cursor;
  reader->minus_is_attached = *next == '-' && next[-1] != '"';
  if (is_tight_star(next))
    return true;
  opb_skip_gap(reader);
  return false;
}

// Adds the literal to the factors, and stops just past its name.
static bool read_factor(OpbReader *reader) {
  const bool negative = opb_accept(reader, "~");
  if (negative)
    opb_skip_gap(reader);
  if (!starts_name(reader->scanner->cursor))
    return opb_fail(reader, "expected a variable");
  Name name;
  if (!name_read(reader->scanner, &reader->word, &name))
    return false;
  VECTOR_PUSH(reader->factors,
              literal_of(model_variable(reader->model, name.text, name.length), negative));
  return true;
}

static void add_term(OpbReader *reader) {
  const Literal literal =
      reader->factors.size == 1
          ? *reader->factors.data
          : model_product(reader->model, reader->factors.data, reader->factors.size);
  if (reader->reification.arrow)
    reification_add_term(&reader->reification, reader->number, literal);
  else
    model_add_term(reader->model, reader->number, literal);
  reader->factors.size = 0;
}

// Reads the literals of a term whose coefficient is known.
static bool read_factors(OpbReader *reader, Lead lead) {
  for (;;) {
    if (!read_factor(reader))
      return false;
    const bool is_tight = pass_end_of_name(reader);
    if (opb_peek(reader) == '*') {
      if (!is_tight && lead != LEAD_STAR)
        return opb_fail(reader, "'*' may multiply or start a comment; write a product with blanks "
                                "alone, and a comment on a line of its own");
      reader->scanner->cursor++;
      opb_skip_gap(reader);
    } else if (!starts_literal(reader->scanner->cursor)) {
      add_term(reader);
      return true;
    } else if (lead == LEAD_DOUBTFUL) {
      return opb_fail(reader, doubtful_product);
    }
  }
}

// Some producers mean a name by a-b or x-3, and others a difference.
static bool fail_attached_minus(OpbReader *reader, Position minus, const char *text) {
  return scanner_fail(reader->scanner, minus,
                      "%s may be part of a name or a subtraction; put a blank before the '-', or "
                      "the name in double quotes",
                      text);
}

// A number that no variable follows. "1 000 x" and "3 -x" are not taken for two terms.
static bool add_constant(OpbReader *reader) {
  const char *next = reader->scanner->cursor;
  if (*next == '-' && starts_literal(next + 1))
    return opb_fail(reader,
                    "expected a variable ('~' negates one; a '-' needs a blank to subtract)");
  if (!reader->in_objective ||
      !(is_sign(*next) || *next == ';' || scanner_at_line_end(reader->scanner)))
    return opb_fail(reader, "expected a variable after the coefficient");
  integer_add(&reader->constant, reader->number);
  return true;
}

static bool read_term(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  const Position start = scanner_position(scanner);
  const bool minus_is_attached = reader->minus_is_attached;
  if (minus_is_attached && starts_literal(scanner->cursor + 1))
    return fail_attached_minus(reader, start, scanner_excerpt(scanner).text);
  const bool has_sign = is_sign(opb_peek(reader));
  const bool negative = opb_read_sign(reader);
  if (starts_literal(scanner->cursor)) {
    integer_set(&reader->number, integer_of(negative ? -1 : 1));
    return read_factors(reader, has_sign ? LEAD_APART : LEAD_DOUBTFUL);
  }
  if (!is_digit(opb_peek(reader)))
    return opb_fail(reader, "expected an integer or a variable after the sign");
  if (!number_read(scanner, &reader->number))
    return false;
  if (negative)
    integer_negate(&reader->number);
  if (starts_literal(scanner->cursor))
    return read_factors(reader, LEAD_DOUBTFUL);
  const uint64_t line = scanner->line;
  opb_skip_blanks(reader);
  if (starts_literal(scanner->cursor))
    return read_factors(reader, LEAD_APART);
  if (opb_peek(reader) != '*')
    return minus_is_attached && !scanner_at_end(scanner)
               ? fail_attached_minus(reader, start, "the '-' and its number")
               : add_constant(reader);
  if (scanner->line != line)
    return opb_fail(reader, "after a number, a line's first '*' may multiply or start a comment");
  scanner->cursor++;
  opb_skip_gap(reader);
  return read_factors(reader, LEAD_STAR);
}

bool opb_read_sum(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  while (is_sign(*scanner->cursor) || is_digit(*scanner->cursor) ||
         starts_literal(scanner->cursor)) {
    const bool is_plain = !reader->minus_is_attached && !reader->reification.arrow &&
                          read_plain_terms(scanner, reader->model);
    if (!is_plain && !read_term(reader))
      return false;
  }
  return true;
}

// The cursor is past the gap that follows a literal, or on a tight star.
static bool finish_opening_literal(OpbReader *reader, bool is_tight) {
  integer_set(&reader->number, integer_of(1));
  if (!is_tight)
    return true;
  reader->scanner->cursor++;
  return read_factors(reader, LEAD_DOUBTFUL);
}

bool opb_read_opening(OpbReader *reader, bool *is_keyword) {
  Scanner *scanner = reader->scanner;
  *is_keyword = false;
  if (!starts_bare_name(scanner->cursor))
    return read_factor(reader) && finish_opening_literal(reader, pass_end_of_name(reader));
  const Position start = scanner_position(scanner);
  Name name;
  if (!name_read(scanner, &reader->word, &name))
    return false;
  // The name is copied, because the colon that makes it a keyword may be in the next window.
  Word *keyword = &reader->keyword;
  VECTOR_RESERVE(*keyword, name.length + 1);
  memcpy(keyword->data, name.text, name.length);
  keyword->data[keyword->size = name.length] = '\0';
  const bool is_tight = pass_end_of_name(reader);
  *is_keyword = opb_accept(reader, ":");
  if (*is_keyword)
    return true;
  if (scanner->line != start.line && !scanner_at_end(scanner) &&
      !is_one_of(opb_peek(reader), "<=>!"))
    return scanner_fail(scanner, start,
                        "%s alone at a line's end may be a note or a term; put '*' or a sign "
                        "before it",
                        excerpt_of(keyword->data, keyword->size).text);
  VECTOR_PUSH(reader->factors,
              literal_of(model_variable(reader->model, keyword->data, keyword->size), false));
  return finish_opening_literal(reader, is_tight);
}

static Arrow accept_arrow(OpbReader *reader) {
  if (opb_accept(reader, "<==>"))
    return ARROW_BOTH;
  if (opb_accept(reader, "<=="))
    return ARROW_LEFT;
  return opb_accept(reader, "==>") ? ARROW_RIGHT : ARROW_NONE;
}

bool opb_continue_opening(OpbReader *reader) {
  Scanner *scanner = reader->scanner;
  if (!reader->factors.size)
    return true;
  const Position second = scanner_position(scanner);
  const Excerpt second_text =
      starts_literal(scanner->cursor) ? scanner_excerpt(scanner) : (Excerpt){""};
  while (starts_literal(scanner->cursor)) {
    if (!read_factor(reader))
      return false;
    pass_end_of_name(reader);
  }
  char *const start = scanner->cursor;
  const Arrow arrow = accept_arrow(reader);
  if (!arrow) {
    if (reader->factors.size > 1)
      return scanner_fail(scanner, second, "%s, found %s; a comment starts with '*'",
                          doubtful_product, second_text.text);
    add_term(reader);
    return true;
  }
  if (reader->is_soft)
    return scanner_reject_from(scanner, start, "a soft constraint cannot have an arrow");
  if (arrow != ARROW_RIGHT && reader->factors.size > 1)
    return scanner_reject_from(scanner, start, "expected '==>' after several literals");
  reification_open(&reader->reification, arrow,
                   (Literals){reader->factors.data, reader->factors.size});
  reader->factors.size = 0;
  opb_skip_gap(reader);
  return true;
}
