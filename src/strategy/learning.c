#include "src/strategy/learning.h"

#include "src/core/state.h"

void learning_restarted(Core *core) {
  (void)core;
}
