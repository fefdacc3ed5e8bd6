#ifdef HAVE_CONFIG_H
#include "config.h"
#endif

#include "tests/support/text.h"

#include <iconv.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <zlib.h>
#ifdef HAVE_LZMA
#include <lzma.h>
#endif
#ifdef HAVE_BZIP2
#include <bzlib.h>
#endif
#ifdef HAVE_ZSTD
#include <zstd.h>
#endif

#include <cmocka.h>

void text_put_bytes(Text *text, const void *bytes, size_t size) {
  VECTOR_RESERVE(*text, text->size + size + 1);
  memcpy(text->data + text->size, bytes, size);
  text->size += size;
  text->data[text->size] = '\0';
}

void text_put(Text *text, const char *string) { text_put_bytes(text, string, strlen(string)); }

void text_repeat(Text *text, const char *string, size_t count) {
  while (count--)
    text_put(text, string);
}

void text_start(Text *text, const char *string) {
  text->size = 0;
  text_put(text, string);
}

void text_encode(Text *text, const char *encoding) {
  Text encoded = {0};
  VECTOR_RESERVE(encoded, 4 * text->size + 8);
  iconv_t converter = iconv_open(encoding, "UTF-8");
  char *from = text->data;
  char *to = encoded.data;
  size_t room = encoded.capacity;
  assert_int_equal(iconv(converter, &from, &text->size, &to, &room), 0);
  iconv_close(converter);
  text_put_bytes(text, encoded.data, encoded.capacity - room);
  VECTOR_RELEASE(encoded);
}

// Makes room for a member of any format, and returns how much.
static size_t reserve_member(Text *archive, size_t size) {
  const size_t room = size + size / 8 + 1024;
  VECTOR_RESERVE(*archive, archive->size + room);
  return room;
}

static void put_gzip(Text *archive, const char *bytes, size_t size) {
  z_stream gzip = {0};
  assert_int_equal(deflateInit2(&gzip, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY), Z_OK);
  gzip.avail_out = (uInt)reserve_member(archive, size);
  gzip.next_out = (Bytef *)archive->data + archive->size;
  gzip.next_in = (Bytef *)bytes;
  gzip.avail_in = (uInt)size;
  assert_int_equal(deflate(&gzip, Z_FINISH), Z_STREAM_END);
  archive->size += gzip.total_out;
  deflateEnd(&gzip);
}

#ifdef HAVE_LZMA
static void put_xz(Text *archive, const char *bytes, size_t size) {
  reserve_member(archive, size);
  assert_int_equal(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, NULL, (const uint8_t *)bytes, size,
                                           (uint8_t *)archive->data, &archive->size,
                                           archive->capacity),
                   LZMA_OK);
}
#else
#define put_xz NULL
#endif

#ifdef HAVE_BZIP2
static void put_bzip2(Text *archive, const char *bytes, size_t size) {
  unsigned room = (unsigned)reserve_member(archive, size);
  assert_int_equal(BZ2_bzBuffToBuffCompress(archive->data + archive->size, &room, (char *)bytes,
                                            (unsigned)size, 1, 0, 0),
                   BZ_OK);
  archive->size += room;
}
#else
#define put_bzip2 NULL
#endif

#ifdef HAVE_ZSTD
static void put_zstd(Text *archive, const char *bytes, size_t size) {
  const size_t room = reserve_member(archive, size);
  ZSTD_CCtx *zstd = ZSTD_createCCtx();
  ZSTD_CCtx_setParameter(zstd, ZSTD_c_checksumFlag, 1);
  const size_t written = ZSTD_compress2(zstd, archive->data + archive->size, room, bytes, size);
  ZSTD_freeCCtx(zstd);
  assert_false(ZSTD_isError(written));
  archive->size += written;
}
#else
#define put_zstd NULL
#endif

const Compressor compressors[COMPRESSOR_COUNT] = {{"gzip", BYTES("\x1f\x8b"), put_gzip},
                                                  {"xz", BYTES("\xfd\x37zXZ\0"), put_xz},
                                                  {"bzip2", BYTES("BZh11AY&SY"), put_bzip2},
                                                  {"zstd", BYTES("\x28\xb5\x2f\xfd"), put_zstd}};
