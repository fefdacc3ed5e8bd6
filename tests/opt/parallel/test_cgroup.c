// Reads processor quotas from made-up /proc and /sys folders.
#include "opt/parallel/cgroup.h"
#include "tests/support/rounds.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { PATH_SIZE = 4096, NO_QUOTA = 100 };

static char root[PATH_SIZE / 2];

static int make_root(void **state) {
  (void)state;
  const char *temporary = getenv("TMPDIR");
  snprintf(root, sizeof root, "%s/pbopt-cgroup-XXXXXX", temporary ? temporary : "/tmp");
  return !mkdtemp(root);
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
  (void)about, (void)kind, (void)place;
  return remove(path);
}

static int remove_root(void **state) {
  (void)state;
  return nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void write_file(const char *name, const char *text) {
  char path[PATH_SIZE];
  snprintf(path, sizeof path, "%s/%s", root, name);
  for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/')); *slash = '/') {
    *slash = '\0';
    mkdir(path, 0700);
  }
  FILE *file = fopen(path, "w");
  assert_true(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void the_tightest_ancestor_counts_rounded_up(void **state) {
  (void)state;
  assert_int_equal(cgroup_processors(root, NO_QUOTA), NO_QUOTA);
  write_file("proc/self/cgroup", "0::/jobs/7/step\n");
  write_file("sys/fs/cgroup/jobs/7/step/cpu.max", "max 100000\n");
  assert_int_equal(cgroup_processors(root, NO_QUOTA), NO_QUOTA);
  write_file("sys/fs/cgroup/jobs/7/cpu.max", "800000 100000\n");
  assert_int_equal(cgroup_processors(root, NO_QUOTA), 8);
  assert_int_equal(cgroup_processors(root, 5), 5);
  write_file("sys/fs/cgroup/cpu.max", "125000 50000\n");
  assert_int_equal(cgroup_processors(root, NO_QUOTA), 3);
}

static void the_first_version_counts_with_the_group_mounted_on_top(void **state) {
  (void)state;
  write_file("proc/self/cgroup", "odd\n5:cpuset:/other\n4:cpuacct,cpu:/container/1\n");
  write_file("sys/fs/cgroup/cpu/other/cpu.cfs_quota_us", "1000\n");
  write_file("sys/fs/cgroup/cpu/other/cpu.cfs_period_us", "100000\n");
  write_file("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  write_file("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  assert_int_equal(cgroup_processors(root, NO_QUOTA), NO_QUOTA);
  write_file("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n");
  assert_int_equal(cgroup_processors(root, NO_QUOTA), 2);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup_teardown(the_tightest_ancestor_counts_rounded_up, make_root,
                                      remove_root),
      cmocka_unit_test_setup_teardown(the_first_version_counts_with_the_group_mounted_on_top,
                                      make_root, remove_root)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
