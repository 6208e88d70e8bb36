// Leaving early. Core has only what the library `control` cannot write for itself: a way to cut the
// evaluation short, and a place where that stops. Which `escape` is meant, and with what result,
// the library keeps in a cell. So the two carry no values, and are effectful TERM_FOREIGNs like any
// other to all but the evaluator and the emitter:
//
//   unwind ()         FOREIGN_UNWIND, which abandons everything up to the innermost shelter
//   shelter action    (if FOREIGN_SHELTER then action () else ()) >> FOREIGN_SHELTER_END
//
// The condition is always true. It gives the action a block of its own, about which no pass can
// assume afterwards that it has run. The end keeps that block out of tail position.
#ifndef CPC_CORE_ESCAPE_H
#define CPC_CORE_ESCAPE_H

#include "core/term.h"

#define FOREIGN_UNWIND "cp_unwind"
#define FOREIGN_SHELTER "cp_shelter"
#define FOREIGN_SHELTER_END "cp_shelter_end"

typedef enum EscapePart { ESCAPE_NONE, ESCAPE_UNWIND, ESCAPE_SHELTER, ESCAPE_END } EscapePart;

EscapePart escape_part(const Term *term);

// Whether this is the `>>` of a shelter.
bool term_is_shelter(const Term *term);

// The function `shelter`, of the type `(() -> ()) -> ()`.
Term *term_shelter_function(Site at);

#endif
