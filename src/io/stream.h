// The bytes of a file or of standard input, decompressed if need be.
#ifndef PBOPT_IO_STREAM_H
#define PBOPT_IO_STREAM_H

#include "src/io/read.h"

typedef struct Stream Stream;

// The path "-" is standard input. A stream that could not be opened has failed from the start.
Stream *stream_open(const char *path, Stop *stop);
void stream_close(Stream *stream);

// Returns the count of bytes, which falls short only at the end, a failure or a stop.
size_t stream_read(Stream *stream, char *bytes, size_t capacity);

// Ends the stream, unless it has failed already.
void stream_fail(Stream *stream, ReadResult result, const char *cause);
// READ_OK unless the stream has failed or was stopped.
ReadResult stream_result(const Stream *stream);
// Why it failed.
const char *stream_failure(const Stream *stream);

#endif
