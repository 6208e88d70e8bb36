// Text that is being typed seldom parses. An editor's questions about it are put to the nearest
// text that does, which differs from it by a few tokens added or blanked out.
#ifndef CPC_FRONTEND_REPAIR_H
#define CPC_FRONTEND_REPAIR_H

#include "frontend/frontend.h"

// The names that are put in where one is missing.
#define REPAIR_NAME "missing''"
#define REPAIR_TYPE_NAME "Missing''"

typedef struct Repaired {
  const char *text;
  uint32_t length;
  // For each byte and for the end, its offset in the original. What was added has the offset of
  // what follows it.
  const uint32_t *origins;
} Repaired;

// The text must have "\n" line ends. An item that is too far gone is cut off, or else left alone.
Repaired repair_syntax(Arena *arena, const Dialect *dialect, const char *text, size_t length);

#endif
