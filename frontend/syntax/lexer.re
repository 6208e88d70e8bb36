// The lexer. re2c matches everything that is ASCII, and utf8proc classifies the rest. Code and
// documents nest in each other, so the lexer has a mode, and each open bracket remembers the mode
// that comes back when it closes.
#include "frontend/syntax/lexer.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "frontend/report/limits.h"
#include "frontend/syntax/literal.h"

/*!re2c
  re2c:api:style = free-form;
  re2c:define:YYCTYPE = uint8_t;
  re2c:define:YYCURSOR = lexer->cursor;
  re2c:define:YYMARKER = lexer->marker;
  re2c:define:YYLIMIT = lexer->limit;
  re2c:yyfill:enable = 0;
  re2c:eof = 0;
*/

enum {
  CAPITAL_LAMBDA = 0x39B,
  APOSTROPHE = 0x2019,
  UNCLOSED_SKIPPED = 8, // how many unclosed brackets a closing one looks past for its partner
};

typedef enum Mode {
  MODE_CODE,
  MODE_STRING,     // after the `)` of a value in a string
  MODE_TEXT,       // in a document
  MODE_COMMAND,    // after `\name`, where white space is skipped
  MODE_TYPE,       // after `\name @`, for one token or bracket
  MODE_AFTER_TYPE, // like MODE_COMMAND, but a sort may follow
  MODE_ARGUMENTS,  // after a command's argument, where only a bracket continues the command
} Mode;

typedef struct Bracket {
  uint32_t opener; // the index of its token
  TokenKind closer;
  Mode outside;
} Bracket;

typedef struct Lexer {
  Session *session;
  Arena *scratch;
  const Source *source;
  const uint8_t *text, *start, *cursor, *marker, *limit;
  Mode mode;
  Tokens tokens;
  VECTOR(Bracket) brackets;
} Lexer;

static Token *emit(Lexer *lexer, TokenKind kind) {
  Token token = {.kind = kind,
                 .start = (uint32_t)(lexer->start - lexer->text),
                 .end = (uint32_t)(lexer->cursor - lexer->text)};
  VECTOR_PUSH(lexer->scratch, &lexer->tokens, token);
  if (lexer->mode == MODE_TYPE) lexer->mode = MODE_AFTER_TYPE;
  return &lexer->tokens.items[lexer->tokens.count - 1];
}

static void emit_flaw(Lexer *lexer, const char *message, const char *help) {
  Token *token = emit(lexer, TOKEN_END);
  token_spoil(lexer->session->arena, token, (Flaw){message, help, token->start, token->end});
}

// Brackets

static void open_bracket(Lexer *lexer, TokenKind kind, TokenKind closer, Mode inside) {
  if (lexer->brackets.count == LIMIT_BRACKET_DEPTH) {
    emit_flaw(lexer,
              format_text(lexer->session->arena,
                          "brackets are nested too deeply: the limit is %d levels",
                          LIMIT_BRACKET_DEPTH),
              NULL);
    lexer->cursor = lexer->limit;
    return;
  }
  emit(lexer, kind);
  VECTOR_PUSH(lexer->scratch, &lexer->brackets,
              (Bracket){lexer->tokens.count - 1, closer, lexer->mode});
  lexer->mode = inside;
}

static TokenKind awaited_closer(const Lexer *lexer) {
  return lexer->brackets.count ? lexer->brackets.items[lexer->brackets.count - 1].closer
                               : TOKEN_END;
}

// A closer that matches nothing is left for the parser to complain about.
static void close_bracket(Lexer *lexer, TokenKind kind) {
  emit(lexer, kind);
  uint32_t count = lexer->brackets.count;
  for (uint32_t depth = count; depth > 0 && count - depth < UNCLOSED_SKIPPED; depth--) {
    Bracket bracket = lexer->brackets.items[depth - 1];
    if (bracket.closer == kind) {
      lexer->tokens.items[bracket.opener].closer = lexer->tokens.count - 1;
      lexer->brackets.count = depth - 1;
      lexer->mode = bracket.outside;
      return;
    }
    if (bracket.closer == TOKEN_DOCUMENT_END) return;
  }
}

bool token_opens(TokenKind kind) {
  return kind == TOKEN_PAREN || kind == TOKEN_BRACKET || kind == TOKEN_BRACE ||
         kind == TOKEN_UPDATE_BRACE || kind == TOKEN_RENAME_BRACKET || kind == TOKEN_DOCUMENT ||
         kind == TOKEN_TEXT_BRACKET || kind == TOKEN_INTERPOLATION || kind == TOKEN_STRING_HEAD;
}

// Angles count as brackets only in the sorts of a command's type argument.
static void lex_angle(Lexer *lexer, TokenKind kind) {
  if (awaited_closer(lexer) != TOKEN_GREATER)
    emit(lexer, kind);
  else if (kind == TOKEN_LESS)
    open_bracket(lexer, kind, TOKEN_GREATER, MODE_CODE);
  else
    close_bracket(lexer, kind);
}

static void lex_with(Lexer *lexer) {
  if (awaited_closer(lexer) != TOKEN_CLOSE_BRACE) return;
  uint32_t opener = lexer->brackets.items[lexer->brackets.count - 1].opener;
  lexer->tokens.items[opener].kind = TOKEN_UPDATE_BRACE;
}

// Characters beyond ASCII, and names

// The character at `text`, and where the next one starts. Decoding has made sure that it is UTF-8.
static int32_t character_at(const uint8_t *text, const uint8_t **next) {
  int32_t character = *text;
  *next = text + (character < 0x80 ? 1 : utf8proc_iterate(text, -1, &character));
  return character;
}

static bool is_letter(int32_t character) {
  utf8proc_category_t category = utf8proc_category(character);
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO &&
         character != CAPITAL_LAMBDA;
}

// Marks count, since they are how many scripts, and some editors, spell a letter.
static bool continues_name(int32_t character) {
  utf8proc_category_t category = utf8proc_category(character);
  return is_letter(character) || character == '_' || character == '\'' || character == APOSTROPHE ||
         category == UTF8PROC_CATEGORY_ND || category == UTF8PROC_CATEGORY_MN ||
         category == UTF8PROC_CATEGORY_MC;
}

static bool is_space(int32_t character) {
  utf8proc_category_t category = utf8proc_category(character);
  return (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP) ||
         character == 0x85 || character == 0x200B || character == 0x2060 || character == 0xFEFF;
}

static utf8proc_category_t first_category(const Symbol *name) {
  const uint8_t *next = NULL;
  return utf8proc_category(character_at((const uint8_t *)name->text, &next));
}

bool name_is_upper_case(const Symbol *name) {
  utf8proc_category_t category = first_category(name);
  return category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LT;
}

static TokenKind word_kind(const Symbol *word) {
  const uint8_t *text = (const uint8_t *)word->text;
  Lexer *lexer = &(Lexer){.cursor = text, .limit = text + word->length + 1};
  /*!re2c
    "true\x00"       { return TOKEN_TRUE; }
    "false\x00"      { return TOKEN_FALSE; }
    "undefined\x00"  { return TOKEN_UNDEFINED; }
    "if\x00"         { return TOKEN_IF; }
    "then\x00"       { return TOKEN_THEN; }
    "else\x00"       { return TOKEN_ELSE; }
    "toString\x00"   { return TOKEN_TO_STRING; }
    "fix\x00"        { return TOKEN_FIX; }
    "trait\x00"      { return TOKEN_TRAIT; }
    "implements\x00" { return TOKEN_IMPLEMENTS; }
    "inherits\x00"   { return TOKEN_INHERITS; }
    "override\x00"   { return TOKEN_OVERRIDE; }
    "new\x00"        { return TOKEN_NEW; }
    "fold\x00"       { return TOKEN_FOLD; }
    "unfold\x00"     { return TOKEN_UNFOLD; }
    "let\x00"        { return TOKEN_LET; }
    "letrec\x00"     { return TOKEN_LETREC; }
    "open\x00"       { return TOKEN_OPEN; }
    "in\x00"         { return TOKEN_IN; }
    "with\x00"       { return TOKEN_WITH; }
    "ref\x00"        { return TOKEN_REF; }
    "switch\x00"     { return TOKEN_SWITCH; }
    "as\x00"         { return TOKEN_AS; }
    "case\x00"       { return TOKEN_CASE; }
    "type\x00"       { return TOKEN_TYPE; }
    "interface\x00"  { return TOKEN_INTERFACE; }
    "extends\x00"    { return TOKEN_EXTENDS; }
    "forall\x00"     { return TOKEN_FORALL; }
    "Int\x00"        { return TOKEN_INT_TYPE; }
    "Double\x00"     { return TOKEN_DOUBLE_TYPE; }
    "String\x00"     { return TOKEN_STRING_TYPE; }
    "Bool\x00"       { return TOKEN_BOOL_TYPE; }
    "Top\x00"        { return TOKEN_TOP_TYPE; }
    "Bot\x00"        { return TOKEN_BOT_TYPE; }
    "Trait\x00"      { return TOKEN_TRAIT_TYPE; }
    "Ref\x00"        { return TOKEN_REF_TYPE; }
    $                { goto name; }
    *                { goto name; }
  */
name:
  if (name_is_upper_case(word)) return TOKEN_UPPER_NAME;
  return first_category(word) == UTF8PROC_CATEGORY_LL ? TOKEN_LOWER_NAME : TOKEN_CASELESS_NAME;
}

// A name has one spelling: with plain apostrophes, and with its marks composed.
static const Symbol *intern_respelt(Lexer *lexer, const uint8_t *first) {
  Buffer plain = {.arena = lexer->scratch};
  for (const uint8_t *next = NULL; first < lexer->cursor; first = next) {
    if (character_at(first, &next) == APOSTROPHE)
      buffer_add_char(&plain, '\'');
    else
      buffer_add(&plain, (const char *)first, (size_t)(next - first));
  }
  char *composed = (char *)utf8proc_NFC((const uint8_t *)plain.bytes);
  const Symbol *word = symbol_named(&lexer->session->symbols, composed ? composed : plain.bytes);
  free(composed);
  return word;
}

static const Symbol *scan_word(Lexer *lexer, const uint8_t *first) {
  const uint8_t *next = NULL;
  bool is_ascii = true;
  for (lexer->cursor = first; continues_name(character_at(lexer->cursor, &next));
       lexer->cursor = next)
    is_ascii &= *lexer->cursor < 0x80;
  if (!is_ascii) return intern_respelt(lexer, first);
  return symbol_intern(&lexer->session->symbols, (const char *)first,
                       (size_t)(lexer->cursor - first));
}

static const char *stray_help(int32_t character) {
  if (character == 0x2212 || (character >= 0x2010 && character <= 0x2015))
    return "this is a typographic dash: write `-` for a minus, or `--` for a comment";
  if (character == 0) return "is this a binary file, or UTF-16 without a byte-order mark?";
  if (character == 0x1B) return "this is a terminal's colour code, which was probably pasted in";
  if (character == 0x2260) return "write `!=`";
  if (character == 0x2264) return "write `<=`";
  if (character == 0x2265) return "write `>=`";
  if (character == 0xD7) return "write `*`";
  if (character == 0x2026) return "write `..`";
  if (character >= 0xFF01 && character <= 0xFF5E)
    return "this is a full-width character: write the ASCII one";
  return NULL;
}

static void lex_stray(Lexer *lexer, int32_t character) {
  Arena *arena = lexer->session->arena;
  int length = (int)(lexer->cursor - lexer->start);
  if ((character >= 0x2018 && character <= 0x201F) || character == 0xAB || character == 0xBB) {
    emit_flaw(lexer, format_text(arena, "`%.*s` is a typographic quote", length, lexer->start),
              "strings are written in plain quotes, as in `\"text\"`");
  } else if (utf8proc_charwidth(character) == 0) {
    emit_flaw(lexer,
              format_text(arena, "the invisible character U+%04X has no meaning here",
                          (unsigned)character),
              stray_help(character));
  } else {
    emit_flaw(lexer,
              format_text(arena, "the character `%.*s` has no meaning here", length, lexer->start),
              stray_help(character));
  }
}

static void lex_word_or_stray(Lexer *lexer) {
  int32_t character = character_at(lexer->start, &lexer->cursor);
  if (!is_letter(character)) {
    lex_stray(lexer, character);
    return;
  }
  const Symbol *word = scan_word(lexer, lexer->start);
  TokenKind kind = word_kind(word);
  if (kind == TOKEN_WITH) lex_with(lexer);
  emit(lexer, kind)->symbol = word;
}

// White space and comments

static void skip_block_comment(Lexer *lexer) {
  for (uint32_t depth = 1; depth > 0;) {
    /*!re2c
      "{-" { depth++; continue; }
      "-}" { depth--; continue; }
      *    { continue; }
      $    { lexer->cursor = lexer->start + 2;
             emit_flaw(lexer, "this comment is never closed",
                       "close it with `-}`; comments nest, so each `{-` inside needs its own");
             lexer->cursor = lexer->limit;
             return; }
    */
  }
}

static void skip_space(Lexer *lexer) {
  for (;;) {
    lexer->start = lexer->cursor;
    /*!re2c
      [ \t\n\v\f]+ { continue; }
      "--" [^\n]*  { continue; }
      "{-"         { skip_block_comment(lexer); continue; }
      $            { return; }
      *            { if (is_space(character_at(lexer->start, &lexer->cursor))) continue;
                     lexer->cursor = lexer->start;
                     return; }
    */
  }
}

// Code

static void lex_integer(Lexer *lexer, uint32_t prefix, int base) {
  read_integer(lexer->session->arena, lexer->source, emit(lexer, TOKEN_INTEGER), prefix, base);
}

// A piece that ends in `\(` opens a bracket, after which the string goes on.
static void lex_string(Lexer *lexer) {
  Token piece = *emit(lexer, TOKEN_STRING);
  lexer->tokens.count--;
  bool goes_on = read_string(lexer->session->arena, lexer->source, &piece);
  lexer->cursor = lexer->text + piece.end;
  if (goes_on) {
    lexer->mode = MODE_STRING;
    open_bracket(lexer, TOKEN_STRING_HEAD, TOKEN_CLOSE_PAREN, MODE_CODE);
    if (lexer->tokens.items[lexer->tokens.count - 1].kind == TOKEN_INVALID) {
      lexer->mode = MODE_CODE;
      return;
    }
    lexer->tokens.count--;
    if (piece.kind == TOKEN_STRING) piece.kind = TOKEN_STRING_HEAD;
  }
  VECTOR_PUSH(lexer->scratch, &lexer->tokens, piece);
}

static void resume_string(Lexer *lexer) {
  lexer->start = lexer->cursor;
  lexer->mode = MODE_CODE;
  lex_string(lexer);
}

static void lex_character(Lexer *lexer) {
  Token *token = emit(lexer, TOKEN_INTEGER);
  read_character(lexer->session->arena, lexer->source, token);
  lexer->cursor = lexer->text + token->end;
}

// Gives the kind of a token that is only its text; TOKEN_END if there is nothing left to emit.
static TokenKind scan_code(Lexer *lexer) {
  /*!re2c
    digits   = [0-9]+;
    exponent = [eE] [+-]? digits;

    digits              { lex_integer(lexer, 0, 10); return TOKEN_END; }
    '0x' [0-9a-fA-F]+   { lex_integer(lexer, 2, 16); return TOKEN_END; }
    '0o' [0-7]+         { lex_integer(lexer, 2, 8); return TOKEN_END; }
    digits ("." digits exponent? | exponent)
                        { read_real(lexer->session->arena, lexer->source, emit(lexer, TOKEN_REAL));
                          return TOKEN_END; }
    ["]                 { lex_string(lexer); return TOKEN_END; }
    [']                 { lex_character(lexer); return TOKEN_END; }

    "("  { open_bracket(lexer, TOKEN_PAREN, TOKEN_CLOSE_PAREN, MODE_CODE); return TOKEN_END; }
    "["  { open_bracket(lexer, TOKEN_BRACKET, TOKEN_CLOSE_BRACKET, MODE_CODE); return TOKEN_END; }
    "{"  { open_bracket(lexer, TOKEN_BRACE, TOKEN_CLOSE_BRACE, MODE_CODE); return TOKEN_END; }
    "`"  { open_bracket(lexer, TOKEN_DOCUMENT, TOKEN_DOCUMENT_END, MODE_TEXT); return TOKEN_END; }
    ")"  { close_bracket(lexer, TOKEN_CLOSE_PAREN); return TOKEN_END; }
    "]"  { close_bracket(lexer, TOKEN_CLOSE_BRACKET); return TOKEN_END; }
    "}"  { close_bracket(lexer, TOKEN_CLOSE_BRACE); return TOKEN_END; }
    "<"  { lex_angle(lexer, TOKEN_LESS); return TOKEN_END; }
    ">"  { lex_angle(lexer, TOKEN_GREATER); return TOKEN_END; }

    "->" | "\xE2\x86\x92" { return TOKEN_ARROW; }         // →
    "=>" | "\xE2\x87\x92" { return TOKEN_DOUBLE_ARROW; }  // ⇒
    "/\\" | "\xCE\x9B"    { return TOKEN_TYPE_LAMBDA; }   // Λ
    "\xE2\x88\x9A"        { return TOKEN_ROOT; }          // √
    "\xE2\x88\x80"        { emit(lexer, TOKEN_FORALL)->symbol = // ∀
                                symbol_named(&lexer->session->symbols, "forall");
                            return TOKEN_END; }

    "," | ",," { return TOKEN_COMMA; }
    "+,"       { return TOKEN_PREFER_LEFT; }
    ",+"       { return TOKEN_PREFER_RIGHT; }
    "\\-"      { return TOKEN_SUBTRACT; }
    "\\\\"     { return TOKEN_EXCLUDE; }
    "\\"       { return TOKEN_BACKSLASH; }
    ";"        { return TOKEN_SEMICOLON; }
    ":"        { return TOKEN_COLON; }
    ":="       { return TOKEN_ASSIGN; }
    "="        { return TOKEN_DEFINE; }
    "=="       { return TOKEN_EQUAL; }
    "!="       { return TOKEN_NOT_EQUAL; }
    "<="       { return TOKEN_LESS_EQUAL; }
    "^"        { return TOKEN_FORWARD; }
    "||"       { return TOKEN_OR; }
    "&&"       { return TOKEN_AND; }
    "|"        { return TOKEN_BAR; }
    "&"        { return TOKEN_AMPERSAND; }
    "++"       { return TOKEN_APPEND; }
    "+"        { return TOKEN_PLUS; }
    "-"        { return TOKEN_MINUS; }
    "*"        { return TOKEN_STAR; }
    "/"        { return TOKEN_SLASH; }
    "%"        { return TOKEN_PERCENT; }
    "!!"       { return TOKEN_INDEX; }
    "!"        { return TOKEN_BANG; }
    "#"        { return TOKEN_HASH; }
    "@"        { return TOKEN_AT; }
    "$"        { return TOKEN_DOLLAR; }
    "?"        { return TOKEN_QUESTION; }
    "."        { return TOKEN_DOT; }
    ".."       { return TOKEN_WILDCARD; }
    "_"        { return TOKEN_UNDERSCORE; }
    "_" [a-zA-Z0-9] { scan_word(lexer, lexer->start);
                      emit_flaw(lexer, "a name cannot start with `_`",
                                "start it with a letter; an unused parameter is `_` alone");
                      return TOKEN_END; }

    $ { return TOKEN_END; }
    * { lex_word_or_stray(lexer); return TOKEN_END; }
  */
}

static void lex_code(Lexer *lexer) {
  skip_space(lexer);
  TokenKind kind = scan_code(lexer);
  if (kind != TOKEN_END) emit(lexer, kind);
}

// Documents

static void lex_command_name(Lexer *lexer) {
  static const char type_starts[] = "([{ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const uint8_t *next = NULL;
  if (!is_letter(character_at(lexer->cursor, &next))) {
    emit_flaw(lexer, "in a document, `\\` must be followed by a name, `(` or another `\\`",
              "to put a special character in the text, write it as a string: `\\(\"]\")`");
    return;
  }
  const Symbol *word = scan_word(lexer, lexer->cursor);
  TokenKind kind = word_kind(word);
  // In 2022 any word could be a command, and all was text after it but an argument that touched it.
  bool is_2022 = lexer->session->dialect->kind == DIALECT_CP2022;
  if (is_2022) kind = name_is_upper_case(word) ? TOKEN_UPPER_NAME : TOKEN_LOWER_NAME;
  if (kind == TOKEN_UPPER_NAME || kind == TOKEN_LOWER_NAME) {
    TokenKind command = kind == TOKEN_UPPER_NAME ? TOKEN_UPPER_COMMAND : TOKEN_LOWER_COMMAND;
    emit(lexer, command)->symbol = word;
  } else {
    const char *reason = kind == TOKEN_CASELESS_NAME ? "has no case" : "is a reserved word";
    emit_flaw(lexer,
              format_text(lexer->session->arena, "`%s` %s, so it cannot be a command", word->text,
                          reason),
              "an expression goes in parentheses: `\\(...)`");
  }
  bool has_type = lexer->cursor[0] == '@' && strspn((const char *)lexer->cursor + 1, type_starts);
  lexer->mode = is_2022 && !has_type ? MODE_ARGUMENTS : MODE_COMMAND;
}

static void lex_text_end(Lexer *lexer) {
  if (awaited_closer(lexer) == TOKEN_CLOSE_BRACKET)
    close_bracket(lexer, TOKEN_CLOSE_BRACKET);
  else
    emit_flaw(lexer, "this `]` closes no argument of a command",
              "to put it in the text, write `\\(\"]\")`");
}

static void lex_text(Lexer *lexer) {
  lexer->start = lexer->cursor;
  /*!re2c
    [^\\\]`]+ { emit(lexer, TOKEN_TEXT)->text =
                    SYNTAX_NEW(lexer->session->arena, Text, (const char *)lexer->start,
                               (size_t)(lexer->cursor - lexer->start));
                return; }
    "\\\\"    { emit(lexer, TOKEN_LINE_BREAK); return; }
    "\\("     { open_bracket(lexer, TOKEN_INTERPOLATION, TOKEN_CLOSE_PAREN, MODE_CODE); return; }
    "\\"      { lex_command_name(lexer); return; }
    "]"       { lex_text_end(lexer); return; }
    "`"       { close_bracket(lexer, TOKEN_DOCUMENT_END); return; }
    $         { return; }
  */
}

static void lex_argument(Lexer *lexer) {
  lexer->start = lexer->cursor;
  lexer->mode = MODE_ARGUMENTS;
  /*!re2c
    "("      { open_bracket(lexer, TOKEN_PAREN, TOKEN_CLOSE_PAREN, MODE_CODE); return; }
    "{"      { open_bracket(lexer, TOKEN_BRACE, TOKEN_CLOSE_BRACE, MODE_CODE); return; }
    "["      { open_bracket(lexer, TOKEN_TEXT_BRACKET, TOKEN_CLOSE_BRACKET, MODE_TEXT); return; }
    "{-"     { goto text; }
    *        { goto text; }
    $        { return; }
  */
text:
  lexer->cursor = lexer->start;
  lexer->mode = MODE_TEXT;
}

static void lex_command(Lexer *lexer) {
  skip_space(lexer);
  if (*lexer->cursor == '@') {
    lexer->cursor++;
    emit(lexer, TOKEN_AT);
    lexer->mode = MODE_TYPE;
  } else if (*lexer->cursor == '<' && lexer->mode == MODE_AFTER_TYPE) {
    lexer->cursor++;
    open_bracket(lexer, TOKEN_LESS, TOKEN_GREATER, MODE_CODE);
  } else {
    lex_argument(lexer);
  }
}

Tokens lex(Session *session, Arena *scratch, const Source *source) {
  const uint8_t *text = (const uint8_t *)source->text;
  Lexer lexer = {.session = session,
                 .scratch = scratch,
                 .source = source,
                 .text = text,
                 .cursor = text,
                 .limit = text + source->length};
  // No token is shorter than a byte. The pages that stay unused are never touched, so reserving
  // this much costs less than growing.
  lexer.tokens.capacity = source->length + 1;
  lexer.tokens.items = ARENA_ARRAY(scratch, Token, lexer.tokens.capacity);
  // The language server keeps the place of a byte-order mark with U+2060.
  if (strncmp(source->text, "#!", 2) == 0 || strncmp(source->text, "\xE2\x81\xA0#!", 5) == 0)
    lexer.cursor += strcspn(source->text, "\n");
  while (lexer.cursor < lexer.limit || lexer.mode == MODE_STRING) {
    switch (lexer.mode) {
    case MODE_CODE:
    case MODE_TYPE: lex_code(&lexer); break;
    case MODE_STRING: resume_string(&lexer); break;
    case MODE_TEXT: lex_text(&lexer); break;
    case MODE_COMMAND:
    case MODE_AFTER_TYPE: lex_command(&lexer); break;
    case MODE_ARGUMENTS: lex_argument(&lexer); break;
    }
  }
  // The end is put just after the last token, which is where something is missing if anything is.
  lexer.start = lexer.cursor =
      text + (lexer.tokens.count ? lexer.tokens.items[lexer.tokens.count - 1].end : 0);
  emit(&lexer, TOKEN_END);
  return lexer.tokens;
}
