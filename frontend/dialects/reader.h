// A source file to its items, by the grammar of the session's dialect.
#ifndef CPC_FRONTEND_READER_H
#define CPC_FRONTEND_READER_H

#include "frontend/syntax/lexer.h"

// Each syntax error is reported and leaves an ITEM_BROKEN, and the items around it are kept.
Items read_items(Session *session, const Source *source);

// As `lex`, for those who ask only where words, brackets and items are. In the classic dialects,
// whatever is not a name, a bracket, `.`, `;` or invalid comes as TOKEN_UNDEFINED.
Tokens read_tokens(Session *session, Arena *scratch, const Source *source);

// The first token that the grammar does not allow, or nowhere. The end of the text is a token of no
// width, just after the last one.
Span first_fault(Session *session, const Source *source);

#endif
