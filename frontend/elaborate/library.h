// Finding and opening libraries.
//
// A program's own library is read into the program's namespace, so it sees what was defined before
// it. A standard library is read into a namespace of its own, so that it means the same in every
// program, and opening it only makes that namespace visible.
#ifndef CPC_FRONTEND_LIBRARY_H
#define CPC_FRONTEND_LIBRARY_H

#include "frontend/names/elaborator.h"

struct Library {
  const Symbol *name;
  const char *identity; // its real path, which is the same however it was reached
  const Source *source; // NULL if it is not text
  bool is_standard;
  bool is_finished;
  Library *opener; // the library that was being read when this one was opened
  uint32_t depth;  // how many such there are
  Namespace names; // of a standard library
};

void open_library(Elaborator *elaborator, Name name);

// The file through the session's hook, if it has one.
FileContents session_read(Session *session, const char *path);

// The names of the libraries that `open` could find from a file, in alphabetical order by folder.
Symbols available_libraries(Elaborator *elaborator, const Source *from);

// The names of the standard libraries that define a public name, whether they are open or not.
Symbols standard_libraries_with(Elaborator *elaborator, const Symbol *name);

#endif
