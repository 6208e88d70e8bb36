// The values of literals. Each function takes a token whose kind and extent are known, and fills in
// its value or turns it into TOKEN_INVALID.
#ifndef CPC_FRONTEND_LITERAL_H
#define CPC_FRONTEND_LITERAL_H

#include "frontend/syntax/lexer.h"

// The digits start `prefix` bytes into the token.
void read_integer(Arena *arena, const Source *source, Token *token, uint32_t prefix, int base);
void read_real(Arena *arena, const Source *source, Token *token);

// The token covers just the opening quote, or nothing where a string goes on after a value. It is
// extended to the closing quote or to the next `\(`, and the result tells whether it is the latter.
bool read_string(Arena *arena, const Source *source, Token *token);

// The token covers just the opening quote, and becomes the number of the character.
void read_character(Arena *arena, const Source *source, Token *token);

// The same for SEDEL and the original CP, whose strings may hold raw tabs and line ends.
void read_classic_string(Arena *arena, const Source *source, Token *token);

void token_spoil(Arena *arena, Token *token, Flaw flaw);

#endif
