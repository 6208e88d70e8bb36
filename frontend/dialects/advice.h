// Messages are worded for today's CP. This puts what they advise into the words of an older
// dialect.
#ifndef CPC_FRONTEND_ADVICE_H
#define CPC_FRONTEND_ADVICE_H

#include "frontend/report/session.h"

// Rewrites the session's diagnostics for its dialect. Types need none of this: explain/show_type.c
// spells them.
void respell_advice(Session *session);

#endif
