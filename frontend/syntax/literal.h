// The values of literals. Each function takes a token whose kind and extent are known, and fills in
// its value or turns it into TOKEN_INVALID.
#ifndef CPC_FRONTEND_LITERAL_H
#define CPC_FRONTEND_LITERAL_H

#include "frontend/syntax/lexer.h"

// The digits start `prefix` bytes into the token.
void read_integer(Arena *arena, const Source *source, Token *token, uint32_t prefix, int base);
void read_real(Arena *arena, const Source *source, Token *token);

// The token covers just the opening quote, and is extended to the end of the string.
void read_string(Arena *arena, const Source *source, Token *token);

// The same for SEDEL and the original CP, whose strings may hold raw tabs and line ends.
void read_classic_string(Arena *arena, const Source *source, Token *token);

void token_spoil(Arena *arena, Token *token, Flaw flaw);

#endif
