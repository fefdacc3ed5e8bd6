#include "src/core/strategy/retract.h"

#include "src/core/store/store.h"
#include "src/core/strategy/extend.h"

// Marks of our own, as no analysis is under way.
enum { DROPPED = 1, NEIGHBOUR = 2 };

static bool is_dropped(const Cdcl *cdcl, Literal literal) {
  return cdcl->marks.data[variable_of(literal)] & DROPPED;
}

// The upper bits of a positive double ascend with it.
static uint32_t score_rank(const Cdcl *cdcl, Variable variable) {
  assert(cdcl->decider.heap.scores.data[variable] >= 0);
  uint64_t bits = 0;
  memcpy(&bits, &cdcl->decider.heap.scores.data[variable], sizeof bits);
  return (uint32_t)(bits >> 32);
}

static void mark_lower_half(Cdcl *cdcl) {
  Keys *keys = &cdcl->keys;
  keys->size = 0;
  FOR_EACH (extension, cdcl->extender.extensions)
    if (!value_of(cdcl, literal_of(extension->variable, false)))
      VECTOR_PUSH(*keys, key_of(score_rank(cdcl, extension->variable), extension->variable));
  sort_keys(keys);
  for (size_t i = 0; i < keys->size / 2; i++)
    mark_variable(cdcl, key_item(keys->data[i]), DROPPED);
}

// A fixed variable leaves the table too, but keeps its value and is never used again.
static void keep_the_rest(Cdcl *cdcl) {
  Extender *extender = &cdcl->extender;
  const size_t count = extender->extensions.size;
  FOR_EACH (extension, extender->extensions)
    extender->chains.data[extension->first] = 0;
  extender->extensions.size = 0;
  for (size_t i = 0; i < count; i++) {
    const Extension extension = extender->extensions.data[i];
    const Literal name = literal_of(extension.variable, false);
    if (value_of(cdcl, name))
      continue;
    if (is_dropped(cdcl, name) || is_dropped(cdcl, extension.first) ||
        is_dropped(cdcl, extension.second)) {
      mark_variable(cdcl, extension.variable, DROPPED);
      VECTOR_PUSH(extender->spare, extension.variable);
      cdcl->statistics.dropped_extensions++;
    } else {
      extender_record(extender, extension);
    }
  }
}

static void remove_binaries(Cdcl *cdcl, Literal literal) {
  WatchList *list = &cdcl->watches.data[literal].clausal;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < list->size; i++) {
    const Watch watch = list->data[i];
    if (watch_kind(watch) == WATCH_BINARY && is_dropped(cdcl, literal))
      mark_variable(cdcl, variable_of(watch.blocker), NEIGHBOUR);
    else if (watch_kind(watch) != WATCH_BINARY || !is_dropped(cdcl, watch.blocker))
      list->data[kept++] = watch;
  }
  cdcl->statistics.ticks += 2 + list->size / 4;
  list->size = kept;
}

static bool mentions_dropped(const Cdcl *cdcl, const Constraint *constraint) {
  const Layout layout = layout_of(constraint);
  for (uint32_t i = 0; i < constraint->size; i++)
    if (is_dropped(cdcl, literal_at(constraint, layout, i)))
      return true;
  return false;
}

static void discard_mentions(Cdcl *cdcl) {
  // The neighbours join the end of the list as they are found.
  for (size_t i = 0; i < cdcl->marked.size; i++) {
    remove_binaries(cdcl, literal_of(cdcl->marked.data[i], false));
    remove_binaries(cdcl, literal_of(cdcl->marked.data[i], true));
  }
  for (size_t ref = 0; ref < cdcl->arena.size;) {
    Constraint *constraint = constraint_at(cdcl, (Ref)ref);
    ref += constraint_words(constraint);
    if (!constraint->garbage && mentions_dropped(cdcl, constraint))
      discard(cdcl, constraint);
  }
  cdcl->statistics.ticks += cdcl->arena.size / 2;
}

void retract_idle_extensions(Cdcl *cdcl) {
  assert(!cdcl->level && !cdcl->marked.size);
  mark_lower_half(cdcl);
  if (!cdcl->marked.size)
    return;
  keep_the_rest(cdcl);
  discard_mentions(cdcl);
  clear_marks(cdcl);
  // Both may speak of a dropped variable.
  cdcl->extender.previous.size = 0;
  cdcl->extender.due = false;
}
