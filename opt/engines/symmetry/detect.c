// nauty walks the search tree and prunes it. All that it asks about the graph is answered here, so
// its `graph` pointer can carry the state, and the work can be counted and left at any time. Its
// own way to stop is one flag for the whole process.
#include "opt/engines/symmetry/detect.h"

#include "config.h"

#ifdef HAVE_NAUTY

#include "opt/engines/symmetry/matcher.h"

#include <nauty/nauty.h>
#include <setjmp.h>

enum {
  MAX_DEPTH = 1000, // nauty recurses, and keeps a set of vertices for each level
  // If the first descent takes more than this share of the budget, the rest would only reach the
  // deepest generators, which matter least.
  DESCENT_SHARE = 8,
  // A search that has found no generator in this share of the budget seldom finds one later.
  FRUITLESS_SHARE = 4,
  STORED_AUTOMORPHISMS = 50,
  NAUTY_BYTES_PER_VERTEX = 32 + MAX_DEPTH / 8
};

typedef struct {
  const Graph *graph;
  SymmetryGroup *group;
  uint64_t budget;
  Stop *stop;
  jmp_buf exit;
  bool is_complete;
  Partition partition;
  VECTOR(int) order, cuts, orbits;
  VECTOR(setword) workspace;

  Literal chosen; // to be singled out next, in the first descent
  Matcher matcher;
} Detector;

// nauty sets the signatures of its callbacks.
// NOLINTBEGIN(readability-non-const-parameter)

static Detector *detector_of(graph *handle) { return (Detector *)(void *)handle; }

static boolean accept_automorphism(graph *handle, int *images, boolean directed, int words,
                                   int size) {
  (void)directed, (void)words;
  Detector *detector = detector_of(handle);
  SymmetryGroup *group = detector->group;
  detector->partition.ticks += 2 * (uint64_t)size;
  if (!is_automorphism(&detector->matcher, &detector->partition, images))
    return FALSE;
  const size_t begin = group->moves.size;
  for (Literal literal = 0; literal < detector->graph->literals; literal += 2)
    if ((Literal)images[literal] != literal)
      VECTOR_PUSH(group->moves, (Move){literal, (Literal)images[literal]});
  if (group->moves.size > begin)
    VECTOR_PUSH(group->generators, (Generator){begin, group->moves.size});
  return TRUE;
}

// Singles out the first literal of the largest cell. Rows that the literals do not tell apart are
// copies of each other, and need no levels of their own.
static void descend(Detector *detector) {
  Partition *partition = &detector->partition;
  uint32_t *depths = detector->group->depths.data;
  const uint32_t level = (uint32_t)partition->level;
  detector->chosen = NO_LITERAL;
  for (Literal literal = 0; literal < detector->graph->literals; literal += 2) {
    if (depths[variable_of(literal)])
      continue;
    if (partition_cell_size(partition, literal) == 1)
      depths[variable_of(literal)] = 2 * level + 1;
    else if (detector->chosen == NO_LITERAL || partition_cell_size(partition, literal) >
                                                   partition_cell_size(partition, detector->chosen))
      detector->chosen = literal;
  }
  if (detector->chosen != NO_LITERAL) {
    if (level == MAX_DEPTH || partition->ticks > detector->budget / DESCENT_SHARE)
      longjmp(detector->exit, 1);
    depths[variable_of(detector->chosen)] = 2 * (level + 1);
    return;
  }
  matcher_begin(&detector->matcher, partition);
  partition_shatter(partition);
}

static uint64_t present_budget(const Detector *detector) {
  return detector->budget / (detector->group->generators.size ? 1 : FRUITLESS_SHARE);
}

static void refine_node(graph *handle, int *order, int *cuts, int level, int *cell_count,
                        int *scratch, set *active, int *code, int words, int size) {
  (void)scratch, (void)size;
  Detector *detector = detector_of(handle);
  Partition *partition = &detector->partition;
  partition->order = order;
  partition->cuts = cuts;
  partition->level = level;
  partition_load(partition);
  for (int cell = -1; (cell = nextelement(active, words, cell)) >= 0;)
    partition_enqueue(partition, (uint32_t)cell);
  do {
    if (partition->ticks > present_budget(detector) || stop_requested(detector->stop))
      longjmp(detector->exit, 1);
  } while (partition_refine_step(partition));
  *code = (int)(partition->trace % INT16_MAX);
  if (!detector->matcher.first_places.size)
    descend(detector);
  else
    jump_to_leaf(&detector->matcher, partition);
  *cell_count = (int)partition->cell_count;
}

// After the first descent, the hint is the cell that it took at this level.
static int choose_cell(graph *handle, int *order, int *cuts, int level, int smart_levels,
                       boolean directed, int hint, int words, int size) {
  (void)order, (void)smart_levels, (void)directed, (void)words, (void)size;
  const Detector *detector = detector_of(handle);
  if (!detector->matcher.first_places.size)
    return (int)detector->partition.cells.data[detector->chosen];
  if (hint >= 0 && cuts[hint] > level && (!hint || cuts[hint - 1] <= level))
    return hint;
  int cell = 0;
  while (cuts[cell] <= level)
    cell++;
  return cell;
}

static boolean needs_no_test(int *cuts, int level, boolean directed, int size) {
  (void)cuts, (void)level, (void)directed, (void)size;
  return FALSE;
}

// NOLINTEND(readability-non-const-parameter)

static void partition_by_colour(Detector *detector) {
  Keys *keys = &detector->partition.touched;
  for (uint32_t vertex = 0; vertex < graph_size(detector->graph); vertex++)
    VECTOR_PUSH(*keys, key_of(detector->graph->colours.data[vertex], vertex));
  sort_keys(keys);
  for (size_t i = 0; i < keys->size; i++) {
    VECTOR_PUSH(detector->order, (int)key_item(keys->data[i]));
    VECTOR_PUSH(detector->cuts,
                i + 1 < keys->size && key_rank(keys->data[i + 1]) == key_rank(keys->data[i]));
  }
}

static void run_nauty(Detector *detector) {
  const int size = (int)graph_size(detector->graph);
  // nauty insists on `updatecan`, but calls it only for a canonical form.
  dispatchvec answers = {.isautom = accept_automorphism,
                         .updatecan = updatecan,
                         .refine = refine_node,
                         .cheapautom = needs_no_test,
                         .targetcell = choose_cell};
  optionblk options = {.dispatch = &answers};
  statsblk statistics;
  nauty((graph *)(void *)detector, detector->order.data, detector->cuts.data, NULL,
        detector->orbits.data, &options, &statistics, detector->workspace.data,
        (int)detector->workspace.size, SETWORDSNEEDED(size), size, NULL);
}

static void detect(void *state) {
  Detector *detector = state;
  const size_t size = graph_size(detector->graph);
  partition_by_colour(detector);
  VECTOR_EXTEND(detector->orbits, size);
  VECTOR_EXTEND(detector->workspace, SETWORDSNEEDED(size) * 2 * STORED_AUTOMORPHISMS);
  VECTOR_EXTEND(detector->group->depths, detector->graph->literals / 2);
  // nauty exits if it cannot allocate, so see first that twice its need is there.
  void *room = memory_try(2 * size * NAUTY_BYTES_PER_VERTEX);
  const bool has_room = room;
  memory_free(room);
  if (!has_room)
    return;
  if (setjmp(detector->exit))
    return;
  run_nauty(detector);
  detector->is_complete = true;
}

bool can_detect_symmetries(void) { return true; }

Detected detect_symmetries(const Graph *subject, SymmetryGroup *group, uint64_t budget,
                           Stop *stop) {
  Detector detector = {
      .graph = subject, .group = group, .budget = budget, .stop = stop, .partition.graph = subject};
  const bool had_memory = memory_guarded(detect, &detector);
  nauty_freedyn();
  nautil_freedyn();
  partition_release(&detector.partition);
  VECTOR_RELEASE(detector.order);
  VECTOR_RELEASE(detector.cuts);
  VECTOR_RELEASE(detector.orbits);
  VECTOR_RELEASE(detector.workspace);
  matcher_release(&detector.matcher);
  if (!had_memory)
    memory_exhausted();
  return (Detected){detector.partition.ticks, detector.is_complete};
}

#else

bool can_detect_symmetries(void) { return false; }

Detected detect_symmetries(const Graph *subject, SymmetryGroup *group, uint64_t budget,
                           Stop *stop) {
  (void)subject, (void)group, (void)budget, (void)stop;
  return (Detected){0, true};
}

#endif
