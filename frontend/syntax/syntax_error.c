// Syntax errors in words. The tokens that the grammar would take are summed up as "an expression"
// or "a type", and a few common mistakes are reported where they are made, not where they are
// noticed.
#include "frontend/syntax/syntax_error.h"

#include <string.h>

#include "frontend/report/report.h"

static bool is_reserved(TokenKind kind) { return kind >= TOKEN_TRUE && kind <= TOKEN_REF_TYPE; }

static const char *word_at(const SyntaxError *error, uint32_t index) {
  return error->parser->tokens.items[index].symbol->text;
}

static void find_opener(SyntaxError *error) {
  const Parser *parser = error->parser;
  for (uint32_t index = parser->first; index < error->at; index++) {
    uint32_t closer = parser->tokens.items[index].closer;
    if (!token_opens(kind_at(parser, index)) || (closer && closer < error->at)) continue;
    error->is_enclosed = true;
    error->opener = index;
  }
}

// What was expected

static const char *describe(Session *session, TokenKind kind) {
  const char *name = token_kind_name(kind);
  return strchr(name, ' ') ? name : format_text(session->arena, "`%s`", name);
}

// What may start here, if that is one kind of name or bracket; otherwise NULL.
static const char *describe_start(const SyntaxError *error) {
  bool takes_parentheses = expects(error, TOKEN_PAREN);
  if (expects(error, TOKEN_CASELESS_NAME))
    return expects(error, TOKEN_OVERRIDE) ? "a field" : "a label";
  if (expects(error, TOKEN_LOWER_NAME))
    return takes_parentheses ? "a parameter" : "a lower-case name";
  if (expects(error, TOKEN_UPPER_NAME))
    return takes_parentheses ? "a type parameter" : "an upper-case name";
  if (expects(error, TOKEN_STRING)) return "a string";
  if (takes_parentheses) return "`(`";
  return expects(error, TOKEN_BRACE) ? "`{`" : NULL;
}

// Whatever could merely make a finished expression or type longer is left out.
static bool is_worth_naming(const SyntaxError *error, TokenKind kind, bool is_finished) {
  if (kind == TOKEN_DOT || kind == TOKEN_GREATER) return !is_after_operand(error);
  return !is_finished || !(kind == TOKEN_COLON || kind == TOKEN_ARROW || kind == TOKEN_STAR ||
                           kind == TOKEN_AT || kind == TOKEN_LESS);
}

static const char *describe_expected(const SyntaxError *error) {
  static const TokenKind punctuation[] = {TOKEN_DEFINE,      TOKEN_COLON,       TOKEN_ARROW,
                                          TOKEN_DOT,         TOKEN_STAR,        TOKEN_AT,
                                          TOKEN_LESS,        TOKEN_GREATER,     TOKEN_DOUBLE_ARROW,
                                          TOKEN_THEN,        TOKEN_ELSE,        TOKEN_IN,
                                          TOKEN_WITH,        TOKEN_CASE,        TOKEN_SEMICOLON,
                                          TOKEN_CLOSE_PAREN, TOKEN_CLOSE_BRACE, TOKEN_CLOSE_BRACKET,
                                          TOKEN_DOCUMENT_END};
  Session *session = error->parser->session;
  bool is_finished = is_after_operand(error) || is_after_type(error) || expects(error, TOKEN_TEXT);
  Texts texts = {0};
  if (!is_finished) {
    if (expects(error, TOKEN_DEFINED_NAME)) return "a definition or an expression";
    if (expects_pattern(error)) return "a pattern";
    if (expects(error, TOKEN_UNDEFINED)) return "an expression";
    if (expects(error, TOKEN_INTEGER)) return "a number";
    if (expects(error, TOKEN_INT_TYPE)) return "a type";
    if (expects(error, TOKEN_EXTENDS)) return "`{`";
    if (describe_start(error)) VECTOR_PUSH(session->arena, &texts, describe_start(error));
  }
  for (size_t i = 0; i < sizeof punctuation / sizeof *punctuation; i++)
    if (expects(error, punctuation[i]) && is_worth_naming(error, punctuation[i], is_finished))
      VECTOR_PUSH(session->arena, &texts, describe(session, punctuation[i]));
  return texts.count ? list_in_words(session, texts, "or") : "something else";
}

static const char *describe_found(const SyntaxError *error) {
  if (error->found == TOKEN_END) return token_kind_name(TOKEN_END);
  if (error->found == TOKEN_DOCUMENT || error->found == TOKEN_DOCUMENT_END) return "a backtick";
  Span span =
      span_join(span_at(error->parser, error->at), span_at(error->parser, error->parser->next - 1));
  return quote_span(error->parser->session, span, token_kind_name(error->found));
}

// Errors that get a message of their own

static bool is_first_on_line(const Parser *parser, uint32_t index) {
  return source_line(parser->source, span_at(parser, index).start) >
         source_line(parser->source, span_at(parser, index - 1).end);
}

// The start of the definition or field whose `=` or `:` the error is at, if that follows a `,` or
// starts a line; else 0.
static uint32_t swallowed_definition(const SyntaxError *error) {
  const Parser *parser = error->parser;
  uint32_t start = 0;
  uint32_t index = error->is_enclosed ? error->opener + 1 : parser->first;
  for (bool has_value = false; index < error->at; index = index_after(parser, index)) {
    TokenKind kind = kind_at(parser, index);
    if (has_value && (is_first_on_line(parser, index) || kind_at(parser, index - 1) == TOKEN_COMMA))
      start = index;
    has_value = (has_value || kind == TOKEN_DEFINE) && kind != TOKEN_SEMICOLON;
    if (!has_value) start = 0;
  }
  if (!start) return 0;
  TokenKind kind = kind_at(parser, start);
  if (kind == TOKEN_LOWER_NAME || kind == TOKEN_UPPER_NAME)
    return starts_definition(parser, start) ? start : 0;
  return is_in_braces(error) && (kind == TOKEN_PAREN || kind == TOKEN_BRACKET) ? start : 0;
}

// Where the final expression starts, if a definition has taken it in: at the last line that is not
// indented.
static uint32_t swallowed_result(const SyntaxError *error) {
  uint32_t start = error->at;
  for (uint32_t index = error->parser->first + 1; index < error->at;
       index = index_after(error->parser, index))
    if (starts_line(error->parser, index)) start = index;
  return start;
}

static bool explain_unended_open(const SyntaxError *error) {
  if (!starts_with_unended_open(error->parser)) return false;
  Span name = span_at(error->parser, error->parser->first + 1);
  report_error(error->parser->session, (Span){name.source, name.end, name.end},
               "expected `;` after the name of the library");
  return true;
}

static bool explain_missing_separator(const SyntaxError *error) {
  const Parser *parser = error->parser;
  Session *session = parser->session;
  if (error->is_enclosed && !is_in_braces(error)) return false;
  if (error->found == TOKEN_COMMA && is_in_braces(error) && !expects(error, TOKEN_INTEGER)) {
    report_error(session, span_at(parser, error->at), "fields are separated by `;`, not `,`");
    return true;
  }
  if (!expects(error, TOKEN_SEMICOLON)) return false;
  uint32_t start =
      error->found == TOKEN_DEFINE || error->found == TOKEN_AT || error->found == TOKEN_COLON
          ? swallowed_definition(error)
          : 0;
  bool can_start = error->found == TOKEN_TYPE || error->found == TOKEN_INTERFACE ||
                   error->found == TOKEN_OVERRIDE || error->found == TOKEN_UNDERSCORE ||
                   (error->found == TOKEN_LOWER_NAME && is_after_type(error)) ||
                   (error->found == TOKEN_OPEN && starts_line(parser, error->at));
  if (!start && can_start && is_first_on_line(parser, error->at)) start = error->at;
  if (error->found == TOKEN_END) start = swallowed_result(error);
  // In a record type, the label of the next field has been taken as a type.
  if (!start && error->found == TOKEN_COLON && error->previous == TOKEN_UPPER_NAME &&
      is_first_on_line(parser, error->at - 1))
    start = error->at - 1;
  if (!start) return false;

  Span before = span_at(parser, start - 1);
  if (kind_at(parser, start - 1) == TOKEN_COMMA) {
    report_error(session, before, "%s are separated by `;`, not `,`",
                 error->is_enclosed ? "fields" : "definitions");
    report_note(session, "`,` merges two values");
  } else {
    report_error(session, (Span){before.source, before.end, before.end},
                 "expected `;` at the end of this %s", error->is_enclosed ? "field" : "definition");
  }
  return true;
}

static bool explain_reserved_word(const SyntaxError *error) {
  TokenKind next = kind_at(error->parser, error->at + 1);
  uint32_t word = error->at;
  if (is_reserved(error->previous) && error->at == error->parser->first + 1 &&
      error->found == TOKEN_DEFINE) {
    word--;
  } else if (!is_reserved(error->found) || is_after_operand(error) || is_after_type(error) ||
             error->found == TOKEN_TO_STRING ||
             !(expects(error, TOKEN_LOWER_NAME) || expects(error, TOKEN_UPPER_NAME)) ||
             !(next == TOKEN_DEFINE || next == TOKEN_COLON || error->previous == TOKEN_DOT)) {
    return false;
  }
  report_error(error->parser->session, span_at(error->parser, word),
               "`%s` is a reserved word, so it cannot be a name or a label", word_at(error, word));
  return true;
}

static bool explain_foreign(const SyntaxError *error) {
  if (kind_at(error->parser, error->parser->first) != TOKEN_FOREIGN ||
      error->found != TOKEN_COLON || error->at != error->parser->first + 2)
    return false;
  report_error(error->parser->session, span_at(error->parser, error->at - 1),
               "expected `pure` or `effectful` before the name of a C function");
  return true;
}

// `data T = A | B` starts like the definition of a function, so only an error gives it away.
static bool explain_data(const SyntaxError *error) {
  const Parser *parser = error->parser;
  if (!(is_word(parser, parser->first, "data") || is_word(parser, parser->first, "enum")) ||
      kind_at(parser, parser->first + 1) != TOKEN_UPPER_NAME)
    return false;
  report_error(parser->session, span_at(parser, parser->first), "there is no `%s` declaration",
               word_at(error, parser->first));
  report_help(parser->session,
              "write a union of records: `type %s = () | { first : Int; rest : %s };`",
              word_at(error, parser->first + 1), word_at(error, parser->first + 1));
  return true;
}

static bool explain_chain(const SyntaxError *error) {
  if (!is_after_operand(error) || error->found < TOKEN_EQUAL || error->found > TOKEN_GREATER_EQUAL)
    return false;
  report_error(error->parser->session, span_at(error->parser, error->at),
               "comparisons do not chain");
  report_help(error->parser->session, "write `a < b && b < c`, or add parentheses");
  return true;
}

static bool explain_unclosed(const SyntaxError *error) {
  const Parser *parser = error->parser;
  if (!error->is_enclosed || parser->tokens.items[error->opener].closer) return false;
  bool has_ended = error->found == TOKEN_END || error->found == TOKEN_DOCUMENT_END;
  if (!has_ended) return false;
  Span span = span_at(parser, error->opener);
  report_error(parser->session, span, "this %s is never closed",
               quote_span(parser->session, span, "document"));
  return true;
}

static bool is_closer(TokenKind kind) {
  return kind == TOKEN_CLOSE_PAREN || kind == TOKEN_CLOSE_BRACKET || kind == TOKEN_CLOSE_BRACE;
}

void explain_syntax_error(Parser *parser, const TokenSet *expected) {
  Session *session = parser->session;
  uint32_t at = parser->latest;
  SyntaxError error = {.parser = parser,
                       .expected = expected,
                       .at = at,
                       .found = kind_at(parser, at),
                       .previous = at > parser->first ? kind_at(parser, at - 1) : TOKEN_END};
  if (explain_unended_open(&error)) return;
  if (error.found == TOKEN_INVALID) {
    const Flaw *flaw = parser->tokens.items[at].flaw;
    report_error(session, (Span){parser->source, flaw->start, flaw->end}, "%s", flaw->message);
    find_opener(&error);
    if (is_inside(&error, TOKEN_STRING_HEAD) && !parser->tokens.items[error.opener].closer)
      report_help(session, "the `\\(` before this has no `)`");
    else if (flaw->help)
      report_help(session, "%s", flaw->help);
    return;
  }
  find_opener(&error);
  if (explain_data(&error) || explain_unclosed(&error) || explain_reserved_word(&error) ||
      explain_foreign(&error) || explain_chain(&error))
    return;
  bool is_unclosed = error.is_enclosed && !parser->tokens.items[error.opener].closer;
  if (!is_unclosed && explain_missing_separator(&error)) return;

  if (is_closer(error.found) && !error.is_enclosed && is_after_operand(&error)) {
    report_error(session, span_at(parser, at), "this %s closes nothing", describe_found(&error));
    return;
  }
  report_error(session, span_at(parser, at), "expected %s, but found %s", describe_expected(&error),
               describe_found(&error));
  if (is_unclosed) {
    Span opener = span_at(parser, error.opener);
    report_place(session, opener, "this %s is never closed",
                 quote_span(session, opener, "document"));
    return;
  }
  const char *hint = syntax_hint(&error);
  if (hint) report_help(session, "%s", hint);
}
