// Types as the user would write them: with the aliases that are in scope, and with neighbouring
// fields in one pair of braces.
#ifndef CPC_FRONTEND_SHOW_TYPE_H
#define CPC_FRONTEND_SHOW_TYPE_H

#include "frontend/names/elaborator.h"

// Cut short with "..." if it would not fit on a line or two.
const char *show_type(Elaborator *elaborator, const Type *type);
const char *show_whole_type(Elaborator *elaborator, const Type *type);

// In backticks.
const char *quote_type(Elaborator *elaborator, const Type *type);

// In backticks, and not as one alias even if there is one for it.
const char *quote_expanded_type(Elaborator *elaborator, const Type *type);

// As the alias's definition starts: `Sig<E> A`.
const char *show_heading(Elaborator *elaborator, const struct Alias *alias);

// Whether a library's name for the expected type says more than its fields would: it has a private
// part, or the two are instances of one standard type, such as `Table K V`.
bool is_opaque(Elaborator *elaborator, const Type *actual, const Type *expected);

#endif
