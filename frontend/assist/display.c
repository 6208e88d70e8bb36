// How a prompt shows a result that a program would print as `<object>`, or by a library's own
// fields.
#include "frontend/assist/prompt.h"

#include "frontend/derive/by_type.h"

Term *session_display(Session *session, Term *result) {
  Elaborator *elaborator = session->elaborator;
  if (session->dialect->kind != DIALECT_TODAY || !has_hidden_text(elaborator, result->type))
    return NULL;
  return text_of_result(elaborator, result);
}
