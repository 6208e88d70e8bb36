// The ways in which a general definition is used. A way is a choice of which inputs have effects,
// with all that follows from it. Choices that lead to the same marks are one way.
#ifndef CPC_CORE_EFFECTS_WAYS_H
#define CPC_CORE_EFFECTS_WAYS_H

#include "core/effects/analysis.h"

// NULL is the way in which the inputs make no difference.
typedef struct Way {
  // For each flag that only this way raises, what raised it. For an input that is the user's flag.
  const Flag **causes;
  const Use *use;           // the first that was made in this way
  const struct Way *around; // the way of the definition which that use is in
} Way;

bool way_raises(const Way *way, const Flag *flag);

// The way of a use within a definition that is used in the way `around`, joined with `also`.
const Way *way_of_use(const Use *use, const Way *around, const Way *also);

// The way in which every input has an effect. Its marks are safe for any use, if too many.
const Way *way_for_all(const Use *use);

// Finds every way in which the program uses a definition, and gives the flags their witnesses.
void ways_explore(Arena *arena, const Judgement *program);

#endif
