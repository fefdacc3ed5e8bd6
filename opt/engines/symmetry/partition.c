#include "opt/engines/symmetry/partition.h"

#include "src/base/random.h"

enum {
  TICKS_PER_TOUCHED = 6,
  NEGATION_HITS = 1 << 24 // tells the edge to a negation from that of a clause
};

void partition_release(Partition *partition) {
  VECTOR_RELEASE(partition->cells);
  VECTOR_RELEASE(partition->places);
  VECTOR_RELEASE(partition->hits);
  VECTOR_RELEASE(partition->ends);
  VECTOR_RELEASE(partition->is_waiting);
  VECTOR_RELEASE(partition->waiting);
  VECTOR_RELEASE(partition->touched);
}

void partition_load(Partition *partition) {
  const uint32_t size = graph_size(partition->graph);
  VECTOR_EXTEND(partition->cells, size);
  VECTOR_EXTEND(partition->places, size);
  VECTOR_EXTEND(partition->hits, size);
  VECTOR_EXTEND(partition->ends, size);
  VECTOR_EXTEND(partition->is_waiting, size);
  while (partition->waiting.size)
    partition->is_waiting.data[VECTOR_POP(partition->waiting)] = false;
  partition->cell_count = 0;
  partition->trace = 0;
  uint32_t cell = 0;
  for (uint32_t place = 0; place < size; place++) {
    partition->cells.data[partition->order[place]] = cell;
    partition->places.data[partition->order[place]] = place;
    if (partition->cuts[place] <= partition->level) {
      partition->ends.data[cell] = place + 1;
      partition->cell_count++;
      cell = place + 1;
    }
  }
  partition->ticks += size;
}

void partition_enqueue(Partition *partition, uint32_t cell) {
  if (!partition->is_waiting.data[cell])
    VECTOR_PUSH(partition->waiting, cell);
  partition->is_waiting.data[cell] = true;
}

static void hit(Partition *partition, uint32_t vertex, uint32_t hits) {
  if (partition_cell_size(partition, vertex) == 1)
    return;
  if (!partition->hits.data[vertex])
    VECTOR_PUSH(partition->touched, vertex);
  partition->hits.data[vertex] += hits;
}

// Lists the neighbours of the cell by their own cell, and then by their number of edges into it.
static void touch_neighbours(Partition *partition, uint32_t cell) {
  Keys *touched = &partition->touched;
  touched->size = 0;
  for (uint32_t place = cell; place < partition->ends.data[cell]; place++) {
    const uint32_t vertex = (uint32_t)partition->order[place];
    const uint32_t *neighbours = graph_neighbours(partition->graph, vertex);
    const uint32_t degree = graph_degree(partition->graph, vertex);
    for (uint32_t i = 0; i < degree; i++)
      hit(partition, neighbours[i], 1);
    if (vertex < partition->graph->paired)
      hit(partition, negation(vertex), NEGATION_HITS);
    partition->ticks += 2 + degree;
  }
  FOR_EACH (key, *touched)
    *key = key_of(partition->hits.data[key_item(*key)], key_item(*key));
  sort_keys(touched);
  FOR_EACH (key, *touched)
    *key = key_of(partition->cells.data[key_item(*key)], key_item(*key));
  sort_keys(touched);
  partition->ticks += TICKS_PER_TOUCHED * touched->size;
}

static void move_to(Partition *partition, uint32_t vertex, uint32_t place) {
  const int displaced = partition->order[place];
  partition->order[partition->places.data[vertex]] = displaced;
  partition->places.data[displaced] = partition->places.data[vertex];
  partition->order[place] = (int)vertex;
  partition->places.data[vertex] = place;
}

// The largest part need not split others if the whole has done so.
static void enqueue_parts(Partition *partition, uint32_t cell, uint32_t end) {
  const uint32_t *ends = partition->ends.data;
  uint32_t spared = cell;
  for (uint32_t part = cell; part < end && !partition->is_waiting.data[cell]; part = ends[part])
    if (ends[part] - part > ends[spared] - spared)
      spared = part;
  for (uint32_t part = cell; part < end; part = ends[part])
    if (part != spared)
      partition_enqueue(partition, part);
}

// The touched vertices go to the end, so that the others cost nothing.
static void split(Partition *partition, uint32_t cell, const uint64_t *touched, uint32_t count) {
  const uint32_t end = partition->ends.data[cell];
  uint32_t part = cell;
  uint32_t part_hits = 0;
  for (uint32_t place = end - count; place < end; place++) {
    const uint32_t vertex = key_item(*touched++);
    const uint32_t hits = partition->hits.data[vertex];
    move_to(partition, vertex, place);
    if (hits != part_hits && place != cell) {
      partition->cuts[place - 1] = partition->level;
      partition->ends.data[part] = place;
      partition->cell_count++;
      partition->trace = random_next(&(Random){partition->trace + key_of(place, hits)});
      part = place;
    }
    part_hits = hits;
    partition->cells.data[vertex] = part;
    partition->hits.data[vertex] = 0;
  }
  partition->ends.data[part] = end;
  enqueue_parts(partition, cell, end);
}

bool partition_refine_step(Partition *partition) {
  if (!partition->waiting.size || partition->cell_count == graph_size(partition->graph))
    return false;
  const uint32_t splitter = VECTOR_POP(partition->waiting);
  partition->is_waiting.data[splitter] = false;
  touch_neighbours(partition, splitter);
  const uint64_t *touched = partition->touched.data;
  for (uint32_t first = 0, next = 0; first < partition->touched.size; first = next) {
    while (next < partition->touched.size && key_rank(touched[next]) == key_rank(touched[first]))
      next++;
    split(partition, key_rank(touched[first]), touched + first, next - first);
  }
  return true;
}

void partition_shatter(Partition *partition) {
  partition->cell_count = graph_size(partition->graph);
  for (uint32_t place = 0; place < partition->cell_count; place++)
    if (partition->cuts[place] > partition->level)
      partition->cuts[place] = partition->level;
}
