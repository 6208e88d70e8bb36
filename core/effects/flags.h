// Flags: the statements "this can have an effect", and which of them follows from which.
#ifndef CPC_CORE_EFFECTS_FLAGS_H
#define CPC_CORE_EFFECTS_FLAGS_H

#include "core/term.h"

// Wherever a flag is NULL, it is never raised.
typedef struct Flag Flag;
typedef VECTOR(Flag *) Flags;

struct Flag {
  uint32_t index;   // within its board
  bool is_raised;   // however its definition is used
  bool is_input;    // a use of the definition decides it
  bool is_observed; // the marks of a copy depend on it
  const Term *term; // the call, projection or effect that it stands for, if any
  const Flag *cause;
  const struct Way *witness; // the first way of using the definition that raised it
  Flags consequences;
};

// The flags of one definition. Start with `(Board){.arena = arena}`.
typedef struct Board {
  Arena *arena;
  Flags all;
  Flags raised;    // in the order in which they were
  uint32_t spread; // how many of those have raised their consequences
} Board;

Flag *flag_new(Board *board, const Term *term);
void flag_imply(Board *board, Flag *cause, Flag *consequence);

// `cause` is NULL for an effect itself, and may be on the board of another definition.
void flag_raise(Board *board, Flag *flag, const Flag *cause);

// Raises all that follows from the flags that are raised.
void board_settle(Board *board);

#endif
