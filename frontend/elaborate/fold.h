// Where a `fix` type is expected and the value has its unfolding instead, it is folded.
#ifndef CPC_FRONTEND_FOLD_H
#define CPC_FRONTEND_FOLD_H

#include "frontend/names/elaborator.h"

// Folds the term into each `fix` part of the expected type that it lacks and has the unfolding of.
// Nothing is cast, and it is no error if that is not enough.
Term *fold_towards(Elaborator *elaborator, Term *term, const Type *expected);

// The methods of an interface may come from several patterns or traits, and only their merge has
// the whole unfolding. This folds what such constructors make, or gives the output as it was.
Term *fold_constructors(Elaborator *elaborator, Term *output, const Type *signature);

#endif
