// Opening libraries.
//
// A program's own library is read into the program's namespace, so it sees what was defined before
// it. A standard library is read into a namespace of its own, so that it means the same in every
// program, and opening it only makes that namespace visible.
#ifndef CPC_FRONTEND_LIBRARY_H
#define CPC_FRONTEND_LIBRARY_H

#include "frontend/names/elaborator.h"

void open_library(Elaborator *elaborator, Name name);

// The library that holds what the older dialects have built in. Its names are not put in scope.
const Library *read_builtins(Elaborator *elaborator, const Source *program);

#endif
