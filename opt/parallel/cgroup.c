#include "opt/parallel/cgroup.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_SIZE = 4096, LINE_SIZE = 64 };

// NULL if there is no such file.
static FILE *open_in(const char *folder, const char *name) {
  char path[PATH_SIZE];
  const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
  return 0 < length && length < PATH_SIZE ? fopen(path, "re") : NULL;
}

// The first or the second word of the file, or 0 if it is no number.
static long long number_in(const char *folder, const char *name, bool is_second) {
  char line[LINE_SIZE] = "";
  FILE *file = open_in(folder, name);
  if (!file)
    return 0;
  const char *word = fgets(line, sizeof line, file) ? line : "";
  (void)fclose(file);
  return strtoll(is_second ? word + strcspn(word, " ") : word, NULL, 10);
}

static uint32_t apply_quota(const char *folder, bool is_unified, uint32_t most) {
  const long long quota = number_in(folder, is_unified ? "cpu.max" : "cpu.cfs_quota_us", false);
  const long long period =
      number_in(folder, is_unified ? "cpu.max" : "cpu.cfs_period_us", is_unified);
  if (quota <= 0 || period <= 0 || (quota - 1) / period >= most)
    return most;
  return (uint32_t)((quota - 1) / period + 1);
}

// A container may have its own group mounted as the top one, so missing folders are passed over.
static uint32_t apply_ancestry(const char *root, const char *group, bool is_unified,
                               uint32_t most) {
  char folder[PATH_SIZE];
  const int length = snprintf(folder, sizeof folder, "%s/sys/fs/cgroup%s%s", root,
                              is_unified ? "" : "/cpu", group);
  if (length <= 0 || length >= PATH_SIZE)
    return most;
  char *below_top = folder + length - strlen(group);
  for (char *end = folder + length; end; end = strrchr(below_top, '/')) {
    *end = '\0';
    most = apply_quota(folder, is_unified, most);
  }
  return most;
}

static bool lists_cpu(const char *controllers) {
  for (const char *name = controllers; *name; name += *name == ',') {
    const size_t length = strcspn(name, ",");
    if (length == strlen("cpu") && strncmp(name, "cpu", length) == 0)
      return true;
    name += length;
  }
  return false;
}

// Each line is NUMBER:CONTROLLERS:GROUP. The unified hierarchy lists no controllers.
uint32_t cgroup_processors(const char *root, uint32_t most) {
  FILE *groups = open_in(root, "proc/self/cgroup");
  if (!groups)
    return most;
  char line[PATH_SIZE];
  while (fgets(line, sizeof line, groups)) {
    line[strcspn(line, "\n")] = '\0';
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group)
      continue;
    *group++ = '\0';
    if (!*controllers || lists_cpu(controllers))
      most = apply_ancestry(root, group, !*controllers, most);
  }
  (void)fclose(groups);
  return most;
}
