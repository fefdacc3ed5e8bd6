// Sets up trails and constraints through the CDCL core's inner calls.
#include "tests/support/stage.h"

#include "src/core/propagate/propagate.h"
#include "src/core/propagate/trail.h"
#include "tests/support/rounds.h"

Cdcl *stage_new(CdclSettings settings) {
  static Stop never;
  Cdcl *cdcl = cdcl_new(&settings, &never);
  cdcl_add_variables(cdcl, variable_of(literal_named("q")));
  return cdcl;
}

CdclSettings settings_with(Strategy strategy) {
  CdclSettings settings = cdcl_default_settings();
  settings.strategy = strategy;
  return settings;
}

Constraint *stage_add(Cdcl *cdcl, const char *text) {
  const size_t end = cdcl->arena.size;
  Inequality inequality = {0};
  parse_inequality(text, &inequality);
  cdcl_add(cdcl, &inequality);
  inequality_release(&inequality);
  assert_true(propagate(cdcl));
  return cdcl->arena.size > end ? constraint_at(cdcl, (Ref)end) : NULL;
}

Constraint *stage_add_learnt(Cdcl *cdcl, const char *text, uint16_t quality) {
  VECTOR_PUSH(cdcl->learnts, (Ref)cdcl->arena.size);
  assert_non_null(stage_add(cdcl, text));
  Constraint *constraint = constraint_at(cdcl, VECTOR_LAST(cdcl->learnts));
  constraint->learnt = true;
  constraint->quality = quality;
  return constraint;
}

Literal next_literal(const char **names) {
  const char *name = *names + strspn(*names, " ");
  *names = name + strcspn(name, " ");
  return *name ? literal_named(name) : NO_LITERAL;
}

bool stage_decide(Cdcl *cdcl, const char *names) {
  for (Literal literal; (literal = next_literal(&names)) != NO_LITERAL;) {
    if (is_true(cdcl, literal))
      continue;
    assert_false(is_false(cdcl, literal));
    open_level(cdcl);
    assign(cdcl, literal, REASON_DECISION);
    if (!propagate(cdcl))
      return false;
  }
  return true;
}

Constraint *stage_example(Cdcl *cdcl) {
  Constraint *example = stage_add(cdcl, "5 a 5 b 1 c 1 d 1 e 1 f >= 6");
  assert_true(stage_decide(cdcl, "~e f ~a"));
  assert_true(stage_is_true(cdcl, "b"));
  assert_int_equal(cdcl->trail.size, 4);
  return example;
}

bool stage_implies(Cdcl *cdcl, const char *names, const char *implied) {
  backtrack(cdcl, 0);
  assert_true(stage_decide(cdcl, names));
  const bool implies = stage_is_true(cdcl, implied);
  backtrack(cdcl, 0);
  return implies;
}
