// Numbers, and strings and characters with Haskell's escapes.
#include "frontend/syntax/literal.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { GREATEST_CHARACTER = 0x10FFFF, DELETE = 127 };

void token_spoil(Arena *arena, Token *token, Flaw flaw) {
  if (token->kind == TOKEN_INVALID) return;
  token->kind = TOKEN_INVALID;
  token->flaw = arena_copy(arena, &flaw, sizeof flaw);
}

// -1 if the number is greater than `limit`.
static int64_t digits_value(const uint8_t *digit, const uint8_t *end, int base, int64_t limit) {
  int64_t value = 0;
  for (; digit < end; digit++) {
    int next = *digit <= '9' ? *digit - '0' : (*digit | ' ') - 'a' + 10;
    if (value > (limit - next) / base) return -1;
    value = value * base + next;
  }
  return value;
}

void read_integer(Arena *arena, const Source *source, Token *token, uint32_t prefix, int base) {
  const uint8_t *text = (const uint8_t *)source->text;
  token->integer = digits_value(text + token->start + prefix, text + token->end, base, INT64_MAX);
  if (token->integer >= 0) return;
  token_spoil(arena, token,
              (Flaw){"this number does not fit in an `Int`",
                     "the greatest `Int` is 9223372036854775807; a `Double` has a point",
                     token->start, token->end});
}

// strtod rounds correctly, but expects the point of the locale. So it gets the digits without the
// point, and an exponent that makes up for that.
void read_real(Arena *arena, const Source *source, Token *token) {
  const char *next = source->text + token->start;
  const char *end = source->text + token->end;
  Buffer digits = {.arena = arena};
  const char *point = NULL;
  for (; next < end && *next != 'e' && *next != 'E'; next++) {
    if (*next == '.')
      point = next;
    else
      buffer_add_char(&digits, *next);
  }
  long long exponent = next < end ? strtoll(next + 1, NULL, 10) : 0;
  if (point && exponent > INT32_MIN) exponent -= next - point - 1;
  buffer_format(&digits, "e%lld", exponent);
  token->real = strtod(digits.bytes, NULL);
}

typedef struct StringReader {
  Arena *arena;
  Token *token;
  const uint8_t *text, *start, *cursor; // `start` is where the current character or escape begins
  Buffer value;
  bool is_classic;
  bool is_interrupted; // by `\(`
} StringReader;

static void spoil(StringReader *reader, const char *message, const char *help) {
  Flaw flaw = {message, help, (uint32_t)(reader->start - reader->text),
               (uint32_t)(reader->cursor - reader->text)};
  token_spoil(reader->arena, reader->token, flaw);
}

static void add_character(StringReader *reader, int64_t character) {
  if (character < 0 || !utf8proc_codepoint_valid((int32_t)character)) {
    spoil(reader, "this escape is not a Unicode character",
          "an escape takes every digit that follows it; `\\&` ends it early");
    return;
  }
  uint8_t bytes[4];
  utf8proc_ssize_t length = utf8proc_encode_char((int32_t)character, bytes);
  buffer_add(&reader->value, (const char *)bytes, (size_t)length);
}

static void add_numbered(StringReader *reader, int prefix, int base) {
  add_character(reader,
                digits_value(reader->start + prefix, reader->cursor, base, GREATEST_CHARACTER));
}

static void add_lettered(StringReader *reader) {
  static const char letters[] = "abtnvfr";
  add_character(reader, '\a' + (strchr(letters, reader->start[1]) - letters));
}

// The cursor is just past the backslash. `\SOH` is tried before `\SO`, so the longest name wins.
static void add_named(StringReader *reader) {
  static const char names[][4] = {"NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",
                                  "HT",  "LF",  "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1",
                                  "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM",  "SUB",
                                  "ESC", "FS",  "GS",  "RS",  "US",  "SP",  "DEL"};
  for (size_t code = 0; code < sizeof names / sizeof *names; code++) {
    size_t length = strlen(names[code]);
    if (strncmp((const char *)reader->cursor, names[code], length) != 0) continue;
    reader->cursor += length;
    add_character(reader, code > ' ' ? DELETE : (int64_t)code);
    return;
  }
  bool is_unicode = *reader->cursor == 'u' || *reader->cursor == 'U';
  if (*reader->cursor > ' ' && *reader->cursor < DELETE) reader->cursor++;
  spoil(reader, "there is no such escape in a string",
        is_unicode ? "a character is written by its number as `\\xE9` or `\\233`"
                   : "a backslash itself is written `\\\\`");
}

static const char *unclosed_help(const StringReader *reader) {
  if (strstr(buffer_text(&reader->value), "”") || strstr(buffer_text(&reader->value), "“"))
    return "a typographic quote does not close a string: use the plain `\"`";
  return "close it with `\"`; a line end inside a string is written `\\n`";
}

// Reads one character or escape, and tells whether the string goes on.
static bool read_piece(StringReader *reader, const uint8_t *limit) {
  const uint8_t *marker = NULL;
  reader->start = reader->cursor;
  /*!re2c
    re2c:api:style = free-form;
    re2c:define:YYCTYPE = uint8_t;
    re2c:define:YYCURSOR = reader->cursor;
    re2c:define:YYMARKER = marker;
    re2c:define:YYLIMIT = limit;
    re2c:yyfill:enable = 0;
    re2c:eof = 0;

    ["]                       { return false; }
    "\\" [abtnvfr]            { add_lettered(reader); return true; }
    "\\" ["'\\]               { add_character(reader, reader->start[1]); return true; }
    "\\^" [@-_]               { add_character(reader, reader->start[2] - '@'); return true; }
    "\\" [0-9]+               { add_numbered(reader, 1, 10); return true; }
    "\\o" [0-7]+              { add_numbered(reader, 2, 8); return true; }
    "\\x" [0-9a-fA-F]+        { add_numbered(reader, 2, 16); return true; }
    "\\("                     { reader->is_interrupted = !reader->is_classic;
                                if (reader->is_interrupted) return false;
                                reader->cursor--;
                                add_named(reader);
                                return true; }
    "\\&"                     { return true; }
    "\\" [ \t\n\v\f]+ "\\"    { return true; }
    "\\"                      { add_named(reader); return true; }
    "\t"                      { if (reader->is_classic) goto plain;
                                spoil(reader, "a string cannot hold a raw tab", "write `\\t`");
                                return true; }
    "\n"                      { if (reader->is_classic) goto plain;
                                reader->cursor--;
                                goto unclosed; }
    $                         { goto unclosed; }
    *                         { goto plain; }
  */
plain:
  buffer_add_char(&reader->value, (char)*reader->start);
  return true;
unclosed:
  reader->start = reader->text + reader->token->start;
  if (reader->is_classic) {
    spoil(reader, "this string is never closed", NULL);
    return false;
  }
  spoil(reader, "this string is not closed on its line", unclosed_help(reader));
  return false;
}

static bool read_to_quote(Arena *arena, const Source *source, Token *token, bool is_classic) {
  const uint8_t *text = (const uint8_t *)source->text;
  StringReader reader = {arena, token, text, .cursor = text + token->end, .value = {.arena = arena},
                         .is_classic = is_classic};
  while (read_piece(&reader, text + source->length)) continue;
  token->end = (uint32_t)(reader.cursor - text);
  if (token->kind != TOKEN_INVALID)
    token->text = SYNTAX_NEW(arena, Text, buffer_text(&reader.value), reader.value.length);
  return reader.is_interrupted;
}

// The quote that closes what was meant as a character, or NULL if there is none on the line.
static const uint8_t *closing_quote(const uint8_t *next) {
  for (; *next && *next != '\n'; next++) {
    if (*next == '\'') return next;
    if (*next == '\\' && next[1] && next[1] != '\n') next++;
  }
  return NULL;
}

void read_character(Arena *arena, const Source *source, Token *token) {
  const uint8_t *text = (const uint8_t *)source->text;
  const uint8_t *first = text + token->end;
  const uint8_t *end = closing_quote(first);
  StringReader reader = {arena, token, text, .cursor = first, .value = {.arena = arena}};
  if (end && *first == '\\') read_piece(&reader, text + source->length);
  int32_t character = -1;
  if (reader.value.length)
    utf8proc_iterate((const uint8_t *)reader.value.bytes, -1, &character);
  else if (end && end > first && *first != '\\')
    reader.cursor += utf8proc_iterate(first, -1, &character);
  if (end) token->end = (uint32_t)(end + 1 - text);
  if (character < 0 || reader.cursor != end)
    token_spoil(arena, token,
                (Flaw){"single quotes hold exactly one character",
                       "write `'a'`, `'\\n'` or `'\\''`; a string is written in double quotes",
                       token->start, token->end});
  if (token->kind != TOKEN_INVALID) token->integer = character;
}

bool read_string(Arena *arena, const Source *source, Token *token) {
  return read_to_quote(arena, source, token, false);
}

void read_classic_string(Arena *arena, const Source *source, Token *token) {
  read_to_quote(arena, source, token, true);
}
