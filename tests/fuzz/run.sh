#!/bin/sh
# Usage: run.sh [FOLDER]
# Fuzzes the readers with libFuzzer under ASan and UBSan, and fails at the first finding. The
# program, each target's corpus and any finding go into FOLDER, by default build/fuzz.
#   FUZZ_TARGETS   any of opb wbo wcnf cnf mps lp auto stream solution proof checkpoint;
#                  by default all
#   FUZZ_SECONDS   for each target; by default 600
#   FUZZ_CC        by default clang
set -eu

here=$(cd "$(dirname "$0")" && pwd)
root=$here/../..
folder=${1:-build/fuzz}
compiler=${FUZZ_CC:-clang}
mkdir -p "$folder"

# Whether a program with this header links with these flags.
links() {
  header=$1
  shift
  printf '#include <%s>\nint main(void) { return 0; }\n' "$header" |
    "$compiler" -x c - "$@" -o "$folder/probe" 2>/dev/null
}

if ! links stddef.h -fsanitize=fuzzer-no-link,address,undefined; then
  echo "Fuzzing needs clang and libFuzzer (on Debian 12, clang and libclang-rt-14-dev)." >&2
  exit 1
fi

set -- -lmpfr -lgmp -lz -lm
links lzma.h -llzma && set -- "$@" -DHAVE_LZMA -llzma
links bzlib.h -lbz2 && set -- "$@" -DHAVE_BZIP2 -lbz2
links zstd.h -lzstd && set -- "$@" -DHAVE_ZSTD -lzstd
rm -f "$folder/probe"

for source in "$root"/check/*.c; do
  [ "$source" = "$root/check/main.c" ] || set -- "$source" "$@"
done

"$compiler" -std=c11 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
  -I"$root" -D_XOPEN_SOURCE=700 -DSCANNER_CHUNK_SIZE=32 "$here"/*.c "$root"/src/base/*.c \
  "$root"/src/io/*.c "$root"/src/model/*.c "$root"/opt/checkpoint/checkpoint.c \
  "$root"/opt/checkpoint/reader.c "$root"/opt/checkpoint/writer.c \
  "$root"/src/model/translate/*.c "$@" -o "$folder/fuzzer"
sh "$here/seeds.sh" "$folder/seeds"

for target in ${FUZZ_TARGETS:-$(ls "$folder/seeds")}; do
  if [ ! -d "$folder/seeds/$target" ]; then
    echo "There is no fuzz target '$target'; tests/fuzz/run.sh lists them." >&2
    exit 1
  fi
  echo "Fuzzing $target"
  mkdir -p "$folder/$target"
  PBOPT_FUZZ_TARGET=$target "$folder/fuzzer" -max_total_time="${FUZZ_SECONDS:-600}" -timeout=20 \
    -max_len=4096 -verbosity=0 -print_funcs=0 -print_final_stats=1 -dict="$here/words.dict" \
    -artifact_prefix="$folder/$target-" "$folder/$target" "$folder/seeds/$target"
done
