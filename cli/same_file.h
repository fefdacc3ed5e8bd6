// Tells whether two names lead to one file, however they are spelt.
#ifndef PBOPT_CLI_SAME_FILE_H
#define PBOPT_CLI_SAME_FILE_H

#include <stdbool.h>
#include <sys/stat.h>

static inline bool same_file(const struct stat *a, const struct stat *b) {
  return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool is_descriptor(const struct stat *file, int descriptor);
// The path "-" is standard input.
bool is_input(const struct stat *file, const char *path);
// Whether writing to `written` would touch what `path` names, now or once it exists. Here too the
// path "-" is standard input. A device such as a terminal holds nothing, so it can be shared.
bool is_same_file(const char *written, const char *path);

#endif
