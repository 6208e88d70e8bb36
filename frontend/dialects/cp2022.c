// Each token that meant something else in 2022 becomes the one that means that today. Words came
// and went between versions, so such a word is reserved only where it starts its phrase.
#include "frontend/dialects/cp2022.h"

// `X. T`, after `fix` or `mu`. In a projection like `X.label`, a lower-case name follows the dot.
static bool binds_type(const Parser *parser, uint32_t index) {
  return kind_at(parser, index) == TOKEN_UPPER_NAME && kind_at(parser, index + 1) == TOKEN_DOT &&
         kind_at(parser, index + 2) != TOKEN_LOWER_NAME;
}

// `x : T. e`, after `fix`.
static bool binds_term(const Parser *parser, uint32_t index) {
  if (kind_at(parser, index) != TOKEN_LOWER_NAME || kind_at(parser, index + 1) != TOKEN_COLON)
    return false;
  for (index += 2;; index = index_after(parser, index)) {
    TokenKind kind = kind_at(parser, index);
    if (kind == TOKEN_DOT) return true;
    if (kind == TOKEN_DEFINE || kind == TOKEN_SEMICOLON || kind == TOKEN_COLON || kind == TOKEN_END)
      return false;
  }
}

static bool has_token(const Parser *parser, TokenKind kind) {
  VECTOR_EACH (const Token, token, parser->tokens)
    if (token->kind == kind) return true;
  return false;
}

static TokenKind meaning_of_word(const Parser *parser, uint32_t index, bool has_switch) {
  TokenKind kind = kind_at(parser, index);
  if (kind == TOKEN_REF_TYPE) return TOKEN_UPPER_NAME;
  if (is_word(parser, index, "mu") && binds_type(parser, index + 1)) return TOKEN_FIX;
  if (is_word(parser, index, "typerec") && kind_at(parser, index + 1) == TOKEN_UPPER_NAME)
    return TOKEN_TYPE;
  bool is_name = kind == TOKEN_REF;
  if (kind == TOKEN_SWITCH || kind == TOKEN_CASE || kind == TOKEN_AS) is_name = !has_switch;
  if (kind == TOKEN_FOLD || kind == TOKEN_UNFOLD) is_name = kind_at(parser, index + 1) != TOKEN_AT;
  if (kind == TOKEN_FIX) is_name = !binds_type(parser, index + 1) && !binds_term(parser, index + 1);
  return is_name ? TOKEN_LOWER_NAME : kind;
}

// `{ r | x = 1 }` is `{ r with x = 1 }`. The `|` of a union has no field after it.
static void respell_update(Parser *parser, uint32_t brace) {
  Token *tokens = parser->tokens.items;
  for (uint32_t index = brace + 1; index < tokens[brace].closer;
       index = index_after(parser, index)) {
    if (tokens[index].kind != TOKEN_BAR) continue;
    if (!starts_definition(parser, index + 1)) return;
    tokens[brace].kind = TOKEN_UPDATE_BRACE;
    tokens[index].kind = TOKEN_WITH;
    return;
  }
}

// `e \ T` was the earlier spelling of `e \\ T`. A lone name could also be a label, which
// elaboration decides.
static bool excludes_type(const Parser *parser, uint32_t backslash) {
  TokenKind previous = kind_at(parser, backslash - 1);
  TokenKind next = kind_at(parser, backslash + 1);
  bool follows_operand = previous == TOKEN_LOWER_NAME || previous == TOKEN_UPPER_NAME ||
                         previous == TOKEN_CLOSE_PAREN || previous == TOKEN_CLOSE_BRACE;
  if (!follows_operand) return false;
  if (next == TOKEN_UPPER_NAME) return kind_at(parser, backslash + 2) == TOKEN_LESS;
  return next == TOKEN_BRACE || next == TOKEN_PAREN ||
         (next >= TOKEN_INT_TYPE && next <= TOKEN_TRAIT_TYPE);
}

void respell_cp2022(Parser *parser) {
  Token *tokens = parser->tokens.items;
  bool has_switch = has_token(parser, TOKEN_SWITCH) && has_token(parser, TOKEN_CASE);
  for (uint32_t index = 0; index < parser->tokens.count; index++)
    tokens[index].kind = meaning_of_word(parser, index, has_switch);
  for (uint32_t index = 0; index < parser->tokens.count; index++) {
    Token *token = &tokens[index];
    if (token->kind == TOKEN_BANG) token->kind = TOKEN_NOT;
    if (token->kind == TOKEN_BACKSLASH && excludes_type(parser, index)) token->kind = TOKEN_EXCLUDE;
    if (token->kind == TOKEN_BRACE) respell_update(parser, index);
    if (token->kind == TOKEN_PAREN && token->closer == index + 1) {
      token[0].kind = TOKEN_BRACE;
      token[1].kind = TOKEN_CLOSE_BRACE;
    }
  }
}
