// The live constraints by id. A zeroed Database is empty.
#ifndef PBOPT_CHECK_DATABASE_H
#define PBOPT_CHECK_DATABASE_H

#include "check/constraint.h"
#include "src/base/vector.h"

typedef uint64_t Id; // from 1; 0 stands for none

enum { IDS_PER_PAGE = 64 };

// Freed with its last constraint, so that dead ids take almost no room.
typedef struct {
  size_t live;
  Constraint *constraints[IDS_PER_PAGE];
} Page;

typedef struct {
  VECTOR(Page *) pages;
  Id newest;
} Database;

// For an id up to the newest. NULL if it is not live.
static inline Constraint *database_find(const Database *database, Id id) {
  const Page *page = database->pages.data[id / IDS_PER_PAGE];
  return page ? page->constraints[id % IDS_PER_PAGE] : NULL;
}

// Becomes one more owner of the constraint.
Id database_add(Database *database, Constraint *constraint);
void database_remove(Database *database, Id id);
void database_release(Database *database);

// The least live id from `first` up to but excluding `end`, or 0.
Id database_first(const Database *database, Id first, Id end);
// The greatest such id, or 0.
Id database_last(const Database *database, Id first, Id end);

// Indexes name constraints by id, so that deleting one touches no index and leaves no pointer.
typedef struct __attribute__((packed, aligned(4))) {
  Id id;
  uint32_t detail;
} Entry;

typedef VECTOR(Entry) List;
typedef VECTOR(List) Lists;

// Drops the entries of deleted constraints, and keeps the order of the others.
void list_purge(List *list, const Database *database);
// Purges a full list before it grows.
void list_push(List *list, const Database *database, Id id, uint32_t detail);
// Frees the lists from that index on.
void lists_truncate(Lists *lists, size_t size);
void lists_release(Lists *lists);

#endif
