// What could be written at the cursor. The word there is replaced by a marker, a name that no
// program uses. The text is then checked as usual, and when elaboration comes to the marker it
// lists the names or labels that would have made sense in its place.
//
//   Cursor cursor = cursor_mark(arena, dialect, text, length, offset);
//   session_await_cursor(session);
//   session_compile_text(session, path, cursor.text, cursor.length);
//   Completions completions = session_completions(session, cursor);
#ifndef CPC_FRONTEND_COMPLETION_H
#define CPC_FRONTEND_COMPLETION_H

#include "frontend/frontend.h"

typedef enum CompletionKind {
  COMPLETION_VALUE,
  COMPLETION_FUNCTION,
  COMPLETION_CONSTRUCTOR,
  COMPLETION_FIELD,
  COMPLETION_METHOD,
  COMPLETION_TYPE,
  COMPLETION_LIBRARY,
  COMPLETION_KEYWORD,
} CompletionKind;

typedef struct Completion {
  CompletionKind kind;
  const char *name;
  const char *type; // as text; may be NULL
} Completion;

typedef VECTOR(Completion) Completions;

typedef struct Cursor {
  const char *text; // with the marker in it, and repaired so that it parses if it can be
  size_t length;
  uint32_t word_start; // in the original, where the word that is being typed starts
  bool is_in_code;     // and not in a comment, a string or the text of a document
  bool follows_dot;
} Cursor;

// The text must have "\n" line ends.
Cursor cursor_mark(Arena *arena, const Dialect *dialect, const char *text, size_t length,
                   uint32_t offset);

void session_await_cursor(Session *session);

// Each name once, the nearest first. They are not filtered by what has been typed so far.
Completions session_completions(Session *session, Cursor cursor);

#endif
