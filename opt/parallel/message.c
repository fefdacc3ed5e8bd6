#include "opt/parallel/message.h"

#include <assert.h>

void message_clear(Message *message) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    wire_clear(&message->topics[topic]);
}

void message_release(Message *message) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    VECTOR_RELEASE(message->topics[topic]);
}

bool message_is_empty(const Message *message) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    if (message->topics[topic].size)
      return false;
  return true;
}

// Passes over a shared constraint, and returns its bytes.
static Wire next_constraint(Wire *wire, size_t *length) {
  const Wire start = *wire;
  const uint64_t stated = wire_get(wire);
  *length = stated < LONGEST_SHARED ? stated : LONGEST_SHARED;
  wire_get_part(wire);
  return (Wire){start.next, start.left - wire->left};
}

static void trim(Bytes *constraints, size_t most_bytes) {
  if (constraints->size <= most_bytes)
    return;
  size_t allowed[LONGEST_SHARED + 1] = {0}; // bytes, by length
  size_t length = 0;
  for (Wire wire = wire_of(constraints); wire.left;) {
    const Wire shared = next_constraint(&wire, &length);
    allowed[length] += shared.left;
  }
  size_t room = most_bytes;
  for (length = 0; length <= LONGEST_SHARED; length++) {
    allowed[length] = allowed[length] < room ? allowed[length] : room;
    room -= allowed[length];
  }
  size_t kept = 0;
  for (Wire wire = wire_of(constraints); wire.left;) {
    const Wire shared = next_constraint(&wire, &length);
    if (shared.left > allowed[length])
      continue;
    allowed[length] -= shared.left;
    memmove(constraints->data + kept, shared.next, shared.left);
    kept += shared.left;
  }
  assert(kept <= most_bytes);
  constraints->size = kept;
}

void message_trim_constraints(Message *message) {
  trim(&message->topics[TOPIC_CONSTRAINTS], CONSTRAINT_BYTES);
  trim(&message->topics[TOPIC_CORES], ROW_BYTES);
  trim(&message->topics[TOPIC_CUTS], ROW_BYTES);
  if (message->topics[TOPIC_RATES].size > ROW_BYTES)
    message->topics[TOPIC_RATES].size = ROW_BYTES;
}

void message_pack(const Message *message, Bytes *packet) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    wire_put_part(packet, wire_of(&message->topics[topic]));
}

void message_unpack(Message *message, Wire packet) {
  for (Topic topic = 0; topic < TOPICS; topic++)
    wire_append(&message->topics[topic], wire_get_part(&packet));
}
