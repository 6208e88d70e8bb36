// What an editor shows for the name under the pointer.
#ifndef CPC_FRONTEND_ASSIST_DESCRIBE_H
#define CPC_FRONTEND_ASSIST_DESCRIBE_H

#include "frontend/frontend.h"

// Leads from a span of the text that was checked, which may be a repaired one, to the user's text.
typedef struct Originals {
  Span (*find)(const void *context, Span span);
  const void *context;
} Originals;

typedef struct Description {
  const char *code; // the type of the name, or the definition of a type
  // The comment above its definition, and its effects. Each that there is follows two line ends.
  const char *remarks;
} Description;

Description describe_occurrence(Session *session, const Occurrence *occurrence,
                                Originals originals);

// A field's span may be a whole method pattern, of which the name is only a part.
Span span_of_name(Span span, const Symbol *name);

#endif
