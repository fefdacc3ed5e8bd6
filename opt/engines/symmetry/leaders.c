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

// NO_LITERAL is left out.
static void add_clause(Symmetry *symmetry, Literal first, Literal second, Literal third) {
  Context *context = symmetry->context;
  Literal literals[] = {first, second, third};
  size_t size = 0;
  for (size_t i = 0; i < sizeof literals / sizeof *literals; i++)
    if (literals[i] != NO_LITERAL)
      literals[size++] = literals[i];
  reductions_add_clause(context, REDUCTION_SYMMETRY, (Literals){literals, size});
  cdcl_charge(context->cdcl, TICKS_PER_CLAUSE);
  symmetry->counters->symmetry_clauses++;
}

static bool is_eliminated(const Symmetry *symmetry, Literal literal) {
  const Context *context = symmetry->context;
  return cdcl_is_eliminated(context->cdcl, variable_of(encoded(&context->encoding, literal)));
}

// Lists the variables that the generator moves in symmetry->keys, in order.
static void load_generator(Symmetry *symmetry, Generator generator) {
  symmetry->keys.size = 0;
  for (size_t i = generator.begin; i < generator.end; i++) {
    const Move move = symmetry->group.moves.data[i];
    const Variable variable = variable_of(move.from);
    symmetry->images.data[variable] = move.to;
    VECTOR_PUSH(symmetry->keys, key_of(symmetry->ranks.data[variable], variable));
  }
  sort_keys(&symmetry->keys);
}

// If so, the two have been compared already.
static bool swaps_with_earlier(const Symmetry *symmetry, Variable variable) {
  const Literal image = symmetry->images.data[variable];
  return symmetry->ranks.data[variable_of(image)] < symmetry->ranks.data[variable] &&
         symmetry->images.data[variable_of(image)] == literal_of(variable, is_negative(image));
}

// Each position gets a new variable, which can be true only if one up to there has decided.
static void compare_with_image(Symmetry *symmetry) {
  Context *context = symmetry->context;
  Literal decided = NO_LITERAL;
  Literal own = NO_LITERAL;
  Literal image = NO_LITERAL;
  // Few generators have little to cut off, and long comparisons would only blur what is learnt.
  const uint64_t longest = least_of(symmetry->group.generators.size, LONGEST_COMPARISON);
  uint32_t length = 0;
  FOR_EACH (key, symmetry->keys) {
    const Variable variable = key_item(*key);
    if (swaps_with_earlier(symmetry, variable))
      continue;
    // No position may be skipped, but the comparison may end at any.
    if (is_eliminated(symmetry, literal_of(variable, false)) ||
        is_eliminated(symmetry, symmetry->images.data[variable]))
      return;
    if (length) {
      const Literal next = literal_of(cdcl_add_variables(context->cdcl, 1), false);
      add_clause(symmetry, negation(next), decided, own);
      add_clause(symmetry, negation(next), decided, negation(image));
      decided = next;
    }
    own = encoded(&context->encoding, literal_of(variable, false));
    image = encoded(&context->encoding, symmetry->images.data[variable]);
    add_clause(symmetry, decided, own, negation(image));
    if (own == negation(image) || ++length == longest)
      return;
  }
}

// The generators so far move nothing before the leader, so all of its orbit could take its place.
// A literal that is led already follows by way of its own leader.
static void lead_orbit(Symmetry *symmetry, Literal leader) {
  Context *context = symmetry->context;
  if (is_eliminated(symmetry, leader))
    return;
  const Literal orbit = forest_root(&symmetry->orbits, leader);
  for (Literal literal = 0; literal < symmetry->orbits.size; literal++) {
    if (literal == leader || symmetry->is_led.data[literal] ||
        forest_root(&symmetry->orbits, literal) != orbit || is_eliminated(symmetry, literal))
      continue;
    symmetry->is_led.data[literal] = true;
    add_clause(symmetry, encoded(&context->encoding, leader),
               negation(encoded(&context->encoding, literal)), NO_LITERAL);
  }
  cdcl_charge(context->cdcl, symmetry->orbits.size / 2);
}

void require_leaders(Symmetry *symmetry) {
  rank_variables(symmetry);
  forest_reset(&symmetry->orbits, 2 * symmetry->group.depths.size);
  VECTOR_EXTEND(symmetry->images, symmetry->ranks.size);
  VECTOR_EXTEND(symmetry->is_led, symmetry->orbits.size);
  uint64_t earliest = UINT64_MAX;
  FOR_EACH (generator, symmetry->group.generators) {
    if (stop_requested(symmetry->context->stop))
      return;
    load_generator(symmetry, *generator);
    if (symmetry->keys.data[0] < earliest && earliest != UINT64_MAX)
      lead_orbit(symmetry, literal_of(key_item(earliest), false));
    earliest = least_of(earliest, symmetry->keys.data[0]);
    merge_orbits(symmetry, *generator);
    compare_with_image(symmetry);
  }
  lead_orbit(symmetry, literal_of(key_item(earliest), false));
}
