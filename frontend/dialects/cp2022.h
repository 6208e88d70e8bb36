// The CP of 2022 is read by today's lexer and grammar, with some tokens changed in between.
#ifndef CPC_FRONTEND_CP2022_H
#define CPC_FRONTEND_CP2022_H

#include "frontend/syntax/parser_state.h"

void respell_cp2022(Parser *parser);

#endif
