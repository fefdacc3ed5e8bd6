// Reads an instance from a file or standard input into a model.
#ifndef PBOPT_IO_READ_H
#define PBOPT_IO_READ_H

#include "src/base/stop.h"
#include "src/model/model.h"

typedef enum {
  READ_OK,
  READ_STOPPED,
  READ_BAD_INPUT,   // malformed, cut off, missing or unreadable
  READ_SYSTEM_ERROR // the device failed, or memory ran out
} ReadResult;

typedef struct {
  // Gets each warning and the error, as "FILE:LINE:COLUMN: cause" or "FILE: cause".
  void (*report)(void *state, bool is_error, const char *message);
  void *state;
} ReadListener;

// Fills an empty model. The path "-" is standard input. The model is whole only after READ_OK.
ReadResult read_instance(Model *model, const char *path, Stop *stop, ReadListener listener);

#endif
