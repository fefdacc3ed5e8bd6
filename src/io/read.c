// Runs the right reader on a file, and cleans up however that ends.
#include "src/io/read.h"

#include "src/io/cplex.h"
#include "src/io/detect.h"
#include "src/io/dimacs.h"
#include "src/io/mps.h"
#include "src/io/opb.h"
#include "src/io/recognise.h"

typedef struct {
  Model *model;
  const char *path;
  Format format;
  Stop *stop;
  ReadListener listener;
  Scanner scanner;
  OpbReader opb;
  DimacsReader dimacs;
  Draft draft;
  MpsReader mps;
  CplexReader cplex;
} Reading;

static void read_mip(Reading *reading) {
  draft_open(&reading->draft, &reading->scanner, reading->model, reading->stop);
  if (reading->format == FORMAT_MPS ? mps_read(&reading->mps, &reading->draft)
                                    : cplex_read(&reading->cplex, &reading->draft))
    draft_finish(&reading->draft);
}

static void read_pseudo_boolean(Reading *reading, Format named) {
  Scanner *scanner = &reading->scanner;
  const Format forced = reading->format;
  if (forced == FORMAT_AUTO ? detect_dimacs(scanner, named) : is_dimacs(forced))
    reading->format = dimacs_read(&reading->dimacs, scanner, reading->model, forced, named);
  else
    reading->format = opb_read(&reading->opb, scanner, reading->model, forced, named);
  if (scanner->result == READ_OK && !model_order_variables(reading->model, reading->stop))
    scanner->result = READ_STOPPED;
}

static void read_guarded(void *state) {
  Reading *reading = state;
  Scanner *scanner = &reading->scanner;
  scanner_open(scanner, reading->path, reading->stop, reading->listener);
  scanner_skip_blanks(scanner);
  if (scanner->result != READ_OK)
    return;
  const Format named = detect_by_name(reading->path);
  const bool is_forced = reading->format != FORMAT_AUTO;
  if (!is_forced)
    reading->format = recognise_mip(scanner, named);
  if (is_mip(reading->format)) {
    read_mip(reading);
    return;
  }
  read_pseudo_boolean(reading, is_mip(named) ? FORMAT_AUTO : named);
  // Much of lp_solve's format is OPB too, but there a variable is continuous unless declared.
  if (!is_forced && named == FORMAT_LP && reading->format == FORMAT_OPB)
    scanner_warn(scanner, (Position){0},
                 "this is not CPLEX's LP format, so it is read as OPB, where every variable is 0 "
                 "or 1; convert a model of lp_solve with its option -wfmps");
}

static void fail_for_lack_of_room(Reading *reading) {
  Scanner *scanner = &reading->scanner;
  if (model_variable_count(reading->model) == MAX_VARIABLES)
    scanner_fail(scanner, (Position){0}, "a problem may have at most %" PRIu32 " variables",
                 MAX_VARIABLES);
  else
    scanner_end_with(scanner, READ_SYSTEM_ERROR, (Position){0}, "out of memory");
}

ReadResult read_instance(Model *model, const char *path, Format *format, Stop *stop,
                         ReadListener listener) {
  return read_instance_allowing(model, path, format, stop, listener, false);
}

ReadResult read_instance_allowing(Model *model, const char *path, Format *format, Stop *stop,
                                  ReadListener listener, bool several_objectives) {
  Reading reading = {.model = model,
                     .path = path,
                     .format = *format,
                     .stop = stop,
                     .listener = listener,
                     .opb.takes_several_objectives = several_objectives};
  if (!memory_guarded(read_guarded, &reading))
    fail_for_lack_of_room(&reading);
  opb_release(&reading.opb);
  dimacs_release(&reading.dimacs);
  mps_release(&reading.mps);
  cplex_release(&reading.cplex);
  draft_release(&reading.draft);
  scanner_close(&reading.scanner);
  if (reading.scanner.result == READ_OK)
    *format = reading.format;
  return reading.scanner.result;
}
