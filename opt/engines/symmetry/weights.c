#include "opt/engines/symmetry/weights.h"

void weights_release(Weights *weights) {
  FOR_EACH (weight, weights->all)
    integer_release(weight);
  VECTOR_RELEASE(weights->all);
  VECTOR_RELEASE(weights->terms);
  positions_release(&weights->positions);
  VECTOR_RELEASE(weights->weighed);
  VECTOR_RELEASE(weights->keys);
  VECTOR_RELEASE(weights->is_leader);
  FOR_EACH (tail, weights->tails)
    integer_release(tail);
  VECTOR_RELEASE(weights->tails);
  integer_release(&weights->total);
  integer_release(&weights->number);
}

// What a swap gains at one variable, it loses at the other, unless it negates them.
void weights_stake(const Weights *weights, LexPosition position, Integer *stake) {
  integer_set(stake, weights->all.data[position.variable]);
  if (position.is_swap)
    (is_negative(position.image) ? integer_add : integer_subtract)(
        stake, weights->all.data[variable_of(position.image)]);
  if (integer_sign(*stake) < 0)
    integer_negate(stake);
}

static void list_comparison(Weights *weights, const SymmetryGroup *group, Breaker breaker,
                            const uint32_t *ranks) {
  positions_list(&weights->positions, group, group->generators.data[breaker.generator], ranks);
  for (size_t i = 0; i < weights->positions.all.size; i++) {
    const LexPosition position = weights->positions.all.data[i];
    VECTOR_PUSH(weights->keys, key_of(~ranks[position.variable], (uint32_t)weights->weighed.size));
    VECTOR_PUSH(weights->weighed,
                (WeighedPosition){position, breaker.generator, i < breaker.length});
  }
}

// A leader may be compared by no generator, so it gets an entry of its own.
static void list_leader(Weights *weights, Variable leader, const uint32_t *ranks) {
  if (weights->is_leader.data[leader])
    return;
  weights->is_leader.data[leader] = true;
  VECTOR_PUSH(weights->keys, key_of(~ranks[leader], (uint32_t)weights->weighed.size));
  VECTOR_PUSH(weights->weighed, (WeighedPosition){.position.variable = leader,
                                                  .generator = (uint32_t)weights->tails.size - 1});
}

static void exceed(Weights *weights, Variable variable, Integer rest, Integer more) {
  integer_set(&weights->number, rest);
  integer_add(&weights->number, more);
  integer_add(&weights->number, integer_of(1));
  if (integer_less(weights->all.data[variable], weights->number))
    integer_set(&weights->all.data[variable], weights->number);
}

// Those keys are all that one variable has. A leader outweighs all later variables, as the witness
// for a follower may be any product of generators.
static void weigh(Weights *weights, size_t begin, size_t end) {
  const Variable variable =
      weights->weighed.data[key_item(weights->keys.data[begin])].position.variable;
  if (weights->is_leader.data[variable])
    exceed(weights, variable, weights->total, integer_of(0));
  for (size_t i = begin; i < end; i++) {
    const WeighedPosition entry = weights->weighed.data[key_item(weights->keys.data[i])];
    const Literal image = entry.position.image;
    if (entry.is_compared)
      exceed(weights, variable, weights->tails.data[entry.generator],
             entry.position.is_swap && !is_negative(image) ? weights->all.data[variable_of(image)]
                                                           : integer_of(0));
  }
  for (size_t i = begin; i < end; i++) {
    const WeighedPosition entry = weights->weighed.data[key_item(weights->keys.data[i])];
    weights_stake(weights, entry.position, &weights->number);
    integer_add(&weights->tails.data[entry.generator], weights->number);
  }
  integer_add(&weights->total, weights->all.data[variable]);
  if (!integer_is_zero(weights->all.data[variable]))
    VECTOR_PUSH(weights->terms, (OrderTerm){weights->all.data[variable], variable});
}

void weights_choose(Weights *weights, const SymmetryGroup *group, const Breakers *breakers,
                    const uint32_t *ranks) {
  VECTOR_EXTEND(weights->all, group->depths.size);
  VECTOR_EXTEND(weights->is_leader, group->depths.size);
  // The last takes the leaders' entries.
  VECTOR_EXTEND(weights->tails, group->generators.size + 1);
  FOR_EACH (breaker, *breakers)
    if (breaker->length)
      list_comparison(weights, group, *breaker, ranks);
    else
      list_leader(weights, variable_of(breaker->leader), ranks);
  sort_keys(&weights->keys);
  const uint64_t *keys = weights->keys.data;
  for (size_t begin = 0, end = 0; begin < weights->keys.size; begin = end) {
    while (end < weights->keys.size && key_rank(keys[end]) == key_rank(keys[begin]))
      end++;
    weigh(weights, begin, end);
  }
}
