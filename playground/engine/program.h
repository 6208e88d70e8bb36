// The program that a request is about. It is main.cp, beside the folder stdlib.
#ifndef CPC_PLAYGROUND_ENGINE_PROGRAM_H
#define CPC_PLAYGROUND_ENGINE_PROGRAM_H

#include "frontend/frontend.h"

#define PROGRAM_PATH "main.cp"

// Exits with a message when memory runs out.
extern Arena *const engine_arena;

typedef struct Program {
  Session *session;
  Term *term;
} Program;

// A session that finds the standard library.
Session *program_session(SessionOptions options);

// Checks the program, prints its diagnostics and marks its effects. Exits if it is rejected.
Program program_load(const Dialect *dialect);

// Says what the playground's limit is, after a message that memory has run out.
void explain_memory_limit(void);

#endif
