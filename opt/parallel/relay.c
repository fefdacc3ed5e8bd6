#include "opt/parallel/relay.h"

#include <assert.h>

void relay_initialise(Relay *relay, Transport transport, Exchange *exchange) {
  assert(transport.rank < transport.ranks);
  *relay = (Relay){.transport = transport, .exchange = exchange};
  if (transport.rank)
    relay->links[relay->link_count++].peer = (transport.rank - 1) / 2;
  for (uint32_t i = 1; i <= 2 && 2 * transport.rank + i < transport.ranks; i++)
    relay->links[relay->link_count++].peer = 2 * transport.rank + i;
}

void relay_release(Relay *relay) {
  for (size_t i = 0; i < relay->link_count; i++)
    VECTOR_RELEASE(relay->links[i].packet);
  message_release(&relay->message);
  VECTOR_RELEASE(relay->received);
}

static void receive_all(Relay *relay, Link *link) {
  while (!link->got_last) {
    relay->transport.receive(relay->transport.state, link->peer, &relay->received);
    Wire wire = wire_of(&relay->received);
    if (!wire.left)
      return;
    relay->bytes += wire.left;
    link->got_last = wire_get(&wire);
    relay->is_ending |= link->got_last;
    assert(message_is_empty(&relay->message));
    message_unpack(&relay->message, wire);
    wire_clear(&relay->received);
    exchange_post(relay->exchange, &link->reader, &relay->message);
    message_clear(&relay->message);
  }
}

// At the end only an answer is worth sending, and only towards the root.
static Topics topics_for(const Relay *relay, const Link *link, bool with_constraints) {
  if (relay->is_ending)
    return link->peer < relay->transport.rank ? ANSWER_TOPICS : 0;
  return with_constraints ? ALL_TOPICS : ALL_TOPICS & ~(LOSSY_TOPICS | ONLY_TOPIC(TOPIC_CUBES));
}

// Returns whether the link has nothing more to send, for good.
static bool send_message(Relay *relay, size_t index, bool with_constraints) {
  Link *link = &relay->links[index];
  if (!relay->transport.is_idle(relay->transport.state, index))
    return false;
  wire_clear(&link->packet);
  if (link->sent_last)
    return true;
  exchange_collect(relay->exchange, &link->reader, topics_for(relay, link, with_constraints),
                   &relay->message);
  if (message_is_empty(&relay->message) && !relay->is_ending)
    return false;
  link->sent_last = relay->is_ending;
  wire_put(&link->packet, link->sent_last);
  message_pack(&relay->message, &link->packet);
  message_clear(&relay->message);
  relay->bytes += link->packet.size;
  relay->transport.send(relay->transport.state, index, link->peer, &link->packet);
  return false;
}

bool relay_step(Relay *relay, bool with_constraints) {
  for (size_t i = 0; i < relay->link_count; i++)
    receive_all(relay, &relay->links[i]);
  bool is_over = relay->is_ending;
  for (size_t i = 0; i < relay->link_count; i++)
    is_over &= send_message(relay, i, with_constraints) && relay->links[i].got_last;
  return !is_over;
}
