// A transport among threads that stand for ranks. A link holds one message.
#ifndef PBOPT_TESTS_SUPPORT_MAILBOXES_H
#define PBOPT_TESTS_SUPPORT_MAILBOXES_H

#include "opt/parallel/relay.h"

enum { MOST_RANKS = 64 };

Transport mailbox_transport(uint32_t rank, uint32_t ranks);

#endif
