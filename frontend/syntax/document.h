// Documents are calls of whatever `Str`, `Comp` and `Endl` are in scope, so the parser builds those
// calls straight away.
#ifndef CPC_FRONTEND_DOCUMENT_H
#define CPC_FRONTEND_DOCUMENT_H

#include "frontend/report/session.h"
#include "frontend/syntax/syntax.h"

// Str string
Expression *document_text(Session *session, Span span, Expression *string);

// Endl
Expression *document_line_break(Session *session, Span span);

// Comp earlier piece, or the piece alone if `earlier` is NULL.
Expression *document_join(Session *session, Expression *earlier, Expression *piece);

// The whole document at `span`, whose pieces may be NULL.
Expression *document_finish(Session *session, Span span, Expression *pieces);

#endif
