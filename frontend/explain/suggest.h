// Guessing what a misspelt name was meant to be.
#ifndef CPC_FRONTEND_SUGGEST_H
#define CPC_FRONTEND_SUGGEST_H

#include "frontend/names/scope.h"

// The first of the candidates that are nearest to the name, or NULL if none is near enough.
const Symbol *closest_name(const Symbol *name, Symbols candidates);

#endif
