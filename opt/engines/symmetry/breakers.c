#include "opt/engines/symmetry/breakers.h"

void positions_list(LexPositions *positions, const SymmetryGroup *group, Generator generator,
                    const uint32_t *ranks) {
  positions->keys.size = positions->all.size = 0;
  for (size_t i = generator.begin; i < generator.end; i++) {
    const Variable variable = variable_of(group->moves.data[i].from);
    VECTOR_EXTEND(positions->images, (size_t)variable + 1);
    positions->images.data[variable] = group->moves.data[i].to;
    VECTOR_PUSH(positions->keys, key_of(ranks[variable], variable));
  }
  sort_keys(&positions->keys);
  FOR_EACH (key, positions->keys) {
    const Variable variable = key_item(*key);
    const Literal image = positions->images.data[variable];
    const Variable other = variable_of(image);
    const bool is_swap = other != variable &&
                         positions->images.data[other] == literal_of(variable, is_negative(image));
    if (!is_swap || ranks[variable] < ranks[other])
      VECTOR_PUSH(positions->all, (LexPosition){variable, image, is_swap});
  }
}

void positions_release(LexPositions *positions) {
  VECTOR_RELEASE(positions->all);
  VECTOR_RELEASE(positions->keys);
  VECTOR_RELEASE(positions->images);
}
