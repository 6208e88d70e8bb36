// A syntax error with the tokens around it, as syntax_error.c and syntax_hint.c look at it.
#ifndef CPC_FRONTEND_SYNTAX_ERROR_H
#define CPC_FRONTEND_SYNTAX_ERROR_H

#include "frontend/syntax/parser_state.h"

typedef struct SyntaxError {
  Parser *parser;
  const TokenSet *expected;
  uint32_t at;
  TokenKind found, previous;
  bool is_enclosed;
  uint32_t opener; // of the innermost bracket around the error
} SyntaxError;

static inline bool expects(const SyntaxError *error, TokenKind kind) {
  return error->expected->has[kind];
}

static inline bool is_inside(const SyntaxError *error, TokenKind opener) {
  return error->is_enclosed && kind_at(error->parser, error->opener) == opener;
}

static inline bool is_in_braces(const SyntaxError *error) {
  return is_inside(error, TOKEN_BRACE) || is_inside(error, TOKEN_UPDATE_BRACE);
}

static inline bool is_after_operand(const SyntaxError *error) { return expects(error, TOKEN_PLUS); }
static inline bool is_after_type(const SyntaxError *error) {
  return expects(error, TOKEN_AMPERSAND);
}

static inline bool expects_pattern(const SyntaxError *error) {
  return expects(error, TOKEN_TRUE) && !expects(error, TOKEN_UNDEFINED);
}

// How CP writes what the author probably meant, or NULL.
const char *syntax_hint(const SyntaxError *error);

#endif
