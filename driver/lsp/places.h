// Files and positions as the protocol writes them. It names a file by a URI, counts lines from 0,
// and counts the characters of a line in UTF-16 code units.
#ifndef CPC_DRIVER_LSP_PLACES_H
#define CPC_DRIVER_LSP_PLACES_H

#include <jansson.h>

#include <stdbool.h>

#include "support/buffer.h"
#include "support/source.h"

// A URI that names no file, such as that of a buffer which was never saved, stands for itself.
const char *path_of_uri(Arena *arena, const char *uri);
const char *uri_of_path(Arena *arena, const char *path);

// One spelling for all the paths that lead to a file, even if it has not been saved yet.
const char *identity_of_path(Arena *arena, const char *path);

// False if it is no position. One past the end of its line, or of the text, means that end.
bool offset_of_position(const Source *source, const json_t *position, uint32_t *offset);

json_t *range_of_span(Span span);

#endif
