// Replaces a file in one step, so that at every moment it is either the old one or the new one.
#ifndef PBOPT_BASE_REPLACEMENT_H
#define PBOPT_BASE_REPLACEMENT_H

#include <limits.h>
#include <stdbool.h>

enum { DRAFT_SUFFIX_SIZE = 64 };

typedef struct {
  char target[PATH_MAX]; // with its symbolic links followed
  char folder[PATH_MAX];
  char draft[PATH_MAX + DRAFT_SUFFIX_SIZE];
  bool nameless;  // the draft has no name until it is whole
  int descriptor; // of the draft
} Replacement;

// On failure these return false, errno says why, and the file is as it was.

bool replacement_locate(Replacement *replacement, const char *path);
// Finds out whether replacing will work, and how, without touching the file.
bool replacement_try(Replacement *replacement);
// Opens an empty draft with the file's permissions. One of the next two must follow.
bool replacement_begin(Replacement *replacement);
// Fails with EEXIST or ENOENT if another run replaces the file at the same instant.
bool replacement_commit(Replacement *replacement);
void replacement_abandon(Replacement *replacement);

#endif
