// Writes a draft beside the file and renames it. Where the system allows, the draft gets a name
// only just before that, so that a kill leaves no half-written file behind.
#define _GNU_SOURCE

#include "src/base/replacement.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, NEW_FILE_MODE = 0666, PERMISSIONS = 0777 };

static bool fail(int error) {
  errno = error;
  return false;
}

// With its closing slash.
static size_t folder_length(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? (size_t)(slash - path) + 1 : 0;
}

// By hand, because realpath() refuses a link to a file that does not exist yet.
bool replacement_locate(Replacement *replacement, const char *path) {
  char *target = replacement->target;
  char link[PATH_MAX];
  size_t kept = 0;
  for (int links = 0; links <= MOST_LINKS; links++) {
    if (kept + strlen(path) >= PATH_MAX)
      return fail(ENAMETOOLONG);
    memcpy(target + kept, path, strlen(path) + 1);
    kept = folder_length(target);
    const ssize_t length = readlink(target, link, sizeof link - 1);
    if (length < 0) {
      snprintf(replacement->folder, PATH_MAX, "%.*s", kept ? (int)kept : 2, kept ? target : "./");
      return errno == EINVAL || errno == ENOENT;
    }
    link[length] = '\0';
    path = link;
    if (link[0] == '/')
      kept = 0;
  }
  return fail(ELOOP);
}

// A nameless draft is whole by the time it has a name. So runs can share that name, and each
// clears away what a killed one left.
static void name_draft(Replacement *replacement) {
  uint64_t hash = 0xcbf29ce484222325;
  for (const char *byte = replacement->target + folder_length(replacement->target); *byte; byte++)
    hash = (hash ^ (unsigned char)*byte) * 0x100000001b3;
  snprintf(replacement->draft, sizeof replacement->draft, "%s.pbopt-%016" PRIx64 "-%d",
           replacement->folder, hash, replacement->nameless ? 0 : (int)getpid());
}

static bool link_draft(const Replacement *replacement, const char *path) {
  char source[DRAFT_SUFFIX_SIZE];
  snprintf(source, sizeof source, "/proc/self/fd/%d", replacement->descriptor);
  return linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static int open_draft(const Replacement *replacement, mode_t mode) {
  if (!replacement->nameless) {
    unlink(replacement->draft);
    return open(replacement->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  }
#ifdef O_TMPFILE
  return open(replacement->folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, mode);
#else
  return -1;
#endif
}

bool replacement_begin(Replacement *replacement) {
  struct stat old;
  const bool exists = stat(replacement->target, &old) == 0;
  const int draft = open_draft(replacement, exists ? old.st_mode & S_IRWXU : NEW_FILE_MODE);
  replacement->descriptor = draft;
  if (draft < 0 || !exists)
    return draft >= 0;
  // Only root can keep another's ownership. A different group does not get the old one's rights.
  const bool same_group =
      fchown(draft, old.st_uid, old.st_gid) == 0 || fchown(draft, (uid_t)-1, old.st_gid) == 0;
  fchmod(draft, old.st_mode & (same_group ? PERMISSIONS : PERMISSIONS & ~S_IRWXG));
  return true;
}

void replacement_abandon(Replacement *replacement) {
  const int error = errno;
  if (replacement->descriptor >= 0)
    close(replacement->descriptor);
  replacement->descriptor = -1;
  unlink(replacement->draft);
  errno = error;
}

static bool commit_nameless(const Replacement *replacement) {
  if (link_draft(replacement, replacement->target))
    return true;
  unlink(replacement->draft);
  return link_draft(replacement, replacement->draft) &&
         rename(replacement->draft, replacement->target) == 0;
}

bool replacement_commit(Replacement *replacement) {
  bool done = replacement->nameless && commit_nameless(replacement);
  if (done || !replacement->nameless) {
    // A network file system may report a full disk only now.
    const bool closed = close(replacement->descriptor) == 0;
    replacement->descriptor = -1;
    done = done || (closed && rename(replacement->draft, replacement->target) == 0);
  }
  if (!done)
    replacement_abandon(replacement);
  return done;
}

static bool is_mount_point(const char *path) {
#ifdef STATX_ATTR_MOUNT_ROOT
  struct statx about;
  return statx(AT_FDCWD, path, 0, 0, &about) == 0 && about.stx_attributes & STATX_ATTR_MOUNT_ROOT;
#else
  (void)path;
  return false;
#endif
}

static bool may_rename_over(const Replacement *replacement) {
  struct stat file, folder;
  if (stat(replacement->target, &file) != 0)
    return errno == ENOENT;
  if (access(replacement->target, W_OK) != 0 || stat(replacement->folder, &folder) != 0)
    return false;
  const uid_t user = geteuid();
  if (folder.st_mode & S_ISVTX && user && user != file.st_uid && user != folder.st_uid)
    return fail(EPERM);
  return !is_mount_point(replacement->target) || fail(EBUSY);
}

static bool try_draft(Replacement *replacement, bool nameless) {
  replacement->nameless = nameless;
  name_draft(replacement);
  if (!replacement_begin(replacement))
    return false;
  // Linking to a name that is taken fails with EEXIST only once the draft has been found in /proc.
  const bool works = !nameless || link_draft(replacement, replacement->folder) || errno == EEXIST;
  replacement_abandon(replacement);
  return works;
}

bool replacement_try(Replacement *replacement) {
  return may_rename_over(replacement) &&
         (try_draft(replacement, true) || try_draft(replacement, false));
}
