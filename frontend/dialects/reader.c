// Chooses the grammar.
#include "frontend/dialects/reader.h"

#include "frontend/dialects/classic.h"
#include "frontend/dialects/cp2022.h"
#include "frontend/syntax/parser.h"

Items read_items(Session *session, const Source *source) {
  switch (session->dialect->kind) {
  case DIALECT_CP2021:
  case DIALECT_SEDEL: return parse_classic(session, source);
  case DIALECT_CP2022: return parse_respelt(session, source, respell_cp2022);
  case DIALECT_TODAY: break;
  }
  return parse(session, source);
}

static TokenKind rough_kind(LexemeKind kind) {
  static const TokenKind kinds[LEXEME_INDEX + 1] = {[LEXEME_INVALID] = TOKEN_INVALID,
                                                    [LEXEME_LOWER_NAME] = TOKEN_LOWER_NAME,
                                                    [LEXEME_UPPER_NAME] = TOKEN_UPPER_NAME,
                                                    [LEXEME_PAREN] = TOKEN_PAREN,
                                                    [LEXEME_CLOSE_PAREN] = TOKEN_CLOSE_PAREN,
                                                    [LEXEME_BRACKET] = TOKEN_BRACKET,
                                                    [LEXEME_CLOSE_BRACKET] = TOKEN_CLOSE_BRACKET,
                                                    [LEXEME_BRACE] = TOKEN_BRACE,
                                                    [LEXEME_CLOSE_BRACE] = TOKEN_CLOSE_BRACE,
                                                    [LEXEME_DOT] = TOKEN_DOT,
                                                    [LEXEME_SEMICOLON] = TOKEN_SEMICOLON};
  return kinds[kind] || kind == LEXEME_END ? kinds[kind] : TOKEN_UNDEFINED;
}

Tokens read_tokens(Session *session, Arena *scratch, const Source *source) {
  if (!is_classic(session->dialect)) return lex(session, scratch, source);
  Lexemes lexemes = lex_classic(session, scratch, source);
  Tokens tokens = {0};
  VECTOR_EACH (Lexeme, each, lexemes)
    VECTOR_PUSH(scratch, &tokens,
                (Token){rough_kind(each->kind), each->span.start, each->span.end, each->closer,
                        .flaw = each->kind == LEXEME_INVALID ? each->flaw : NULL});
  return tokens;
}

Span first_fault(Session *session, const Source *source) {
  Items items = read_items(session, source);
  VECTOR_EACH (Item, item, items)
    if (item->kind == ITEM_BROKEN && item->fault.source) return item->fault;
  return (Span){0};
}
