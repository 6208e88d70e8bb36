// What `override` leaves of the output of a parent trait.
#ifndef CPC_FRONTEND_OVERRIDE_H
#define CPC_FRONTEND_OVERRIDE_H

#include "frontend/names/elaborator.h"

// Whether a `fix` part of the type holds one of the labels in the set.
bool overrides_folded_field(Elaborator *elaborator, const Type *type, const Map *labels);

// `super` less the overridden labels, or NULL if nothing is left. `body` holds the new fields, and
// may be NULL unless one that they override is folded.
Term *inherited_rest(Elaborator *elaborator, Span span, Variable *super, const Map *labels,
                     Variable *body);

#endif
