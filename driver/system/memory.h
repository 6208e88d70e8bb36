// The driver's arenas, in which no allocation returns NULL.
#ifndef CPC_DRIVER_SYSTEM_MEMORY_H
#define CPC_DRIVER_SYSTEM_MEMORY_H

#include "support/buffer.h"

// An empty arena that stops the process with a message when memory runs out.
Arena checked_arena(void);

// Lasts as long as the process. Only the thread that runs the command may use it.
extern Arena *const driver_arena;

// Tunes the C library's heap. Call it before any thread starts.
void memory_start(void);

// Asks for huge pages from now on. A server, which should stay small, does not call it.
void memory_expect_much(void);

#endif
