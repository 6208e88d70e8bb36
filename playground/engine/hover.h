// The type of the name under the pointer.
#ifndef CPC_PLAYGROUND_ENGINE_HOVER_H
#define CPC_PLAYGROUND_ENGINE_HOVER_H

#include "playground/engine/program.h"

// Prints the name's start and end in bytes, its type and the remarks on it, with a NUL between each
// two. Prints nothing if no name that made sense is at `offset`.
void hover(const Dialect *dialect, uint32_t offset);

#endif
