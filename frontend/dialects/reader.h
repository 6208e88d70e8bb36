// A source file to its items, by the grammar of the session's dialect.
#ifndef CPC_FRONTEND_READER_H
#define CPC_FRONTEND_READER_H

#include "frontend/report/session.h"
#include "frontend/syntax/syntax.h"

// Each syntax error is reported and leaves an ITEM_BROKEN, and the items around it are kept.
Items read_items(Session *session, const Source *source);

// The first token that the grammar does not allow, or nowhere. The end of the text is a token of no
// width, just after the last one.
Span first_fault(Session *session, const Source *source);

#endif
