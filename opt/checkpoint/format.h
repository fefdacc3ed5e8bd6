// A checkpoint as text. docs/pipelines.md has the format.
#ifndef PBOPT_OPT_CHECKPOINT_FORMAT_H
#define PBOPT_OPT_CHECKPOINT_FORMAT_H

#include "opt/checkpoint/checkpoint.h"

#include <inttypes.h>

#define CHECKPOINT_HEADING "pbopt checkpoint "
#define CHECKPOINT_VERSION "1"
#define CHECKSUM_LINE "checksum %08" PRIx32 "\n"
enum { CHECKSUM_LINE_SIZE = sizeof "checksum 12345678\n" - 1 };

typedef VECTOR(char) CheckpointText;

// Replaces the text.
void checkpoint_format(const Checkpoint *checkpoint, CheckpointText *text);
// Appends the last line, with the checksum of all before it.
void checkpoint_seal(CheckpointText *text);

typedef struct {
  const char *cause; // NULL if there is no flaw
  uint64_t line;     // 0 for the file as a whole
} CheckpointFlaw;

// Into an empty checkpoint, which after a flaw must only be released. Changes the text.
CheckpointFlaw checkpoint_parse(Checkpoint *checkpoint, CheckpointText *text, Keys *scratch);

#endif
