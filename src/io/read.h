// Reads an instance from a file or standard input into a model.
#ifndef PBOPT_IO_READ_H
#define PBOPT_IO_READ_H

#include "src/base/stop.h"
#include "src/model/model.h"

#include <string.h>

typedef enum {
  READ_OK,
  READ_STOPPED,
  READ_BAD_INPUT,   // malformed, cut off, missing or unreadable
  READ_SYSTEM_ERROR // the device failed, or memory ran out
} ReadResult;

// In the order of PboptFormat.
typedef enum {
  FORMAT_AUTO,
  FORMAT_OPB,
  FORMAT_WBO,
  FORMAT_WCNF,
  FORMAT_CNF,
  FORMAT_MPS,
  FORMAT_LP
} Format;

static inline bool is_dimacs(Format format) {
  return format == FORMAT_CNF || format == FORMAT_WCNF;
}

static inline bool is_mip(Format format) { return format == FORMAT_MPS || format == FORMAT_LP; }

// What messages call the file.
static inline const char *shown_path(const char *path) {
  return strcmp(path, "-") == 0 ? "<stdin>" : path;
}

// Where a row of the model comes from.
typedef struct {
  size_t row;    // its index in the model, which already holds it
  uint64_t line; // where its statement or clause starts
  // The statement's labels in order, each without its '@'. Valid only during the call.
  const char *const *labels;
  size_t label_count;
  // A range, "z <==> C" and "z ==> sum = k" make two rows, parts 0 and 1, and each gets all the
  // labels. Any other statement makes one, an equality too.
  size_t part, part_count;
} RowOrigin;

typedef struct {
  // Gets each warning and the error, as "FILE:LINE:COLUMN: cause" or "FILE: cause".
  void (*report)(void *state, bool is_error, const char *message);
  void *state;
  // Optional. Gets every row, hard or soft, in order. The variables may yet be renumbered.
  void (*note_row)(void *state, const RowOrigin *origin);
} ReadListener;

// Fills an empty model. The path "-" is standard input. The model is whole only after READ_OK.
// A format of FORMAT_AUTO is replaced by the one that the file turns out to have.
ReadResult read_instance(Model *model, const char *path, Format *format, Stop *stop,
                         ReadListener listener);
// The same, but an OPB file may have several objectives if the caller says that it heeds them.
ReadResult read_instance_allowing(Model *model, const char *path, Format *format, Stop *stop,
                                  ReadListener listener, bool several_objectives);

#endif
