#include "opt/engines/symmetry/leaders.h"

#include "src/simplify/simplify.h"

enum { LONGEST_COMPARISON = 50, TICKS_PER_CLAUSE = 30 };

static void merge_orbits(Symmetry *symmetry, Generator generator) {
  for (size_t i = generator.begin; i < generator.end; i++) {
    const Move move = symmetry->group.moves.data[i];
    forest_unite(&symmetry->orbits, move.from, move.to);
    forest_unite(&symmetry->orbits, negation(move.from), negation(move.to));
  }
}

// By depth, so that interchangeable rows of a matrix come one after another. Then by orbit, so that
// each of them has its columns in the same order.
static void rank_variables(Symmetry *symmetry) {
  Keys *keys = &symmetry->keys;
  keys->size = 0;
  forest_reset(&symmetry->orbits, 2 * symmetry->group.depths.size);
  FOR_EACH (generator, symmetry->group.generators)
    merge_orbits(symmetry, *generator);
  for (Variable variable = 0; variable < symmetry->group.depths.size; variable++)
    VECTOR_PUSH(
        *keys,
        key_of(variable_of(forest_root(&symmetry->orbits, literal_of(variable, false))), variable));
  sort_keys(keys);
  FOR_EACH (key, *keys)
    *key = key_of(symmetry->group.depths.data[key_item(*key)], key_item(*key));
  sort_keys(keys);
  VECTOR_EXTEND(symmetry->ranks, keys->size);
  for (uint32_t rank = 0; rank < keys->size; rank++)
    symmetry->ranks.data[key_item(keys->data[rank])] = rank;
}

static bool is_eliminated(const Symmetry *symmetry, Literal literal) {
  const Context *context = symmetry->context;
  return cdcl_is_eliminated(context->cdcl, variable_of(encoded(&context->encoding, literal)));
}

static void list_positions(Symmetry *symmetry, uint32_t generator) {
  positions_list(&symmetry->positions, &symmetry->group, symmetry->group.generators.data[generator],
                 symmetry->ranks.data);
}

// No position may be skipped, but the comparison may end at any.
static void plan_comparison(Symmetry *symmetry, uint32_t generator) {
  // Few generators have little to cut off, and long comparisons would only blur what is learnt.
  const uint64_t longest = least_of(symmetry->group.generators.size, LONGEST_COMPARISON);
  uint32_t length = 0;
  FOR_EACH (position, symmetry->positions.all) {
    if (is_eliminated(symmetry, literal_of(position->variable, false)) ||
        is_eliminated(symmetry, position->image))
      break;
    if (++length == longest || variable_of(position->image) == position->variable)
      break;
  }
  if (length)
    VECTOR_PUSH(symmetry->breakers, (Breaker){.generator = generator, .length = length});
}

// The generators so far move nothing before the leader, so all of its orbit could take its place.
// A literal that is led already follows by way of its own leader.
static void plan_followers(Symmetry *symmetry, Literal leader, uint32_t generators) {
  if (leader == NO_LITERAL || is_eliminated(symmetry, leader))
    return;
  const Literal orbit = forest_root(&symmetry->orbits, leader);
  for (Literal literal = 0; literal < symmetry->orbits.size; literal++) {
    if (literal == leader || symmetry->is_led.data[literal] ||
        forest_root(&symmetry->orbits, literal) != orbit || is_eliminated(symmetry, literal))
      continue;
    symmetry->is_led.data[literal] = true;
    VECTOR_PUSH(symmetry->breakers, (Breaker){generators, 0, leader, literal});
  }
  cdcl_charge(symmetry->context->cdcl, symmetry->orbits.size / 2);
}

void plan_breakers(Symmetry *symmetry) {
  rank_variables(symmetry);
  forest_reset(&symmetry->orbits, 2 * symmetry->group.depths.size);
  symmetry->breakers.size = symmetry->is_led.size = 0;
  VECTOR_EXTEND(symmetry->is_led, symmetry->orbits.size);
  const uint32_t *ranks = symmetry->ranks.data;
  const uint32_t count = (uint32_t)symmetry->group.generators.size;
  Literal leader = NO_LITERAL;
  for (uint32_t generator = 0; generator < count; generator++) {
    if (stop_requested(symmetry->context->stop))
      return;
    list_positions(symmetry, generator);
    const Variable first = symmetry->positions.all.data[0].variable;
    if (leader == NO_LITERAL || ranks[first] < ranks[variable_of(leader)]) {
      plan_followers(symmetry, leader, generator);
      leader = literal_of(first, false);
    }
    merge_orbits(symmetry, symmetry->group.generators.data[generator]);
    plan_comparison(symmetry, generator);
  }
  plan_followers(symmetry, leader, count);
}

typedef struct {
  Literal literals[3];
  size_t size;
} ShortClause;

// NO_LITERAL is left out.
static ShortClause clause_of(Literal first, Literal second, Literal third) {
  ShortClause clause = {{first, second, third}, 0};
  for (size_t i = 0; i < sizeof clause.literals / sizeof *clause.literals; i++)
    if (clause.literals[i] != NO_LITERAL)
      clause.literals[clause.size++] = clause.literals[i];
  return clause;
}

static Literals literals_of(const ShortClause *clause) {
  return (Literals){clause->literals, clause->size};
}

static void add_clause(Symmetry *symmetry, const ShortClause *clause, ProofId id) {
  reductions_add_clause(symmetry->context, REDUCTION_SYMMETRY, literals_of(clause), id);
  cdcl_charge(symmetry->context->cdcl, TICKS_PER_CLAUSE);
  symmetry->counters->symmetry_clauses++;
}

// Returns a new variable, which can be true only if a position up to this one has decided. The
// proof must have its whole definition before the CDCL core can draw conclusions about it.
static Literal pass_position(Symmetry *symmetry, LexPosition position, Literal decided) {
  const Encoding *encoding = &symmetry->context->encoding;
  Justifier *justifier = &symmetry->justifier;
  const Literal next = literal_of(cdcl_add_variables(symmetry->context->cdcl, 1), false);
  const ShortClause by_own =
      clause_of(negation(next), decided, encoded(encoding, literal_of(position.variable, false)));
  const ShortClause by_image =
      clause_of(negation(next), decided, negation(encoded(encoding, position.image)));
  const ProofId own_id = justify_limit(justifier, literals_of(&by_own));
  const ProofId image_id = justify_limit(justifier, literals_of(&by_image));
  justify_passing(justifier, position, decided, next);
  add_clause(symmetry, &by_own, own_id);
  add_clause(symmetry, &by_image, image_id);
  return next;
}

static void compare_with_image(Symmetry *symmetry, Breaker breaker) {
  const Encoding *encoding = &symmetry->context->encoding;
  list_positions(symmetry, breaker.generator);
  justify_comparison(&symmetry->justifier, breaker);
  const LexPosition *positions = symmetry->positions.all.data;
  Literal decided = NO_LITERAL;
  for (uint32_t i = 0; i < breaker.length; i++) {
    if (i)
      decided = pass_position(symmetry, positions[i - 1], decided);
    const ShortClause clause =
        clause_of(decided, encoded(encoding, literal_of(positions[i].variable, false)),
                  negation(encoded(encoding, positions[i].image)));
    add_clause(symmetry, &clause, justify_position(&symmetry->justifier, literals_of(&clause)));
  }
}

static void lead_follower(Symmetry *symmetry, Breaker breaker) {
  const Encoding *encoding = &symmetry->context->encoding;
  const ShortClause clause = clause_of(encoded(encoding, breaker.leader),
                                       negation(encoded(encoding, breaker.follower)), NO_LITERAL);
  add_clause(symmetry, &clause,
             justify_follower(&symmetry->justifier, breaker, literals_of(&clause)));
}

void require_leaders(Symmetry *symmetry) {
  FOR_EACH (breaker, symmetry->breakers) {
    if (stop_requested(symmetry->context->stop))
      return;
    (breaker->length ? compare_with_image : lead_follower)(symmetry, *breaker);
  }
}
