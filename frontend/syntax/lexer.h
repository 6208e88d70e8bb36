// Text to tokens, a whole file at once. The lexer matches brackets, since it needs them to find its
// way in and out of documents, and the parser uses the matches to look ahead.
#ifndef CPC_FRONTEND_LEXER_H
#define CPC_FRONTEND_LEXER_H

#include "frontend/report/session.h"
#include "frontend/syntax/grammar.h"

// The kinds are declared in grammar.y.
typedef grammar_token_kind_t TokenKind;

// Why some text is no token. It is reported when the parser gets there.
typedef struct Flaw {
  const char *message;
  const char *help; // may be NULL
  uint32_t start, end;
} Flaw;

typedef struct Token {
  TokenKind kind;
  uint32_t start, end;
  uint32_t closer; // the index of the token that closes this bracket; 0 if none does
  union {
    const Symbol *symbol; // of a name, a reserved word or a command
    int64_t integer;
    double real;
    const Text *text; // of a string, or a run of text in a document
    const Flaw *flaw; // of TOKEN_INVALID
  };
} Token;

typedef VECTOR(Token) Tokens;

// The tokens, ending in TOKEN_END. They go into `scratch`, and what they point at into the
// session's arena. Every `>` is a token of its own, because only the parser knows whether it closes
// a sort or starts an operator.
Tokens lex(Session *session, Arena *scratch, const Source *source);

bool token_opens(TokenKind kind);

static inline bool is_label(TokenKind kind) {
  return kind == TOKEN_LOWER_NAME || kind == TOKEN_UPPER_NAME || kind == TOKEN_CASELESS_NAME;
}

// Whether a name starts with an upper-case letter, as a type or a constructor does.
bool name_is_upper_case(const Symbol *name);

#endif
