// Dependency files, in the part of Make's syntax that C compilers write and Ninja reads.
#ifndef CPC_DRIVER_TOOLCHAIN_DEPFILE_H
#define CPC_DRIVER_TOOLCHAIN_DEPFILE_H

#include "driver/system/files.h"
#include "driver/system/words.h"

// The prerequisites of the first rule, whose target must have no colon in it.
Words depfile_parse(const char *text);

// A rule for the target, and an empty one for each input but the first, so that Make goes on when
// a library has been deleted. Exits if a path cannot be spelt for both Make and Ninja.
Buffer depfile_format(const char *target, Words inputs);

#endif
