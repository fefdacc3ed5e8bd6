// Reads a descriptor without ever blocking for long, and tells its compression by content.
#ifdef HAVE_CONFIG_H
#include "config.h"
#endif

#include "src/io/stream.h"

#include "src/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>
#ifdef HAVE_LZMA
#include <lzma.h>
#endif

enum { INPUT_SIZE = 1 << 16, POLL_MILLISECONDS = 5, FAILURE_SIZE = 160, GZIP_WRAPPER = 16 };

static const unsigned char gzip_magic[] = {0x1f, 0x8b};
static const unsigned char xz_magic[] = {0xfd, '7', 'z', 'X', 'Z', 0};

// Does a bounded amount of work, and returns the count of bytes that it gave, which may be 0.
typedef size_t Decoder(Stream *stream, char *bytes, size_t capacity);

struct Stream {
  int descriptor;
  bool owns_descriptor;
  Stop *stop;
  ReadResult result;
  char failure[FAILURE_SIZE];

  Decoder *decode;
  bool input_ended, output_ended;
  z_stream gzip;
  bool between_gzip_members;
#ifdef HAVE_LZMA
  lzma_stream xz;
#endif

  size_t input_used, input_size;
  unsigned char input[INPUT_SIZE];
};

static void fail(Stream *stream, ReadResult result, const char *cause) {
  if (stream->result != READ_OK)
    return;
  stream->result = result;
  (void)snprintf(stream->failure, sizeof stream->failure, "%s", cause);
}

static void fail_with_errno(Stream *stream, int error) {
  char cause[FAILURE_SIZE] = "unknown error";
  (void)strerror_r(error, cause, sizeof cause);
  const bool is_system = error == EIO || error == ENOMEM || error == EMFILE || error == ENFILE;
  fail(stream, is_system ? READ_SYSTEM_ERROR : READ_BAD_INPUT, cause);
}

static bool may_continue(Stream *stream) {
  if (stop_requested(stream->stop))
    fail(stream, READ_STOPPED, "stopped");
  return stream->result == READ_OK;
}

// Returns 0 only at the end, a failure or a stop.
static size_t read_descriptor(Stream *stream, void *bytes, size_t capacity) {
  while (!stream->input_ended && may_continue(stream)) {
    struct pollfd request = {.fd = stream->descriptor, .events = POLLIN};
    const int ready = poll(&request, 1, POLL_MILLISECONDS);
    if (!ready)
      continue;
    const ssize_t count = ready < 0 ? -1 : read(stream->descriptor, bytes, capacity);
    if (count > 0)
      return (size_t)count;
    if (!count)
      stream->input_ended = true;
    else if (errno != EINTR && errno != EAGAIN)
      fail_with_errno(stream, errno);
  }
  return 0;
}

// The count of bytes at input + input_used, after reading more if there were none.
static size_t available_input(Stream *stream) {
  if (stream->input_used == stream->input_size) {
    stream->input_used = 0;
    stream->input_size = read_descriptor(stream, stream->input, INPUT_SIZE);
  }
  return stream->input_size - stream->input_used;
}

static size_t decode_plain(Stream *stream, char *bytes, size_t capacity) {
  size_t count = stream->input_size - stream->input_used;
  if (count) {
    count = count < capacity ? count : capacity;
    memcpy(bytes, stream->input + stream->input_used, count);
    stream->input_used += count;
    return count;
  }
  count = read_descriptor(stream, bytes, capacity);
  stream->output_ended = !count;
  return count;
}

static size_t decode_gzip(Stream *stream, char *bytes, size_t capacity) {
  z_stream *gzip = &stream->gzip;
  gzip->avail_in = (uInt)available_input(stream);
  if (!gzip->avail_in && stream->between_gzip_members) {
    stream->output_ended = true;
    return 0;
  }
  gzip->next_in = stream->input + stream->input_used;
  gzip->next_out = (Bytef *)bytes;
  gzip->avail_out = (uInt)capacity;
  const int status = inflate(gzip, Z_NO_FLUSH);
  const size_t count = capacity - gzip->avail_out;
  stream->input_used = stream->input_size - gzip->avail_in;
  stream->between_gzip_members = status == Z_STREAM_END;
  if (status == Z_STREAM_END)
    inflateReset(gzip);
  else if (status == Z_BUF_ERROR)
    fail(stream, READ_BAD_INPUT, "the gzip archive is cut off");
  else if (status == Z_MEM_ERROR)
    fail(stream, READ_SYSTEM_ERROR, "out of memory");
  else if (status != Z_OK)
    fail(stream, READ_BAD_INPUT, "the gzip archive is corrupt");
  return count;
}

static void start_gzip(Stream *stream) {
  stream->decode = decode_gzip;
  if (inflateInit2(&stream->gzip, MAX_WBITS + GZIP_WRAPPER) != Z_OK)
    fail(stream, READ_SYSTEM_ERROR, "out of memory");
}

#ifdef HAVE_LZMA
static size_t decode_xz(Stream *stream, char *bytes, size_t capacity) {
  lzma_stream *xz = &stream->xz;
  xz->avail_in = available_input(stream);
  xz->next_in = stream->input + stream->input_used;
  xz->next_out = (uint8_t *)bytes;
  xz->avail_out = capacity;
  const lzma_ret status = lzma_code(xz, xz->avail_in ? LZMA_RUN : LZMA_FINISH);
  stream->input_used = stream->input_size - xz->avail_in;
  if (status == LZMA_STREAM_END)
    stream->output_ended = true;
  else if (status == LZMA_BUF_ERROR)
    fail(stream, READ_BAD_INPUT, "the xz archive is cut off");
  else if (status == LZMA_MEM_ERROR)
    fail(stream, READ_SYSTEM_ERROR, "out of memory");
  else if (status != LZMA_OK)
    fail(stream, READ_BAD_INPUT, "the xz archive is corrupt");
  return capacity - xz->avail_out;
}

static void start_xz(Stream *stream) {
  stream->decode = decode_xz;
  if (lzma_stream_decoder(&stream->xz, UINT64_MAX, LZMA_CONCATENATED) != LZMA_OK)
    fail(stream, READ_SYSTEM_ERROR, "out of memory");
}
#else
static void start_xz(Stream *stream) {
  fail(stream, READ_BAD_INPUT, "this build has no xz support; pipe the file through xz -dc");
}
#endif

static bool input_starts_with(const Stream *stream, const unsigned char *magic, size_t size) {
  return stream->input_size >= size && memcmp(stream->input, magic, size) == 0;
}

static void choose_decoder(Stream *stream) {
  // A pipe may hand over the magic bytes one at a time.
  while (stream->input_size < sizeof xz_magic && !stream->input_ended && may_continue(stream))
    stream->input_size += read_descriptor(stream, stream->input + stream->input_size,
                                          INPUT_SIZE - stream->input_size);
  stream->decode = decode_plain;
  if (input_starts_with(stream, gzip_magic, sizeof gzip_magic))
    start_gzip(stream);
  else if (input_starts_with(stream, xz_magic, sizeof xz_magic))
    start_xz(stream);
}

Stream *stream_open(const char *path, Stop *stop) {
  Stream *stream = memory_zeroed(1, sizeof *stream);
  stream->stop = stop;
  stream->descriptor = STDIN_FILENO;
  if (strcmp(path, "-") != 0) {
    // Opening a FIFO would otherwise block until it has a writer.
    stream->descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    stream->owns_descriptor = stream->descriptor >= 0;
    if (stream->descriptor < 0)
      fail_with_errno(stream, errno);
  }
  choose_decoder(stream);
  return stream;
}

void stream_close(Stream *stream) {
  if (!stream)
    return;
  // Both libraries accept a decoder that was never started.
  inflateEnd(&stream->gzip);
#ifdef HAVE_LZMA
  lzma_end(&stream->xz);
#endif
  if (stream->owns_descriptor)
    close(stream->descriptor);
  free(stream);
}

size_t stream_read(Stream *stream, char *bytes, size_t capacity) {
  size_t count = 0;
  while (count < capacity && !stream->output_ended && may_continue(stream)) {
    const size_t room = capacity - count;
    count += stream->decode(stream, bytes + count, room < INPUT_SIZE ? room : INPUT_SIZE);
  }
  return count;
}

ReadResult stream_result(const Stream *stream) { return stream->result; }
const char *stream_failure(const Stream *stream) { return stream->failure; }
