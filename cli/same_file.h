// Tells whether two names lead to one file.
#ifndef PBOPT_CLI_SAME_FILE_H
#define PBOPT_CLI_SAME_FILE_H

#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static inline bool same_file(const struct stat *a, const struct stat *b) {
  return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static inline bool is_descriptor(const struct stat *file, int descriptor) {
  struct stat other;
  return fstat(descriptor, &other) == 0 && same_file(file, &other);
}

// The path "-" is standard input.
static inline bool is_input(const struct stat *file, const char *path) {
  struct stat other;
  if (strcmp(path, "-") == 0)
    return is_descriptor(file, STDIN_FILENO);
  return stat(path, &other) == 0 && same_file(file, &other);
}

#endif
