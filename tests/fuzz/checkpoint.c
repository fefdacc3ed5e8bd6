// Gives the text its checksum, which no mutation would find. What is accepted must be written in a
// form that is accepted again, and written alike.
#include "opt/checkpoint/format.h"
#include "tests/fuzz/harness.h"

static bool rewrite(CheckpointText *text) {
  Checkpoint checkpoint = {0};
  Keys scratch = {0};
  const bool is_accepted = !checkpoint_parse(&checkpoint, text, &scratch).cause;
  if (is_accepted)
    checkpoint_format(&checkpoint, text);
  checkpoint_release(&checkpoint);
  VECTOR_RELEASE(scratch);
  return is_accepted;
}

void fuzz_checkpoint(FuzzInput *input) {
  CheckpointText text = {0}, copy = {0};
  for (size_t i = 0; i < input->size; i++)
    VECTOR_PUSH(text, input->bytes[i]);
  checkpoint_seal(&text);
  if (rewrite(&text)) {
    FOR_EACH (character, text)
      VECTOR_PUSH(copy, *character);
    fuzz_require(rewrite(&copy) && copy.size == text.size &&
                 memcmp(copy.data, text.data, text.size) == 0);
  }
  VECTOR_RELEASE(text);
  VECTOR_RELEASE(copy);
}
