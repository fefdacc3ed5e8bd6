#define _DEFAULT_SOURCE

#ifdef HAVE_CONFIG_H
#include "config.h"
#endif

#include "src/proof/file.h"

#include "src/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>
#ifdef HAVE_ZSTD
#include <zstd.h>
#endif

// The fastest level of each, as the search waits for it.
enum { LEVEL = 1, GZIP_WRAPPER = 16, GZIP_MEMORY = 8 };
enum { CHUNK = 1 << 17, CAUSE_SIZE = 128, NEW_FILE_MODE = 0666, READER_POLL_MILLISECONDS = 10 };
// After a stop, a reader that takes nothing for this many looks, a second, is given up.
enum { LOOK_MILLISECONDS = 50, PATIENT_LOOKS = 20 };

typedef void Writer(ProofFile *file, const char *bytes, size_t size, bool is_last);

struct ProofFile {
  int descriptor;
  Stop *stop;
  bool is_regular, is_ours, started, finished;
  bool may_block; // a write of more than the room in a pipe
  Writer *write;
  z_stream gzip;
  void *zstd;
  char failure[CAUSE_SIZE];
  char chunk[CHUNK];
  char path[];
};

static void fail(ProofFile *file, const char *cause) {
  if (!*file->failure)
    strncpy(file->failure, cause, sizeof file->failure - 1);
}

static void fail_with_errno(ProofFile *file) {
  if (!*file->failure && strerror_r(errno, file->failure, sizeof file->failure) != 0)
    fail(file, "system error");
}

// A pipe frees whole pages only, so a slow reader shows first in the count of unread bytes.
static bool await_room(ProofFile *file) {
  int idle_looks = 0, unread = 0;
  while (idle_looks < PATIENT_LOOKS) {
    const int ready =
        poll(&(struct pollfd){.fd = file->descriptor, .events = POLLOUT}, 1, LOOK_MILLISECONDS);
    if (ready > 0 || (ready < 0 && errno != EINTR))
      return true;
    const int before = unread;
    ioctl(file->descriptor, FIONREAD, &unread);
    idle_looks = stop_requested(file->stop) && unread == before ? idle_looks + !ready : 0;
  }
  fail(file, "its reader has stalled, and the run must stop");
  return false;
}

static void write_plain(ProofFile *file, const char *bytes, size_t size, bool is_last) {
  (void)is_last;
  while (size && !*file->failure && (file->is_regular || await_room(file))) {
    const ssize_t written =
        write(file->descriptor, bytes, file->may_block && size > PIPE_BUF ? PIPE_BUF : size);
    if (written >= 0) {
      bytes += written;
      size -= (size_t)written;
    } else if (errno != EINTR && errno != EAGAIN) {
      fail_with_errno(file);
    }
  }
}

static void write_gzip(ProofFile *file, const char *bytes, size_t size, bool is_last) {
  z_stream *gzip = &file->gzip;
  gzip->next_in = (const Bytef *)bytes;
  gzip->avail_in = (uInt)size;
  do {
    gzip->next_out = (Bytef *)file->chunk;
    gzip->avail_out = CHUNK;
    deflate(gzip, is_last ? Z_FINISH : Z_NO_FLUSH);
    write_plain(file, file->chunk, CHUNK - gzip->avail_out, false);
  } while (!gzip->avail_out);
}

#ifdef HAVE_ZSTD
static void write_zstd(ProofFile *file, const char *bytes, size_t size, bool is_last) {
  ZSTD_inBuffer input = {bytes, size, 0};
  for (bool done = false; !done && !*file->failure;) {
    ZSTD_outBuffer output = {file->chunk, CHUNK, 0};
    const size_t left =
        ZSTD_compressStream2(file->zstd, &output, &input, is_last ? ZSTD_e_end : ZSTD_e_continue);
    if (ZSTD_isError(left))
      fail(file, ZSTD_getErrorName(left));
    write_plain(file, file->chunk, output.pos, false);
    done = is_last ? !left : input.pos == size;
  }
}

static void start_zstd(ProofFile *file) {
  file->write = write_zstd;
  file->zstd = ZSTD_createCCtx();
  if (!file->zstd) {
    fail(file, "out of memory");
    return;
  }
  ZSTD_CCtx_setParameter(file->zstd, ZSTD_c_compressionLevel, LEVEL);
  ZSTD_CCtx_setParameter(file->zstd, ZSTD_c_checksumFlag, 1);
}

static void end_zstd(ProofFile *file) { ZSTD_freeCCtx(file->zstd); }
#else
static void start_zstd(ProofFile *file) { fail(file, "this pbopt was built without zstd"); }
static void end_zstd(ProofFile *file) { (void)file; }
#endif

static void choose_writer(ProofFile *file) {
  const char *dot = strrchr(file->path, '.');
  const char *suffix = dot ? dot + 1 : "";
  file->write = write_plain;
  if (strcasecmp(suffix, "gz") == 0) {
    file->write = write_gzip;
    if (deflateInit2(&file->gzip, LEVEL, Z_DEFLATED, MAX_WBITS + GZIP_WRAPPER, GZIP_MEMORY,
                     Z_DEFAULT_STRATEGY) != Z_OK)
      fail(file, "out of memory");
  } else if (strcasecmp(suffix, "zst") == 0) {
    start_zstd(file);
  } else if (strcasecmp(suffix, "xz") == 0 || strcasecmp(suffix, "bz2") == 0) {
    fail(file, "it can be compressed as .gz or .zst only");
  }
}

// A blocking open of a named pipe could outlast a request to stop.
static void open_descriptor(ProofFile *file) {
  struct stat about;
  const bool exists = stat(file->path, &about) == 0;
  const bool is_pipe = exists && S_ISFIFO(about.st_mode);
  const bool is_stream = exists && !S_ISREG(about.st_mode);
  const int flags = O_WRONLY | O_CREAT | O_NOCTTY | O_CLOEXEC | (is_stream ? O_NONBLOCK : 0);
  while ((file->descriptor = open(file->path, flags, NEW_FILE_MODE)) < 0 && is_pipe &&
         errno == ENXIO) {
    if (stop_requested(file->stop)) {
      fail(file, "nothing reads from this pipe");
      return;
    }
    poll(NULL, 0, READER_POLL_MILLISECONDS);
  }
  file->is_ours = !exists;
  if (file->descriptor < 0 || fstat(file->descriptor, &about) != 0)
    fail_with_errno(file);
  else
    file->is_regular = S_ISREG(about.st_mode);
}

static ProofFile *new_file(const char *path, Stop *stop) {
  const size_t size = strlen(path) + 1;
  ProofFile *file = memory_zeroed(1, sizeof *file + size);
  memcpy(file->path, path, size);
  file->descriptor = -1;
  file->stop = stop;
  choose_writer(file);
  return file;
}

ProofFile *proof_file_open(const char *path, Stop *stop) {
  ProofFile *file = new_file(path, stop);
  if (!*file->failure)
    open_descriptor(file);
  return file;
}

// Others share the descriptor's flags, so only a stream that is opened anew can be non-blocking.
ProofFile *proof_file_adopt(int descriptor, Stop *stop) {
  char path[sizeof "/dev/fd/-2147483648"];
  (void)snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
  ProofFile *file = new_file(path, stop);
  struct stat about;
  const bool is_stream = fstat(descriptor, &about) == 0 && !S_ISREG(about.st_mode);
  if (is_stream && (fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY)
    file->descriptor = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
  if (file->descriptor < 0)
    file->descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
  if (file->descriptor < 0)
    fail_with_errno(file);
  else
    file->may_block = is_stream && !(fcntl(file->descriptor, F_GETFL) & O_NONBLOCK);
  return file;
}

void proof_file_heed(ProofFile *file, Stop *stop) { file->stop = stop; }

// ext4 takes a truncation for a replacement, and then makes close() send the whole file to the
// disk.
static void start(ProofFile *file) {
  if (file->started)
    return;
  struct stat about;
  const bool is_empty = fstat(file->descriptor, &about) == 0 && !about.st_size;
  if (file->is_regular && !is_empty && ftruncate(file->descriptor, 0) != 0)
    fail_with_errno(file);
  file->started = true;
}

void proof_file_write(ProofFile *file, const char *bytes, size_t size) {
  start(file);
  // In pieces, as zlib counts in 32 bits.
  for (size_t piece = 0; size && !*file->failure; bytes += piece, size -= piece) {
    piece = size < INT32_MAX ? size : INT32_MAX;
    file->write(file, bytes, piece, false);
  }
}

void proof_file_finish(ProofFile *file) {
  if (!*file->failure)
    file->write(file, "", 0, true);
  if (*file->failure)
    return;
  // A network file system may report a full disk only now.
  if (close(file->descriptor) != 0)
    fail_with_errno(file);
  file->descriptor = -1;
  file->finished = !*file->failure;
}

// The path may be a link, such as one in /dev/fd, which must stay.
static void remove_unfinished(const ProofFile *file) {
  struct stat about;
  char target[PATH_MAX];
  if (lstat(file->path, &about) == 0 && S_ISREG(about.st_mode))
    unlink(file->path);
  else if (file->is_ours && realpath(file->path, target))
    unlink(target);
  else
    (void)!truncate(file->path, 0);
}

void proof_file_delete(ProofFile *file) {
  if (!file)
    return;
  if (file->is_regular && !file->finished && (file->is_ours || file->started))
    remove_unfinished(file);
  if (file->descriptor >= 0)
    close(file->descriptor);
  if (file->write == write_gzip)
    deflateEnd(&file->gzip);
  end_zstd(file);
  memory_free(file);
}

const char *proof_file_path(const ProofFile *file) { return file->path; }

const char *proof_file_failure(const ProofFile *file) {
  return *file->failure ? file->failure : NULL;
}
