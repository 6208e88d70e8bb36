// The C of a program, which the cache has if no file that the program is made of has changed.
#ifndef CPC_DRIVER_TOOLCHAIN_TRANSLATION_H
#define CPC_DRIVER_TOOLCHAIN_TRANSLATION_H

#include "driver/stages/pipeline.h"
#include "driver/system/words.h"

typedef struct Translation {
  Words files_read; // the program and its libraries
  Units units;
} Translation;

// Prints the program's diagnostics, and exits if it is rejected. `options` are the shared ones of
// the command line.
Translation translate_for_building(const char *path, Words options, Platform platform);

#endif
