// The tokens around a name tell its role.
#include "frontend/assist/name_role.h"

#include <string.h>

#include "frontend/dialects/reader.h"

static NameRole role_before(TokenKind next) {
  if (next == TOKEN_SEMICOLON || next == TOKEN_CLOSE_BRACE) return NAME_SHORT_FIELD;
  return next == TOKEN_COLON || next == TOKEN_DEFINE ? NAME_PARAMETER : NAME_ALONE;
}

static void mark_fields(Tokens tokens, uint32_t brace, uint8_t *roles) {
  bool starts_field = tokens.items[brace].kind == TOKEN_BRACE;
  for (uint32_t index = brace + 1; index < tokens.items[brace].closer; index++) {
    const Token *token = &tokens.items[index];
    if (starts_field && token->kind == TOKEN_LOWER_NAME)
      roles[token->start] = role_before(token[1].kind);
    starts_field = token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_WITH ||
                   (starts_field && (token->kind == TOKEN_BANG || token->kind == TOKEN_OVERRIDE));
    if (token->closer) index = token->closer;
  }
}

const uint8_t *name_roles(Session *session, const Source *source) {
  uint8_t *roles = ARENA_ARRAY(session->arena, uint8_t, source->length + 1);
  Arena scratch = {.on_exhaustion = session->arena->on_exhaustion};
  Tokens tokens = read_tokens(session, &scratch, source);
  for (uint32_t i = 0; i < tokens.count; i++) {
    TokenKind kind = tokens.items[i].kind;
    bool holds_definitions = i > 0 && tokens.items[i - 1].kind == TOKEN_LETREC;
    if ((kind == TOKEN_BRACE || kind == TOKEN_UPDATE_BRACE) && !holds_definitions)
      mark_fields(tokens, i, roles);
  }
  arena_free(&scratch);
  return roles;
}

bool is_valid_name(Session *session, const char *text, bool is_type) {
  const Source *source = source_new(session->arena, "", text, strlen(text));
  Token first = read_tokens(session, session->arena, source).items[0];
  return first.kind == (is_type ? TOKEN_UPPER_NAME : TOKEN_LOWER_NAME) && first.start == 0 &&
         first.end == source->length;
}
