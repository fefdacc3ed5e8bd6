// Reads a descriptor without ever blocking for long, and tells its compression by content.
#include "src/io/stream.h"

#include "src/base/memory.h"
#include "src/io/codec.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { INPUT_SIZE = 1 << 16, POLL_MILLISECONDS = 5, FAILURE_SIZE = 160 };

struct Stream {
  int descriptor;
  bool owns_descriptor;
  Stop *stop;
  ReadResult result;
  char failure[FAILURE_SIZE];

  const Codec *codec; // of the present or last member; NULL for plain bytes
  void *member;       // the codec's state; NULL between members
  bool has_had_member, input_ended, output_ended;

  size_t input_used, input_size;
  unsigned char input[INPUT_SIZE];
};

void stream_fail(Stream *stream, ReadResult result, const char *cause) {
  if (stream->result != READ_OK)
    return;
  stream->result = result;
  (void)snprintf(stream->failure, sizeof stream->failure, "%s", cause);
}

static void fail_with_errno(Stream *stream, int error) {
  char cause[FAILURE_SIZE] = "unknown error";
  (void)strerror_r(error, cause, sizeof cause);
  const bool is_system = error == EIO || error == ENOMEM || error == EMFILE || error == ENFILE;
  stream_fail(stream, is_system ? READ_SYSTEM_ERROR : READ_BAD_INPUT, cause);
}

static bool may_continue(Stream *stream) {
  if (stop_requested(stream->stop))
    stream_fail(stream, READ_STOPPED, "stopped");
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

// The count of bytes at input + input_used. Below `wanted` only at the end, a failure or a stop.
static size_t available_input(Stream *stream, size_t wanted) {
  if (stream->input_size - stream->input_used < wanted) {
    stream->input_size -= stream->input_used;
    memmove(stream->input, stream->input + stream->input_used, stream->input_size);
    stream->input_used = 0;
    // A pipe may hand over one byte at a time.
    while (stream->input_size < wanted && !stream->input_ended && may_continue(stream))
      stream->input_size += read_descriptor(stream, stream->input + stream->input_size,
                                            INPUT_SIZE - stream->input_size);
  }
  return stream->input_size - stream->input_used;
}

// Both decoders do a bounded amount of work, and return the count of bytes, which may be 0.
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

static void fail_archive(Stream *stream, const char *damage) {
  char cause[FAILURE_SIZE];
  (void)snprintf(cause, sizeof cause, "the %s archive is %s", stream->codec->name, damage);
  stream_fail(stream, READ_BAD_INPUT, cause);
}

static const Codec *next_codec(Stream *stream) {
  const size_t size = available_input(stream, CODEC_MAGIC_SIZE);
  return codec_for(stream->input + stream->input_used, size);
}

static void start_member(Stream *stream, const Codec *codec) {
  stream->codec = codec;
  if (!codec->start) {
    char cause[FAILURE_SIZE];
    (void)snprintf(cause, sizeof cause,
                   "this build has no %s support; pipe the file through %s -dc", codec->name,
                   codec->name);
    stream_fail(stream, READ_BAD_INPUT, cause);
    return;
  }
  stream->member = memory_zeroed(1, codec->state_size);
  if (!codec->start(stream->member))
    stream_fail(stream, READ_SYSTEM_ERROR, "out of memory");
}

static void end_member(Stream *stream) {
  if (stream->member)
    stream->codec->end(stream->member);
  memory_free(stream->member);
  stream->member = NULL;
}

// Zeros may pad an archive, and each member may have a format of its own.
static void find_member(Stream *stream) {
  while (available_input(stream, 1) && !stream->input[stream->input_used])
    stream->input_used++;
  const Codec *codec = next_codec(stream);
  if (codec)
    start_member(stream, codec);
  else if (stream->input_used < stream->input_size)
    fail_archive(stream, "corrupt or cut off after a whole member");
  else
    stream->output_ended = true;
}

static size_t decode_archive(Stream *stream, char *bytes, size_t capacity) {
  if (!stream->member) {
    // The first is known, and its first byte may be a zero.
    if (stream->has_had_member)
      find_member(stream);
    else
      start_member(stream, stream->codec);
    stream->has_had_member = true;
    return 0;
  }
  const size_t available = available_input(stream, 1);
  CodecBuffers buffers = {stream->input + stream->input_used, available, NULL, capacity};
  buffers.output = bytes;
  const CodecStatus status = stream->codec->step(stream->member, &buffers);
  stream->input_used = stream->input_size - buffers.input_size;
  if (status == CODEC_MEMBER_ENDED)
    end_member(stream);
  else if (status == CODEC_NO_MEMORY)
    stream_fail(stream, READ_SYSTEM_ERROR, "out of memory");
  else if (status == CODEC_CORRUPT)
    fail_archive(stream, "corrupt");
  else if (!available && buffers.output_size == capacity)
    fail_archive(stream, "cut off");
  return capacity - buffers.output_size;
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
  stream->codec = next_codec(stream);
  return stream;
}

void stream_close(Stream *stream) {
  if (!stream)
    return;
  end_member(stream);
  if (stream->owns_descriptor)
    close(stream->descriptor);
  memory_free(stream);
}

size_t stream_read(Stream *stream, char *bytes, size_t capacity) {
  size_t count = 0;
  while (count < capacity && !stream->output_ended && may_continue(stream)) {
    const size_t room = capacity - count < INPUT_SIZE ? capacity - count : INPUT_SIZE;
    count += (stream->codec ? decode_archive : decode_plain)(stream, bytes + count, room);
  }
  return count;
}

ReadResult stream_result(const Stream *stream) { return stream->result; }
const char *stream_failure(const Stream *stream) { return stream->failure; }
