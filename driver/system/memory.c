// An arena that cannot grow ends the command.
#include "driver/system/memory.h"

#include "driver/system/failure.h"

static void run_out_of_memory(void) { fail(STATUS_REJECTED, "error: out of memory"); }

Arena checked_arena(void) { return (Arena){.on_exhaustion = run_out_of_memory}; }

Arena *const driver_arena = &(Arena){.on_exhaustion = run_out_of_memory};
