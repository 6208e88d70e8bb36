// The items of a program or a library.
#ifndef CPC_FRONTEND_ITEMS_H
#define CPC_FRONTEND_ITEMS_H

#include "frontend/names/elaborator.h"

// Parses a file, and adds its definitions to the scope and to `elaborator->definitions`. The result
// is its final expression, or `()` if it has none; NULL if that has an error.
Term *elaborate_file(Elaborator *elaborator, const Source *source);

// Binds a top-level name, with an error if it has a definition already.
void define_once(Elaborator *elaborator, Binding binding);

// For a definition of this type, which is NULL after an error.
Binding term_binding(Elaborator *elaborator, const Item *item, const Type *type);

// The item after this one, or after the run of aliases that it starts, which are taken together.
const Item *next_step(const Elaborator *elaborator, const Item *item);

#endif
