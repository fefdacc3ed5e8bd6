// Tells other archives and documents by their magic bytes.
#include "src/io/foreign.h"

#include "src/io/codec.h"

#include <string.h>

#define MAGIC(bytes) bytes, sizeof(bytes) - 1

static const struct {
  size_t offset;
  const char *magic;
  size_t size;
  const char *refusal;
} signatures[] = {
    {0, MAGIC("PK\x03\x04"),
     "this is a zip archive or an office document; pipe it through unzip -p, or save it as text"},
    {0, MAGIC("7z\xbc\xaf"), "7z is not supported; pipe the file through 7z x -so"},
    {0, MAGIC("\x04\x22\x4d\x18"), "lz4 is not supported; pipe the file through lz4 -dc"},
    {0, MAGIC("\x1f\x9d"), "compress is not supported; pipe the file through gzip -dc"},
    {257, MAGIC("ustar\0"), "this is a tar archive; extract the file first"},
    {257, MAGIC("ustar  \0"), "this is a tar archive; extract the file first"},
    {0, MAGIC("%PDF-"), "this is a PDF document; save it as plain text"},
    {0, MAGIC("{\\rtf"), "this is an RTF document; save it as plain text"},
    {0, MAGIC("version https://git-lfs"), "this is a Git LFS pointer; run git lfs pull"},
};

const char *foreign_refusal(const char *start, size_t size) {
  for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++)
    if (size >= signatures[i].offset + signatures[i].size &&
        memcmp(start + signatures[i].offset, signatures[i].magic, signatures[i].size) == 0)
      return signatures[i].refusal;
  return codec_for(start, size) ? "the file is compressed twice; decompress it once" : NULL;
}
