// Making and comparing C strings.
#ifndef CPC_DRIVER_SYSTEM_TEXT_H
#define CPC_DRIVER_SYSTEM_TEXT_H

#include <stdbool.h>

#include "driver/system/memory.h"

// A formatted string in the driver's arena.
#define TEXT(...) format_text(driver_arena, __VA_ARGS__)

// NULL equals nothing, so an option that was not given can be compared as it is.
bool text_equals(const char *left, const char *right);
bool text_starts_with(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);

#endif
