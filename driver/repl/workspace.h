// The definitions of a REPL session, with their values. Each function here prints its own results
// and errors, and says whether all went well.
#ifndef CPC_DRIVER_REPL_WORKSPACE_H
#define CPC_DRIVER_REPL_WORKSPACE_H

#include "core/effects.h"
#include "core/eval/eval.h"
#include "frontend/assist/prompt.h"

// What messages call the text that was typed.
#define INPUT_NAME "<input>"

typedef struct Workspace {
  Session *session;
  EffectSession *effects;
  Evaluator *evaluator;
  const char *loaded_path; // the latest file that `:load` was given
} Workspace;

Workspace workspace_new(void);

typedef struct Input {
  const char *path;
  const char *bytes;
  size_t length;
  bool is_quiet;     // do not list what it defines
  bool skips_result; // do not run its final expression
  bool is_fresh;     // read the user's libraries again, even those that are open
} Input;

// Makes all of the input's definitions or none, and then runs its final expression.
bool workspace_run(Workspace *workspace, Input input);

// Only checks typed text, and takes its definitions back.
Addition workspace_try(Workspace *workspace, const char *text);

void print_declarations(Declarations declarations);

#endif
