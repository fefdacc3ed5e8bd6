// Settles what `auto` means at the moment.
#ifndef PBOPT_STRATEGY_ADAPT_H
#define PBOPT_STRATEGY_ADAPT_H

typedef struct Core Core;

void adapt_to_focus(Core *core);

#endif
