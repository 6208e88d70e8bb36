// SEDEL and the original CP, the classic dialects: what their lexer, their grammar, its driver and
// the wording of their syntax errors share. One grammar serves both, because each token that only
// one of them has is made for that one alone.
#ifndef CPC_FRONTEND_CLASSIC_H
#define CPC_FRONTEND_CLASSIC_H

#include "frontend/dialects/classic_grammar.h"
#include "frontend/syntax/lexer.h"

// As read_items.
Items parse_classic(Session *session, const Source *source);

// The kinds are declared in classic_grammar.y.
typedef classic_token_kind_t LexemeKind;

typedef struct Lexeme {
  LexemeKind kind;
  Span span;
  uint32_t closer; // the index of the lexeme that closes this bracket; 0 if none does
  union {
    const Symbol *symbol; // of a name or a reserved word
    double number;
    const Text *text;
    const Flaw *flaw; // of LEXEME_INVALID
  };
} Lexeme;

typedef VECTOR(Lexeme) Lexemes;

// They end in LEXEME_END and go into `scratch`. What they point at is in the session's arena.
Lexemes lex_classic(Session *session, Arena *scratch, const Source *source);

static inline bool is_opener(LexemeKind kind) {
  return kind == LEXEME_PAREN || kind == LEXEME_BRACKET || kind == LEXEME_BRACE;
}

typedef struct ClassicParser {
  Session *session;
  bool is_sedel;
  Lexemes lexemes;
  uint32_t first, end; // of the item being parsed
  uint32_t latest;     // the lexeme that the grammar is looking at
  uint32_t next;       // the one that it gets next
  bool has_marked;     // it has had the marker that goes in front of the next one
  Item item;
} ClassicParser;

// What Bison calls: for the next token, and when its stack is full.
LexemeKind classic_lex(CLASSIC_STYPE *value, Span *span, ClassicParser *parser);
void classic_error(const Span *span, ClassicParser *parser, const char *message);

// The spelling or description that the grammar gives a token.
const char *lexeme_kind_name(LexemeKind kind);

typedef struct LexemeSet {
  bool has[LEXEME_INDEX + 1];
} LexemeSet;

// Reports that the latest lexeme is none of those expected.
void explain_classic_error(const ClassicParser *parser, const LexemeSet *expected);

// LEXEME_END past either end.
LexemeKind lexeme_at(const ClassicParser *parser, uint32_t index);

// The index after a lexeme, or after the whole of a bracket that it opens.
uint32_t lexeme_after(const ClassicParser *parser, uint32_t index);

bool is_first_of_line(const ClassicParser *parser, uint32_t index);

#endif
