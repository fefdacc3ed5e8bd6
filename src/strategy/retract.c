#include "src/strategy/retract.h"

#include "src/core/store.h"

// Marks of our own, as no analysis is under way.
enum { DROPPED = 1, NEIGHBOUR = 2 };

static bool is_dropped(const Core *core, Literal literal) {
  return core->marks.data[variable_of(literal)] & DROPPED;
}

// The upper bits of a positive double ascend with it.
static uint32_t score_rank(const Core *core, Variable variable) {
  uint64_t bits = 0;
  memcpy(&bits, &core->decider.heap.scores.data[variable], sizeof bits);
  return (uint32_t)(bits >> 32);
}

static void mark_lower_half(Core *core) {
  Keys *keys = &core->keys;
  keys->size = 0;
  FOR_EACH (extension, core->extender.extensions)
    if (!value_of(core, literal_of(extension->variable, false)))
      VECTOR_PUSH(*keys, key_of(score_rank(core, extension->variable), extension->variable));
  sort_keys(keys);
  for (size_t i = 0; i < keys->size / 2; i++)
    mark_variable(core, key_item(keys->data[i]), DROPPED);
}

// A fixed variable leaves the table too, but keeps its value and is never used again.
static void keep_the_rest(Core *core) {
  Extender *extender = &core->extender;
  const size_t count = extender->extensions.size;
  FOR_EACH (extension, extender->extensions)
    extender->chains.data[extension->first] = 0;
  extender->extensions.size = 0;
  for (size_t i = 0; i < count; i++) {
    const Extension extension = extender->extensions.data[i];
    const Literal name = literal_of(extension.variable, false);
    if (value_of(core, name))
      continue;
    if (is_dropped(core, name) || is_dropped(core, extension.first) ||
        is_dropped(core, extension.second)) {
      mark_variable(core, extension.variable, DROPPED);
      VECTOR_PUSH(extender->spare, extension.variable);
      core->statistics.dropped_extensions++;
    } else {
      extender_record(extender, extension);
    }
  }
}

static void remove_binaries(Core *core, Literal literal) {
  WatchList *list = &core->watches.data[literal].clausal;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < list->size; i++) {
    const Watch watch = list->data[i];
    if (watch_kind(watch) == WATCH_BINARY && is_dropped(core, literal))
      mark_variable(core, variable_of(watch.blocker), NEIGHBOUR);
    else if (watch_kind(watch) != WATCH_BINARY || !is_dropped(core, watch.blocker))
      list->data[kept++] = watch;
  }
  core->statistics.ticks += 2 + list->size / 4;
  list->size = kept;
}

static bool mentions_dropped(const Core *core, const Constraint *constraint) {
  const Layout layout = layout_of(constraint);
  for (uint32_t i = 0; i < constraint->size; i++)
    if (is_dropped(core, literal_at(constraint, layout, i)))
      return true;
  return false;
}

static void discard_mentions(Core *core) {
  // The neighbours join the end of the list as they are found.
  for (size_t i = 0; i < core->marked.size; i++) {
    remove_binaries(core, literal_of(core->marked.data[i], false));
    remove_binaries(core, literal_of(core->marked.data[i], true));
  }
  for (size_t ref = 0; ref < core->arena.size;) {
    Constraint *constraint = constraint_at(core, (Ref)ref);
    ref += constraint_words(constraint);
    if (!constraint->garbage && mentions_dropped(core, constraint))
      discard(core, constraint);
  }
  core->statistics.ticks += core->arena.size / 2;
}

void retract_idle_extensions(Core *core) {
  mark_lower_half(core);
  if (!core->marked.size)
    return;
  keep_the_rest(core);
  discard_mentions(core);
  clear_marks(core);
  // Both may speak of a dropped variable.
  core->extender.previous.size = 0;
  core->extender.due = false;
}
