#include "check/database.h"

Id database_add(Database *database, Constraint *constraint) {
  const Id id = database->newest + 1;
  VECTOR_EXTEND(database->pages, id / IDS_PER_PAGE + 1);
  Page **page = &VECTOR_LAST(database->pages);
  if (!*page)
    *page = memory_zeroed(1, sizeof **page);
  (*page)->constraints[id % IDS_PER_PAGE] = constraint;
  (*page)->live++;
  constraint->owners++;
  return database->newest = id;
}

void database_remove(Database *database, Id id) {
  Page **page = &database->pages.data[id / IDS_PER_PAGE];
  constraint_release((*page)->constraints[id % IDS_PER_PAGE]);
  (*page)->constraints[id % IDS_PER_PAGE] = NULL;
  if (--(*page)->live)
    return;
  memory_free(*page);
  *page = NULL;
}

void database_release(Database *database) {
  for (Id id = 0; (id = database_first(database, id + 1, database->newest + 1));)
    database_remove(database, id);
  VECTOR_RELEASE(database->pages);
}

Id database_first(const Database *database, Id first, Id end) {
  for (Id id = first; id < end; id++)
    if (!database->pages.data[id / IDS_PER_PAGE])
      id |= IDS_PER_PAGE - 1;
    else if (database_find(database, id))
      return id;
  return 0;
}

Id database_last(const Database *database, Id first, Id end) {
  for (Id id = end; id-- > first;)
    if (!database->pages.data[id / IDS_PER_PAGE])
      id -= id % IDS_PER_PAGE;
    else if (database_find(database, id))
      return id;
  return 0;
}

void list_purge(List *list, const Database *database) {
  size_t kept = 0;
  FOR_EACH (entry, *list)
    if (database_find(database, entry->id))
      list->data[kept++] = *entry;
  list->size = kept;
}

void list_push(List *list, const Database *database, Id id, uint32_t detail) {
  if (list->size == list->capacity) {
    list_purge(list, database);
    // Most lists stay shorter than a vector's first allocation.
    const size_t wanted = 2 * list->size + 2;
    if (wanted > list->capacity) {
      list->data = memory_resize(list->data, wanted, sizeof *list->data);
      list->capacity = wanted;
    }
  }
  VECTOR_PUSH(*list, (Entry){id, detail});
}

void lists_truncate(Lists *lists, size_t size) {
  while (lists->size > size)
    memory_free(VECTOR_POP(*lists).data);
}

void lists_release(Lists *lists) {
  lists_truncate(lists, 0);
  VECTOR_RELEASE(*lists);
}
