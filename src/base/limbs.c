#include "src/base/limbs.h"

// Several times what GMP takes for any of our operations; tests/base/test_memory.c holds it to
// that.
enum { ROOM_FOR_EACH_LIMB = 24 * sizeof(mp_limb_t), LEAST_ROOM = 4096 };

Big *limbs_replace(Integer *x, mp_size_t size) {
  // Odd, because malloc rounds up to that anyway.
  const mp_size_t capacity = (size + 1) | 1;
  if (capacity > INT32_MAX)
    return NULL;
  Big *big = memory_try_tracked(sizeof *big + (size_t)capacity * sizeof *big->limbs);
  if (!big)
    return NULL;
  big->capacity = (int32_t)capacity;
  integer_release(x);
  x->word = (int64_t)(intptr_t)big + 1;
  return big;
}

void limbs_require_room(mp_size_t operands) {
  // Asking the account is not enough: the system may have less.
  void *probe = memory_try(LEAST_ROOM + (size_t)operands * ROOM_FOR_EACH_LIMB);
  if (!probe)
    memory_exhausted();
  memory_free(probe);
}
