// Where libraries are found.
#ifndef CPC_FRONTEND_SEARCH_PATH_H
#define CPC_FRONTEND_SEARCH_PATH_H

#include "frontend/names/elaborator.h"

// The folders in which an `open` in this file looks, in order.
Texts search_path(Elaborator *elaborator, const Source *from);
bool is_standard_folder(Elaborator *elaborator, const char *folder);
const char *library_path(Arena *arena, const char *folder, const Symbol *name);

// Without links or `..`; the path as it is if there is no such file.
const char *real_path(Arena *arena, const char *path);

// The file through the session's hook, if it has one.
FileContents session_read(Session *session, const char *path);

// The names of the libraries that `open` could find from a file, in alphabetical order by folder.
Symbols available_libraries(Elaborator *elaborator, const Source *from);

// The names of the standard libraries that define a public name, whether they are open or not.
Symbols standard_libraries_with(Elaborator *elaborator, const Symbol *name);

#endif
