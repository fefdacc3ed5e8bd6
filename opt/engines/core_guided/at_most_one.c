#include "opt/engines/core_guided/at_most_one.h"

#include "opt/engines/core_guided/core_proofs.h"

// Probing can take quadratic time, and the first core waits for it. So it may take a slice in all,
// and this much for each term of the model.
enum { PROBING_TICKS_PER_TERM = 50 };

static Cost *cost_at(const Guided *guided, uint64_t key) {
  return &guided->context->objective.costs.data[key_rank(key)];
}

// Whether the literal is a cost literal of the input that has all its weight, and which.
static bool is_candidate(const Guided *guided, Literal literal, uint32_t *index) {
  const Objective *objective = &guided->context->objective;
  const Cost *cost = objective_cost(objective, variable_of(literal));
  if (!cost || cost->literal != literal)
    return false;
  *index = (uint32_t)(cost - objective->costs.data);
  return *index < objective->input.terms.size &&
         integer_equal(cost->weight, objective->input.terms.data[*index].coefficient);
}

// Keeps the candidates after `member` that are true whenever it is false.
static void keep_neighbours(Guided *guided, size_t member) {
  Keys *group = &guided->group;
  const Literals implied =
      cdcl_probe(guided->context->cdcl, negation(cost_at(guided, group->data[member])->literal));
  const uint32_t stamp = ++guided->last_stamp;
  uint32_t index = 0;
  for (size_t i = 0; i < implied.size; i++)
    if (is_candidate(guided, implied.data[i], &index))
      guided->stamps.data[index] = stamp;
  size_t kept = member + 1;
  for (size_t i = kept; i < group->size; i++)
    if (guided->stamps.data[key_rank(group->data[i])] == stamp)
      group->data[kept++] = group->data[i];
  group->size = kept;
}

// Grows a clique greedily, heaviest literals first, by probing each new member.
static void grow_group(Guided *guided, uint32_t seed, uint64_t limit) {
  Context *context = guided->context;
  Keys *group = &guided->group;
  const Literals implied =
      cdcl_probe(context->cdcl, negation(context->objective.costs.data[seed].literal));
  group->size = 0;
  VECTOR_PUSH(*group, key_of(seed, 0));
  uint32_t index = 0;
  for (size_t i = 0; i < implied.size; i++)
    if (is_candidate(guided, implied.data[i], &index) && index > seed)
      VECTOR_PUSH(*group, key_of(index, 0));
  sort_keys(group);
  for (size_t member = 1; member + 1 < group->size; member++) {
    if (may_continue(context, limit))
      keep_neighbours(guided, member);
    else
      group->size = member + 1;
  }
}

// Each run of equal weights forms a core with the output of the one before, which is false when
// any heavier member is. That takes linear space, where nested cliques would take quadratic.
static void relax_group(Guided *guided) {
  Context *context = guided->context;
  const Keys *group = &guided->group;
  CardinalityCore *core = &guided->core;
  ProofId proved = prove_at_most_one(guided);
  core->literals.size = core->condition.size = 0;
  for (size_t i = 0; i < group->size; i++) {
    const Cost *cost = cost_at(guided, group->data[i]);
    VECTOR_PUSH(core->literals, cost->literal);
    const bool run_ends = i + 1 == group->size ||
                          !integer_equal(cost->weight, cost_at(guided, group->data[i + 1])->weight);
    if (!run_ends || core->literals.size < 2)
      continue;
    core->degree = (uint32_t)core->literals.size - 1;
    core->proof = prove_part_of_group(guided, proved, i + 1);
    counter_relax(context, core);
    core->literals.size = 0;
    const Literal output = counter_extend_next(context);
    VECTOR_PUSH(core->literals, output);
    proved = prove_group_with_output(guided, proved);
  }
  cdcl_forget(context->cdcl, proved);
  guided->counters->at_most_ones++;
  TRACE("cores", "at most one of %zu literals is false, for a bound of %.17g", group->size,
        integer_ratio(context->objective.constant, integer_of(1)));
}

bool relax_at_most_ones(Guided *guided, uint64_t turn_end) {
  Context *context = guided->context;
  const size_t seeds = context->objective.input.terms.size;
  const uint64_t allowance =
      context->settings.slice_ticks + PROBING_TICKS_PER_TERM * model_term_count(context->model);
  const uint64_t start = ticks_now(context);
  const uint64_t limit = start + allowance - guided->probing_ticks;
  VECTOR_EXTEND(guided->stamps, seeds);
  for (; guided->next_seed < seeds && may_continue(context, least_of(turn_end, limit));
       guided->next_seed++) {
    uint32_t seed = 0;
    if (!is_candidate(guided, context->objective.costs.data[guided->next_seed].literal, &seed))
      continue;
    grow_group(guided, seed, limit);
    if (guided->group.size > 2)
      relax_group(guided);
  }
  guided->probing_ticks += ticks_now(context) - start;
  return guided->next_seed == seeds || guided->probing_ticks >= allowance;
}
