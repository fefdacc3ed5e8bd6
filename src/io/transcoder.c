#include "src/io/transcoder.h"

#include "src/base/memory.h"
#include "src/io/foreign.h"
#include "src/io/utf8.h"

#include <string.h>

enum {
  RAW_SIZE = 1 << 12,
  BYTE_ORDER_MARK = 0xfeff,
  REPLACEMENT_CHARACTER = 0xfffd,
  FIRST_LOW_SURROGATE = 0xdc00,
  SURROGATE_BITS = 10,
  FIRST_PAIRED_CODE = 0x10000
};

typedef struct {
  size_t unit_size;
  bool is_big_endian;
} Encoding;

struct Transcoder {
  Stream *stream;
  Encoding encoding;
  uint32_t high_surrogate; // that waits for its other half, or 0
  size_t used, size;       // of the text
  unsigned char raw[RAW_SIZE];
  char text[2 * RAW_SIZE];
};

static uint32_t unit_at(const unsigned char *raw, Encoding encoding) {
  uint32_t unit = 0;
  for (size_t i = 0; i < encoding.unit_size; i++)
    unit = unit << 8 | raw[encoding.is_big_endian ? i : encoding.unit_size - 1 - i];
  return unit;
}

static bool is_ascii_unit(uint32_t unit) { return unit && unit < 0x80; }

// Without a mark it takes two ASCII characters: the first, and the second or a line end.
static bool fits(const unsigned char *raw, size_t size, Encoding encoding) {
  const size_t step = encoding.unit_size;
  if (size < step)
    return false;
  const uint32_t first = unit_at(raw, encoding);
  if (!is_ascii_unit(first))
    return first == BYTE_ORDER_MARK;
  for (size_t i = step; i + step <= size; i += step) {
    const uint32_t unit = unit_at(raw + i, encoding);
    if (i == step ? is_ascii_unit(unit) : unit == '\n' || unit == '\r')
      return true;
  }
  return size == step;
}

static Encoding encoding_of(const unsigned char *raw, size_t size) {
  // UTF-32 comes first, since its mark begins with that of UTF-16.
  static const Encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
  for (size_t i = 0; i < sizeof wide / sizeof *wide; i++)
    if (fits(raw, size, wide[i]))
      return wide[i];
  return (Encoding){1, false};
}

// A comment may hold anything, so what is no character is replaced rather than refused.
static void put(Transcoder *transcoder, uint32_t code) {
  if (code > LAST_CODE_POINT || is_surrogate(code))
    code = REPLACEMENT_CHARACTER;
  transcoder->size += utf8_encode(code, transcoder->text + transcoder->size);
}

static void put_unit(Transcoder *transcoder, uint32_t unit) {
  const uint32_t high = transcoder->high_surrogate;
  const uint32_t mask = (1U << SURROGATE_BITS) - 1;
  transcoder->high_surrogate = 0;
  if (high && is_surrogate(unit) && unit >= FIRST_LOW_SURROGATE) {
    put(transcoder, FIRST_PAIRED_CODE + ((high & mask) << SURROGATE_BITS | (unit & mask)));
    return;
  }
  if (high)
    put(transcoder, high);
  if (is_surrogate(unit) && unit < FIRST_LOW_SURROGATE)
    transcoder->high_surrogate = unit;
  else
    put(transcoder, unit);
}

static void transcode(Transcoder *transcoder, size_t size) {
  const size_t step = transcoder->encoding.unit_size;
  transcoder->used = transcoder->size = 0;
  for (size_t i = 0; i + step <= size; i += step)
    put_unit(transcoder, unit_at(transcoder->raw + i, transcoder->encoding));
  if (size % step || (size < RAW_SIZE && transcoder->high_surrogate))
    stream_fail(transcoder->stream, READ_BAD_INPUT,
                step == 2 ? "the UTF-16 text ends inside a character; is it cut off?"
                          : "the UTF-32 text ends inside a character; is it cut off?");
}

static size_t read_raw(Transcoder *transcoder) {
  return stream_read(transcoder->stream, (char *)transcoder->raw, RAW_SIZE);
}

Transcoder *transcoder_open(Stream *stream) {
  Transcoder *transcoder = memory_zeroed(1, sizeof *transcoder);
  transcoder->stream = stream;
  return transcoder;
}

static void read_start(Transcoder *transcoder) {
  const size_t size = read_raw(transcoder);
  const char *refusal = foreign_refusal((const char *)transcoder->raw, size);
  transcoder->encoding = encoding_of(transcoder->raw, size);
  if (refusal)
    stream_fail(transcoder->stream, READ_BAD_INPUT, refusal);
  else if (transcoder->encoding.unit_size == 1)
    memcpy(transcoder->text, transcoder->raw, transcoder->size = size);
  else
    transcode(transcoder, size);
}

size_t transcoder_read(Transcoder *transcoder, char *text, size_t capacity) {
  if (!transcoder->encoding.unit_size)
    read_start(transcoder);
  for (size_t count = 0;;) {
    const size_t ready = transcoder->size - transcoder->used;
    const size_t taken = ready < capacity - count ? ready : capacity - count;
    memcpy(text + count, transcoder->text + transcoder->used, taken);
    transcoder->used += taken;
    count += taken;
    if (count == capacity)
      return count;
    if (transcoder->encoding.unit_size == 1)
      return count + stream_read(transcoder->stream, text + count, capacity - count);
    transcode(transcoder, read_raw(transcoder));
    if (!transcoder->size)
      return count;
  }
}
