// Copies of standard definitions, which let each use have its effects judged alone.
#ifndef CPC_CORE_EFFECTS_COPIES_H
#define CPC_CORE_EFFECTS_COPIES_H

#include "core/effects/flow.h"

typedef struct Copy {
  const Variable *original;
  Variable *variable;
  Term *value;
  Term *use; // the one variable term that names it
} Copy;

typedef struct Copier {
  Arena *arena; // for the copier itself; the copies go where the types are
  TypeTable *types;
  Map originals;       // from a variable to its value
  VECTOR(Copy) copies; // each comes after those that it uses
} Copier;

// Keeps a definition as an original if it is standard, and what one use gives it could change what
// another gets. Returns whether it did.
bool copier_adopt(Copier *copier, Flow *flow, const Variable *variable, Term *value);

// Gives every use of an original within the term a new copy.
void copier_separate(Copier *copier, Term *term);

// Keeps only one of the copies of an original that are marked alike, and sends the uses to it.
void copier_share(Copier *copier);

#endif
