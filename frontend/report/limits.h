// How large a program may be. Past a limit the answer is an error, before time, memory or the stack
// run out. docs/language.md lists them.
#ifndef CPC_FRONTEND_LIMITS_H
#define CPC_FRONTEND_LIMITS_H

#include "frontend/report/session.h"

enum {
  LIMIT_SOURCE_BYTES = 16 << 20, // of one file
  LIMIT_BRACKET_DEPTH = 100000,
  LIMIT_SYNTAX_DEPTH = 250000, // of an expression or type, where each operator in a chain counts
  LIMIT_DEFINITIONS = 250000,
  LIMIT_LIBRARY_DEPTH = 1000,
  LIMIT_TYPE_VARIABLES = 1000, // in scope at once
  LIMIT_TYPE_SIZE = 1000000,   // nodes, with every alias expanded
  // Aliases, default patterns and inference look at some syntax more than once. All in all we look
  // at this many more nodes than the sources have bytes.
  LIMIT_REPEATED_STEPS = 3000000,
  LIMIT_ERRORS = 50,
};

typedef enum Excess {
  TOO_DEEP,
  TOO_MANY_STEPS,
  TOO_LARGE_A_TYPE,
  TOO_MANY_TYPE_VARIABLES,
  TOO_MANY_DEFINITIONS,
  TOO_MANY_LIBRARIES,
} Excess;

void report_excess(Session *session, Span span, Excess excess);

#endif
