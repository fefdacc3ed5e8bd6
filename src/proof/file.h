// Where a proof's bytes go: a file or a pipe, compressed if its name says so.
#ifndef PBOPT_PROOF_FILE_H
#define PBOPT_PROOF_FILE_H

#include "src/base/stop.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct ProofFile ProofFile;

// A file that exists keeps its content until the first write. One that cannot be opened has failed
// from the start. A named pipe is waited for until it has a reader, or a stop is requested.
ProofFile *proof_file_open(const char *path, Stop *stop);
// Writes, uncompressed, where a descriptor that is open already leads. Never truncates or removes.
ProofFile *proof_file_adopt(int descriptor, Stop *stop);
// Replaces the stop that it was opened with.
void proof_file_heed(ProofFile *file, Stop *stop);
// Waits for a slow reader, but fails if one takes nothing for a second while the stop is raised.
// Does nothing after a failure.
void proof_file_write(ProofFile *file, const char *bytes, size_t size);
void proof_file_finish(ProofFile *file);
// Removes a regular file that was made or changed here, unless it was finished without a failure.
void proof_file_delete(ProofFile *file);

const char *proof_file_path(const ProofFile *file);
// Why it failed, or NULL.
const char *proof_file_failure(const ProofFile *file);

#endif
