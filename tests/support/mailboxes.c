#include "tests/support/mailboxes.h"

typedef struct {
  uint32_t peers[MOST_LINKS];
  const Bytes *_Atomic waiting[MOST_RANKS]; // by receiver
} Outbox;

static Outbox outboxes[MOST_RANKS];

static void send(void *state, size_t link, uint32_t peer, Bytes *packet) {
  Outbox *outbox = state;
  outbox->peers[link] = peer;
  outbox->waiting[peer] = packet;
}

// A link that has never sent looks at the rank's own place, which stays empty.
static bool is_idle(void *state, size_t link) {
  Outbox *outbox = state;
  return !outbox->waiting[outbox->peers[link]];
}

static void receive(void *state, uint32_t peer, Bytes *packet) {
  const Bytes *_Atomic *waiting = &outboxes[peer].waiting[(Outbox *)state - outboxes];
  if (!*waiting)
    return;
  wire_append(packet, wire_of(*waiting));
  *waiting = NULL;
}

Transport mailbox_transport(uint32_t rank, uint32_t ranks) {
  for (size_t link = 0; link < MOST_LINKS; link++)
    outboxes[rank].peers[link] = rank;
  return (Transport){rank, ranks, &outboxes[rank], send, is_idle, receive};
}
