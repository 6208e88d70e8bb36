// The checker of core terms. It works out every type again by the rules of the calculus, so that a
// fault of elaboration shows up here and not as wrong code.
#ifndef CPC_CORE_CHECK_H
#define CPC_CORE_CHECK_H

#include "core/term.h"

// `message` is NULL if there is no fault.
typedef struct CoreFault {
  const char *message;
  Span span;
} CoreFault;

// Looks for the first place where a program breaks a typing rule or a promise of core/term.h.
CoreFault core_check(TypeTable *types, const Term *program);

#endif
