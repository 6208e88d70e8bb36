// The stages from text to C, as the settings ask for them. Commands are made of these.
#ifndef CPC_DRIVER_STAGES_PIPELINE_H
#define CPC_DRIVER_STAGES_PIPELINE_H

#include "backend/backend.h"
#include "core/eval/eval.h"
#include "frontend/frontend.h"
#include "support/buffer.h"

typedef struct Program {
  Session *session;
  Term *term; // NULL if it was rejected
} Program;

// The -I folders and the standard library.
SessionOptions session_options(void);

// Whether messages on standard error should have colours.
bool use_colour(void);

// As text or JSON; the second to standard error.
void render_diagnostic(Buffer *text, const Diagnostic *diagnostic);
void print_diagnostic(const Diagnostic *diagnostic);

// A failure of the evaluator, to standard error. The path stands in if it has no place.
void print_failure(const char *path, EvalOutcome outcome);

// Reads and checks a program, and prints its diagnostics. Exits if the file cannot be read.
Program program_read(const char *path);

// The same, and then marks its effects. Exits if it is rejected.
Program program_load(const char *path);
Program program_load_with(const char *path, const SessionOptions *options);

// The C of a loaded program, or its IR if the settings ask for that. It is one unit unless it
// `is_for_building`.
Units program_translate(Program program, Platform platform, bool is_for_building);

#endif
