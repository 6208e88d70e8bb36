// A library sees what its opener defined before it, so it may make sense only inside a program.
#ifndef CPC_DRIVER_LSP_HOST_H
#define CPC_DRIVER_LSP_HOST_H

#include <stdbool.h>

#include "support/buffer.h"
#include "support/vector.h"

bool is_library_path(const char *path);

// The name by which a library is opened.
const char *library_name_of(Arena *arena, const char *path);

// The saved programs and libraries in the folder of a file, in order.
typedef VECTOR(const char *) Paths;
Paths sources_beside(Arena *arena, const char *path);

// A saved program in the same folder that opens the library, directly or through others; failing
// that, the outermost of those others. NULL if there is none, or if the path is no library's.
const char *find_host(Arena *arena, const char *path);

#endif
