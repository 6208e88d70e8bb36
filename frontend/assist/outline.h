// What a file defines, as far as its syntax tells, for an editor's table of contents.
#ifndef CPC_FRONTEND_OUTLINE_H
#define CPC_FRONTEND_OUTLINE_H

#include "frontend/frontend.h"

typedef enum HeadingKind {
  HEADING_LIBRARY, // `open name;`
  HEADING_TYPE,
  HEADING_INTERFACE,
  HEADING_TRAIT,
  HEADING_FUNCTION,
  HEADING_VALUE,
  HEADING_CONSTRUCTOR,
  HEADING_METHOD,
  HEADING_FIELD,
} HeadingKind;

typedef struct Heading Heading;
typedef VECTOR(Heading) Outline;

struct Heading {
  HeadingKind kind;
  const char *name; // a method pattern is called `Lit.eval`
  Span name_span, span;
  Outline members; // the fields of the record types or literals that it is made of
};

// Syntax errors are not reported. An item with one still has a heading if its name can be told.
Outline session_outline(Session *session, const Source *source);

// Whether a file has the item `open library;`.
bool opens_library(Arena *arena, const char *bytes, size_t length, const char *library);

// Whether `open` can take the name.
bool is_library_name(Arena *arena, const char *name);

// The definition of an alias or an interface as it was written, without the `;`.
struct AliasSyntax;
const char *alias_text(Arena *arena, const struct AliasSyntax *alias);

#endif
