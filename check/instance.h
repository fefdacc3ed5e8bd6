// An instance with what the model does not keep: the line and the labels of each row.
#ifndef PBOPT_CHECK_INSTANCE_H
#define PBOPT_CHECK_INSTANCE_H

#include "check/proof.h"

typedef struct {
  Model *model;
  Format format;
  VECTOR(uint64_t) lines; // by row
  VECTOR(RowLabel) labels;
  ReadListener listener;
} Instance;

// Fills a zeroed instance, which must be released whatever the result.
ReadResult instance_read(Instance *instance, const char *path, ReadListener listener);
void instance_release(Instance *instance);

#endif
