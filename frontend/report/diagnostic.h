// What the front end has to say about a program. A diagnostic is data: the driver renders it for a
// terminal or as JSON, and a language server translates it.
#ifndef CPC_FRONTEND_DIAGNOSTIC_H
#define CPC_FRONTEND_DIAGNOSTIC_H

#include <stdbool.h>

#include "support/buffer.h"
#include "support/source.h"

typedef enum Severity { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

typedef enum NoteKind {
  NOTE_FACT, // more about what is wrong; with a span, another place that is involved
  NOTE_HELP, // what to change
} NoteKind;

typedef struct Note {
  NoteKind kind;
  Span span;        // may be nowhere
  const char *text; // may have several lines
} Note;

typedef struct Diagnostic {
  Severity severity;
  Span span;
  const char *message; // one line
  VECTOR(Note) notes;
  const void *cause; // what the front end blames, so that it blames that only once; may be NULL
} Diagnostic;

typedef VECTOR(Diagnostic *) Diagnostics;

// `file:line:column: error: message`, the source line with the place underlined, and the notes.
void diagnostic_render(Buffer *output, const Diagnostic *diagnostic, bool colour);

// One JSON object and a line end.
void diagnostic_render_json(Buffer *output, const Diagnostic *diagnostic);

#endif
