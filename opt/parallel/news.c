#include "opt/parallel/news.h"

void news_clear(News *news) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    wire_clear(&news->topics[topic]);
}

void news_release(News *news) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    VECTOR_RELEASE(news->topics[topic]);
}

bool news_is_empty(const News *news) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    if (news->topics[topic].size)
      return false;
  return true;
}

// Passes over a lesson, and returns its bytes.
static Wire next_lesson(Wire *wire, size_t *length) {
  const Wire start = *wire;
  const uint64_t stated = wire_get(wire);
  *length = stated < LONGEST_LESSON ? stated : LONGEST_LESSON;
  wire_get_part(wire);
  return (Wire){start.next, start.left - wire->left};
}

void news_trim_lessons(News *news) {
  Bytes *lessons = &news->topics[TOPIC_LESSONS];
  if (lessons->size <= LESSON_BYTES)
    return;
  size_t allowed[LONGEST_LESSON + 1] = {0}; // bytes, by length
  size_t length = 0;
  for (Wire wire = wire_of(lessons); wire.left;) {
    const Wire lesson = next_lesson(&wire, &length);
    allowed[length] += lesson.left;
  }
  size_t room = LESSON_BYTES;
  for (length = 0; length <= LONGEST_LESSON; length++) {
    allowed[length] = allowed[length] < room ? allowed[length] : room;
    room -= allowed[length];
  }
  size_t kept = 0;
  for (Wire wire = wire_of(lessons); wire.left;) {
    const Wire lesson = next_lesson(&wire, &length);
    if (lesson.left > allowed[length])
      continue;
    allowed[length] -= lesson.left;
    memmove(lessons->data + kept, lesson.next, lesson.left);
    kept += lesson.left;
  }
  lessons->size = kept;
}

void news_pack(const News *news, Bytes *message) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    wire_put_part(message, wire_of(&news->topics[topic]));
}

void news_unpack(News *news, Wire message) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    wire_append(&news->topics[topic], wire_get_part(&message));
}
