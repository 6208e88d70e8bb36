// Text to typed core: all that compiling a program needs. A prompt and an editor ask assist/ too.
//
//   Session *session = session_new(&arena, &options);
//   Term *program = session_compile_file(session, "main.cp");
//   VECTOR_EACH (Diagnostic *, each, session->diagnostics) diagnostic_render(&text, *each, false);
//
// The front end recurses over the program, so it needs a stack of FRONTEND_STACK_SIZE bytes to
// reach its limits.
#ifndef CPC_FRONTEND_FRONTEND_H
#define CPC_FRONTEND_FRONTEND_H

#include "frontend/report/session.h"

#define FRONTEND_STACK_SIZE ((size_t)512 << 20)

// The strings in the options must last as long as the session.
Session *session_new(Arena *arena, const SessionOptions *options);

// The closed core term of a program, with no effects marked yet. NULL if it has an error, or if the
// file cannot be read: that sets `read_error` and gives no diagnostic.
Term *session_compile_file(Session *session, const char *path);

// The same for bytes that stand for the file at `path`.
Term *session_compile_text(Session *session, const char *path, const char *bytes, size_t length);

// A type as the user would write it, with the aliases that are in scope at the end of the program.
const char *session_show_type(Session *session, const Type *type);

#endif
