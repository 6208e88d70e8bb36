// The desugaring of documents. Each call has the span of the text that it stands for.
#include "frontend/syntax/document.h"

static Expression *constructor(Session *session, Span span, const char *name) {
  return SYNTAX_NEW(session->arena, Expression, .kind = EXPRESSION_CONSTRUCTOR,
                    .is_generated = true, .span = span,
                    .name = {symbol_named(&session->symbols, name), span});
}

static Expression *call(Session *session, Span span, const char *name, Expression *argument) {
  Expression *call = SYNTAX_NEW(session->arena, Expression, .kind = EXPRESSION_APPLY, .span = span,
                                .left = constructor(session, span, name));
  VECTOR_PUSH(session->arena, &call->arguments, (Argument){.value = argument});
  return call;
}

Expression *document_text(Session *session, Span span, Expression *string) {
  return call(session, span, "Str", string);
}

Expression *document_line_break(Session *session, Span span) {
  return constructor(session, span, "Endl");
}

Expression *document_join(Session *session, Expression *earlier, Expression *piece) {
  if (!earlier) return piece;
  Expression *joined = call(session, span_join(earlier->span, piece->span), "Comp", earlier);
  VECTOR_PUSH(session->arena, &joined->arguments, (Argument){.value = piece});
  return joined;
}

Expression *document_finish(Session *session, Span span, Expression *pieces) {
  if (!pieces)
    pieces = document_text(session, span,
                           SYNTAX_NEW(session->arena, Expression, .kind = EXPRESSION_STRING,
                                      .span = span, .string = {"", 0}));
  pieces->is_grouped = true;
  return pieces;
}
