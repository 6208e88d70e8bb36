// What the grammar, its driver in parser.c and the wording of syntax errors share.
#ifndef CPC_FRONTEND_PARSER_STATE_H
#define CPC_FRONTEND_PARSER_STATE_H

#include "frontend/syntax/lexer.h"

typedef struct Parser {
  Session *session;
  const Source *source;
  Tokens tokens;
  uint32_t first;      // the first token of the item being parsed
  uint32_t end;        // just past its last token
  uint32_t latest;     // the token that the grammar is looking at
  uint32_t next;       // the token that it gets next
  uint32_t open_sorts; // how many `<` wait for their `>`
  Item item;
} Parser;

typedef struct TokenSet {
  bool has[TOKEN_INDEX + 1];
} TokenSet;

// What Bison calls: for the next token, and when its stack is full.
TokenKind grammar_lex(GRAMMAR_STYPE *value, Span *span, Parser *parser);
void grammar_error(const Span *span, Parser *parser, const char *message);

// The spelling or description that grammar.y gives a token.
const char *token_kind_name(TokenKind kind);

// Reports that the latest token is none of those expected.
void explain_syntax_error(Parser *parser, const TokenSet *expected);

// TOKEN_END past either end.
TokenKind kind_at(const Parser *parser, uint32_t index);
Span span_at(const Parser *parser, uint32_t index);
bool starts_line(const Parser *parser, uint32_t index);
bool is_word(const Parser *parser, uint32_t index, const char *word);

// The index after a token, or after the whole of a bracket that it opens.
uint32_t index_after(const Parser *parser, uint32_t index);

// Whether the item starts like `def name`, with a word that other languages put there.
bool starts_with_stray_keyword(const Parser *parser);

// Whether the item starts with `open name` and then a new line, in place of the `;`.
bool starts_with_unended_open(const Parser *parser);

// Whether the tokens from a name on are `name parameters : type =`.
bool starts_definition(const Parser *parser, uint32_t index);

#endif
