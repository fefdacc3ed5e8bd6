// Sets up trails and constraints through the core's inner calls.
#include "tests/support/stage.h"

#include "src/core/propagate.h"
#include "src/core/trail.h"
#include "tests/support/rounds.h"

Core *stage_new(CoreSettings settings) {
  static Stop never;
  Core *core = core_new(&settings, &never);
  core_add_variables(core, variable_of(literal_named("q")));
  return core;
}

CoreSettings settings_with(Strategy strategy) {
  CoreSettings settings = core_default_settings();
  settings.strategy = strategy;
  return settings;
}

Constraint *stage_add(Core *core, const char *text) {
  const size_t end = core->arena.size;
  Inequality inequality = {0};
  parse_inequality(text, &inequality);
  core_add(core, &inequality);
  inequality_release(&inequality);
  assert_true(propagate(core));
  return core->arena.size > end ? constraint_at(core, (Ref)end) : NULL;
}

Constraint *stage_add_learnt(Core *core, const char *text, uint16_t quality) {
  VECTOR_PUSH(core->learnts, (Ref)core->arena.size);
  assert_non_null(stage_add(core, text));
  Constraint *constraint = constraint_at(core, VECTOR_LAST(core->learnts));
  constraint->learnt = true;
  constraint->quality = quality;
  return constraint;
}

Literal next_literal(const char **names) {
  const char *name = *names + strspn(*names, " ");
  *names = name + strcspn(name, " ");
  return *name ? literal_named(name) : NO_LITERAL;
}

bool stage_decide(Core *core, const char *names) {
  for (Literal literal; (literal = next_literal(&names)) != NO_LITERAL;) {
    if (is_true(core, literal))
      continue;
    assert_false(is_false(core, literal));
    open_level(core);
    assign(core, literal, REASON_DECISION);
    if (!propagate(core))
      return false;
  }
  return true;
}

Constraint *stage_example(Core *core) {
  Constraint *example = stage_add(core, "5 a 5 b 1 c 1 d 1 e 1 f >= 6");
  assert_true(stage_decide(core, "~e f ~a"));
  assert_true(stage_is_true(core, "b"));
  assert_int_equal(core->trail.size, 4);
  return example;
}

bool stage_implies(Core *core, const char *names, const char *implied) {
  backtrack(core, 0);
  assert_true(stage_decide(core, names));
  const bool implies = stage_is_true(core, implied);
  backtrack(core, 0);
  return implies;
}
