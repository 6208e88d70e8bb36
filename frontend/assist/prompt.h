// A session that gets its program a few lines at a time, as at a prompt. It needs the option
// `allows_redefinition`.
//
//   const Checkpoint *before = session_checkpoint(session);
//   Addition addition = session_add(session, "<input>", text, length);
//   if (!addition.is_accepted) session_restore(session, before);
#ifndef CPC_FRONTEND_PROMPT_H
#define CPC_FRONTEND_PROMPT_H

#include "frontend/frontend.h"

typedef enum Readiness {
  INPUT_EMPTY,      // only white space and comments
  INPUT_UNFINISHED, // it stops short, or inside a bracket
  INPUT_UNENDED,    // it is whole once a `;` follows, but it could also go on
  INPUT_ENDED,      // it ends in `;`, or has an error that no further line could mend
} Readiness;

Readiness input_readiness(Session *session, const char *text, size_t length);

// Which definitions and libraries a session has.
typedef struct Checkpoint Checkpoint;
const Checkpoint *session_checkpoint(Session *session);
void session_restore(Session *session, const Checkpoint *checkpoint);

// Makes `open` read the user's own libraries again. What they have defined stays until then.
void session_forget_libraries(Session *session);

// A top-level definition, as the user sees it.
typedef struct Declaration {
  const char *name;
  const char *text;         // `name : Type`, or `type Name = ...`
  const Variable *variable; // NULL for a type
} Declaration;

typedef VECTOR(Declaration) Declarations;

// variable = value
typedef struct Equation {
  Variable *variable;
  Term *value;
} Equation;

typedef struct Addition {
  bool is_accepted;
  VECTOR(Equation) equations; // to be run in order; those of newly read libraries too
  Term *result;               // NULL if there is no final expression
  Term *printed;              // what to run for it, which prints as the dialect does
  Declarations declarations;  // of the text itself
} Addition;

// Checks more items in the scope of the earlier ones. The session's diagnostics are then those of
// this text alone.
Addition session_add(Session *session, const char *path, const char *bytes, size_t length);

// The user's definitions that are in scope, oldest first.
Declarations session_declarations(Session *session);

typedef struct OpenLibrary {
  const char *name;
  Declarations declarations;
} OpenLibrary;

typedef VECTOR(OpenLibrary) OpenLibraries;

// The standard libraries that are in scope.
OpenLibraries session_standard_libraries(Session *session);

// The term that a top-level variable was defined as, if the term is one; otherwise the term itself.
const Term *session_look_through(Session *session, const Term *term);

// The text of a result that holds a recursive value, a map or a table: as `toString` writes it, but
// with collections by their entries. NULL for any other result. It takes the term over.
Term *session_display(Session *session, Term *result);

#endif
