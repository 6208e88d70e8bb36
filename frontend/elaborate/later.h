// A function may use a later one that states its result type, if only functions and types stand
// between them. The first name that a function does not find makes us look through the rest of that
// run and elaborate the function again, so a program in order pays nothing.
#ifndef CPC_FRONTEND_LATER_H
#define CPC_FRONTEND_LATER_H

#include "frontend/names/elaborator.h"

// What a name means that nothing in scope has. It is broken if the run has yet to be looked at.
Meaning look_up_later(Elaborator *elaborator, const Symbol *name);

// Learns the types of the functions after the current item. That takes defining the aliases among
// them, which are then put away until their turn.
void declare_later(Elaborator *elaborator);

// Puts the definitions of the run in an order in which each follows those that it uses.
void finish_later(Elaborator *elaborator);

// What `declare_later` has made for an item, or NULL.
const Binding *declared_binding(const Elaborator *elaborator, const Item *item);

#endif
