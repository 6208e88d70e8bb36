// The lexer, with decoding before it: kinds, values, brackets, documents and flaws.
#include <criterion/criterion.h>
#include <string.h>

#include "frontend/frontend.h"
#include "frontend/syntax/decode.h"
#include "frontend/syntax/lexer.h"

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(lexer, .fini = free_arena);
TestSuite(decoding, .fini = free_arena);

static Session *new_session(void) { return session_new(&arena, &(SessionOptions){0}); }

static Token *tokens_of(const char *text) {
  return lex(new_session(), &arena, source_new(&arena, "test.cp", text, strlen(text))).items;
}

static void expect_kinds(const char *text, const TokenKind *kinds) {
  const Token *tokens = tokens_of(text);
  for (int i = 0; i == 0 || kinds[i - 1] != TOKEN_END; i++)
    cr_assert_eq(tokens[i].kind, kinds[i], "token %d of: %s", i, text);
}

#define KINDS(text, ...) expect_kinds(text, (TokenKind[]){__VA_ARGS__, TOKEN_END})

static void expect_flaw(const char *text, const char *flawed, const char *words) {
  const Token *token = tokens_of(text);
  while (token->kind != TOKEN_INVALID && token->kind != TOKEN_END) token++;
  cr_assert_eq(token->kind, TOKEN_INVALID, "no flaw in: %s", text);
  const Flaw *flaw = token->flaw;
  cr_expect_str_eq(arena_string(&arena, text + flaw->start, flaw->end - flaw->start), flawed);
  cr_expect_not_null(strstr(flaw->message, words), "%s: %s", text, flaw->message);
}

static void expect_text(const Token *token, const char *bytes, size_t length) {
  cr_assert(token->kind == TOKEN_STRING || token->kind == TOKEN_TEXT);
  cr_assert_eq(token->text->length, length);
  cr_expect_arr_eq(token->text->bytes, bytes, length);
}

#define TEXT_IS(token, literal) expect_text(token, literal, sizeof(literal) - 1)

Test(lexer, longest_operator_wins) {
  KINDS("!!!", TOKEN_INDEX, TOKEN_BANG);
  KINDS("*-", TOKEN_STAR, TOKEN_MINUS);
  KINDS("+,,+,,", TOKEN_PREFER_LEFT, TOKEN_PREFER_RIGHT, TOKEN_COMMA);
  KINDS("\\\\\\-\\/\\", TOKEN_EXCLUDE, TOKEN_SUBTRACT, TOKEN_BACKSLASH, TOKEN_TYPE_LAMBDA);
  KINDS(":=!=...", TOKEN_ASSIGN, TOKEN_NOT_EQUAL, TOKEN_WILDCARD, TOKEN_DOT);
}

Test(lexer, angles_are_left_to_the_parser) {
  KINDS(">>=", TOKEN_GREATER, TOKEN_GREATER, TOKEN_DEFINE);
  KINDS(">=>", TOKEN_GREATER, TOKEN_DOUBLE_ARROW);
  KINDS("<-", TOKEN_LESS, TOKEN_MINUS);
}

Test(lexer, only_whole_words_are_reserved) {
  KINDS("if iffy in' in ifé Int Integer", TOKEN_IF, TOKEN_LOWER_NAME, TOKEN_LOWER_NAME, TOKEN_IN,
        TOKEN_LOWER_NAME, TOKEN_INT_TYPE, TOKEN_UPPER_NAME);
  KINDS("self super private foreign", TOKEN_LOWER_NAME, TOKEN_LOWER_NAME, TOKEN_LOWER_NAME,
        TOKEN_LOWER_NAME);
}

Test(lexer, unicode_letters_have_case) {
  KINDS("λ Ω 数 ǅ", TOKEN_LOWER_NAME, TOKEN_UPPER_NAME, TOKEN_CASELESS_NAME, TOKEN_UPPER_NAME);
}

Test(lexer, a_name_has_one_spelling) {
  const Token *tokens = tokens_of("n’ n' é e\xCC\x81");
  cr_expect_eq(tokens[0].symbol, tokens[1].symbol);
  cr_expect_eq(tokens[2].symbol, tokens[3].symbol);
}

Test(lexer, symbols_of_the_papers) {
  KINDS("→⇒∀√aΛb", TOKEN_ARROW, TOKEN_DOUBLE_ARROW, TOKEN_FORALL, TOKEN_ROOT, TOKEN_LOWER_NAME,
        TOKEN_TYPE_LAMBDA, TOKEN_LOWER_NAME);
}

Test(lexer, space_and_comments) {
  KINDS("#!/bin/cpc\n1 -- {- \n{- {- \" -} -- -}\xC2\xA0\xE3\x80\x80 2--", TOKEN_INTEGER,
        TOKEN_INTEGER);
  expect_flaw("1 {- {- -}", "{-", "never closed");
}

Test(lexer, integers) {
  const Token *tokens = tokens_of("010 0x1e 0X2A 0o52 9223372036854775807");
  const int64_t values[] = {10, 30, 42, 42, INT64_MAX};
  for (int i = 0; i < 5; i++) cr_expect_eq(tokens[i].integer, values[i]);
  expect_flaw("9223372036854775808", "9223372036854775808", "does not fit");
  expect_flaw("0x8000000000000000", "0x8000000000000000", "does not fit");
}

Test(lexer, doubles_are_rounded_correctly) {
  const Token *tokens =
      tokens_of("0.1 6.25E-3 2e32 5e-324 9007199254740993.0 1.5e-99999999999999999999");
  const double values[] = {0.1, 6.25E-3, 2e32, 5e-324, 9007199254740992.0, 0.0};
  for (int i = 0; i < 6; i++) cr_expect_eq(tokens[i].real, values[i], "number %d", i);
  KINDS("1.e2", TOKEN_INTEGER, TOKEN_DOT, TOKEN_LOWER_NAME);
}

Test(lexer, escapes) {
  TEXT_IS(tokens_of("\"\\a\\b\\t\\n\\v\\f\\r\\\\\\\"\\'\""), "\a\b\t\n\v\f\r\\\"'");
  TEXT_IS(tokens_of("\"\\65\\x42\\o103\\68\\&9\\0\\x1F600\""), "ABCD9\0😀");
  TEXT_IS(tokens_of("\"\\SOH\\SO\\&H\\^A\\SP\\DEL\\NUL\""), "\1\16H\1 \177\0");
  TEXT_IS(tokens_of("\"a\\ \n \\b’\""), "ab’");
}

Test(lexer, flawed_strings) {
  expect_flaw("\"a\\qb\"", "\\q", "no such escape");
  expect_flaw("\"\\xD800\"", "\\xD800", "not a Unicode character");
  expect_flaw("\"\\1114112\"", "\\1114112", "not a Unicode character");
  expect_flaw("\"a\tb\"", "\t", "raw tab");
  expect_flaw("\"open\n\"", "\"open", "not closed");
  expect_flaw("“a”", "“", "typographic quote");
  KINDS("\"\\q\" 1", TOKEN_INVALID, TOKEN_INTEGER);
}

Test(lexer, brackets_are_matched) {
  const Token *tokens = tokens_of("{ ( [ ] } )");
  cr_expect_eq(tokens[0].closer, 4);
  cr_expect_eq(tokens[1].closer, 0);
  cr_expect_eq(tokens[2].closer, 3);
  KINDS("{ {} with }", TOKEN_UPDATE_BRACE, TOKEN_BRACE, TOKEN_CLOSE_BRACE, TOKEN_WITH,
        TOKEN_CLOSE_BRACE);
}

Test(lexer, documents_and_code_nest) {
  KINDS("`a\\\\\\(`b`)\\C[c]`", TOKEN_DOCUMENT, TOKEN_TEXT, TOKEN_LINE_BREAK, TOKEN_INTERPOLATION,
        TOKEN_DOCUMENT, TOKEN_TEXT, TOKEN_DOCUMENT_END, TOKEN_CLOSE_PAREN, TOKEN_UPPER_COMMAND,
        TOKEN_TEXT_BRACKET, TOKEN_TEXT, TOKEN_CLOSE_BRACKET, TOKEN_DOCUMENT_END);
  KINDS("`\\f @ S <T> {- c -} {}`", TOKEN_DOCUMENT, TOKEN_LOWER_COMMAND, TOKEN_AT, TOKEN_UPPER_NAME,
        TOKEN_LESS, TOKEN_UPPER_NAME, TOKEN_GREATER, TOKEN_BRACE, TOKEN_CLOSE_BRACE,
        TOKEN_DOCUMENT_END);
}

Test(lexer, text_after_a_command) {
  TEXT_IS(&tokens_of("`\\f  -- c\n <x [`")[2], "<x [");
  TEXT_IS(&tokens_of("`\\f() (y)`")[4], " (y)");
  TEXT_IS(&tokens_of("`\\f(){- z -}`")[4], "{- z -}");
  expect_flaw("`a\\ b`", "\\", "must be followed");
  expect_flaw("`[a]`", "]", "closes no argument");
}

// The decoded text, or the message.
static const char *decoded(const char *bytes, size_t length) {
  Session *session = new_session();
  const Source *source = decode_source(session, "test.cp", bytes, length);
  return source ? source->text : session->diagnostics.items[0]->message;
}

#define DECODED(literal) decoded(literal, sizeof(literal) - 1)

Test(decoding, marks_and_line_ends) {
  cr_expect_str_eq(DECODED("\xEF\xBB\xBFx\r\ny\rz\n\r\x1A"), "x\ny\nz\n\n");
  cr_expect_str_eq(DECODED("\xFF\xFEx\0\r\0\n\0\x3D\xD8\x00\xDE"), "x\n😀");
  cr_expect_str_eq(DECODED("\xFE\xFF\0x\0\xE9"), "xé");
  cr_expect_str_eq(DECODED(""), "");
}

Test(decoding, refusals_name_the_cause) {
  cr_expect_str_eq(DECODED("caf\xE9"), "the byte 0xE9 is not UTF-8");
  cr_expect_str_eq(DECODED("\xED\xA0\x80"), "the byte 0xED is not UTF-8");
  cr_expect_not_null(strstr(DECODED("x\0=\0001\0"), "UTF-16 without a byte-order mark"));
  cr_expect_not_null(strstr(DECODED("\xFF\xFEx\0\x3D\xD8"), "half a character"));
  cr_expect_not_null(strstr(DECODED("\xFF\xFEx"), "half a character"));
  cr_expect_not_null(strstr(DECODED("\xFF\xFE\0\0x\0\0\0"), "UTF-32"));
  cr_expect_not_null(strstr(DECODED("\177ELF\2\1\1\0\0\xB0"), "binary"));
}
