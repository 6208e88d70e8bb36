// A cast into a union takes the leftmost member that fits, and which fits may depend on what the
// unions in the source hold. This works out how few of them have to be opened, since n unions can
// hold their members in 2^n ways.
#ifndef CPC_CORE_MEMBERS_H
#define CPC_CORE_MEMBERS_H

#include "core/choice.h"

typedef struct Opening {
  Positions useful;  // the other leaves make no difference
  bool is_needed;    // if not, the leftmost member that the source fits as it stands is the one
  uint32_t position; // of the union to open first
} Opening;

// `to` is a union, and no leaf of `from`.
Opening choose_opening(TypeTable *types, const Type *from, const Type *to);

#endif
