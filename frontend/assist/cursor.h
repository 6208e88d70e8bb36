// Elaboration calls these wherever it looks a name up. They do nothing unless the name is the
// marker of completion.h.
#ifndef CPC_FRONTEND_CURSOR_H
#define CPC_FRONTEND_CURSOR_H

#include "frontend/names/elaborator.h"

void complete_term(Elaborator *elaborator, Name name);
void complete_type(Elaborator *elaborator, Name name);
void complete_library(Elaborator *elaborator, Name name);
void complete_member(Elaborator *elaborator, Name name, const Library *library);

// The record type may be NULL.
void complete_label(Elaborator *elaborator, Name label, const Type *record);

#endif
