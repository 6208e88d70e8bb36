// Writing the marked program, with a copy of each general definition for each way in which it is
// used, and for each place that is to get its failures (callers.h). A copy stands where the
// definition stood and has its shape.
#ifndef CPC_CORE_EFFECTS_COPIES_H
#define CPC_CORE_EFFECTS_COPIES_H

#include "core/effects/ways.h"

// Start with the first two or three members. The terms go where the types are.
typedef struct Copier {
  Arena *arena;
  const Analysis *analysis;
  // More of the program is to come, and may raise flags. Then the copier remembers where each flag
  // is marked, and keeps an unused definition that could yet get an effect.
  bool is_open;
  Map bindings, risks;
  struct Copy *program;
  struct Family *outside; // stands for the general definitions of earlier terms
  Terms written;
  size_t size, first_size; // how many terms have been written, and how many for the first time
} Copier;

// The marked form of an analysed term. The general definitions that it takes from earlier terms
// are copied into `let`s around it.
Term *copier_write(Copier *copier, const Term *term);

// Brings the marks of all that an open copier has written up to date. The copies stay as they are,
// so where a use has changed its way, the other uses of that copy go with it.
void copier_refresh(Copier *copier);

#endif
