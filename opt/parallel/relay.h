// Keeps the exchanges of several ranks in step. The ranks form a binary tree, and each passes what
// is new in its exchange to its parent and its two children, so its traffic does not grow with
// their number.
#ifndef PBOPT_OPT_PARALLEL_RELAY_H
#define PBOPT_OPT_PARALLEL_RELAY_H

#include "opt/parallel/exchange.h"

#include <stdatomic.h>

enum { MOST_LINKS = 3 };

// Carries packets whole and in order. A link is a number below MOST_LINKS that stands for one
// peer.
typedef struct {
  uint32_t rank, ranks;
  void *state;
  // Only starts to send. The packet is the transport's until the link is idle again.
  void (*send)(void *state, size_t link, uint32_t peer, Bytes *packet);
  bool (*is_idle)(void *state, size_t link);
  // Fills the empty packet if one has come.
  void (*receive)(void *state, uint32_t peer, Bytes *packet);
} Transport;

typedef struct {
  uint32_t peer;
  Reader reader;
  Bytes packet; // on its way
  bool sent_last, got_last;
} Link;

typedef struct {
  Transport transport;
  Exchange *exchange;
  Link links[MOST_LINKS];
  size_t link_count;
  bool is_ending;  // set by the caller, or by a peer's last message; it spreads to all ranks
  Message message; // scratch
  Bytes received;
  atomic_uint_fast64_t bytes; // sent and received
} Relay;

// The relay must stay in place.
void relay_initialise(Relay *relay, Transport transport, Exchange *exchange);
void relay_release(Relay *relay);

// Posts what has come, and sends what is new over each idle link. What a busy link misses is
// replaced by better, not queued. Returns false once all last messages have crossed.
bool relay_step(Relay *relay, bool with_constraints);

#endif
