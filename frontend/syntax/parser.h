// A source file to its items.
#ifndef CPC_FRONTEND_PARSER_H
#define CPC_FRONTEND_PARSER_H

#include "frontend/report/session.h"
#include "frontend/syntax/syntax.h"

// Each syntax error is reported and leaves an ITEM_BROKEN, and the items around it are kept.
Items parse(Session *session, const Source *source);

// The same, after `respell` has changed the kinds of some tokens.
struct Parser;
Items parse_respelt(Session *session, const Source *source, void (*respell)(struct Parser *parser));

#endif
