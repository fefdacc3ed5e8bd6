// Adapts zlib, liblzma, libbz2 and libzstd. Their memory is booked like all other.
#ifdef HAVE_CONFIG_H
#include "config.h"
#endif

#include "src/io/codec.h"

#include "src/base/memory.h"

#include <stdint.h>
#include <string.h>
#include <zlib.h>
#ifdef HAVE_LZMA
#include <lzma.h>
#endif
#ifdef HAVE_BZIP2
#include <bzlib.h>
#endif
#ifdef HAVE_ZSTD
#define ZSTD_STATIC_LINKING_ONLY // for the allocation hooks
#include <zstd.h>
#include <zstd_errors.h>
#endif

static void *allocate(void *unused, size_t count, size_t size) {
  (void)unused;
  size_t bytes = 0;
  return __builtin_mul_overflow(count, size, &bytes) ? NULL : memory_try(bytes);
}

static void release(void *unused, void *block) {
  (void)unused;
  memory_free(block);
}

enum { GZIP_WRAPPER = 16 };

static void *gzip_allocate(void *unused, uInt count, uInt size) {
  return allocate(unused, count, size);
}

static bool gzip_start(void *state) {
  z_stream *gzip = state;
  gzip->zalloc = gzip_allocate;
  gzip->zfree = release;
  return inflateInit2(gzip, MAX_WBITS + GZIP_WRAPPER) == Z_OK;
}

static CodecStatus gzip_step(void *state, CodecBuffers *buffers) {
  z_stream *gzip = state;
  gzip->next_in = buffers->input;
  gzip->avail_in = (uInt)buffers->input_size;
  gzip->next_out = (Bytef *)buffers->output;
  gzip->avail_out = (uInt)buffers->output_size;
  const int status = inflate(gzip, Z_NO_FLUSH);
  buffers->input_size = gzip->avail_in;
  buffers->output_size = gzip->avail_out;
  if (status == Z_OK || status == Z_BUF_ERROR)
    return CODEC_GOES_ON;
  if (status == Z_STREAM_END)
    return CODEC_MEMBER_ENDED;
  return status == Z_MEM_ERROR ? CODEC_NO_MEMORY : CODEC_CORRUPT;
}

static void gzip_end(void *state) { inflateEnd(state); }

static const Codec gzip = {"gzip", sizeof(z_stream), gzip_start, gzip_step, gzip_end};

#ifdef HAVE_LZMA
static const lzma_allocator xz_allocator = {allocate, release, NULL};

static bool xz_start(void *state) {
  lzma_stream *xz = state;
  xz->allocator = &xz_allocator;
  return lzma_stream_decoder(xz, UINT64_MAX, 0) == LZMA_OK;
}

static bool lzma_start(void *state) {
  lzma_stream *lzma = state;
  lzma->allocator = &xz_allocator;
  return lzma_alone_decoder(lzma, UINT64_MAX) == LZMA_OK;
}

static CodecStatus xz_step(void *state, CodecBuffers *buffers) {
  lzma_stream *xz = state;
  xz->next_in = buffers->input;
  xz->avail_in = buffers->input_size;
  xz->next_out = (uint8_t *)buffers->output;
  xz->avail_out = buffers->output_size;
  const lzma_ret status = lzma_code(xz, LZMA_RUN);
  buffers->input_size = xz->avail_in;
  buffers->output_size = xz->avail_out;
  if (status == LZMA_OK || status == LZMA_BUF_ERROR)
    return CODEC_GOES_ON;
  if (status == LZMA_STREAM_END)
    return CODEC_MEMBER_ENDED;
  return status == LZMA_MEM_ERROR ? CODEC_NO_MEMORY : CODEC_CORRUPT;
}

static void xz_end(void *state) { lzma_end(state); }

static const Codec xz = {"xz", sizeof(lzma_stream), xz_start, xz_step, xz_end};
static const Codec lzma = {"lzma", sizeof(lzma_stream), lzma_start, xz_step, xz_end};
#else
static const Codec xz = {.name = "xz"};
static const Codec lzma = {.name = "lzma"};
#endif

#ifdef HAVE_BZIP2
static void *bzip2_allocate(void *unused, int count, int size) {
  return allocate(unused, (size_t)count, (size_t)size);
}

static bool bzip2_start(void *state) {
  bz_stream *bzip2 = state;
  bzip2->bzalloc = bzip2_allocate;
  bzip2->bzfree = release;
  return BZ2_bzDecompressInit(bzip2, 0, 0) == BZ_OK;
}

static CodecStatus bzip2_step(void *state, CodecBuffers *buffers) {
  bz_stream *bzip2 = state;
  bzip2->next_in = (char *)buffers->input;
  bzip2->avail_in = (unsigned)buffers->input_size;
  bzip2->next_out = buffers->output;
  bzip2->avail_out = (unsigned)buffers->output_size;
  const int status = BZ2_bzDecompress(bzip2);
  buffers->input_size = bzip2->avail_in;
  buffers->output_size = bzip2->avail_out;
  if (status == BZ_OK)
    return CODEC_GOES_ON;
  if (status == BZ_STREAM_END)
    return CODEC_MEMBER_ENDED;
  return status == BZ_MEM_ERROR ? CODEC_NO_MEMORY : CODEC_CORRUPT;
}

static void bzip2_end(void *state) { BZ2_bzDecompressEnd(state); }

static const Codec bzip2 = {"bzip2", sizeof(bz_stream), bzip2_start, bzip2_step, bzip2_end};
#else
static const Codec bzip2 = {.name = "bzip2"};
#endif

#ifdef HAVE_ZSTD
static void *zstd_allocate(void *unused, size_t size) { return allocate(unused, 1, size); }

static bool zstd_start(void *state) {
  ZSTD_DCtx **zstd = state;
  *zstd = ZSTD_createDCtx_advanced((ZSTD_customMem){zstd_allocate, release, NULL});
  // The default would refuse what "zstd --long=31" writes.
  return *zstd &&
         !ZSTD_isError(ZSTD_DCtx_setParameter(*zstd, ZSTD_d_windowLogMax, ZSTD_WINDOWLOG_MAX));
}

static CodecStatus zstd_step(void *state, CodecBuffers *buffers) {
  ZSTD_inBuffer input = {buffers->input, buffers->input_size, 0};
  ZSTD_outBuffer output = {buffers->output, buffers->output_size, 0};
  const size_t status = ZSTD_decompressStream(*(ZSTD_DCtx **)state, &output, &input);
  buffers->input_size -= input.pos;
  buffers->output_size -= output.pos;
  if (!ZSTD_isError(status))
    return status ? CODEC_GOES_ON : CODEC_MEMBER_ENDED;
  return ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation ? CODEC_NO_MEMORY
                                                                   : CODEC_CORRUPT;
}

static void zstd_end(void *state) { ZSTD_freeDCtx(*(ZSTD_DCtx **)state); }

static const Codec zstd = {"zstd", sizeof(ZSTD_DCtx *), zstd_start, zstd_step, zstd_end};
#else
static const Codec zstd = {.name = "zstd"};
#endif

#define HAS_AT(offset, magic)                                                                      \
  (size >= (offset) + sizeof(magic) - 1 && memcmp(bytes + (offset), magic, sizeof(magic) - 1) == 0)

// It has no magic number, but a byte of settings, four for the dictionary's size and eight for the
// text's. The coded text starts with a zero. No text has these bytes, in any of the encodings.
static bool is_lzma(const unsigned char *bytes, size_t size) {
  enum { SETTINGS = 9 * 5 * 5 };
  if (HAS_AT(0, "\x5d\0\0"))
    return true;
  if (size < CODEC_MAGIC_SIZE || *bytes >= SETTINGS || HAS_AT(1, "\0\0\0\0"))
    return false;
  const bool has_unknown_size = HAS_AT(5, "\xff\xff\xff\xff\xff\xff\xff\xff\0");
  return has_unknown_size || (!bytes[1] && HAS_AT(10, "\0\0\0\0"));
}

const Codec *codec_for(const void *start, size_t size) {
  const unsigned char *bytes = start;
  if (HAS_AT(0, "\x1f\x8b"))
    return &gzip;
  if (HAS_AT(0, "\xfd\x37zXZ\0"))
    return &xz;
  // "BZh9" alone could be a variable, so the magic of the first block or of the end counts too.
  if (HAS_AT(0, "BZh") && (HAS_AT(4, "1AY&SY") || HAS_AT(4, "\x17rE8P\x90")))
    return &bzip2;
  const bool is_skippable_frame = HAS_AT(1, "\x2a\x4d\x18") && (*bytes & 0xf0) == 0x50;
  if (is_skippable_frame || HAS_AT(0, "\x28\xb5\x2f\xfd"))
    return &zstd;
  return is_lzma(bytes, size) ? &lzma : NULL;
}
