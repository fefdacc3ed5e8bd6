#include "cli/same_file.h"

#include "src/base/replacement.h"

#include <string.h>
#include <unistd.h>

bool is_descriptor(const struct stat *file, int descriptor) {
  struct stat other;
  return fstat(descriptor, &other) == 0 && same_file(file, &other);
}

bool is_input(const struct stat *file, const char *path) {
  struct stat other;
  if (strcmp(path, "-") == 0)
    return is_descriptor(file, STDIN_FILENO);
  return stat(path, &other) == 0 && same_file(file, &other);
}

static const char *last_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

// At the end of their links, they have one name in one folder.
static bool will_be_same_file(const char *first_path, const char *second_path) {
  Replacement first, second;
  struct stat folder;
  return replacement_locate(&first, first_path) && replacement_locate(&second, second_path) &&
         strcmp(last_name(first.target), last_name(second.target)) == 0 &&
         stat(first.folder, &folder) == 0 && is_input(&folder, second.folder);
}

bool is_same_file(const char *written, const char *path) {
  struct stat about;
  if (stat(written, &about) == 0)
    return !S_ISCHR(about.st_mode) && is_input(&about, path);
  return strcmp(path, "-") != 0 && will_be_same_file(written, path);
}
