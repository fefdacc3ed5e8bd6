// Runs the reader on a file, and cleans up however that ends.
#include "src/io/read.h"

#include "src/io/foreign.h"
#include "src/io/opb.h"

typedef struct {
  Model *model;
  const char *path;
  Stop *stop;
  ReadListener listener;
  Scanner scanner;
  OpbReader opb;
} Reading;

static void read_guarded(void *state) {
  Reading *reading = state;
  Scanner *scanner = &reading->scanner;
  scanner_open(scanner, reading->path, reading->stop, reading->listener);
  const char *refusal =
      foreign_refusal(scanner->cursor, (size_t)(scanner->limit - scanner->cursor));
  if (refusal)
    scanner_fail(scanner, scanner_position(scanner), "%s", refusal);
  if (scanner->result == READ_OK)
    opb_read(&reading->opb, scanner, reading->model);
  if (scanner->result == READ_OK && !model_order_variables(reading->model, reading->stop))
    scanner->result = READ_STOPPED;
}

ReadResult read_instance(Model *model, const char *path, Stop *stop, ReadListener listener) {
  Reading reading = {.model = model, .path = path, .stop = stop, .listener = listener};
  if (!memory_guarded(read_guarded, &reading))
    scanner_fail_out_of_memory(&reading.scanner);
  opb_release(&reading.opb);
  scanner_close(&reading.scanner);
  return reading.scanner.result;
}
