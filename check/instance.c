#include "check/instance.h"

static void add_label(Instance *instance, size_t row, unsigned half, const char *name) {
  const size_t size = strlen(name) + 1;
  VECTOR_PUSH(instance->labels,
              (RowLabel){row, half, memcpy(memory_resize(NULL, size, 1), name, size)});
}

// The labels of a statement go to its constraints in order.
static void note_row(void *state, const RowOrigin *origin) {
  Instance *instance = state;
  VECTOR_PUSH(instance->lines, origin->line);
  if (origin->part < origin->label_count)
    add_label(instance, origin->row, 0, origin->labels[origin->part]);
  if (origin->part_count == 1 && origin->label_count > 1)
    add_label(instance, origin->row, 1, origin->labels[1]);
}

static void pass_on(void *state, bool is_error, const char *message) {
  const Instance *instance = state;
  instance->listener.report(instance->listener.state, is_error, message);
}

ReadResult instance_read(Instance *instance, const char *path, ReadListener listener) {
  instance->listener = listener;
  instance->model = model_new();
  return read_instance(instance->model, path, &instance->format, &(Stop){0},
                       (ReadListener){pass_on, instance, note_row});
}

void instance_release(Instance *instance) {
  model_delete(instance->model);
  VECTOR_RELEASE(instance->lines);
  FOR_EACH (label, instance->labels)
    memory_free(label->name);
  VECTOR_RELEASE(instance->labels);
}
