// The compression formats, each behind one small interface.
#ifndef PBOPT_IO_CODEC_H
#define PBOPT_IO_CODEC_H

#include <stdbool.h>
#include <stddef.h>

enum { CODEC_MAGIC_SIZE = 14 }; // what it takes to tell them all

// A step takes from the input and fills the output, and leaves the sizes at what remains.
typedef struct {
  unsigned char *input;
  size_t input_size;
  char *output;
  size_t output_size;
} CodecBuffers;

typedef enum { CODEC_GOES_ON, CODEC_MEMBER_ENDED, CODEC_CORRUPT, CODEC_NO_MEMORY } CodecStatus;

// Decodes one member of an archive. The functions are NULL in a build without the library.
typedef struct {
  const char *name; // also that of the tool
  size_t state_size;
  // The state is zeroed at first. False if memory ran out; end() follows either way.
  bool (*start)(void *state);
  CodecStatus (*step)(void *state, CodecBuffers *buffers);
  void (*end)(void *state);
} Codec;

// The codec of the member that starts with these bytes, or NULL if they start none.
const Codec *codec_for(const void *start, size_t size);

#endif
