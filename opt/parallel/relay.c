#include "opt/parallel/relay.h"

void relay_initialise(Relay *relay, Transport transport, Board *board) {
  *relay = (Relay){.transport = transport, .board = board};
  if (transport.rank)
    relay->links[relay->link_count++].peer = (transport.rank - 1) / 2;
  for (uint32_t i = 1; i <= 2 && 2 * transport.rank + i < transport.ranks; i++)
    relay->links[relay->link_count++].peer = 2 * transport.rank + i;
}

void relay_release(Relay *relay) {
  for (size_t i = 0; i < relay->link_count; i++)
    VECTOR_RELEASE(relay->links[i].message);
  news_release(&relay->news);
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
    news_unpack(&relay->news, wire);
    wire_clear(&relay->received);
    board_post(relay->board, &link->reader, &relay->news);
    news_clear(&relay->news);
  }
}

// At the end only an answer is worth sending, and only towards the root.
static Topics topics_for(const Relay *relay, const Link *link, bool with_lessons) {
  if (relay->is_ending)
    return link->peer < relay->transport.rank ? ANSWER_TOPICS : 0;
  return with_lessons ? ALL_TOPICS : ALL_TOPICS & ~ONLY_TOPIC(TOPIC_LESSONS);
}

// Returns whether the link has nothing more to send, for good.
static bool send_news(Relay *relay, size_t index, bool with_lessons) {
  Link *link = &relay->links[index];
  if (!relay->transport.is_idle(relay->transport.state, index))
    return false;
  wire_clear(&link->message);
  if (link->sent_last)
    return true;
  board_collect(relay->board, &link->reader, topics_for(relay, link, with_lessons), &relay->news);
  if (news_is_empty(&relay->news) && !relay->is_ending)
    return false;
  link->sent_last = relay->is_ending;
  wire_put(&link->message, link->sent_last);
  news_pack(&relay->news, &link->message);
  news_clear(&relay->news);
  relay->bytes += link->message.size;
  relay->transport.send(relay->transport.state, index, link->peer, &link->message);
  return false;
}

bool relay_step(Relay *relay, bool with_lessons) {
  for (size_t i = 0; i < relay->link_count; i++)
    receive_all(relay, &relay->links[i]);
  bool is_over = relay->is_ending;
  for (size_t i = 0; i < relay->link_count; i++)
    is_over &= send_news(relay, i, with_lessons) && relay->links[i].got_last;
  return !is_over;
}
