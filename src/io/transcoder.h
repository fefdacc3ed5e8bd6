// Turns a stream of UTF-16 or UTF-32 into UTF-8, and passes any other text on as it is.
#ifndef PBOPT_IO_TRANSCODER_H
#define PBOPT_IO_TRANSCODER_H

#include "src/io/stream.h"

typedef struct Transcoder Transcoder;

// The caller ends with memory_free().
Transcoder *transcoder_open(Stream *stream);
// As stream_read(). The first call tells the encoding, and fails the stream if it is not text. A
// byte-order mark stays in the text.
size_t transcoder_read(Transcoder *transcoder, char *text, size_t capacity);

#endif
