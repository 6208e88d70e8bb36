// Syntax errors in words. The tokens that the grammar would take are summed up as "an expression"
// or "a type", and the tokens around the error are matched against the habits of other languages.
#include <string.h>

#include "frontend/parser_state.h"
#include "frontend/report.h"

typedef struct Error {
  Parser *parser;
  const TokenSet *expected;
  uint32_t at;
  TokenKind found, previous;
  bool is_enclosed;
  uint32_t opener; // of the innermost bracket around the error
} Error;

static bool expects(const Error *error, TokenKind kind) { return error->expected->has[kind]; }

static bool is_reserved(TokenKind kind) { return kind >= TOKEN_TRUE && kind <= TOKEN_REF_TYPE; }

static bool is_inside(const Error *error, TokenKind opener) {
  return error->is_enclosed && kind_at(error->parser, error->opener) == opener;
}

static bool is_in_braces(const Error *error) {
  return is_inside(error, TOKEN_BRACE) || is_inside(error, TOKEN_UPDATE_BRACE);
}

static bool is_after_operand(const Error *error) { return expects(error, TOKEN_PLUS); }
static bool is_after_type(const Error *error) { return expects(error, TOKEN_AMPERSAND); }

static const char *word_at(const Error *error, uint32_t index) {
  return error->parser->tokens.items[index].symbol->text;
}

static void find_opener(Error *error) {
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

// Whatever could merely make a finished expression or type longer is left out.
static const char *describe_expected(const Error *error) {
  static const TokenKind punctuation[] = {TOKEN_DEFINE, TOKEN_COLON, TOKEN_ARROW, TOKEN_DOT,
                                          TOKEN_STAR,   TOKEN_AT,    TOKEN_LESS};
  static const TokenKind closers[] = {
      TOKEN_DOUBLE_ARROW, TOKEN_THEN,          TOKEN_ELSE,        TOKEN_IN,
      TOKEN_WITH,         TOKEN_CASE,          TOKEN_SEMICOLON,   TOKEN_CLOSE_PAREN,
      TOKEN_CLOSE_BRACE,  TOKEN_CLOSE_BRACKET, TOKEN_DOCUMENT_END};
  Session *session = error->parser->session;
  bool is_finished = is_after_operand(error) || is_after_type(error) || expects(error, TOKEN_TEXT);
  if (!is_finished) {
    if (expects(error, TOKEN_DEFINED_NAME)) return "a definition or an expression";
    if (expects(error, TOKEN_INTEGER)) return "an expression";
    if (expects(error, TOKEN_INT_TYPE)) return "a type";
  }
  Texts texts = {0};
  if (!is_finished) {
    bool takes_more = expects(error, TOKEN_PAREN);
    const char *name = NULL;
    if (expects(error, TOKEN_CASELESS_NAME))
      name = expects(error, TOKEN_OVERRIDE) ? "a field" : "a label";
    else if (expects(error, TOKEN_LOWER_NAME))
      name = takes_more ? "a parameter" : "a lower-case name";
    else if (expects(error, TOKEN_UPPER_NAME))
      name = takes_more ? "a type parameter" : "an upper-case name";
    else if (expects(error, TOKEN_STRING))
      name = "a string";
    else if (takes_more || expects(error, TOKEN_BRACE))
      name = takes_more ? "`(`" : "`{`";
    if (name) VECTOR_PUSH(session->arena, &texts, name);
  }
  for (size_t i = 0; i < sizeof punctuation / sizeof *punctuation; i++) {
    TokenKind kind = punctuation[i];
    bool ends_type = kind == TOKEN_DEFINE || (kind == TOKEN_DOT && !is_after_operand(error));
    if (expects(error, kind) && (!is_finished || ends_type))
      VECTOR_PUSH(session->arena, &texts, describe(session, kind));
  }
  if (expects(error, TOKEN_GREATER) && !is_after_operand(error))
    VECTOR_PUSH(session->arena, &texts, "`>`");
  for (size_t i = 0; i < sizeof closers / sizeof *closers; i++)
    if (expects(error, closers[i]))
      VECTOR_PUSH(session->arena, &texts, describe(session, closers[i]));
  return texts.count ? list_in_words(session, texts, "or") : "something else";
}

static const char *describe_found(const Error *error) {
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
static uint32_t swallowed_definition(const Error *error) {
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

static bool explain_missing_separator(const Error *error) {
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
                   error->found == TOKEN_END ||
                   (error->found == TOKEN_LOWER_NAME && is_after_type(error)) ||
                   (error->found == TOKEN_OPEN && starts_line(parser, error->at));
  if (!start && can_start && (error->found == TOKEN_END || is_first_on_line(parser, error->at)))
    start = error->at;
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

static bool explain_reserved_word(const Error *error) {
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

static bool explain_foreign(const Error *error) {
  if (kind_at(error->parser, error->parser->first) != TOKEN_FOREIGN ||
      error->found != TOKEN_COLON || error->at != error->parser->first + 2)
    return false;
  report_error(error->parser->session, span_at(error->parser, error->at - 1),
               "expected `pure` or `effectful` before the name of a C function");
  return true;
}

static bool explain_chain(const Error *error) {
  if (!is_after_operand(error) || error->found < TOKEN_EQUAL || error->found > TOKEN_GREATER_EQUAL)
    return false;
  report_error(error->parser->session, span_at(error->parser, error->at),
               "comparisons do not chain");
  report_help(error->parser->session, "write `a < b && b < c`, or add parentheses");
  return true;
}

static bool explain_unclosed(const Error *error) {
  const Parser *parser = error->parser;
  if (!error->is_enclosed || parser->tokens.items[error->opener].closer) return false;
  bool has_ended = error->found == TOKEN_END || error->found == TOKEN_DOCUMENT_END;
  if (!has_ended) return false;
  Span span = span_at(parser, error->opener);
  report_error(parser->session, span, "this %s is never closed",
               quote_span(parser->session, span, "document"));
  return true;
}

// Hints

static const char *hint_for_types(const Error *error) {
  if (error->previous == TOKEN_TRAIT_TYPE)
    return "the type of a trait is written `Trait<A>`, or `Trait<Required => Provided>`";
  if (error->parser->open_sorts > 0 &&
      (error->found == TOKEN_PERCENT || error->found == TOKEN_COMMA))
    return "an input and an output are written `<I => O>`, and two sorts `Sig<A><B>`";
  if (error->found == TOKEN_COMMA && is_inside(error, TOKEN_PAREN) && is_after_type(error))
    return "each parameter has parentheses of its own: `f (x : Int) (y : Int)`";
  if (error->found == TOKEN_DEFINE && is_in_braces(error) && expects(error, TOKEN_QUESTION))
    return "a field of a record type is written `label : Type`";
  if (error->found == TOKEN_LOWER_NAME && expects(error, TOKEN_UPPER_NAME) &&
      !expects(error, TOKEN_LOWER_NAME) && !is_after_type(error))
    return "the name of a type starts with an upper-case letter";
  if (error->found == TOKEN_CLOSE_BRACKET && error->previous == TOKEN_BRACKET)
    return "the type of an array is written `[Int]`";
  if (error->found == TOKEN_DOUBLE_ARROW && is_after_type(error))
    return "the type of a function is written `A -> B`";
  if (error->found == TOKEN_REF_TYPE || error->found == TOKEN_FORALL)
    return expects(error, TOKEN_INT_TYPE) ? "here this type needs parentheses around it" : NULL;
  if (error->found >= TOKEN_INT_TYPE && error->found <= TOKEN_REF_TYPE && is_after_operand(error))
    return "a type argument is written `f @Int`, and an annotation `(x : Int)`";
  return NULL;
}

static const char *hint_for_definitions(const Error *error) {
  const Parser *parser = error->parser;
  TokenKind first = kind_at(parser, parser->first);
  if (error->found == TOKEN_SEMICOLON && expects(error, TOKEN_IN)) {
    if (first == TOKEN_LET || first == TOKEN_LETREC)
      return "a top-level definition has no `let`: write `name = value;`";
    return "a local definition is written `let name = value in ...`";
  }
  if (error->found == TOKEN_COLON && is_in_braces(error) && expects(error, TOKEN_DEFINE))
    return "a field is written `label = value`; to state its type, write `label = value : Type`";
  if (error->found == TOKEN_EXTENDS && expects(error, TOKEN_INHERITS))
    return "a trait `inherits` another; `extends` is for interfaces";
  if (first == TOKEN_TRAIT && error->at == parser->first + 1)
    return "a trait is a value, and is named like one: `name = trait => { ... };`";
  if (expects(error, TOKEN_DOUBLE_ARROW) &&
      (expects(error, TOKEN_INHERITS) || expects(error, TOKEN_IMPLEMENTS)))
    return "a trait is written `trait [self : T] implements Sig inherits parent => { ... }`";
  if (error->found == TOKEN_DEFINE && first == TOKEN_UPPER_NAME && !error->is_enclosed)
    return "the name of a value starts in lower case; a type is defined with `type Name = ...;`";
  if (error->found == TOKEN_DEFINE && first == TOKEN_INTERFACE)
    return "an interface has no `=`: `interface Name { ... };`";
  if (error->found == TOKEN_CASELESS_NAME)
    return "a name that starts with a letter without case can only be a label";
  if (expects(error, TOKEN_UNDERSCORE) && !expects(error, TOKEN_UPPER_NAME) &&
      error->found == TOKEN_UPPER_NAME)
    return "type parameters come before all others, and other names start in lower case";
  if (error->previous == TOKEN_PAREN && error->found == TOKEN_CLOSE_PAREN)
    return "a parameter of type `()` is written `(_ : ())`";
  if (error->previous == TOKEN_LOWER_NAME && is_inside(error, TOKEN_PAREN) &&
      error->at == error->opener + 2 && expects(error, TOKEN_COLON) && !is_after_operand(error))
    return "a parameter in parentheses has a type, and each has its own: `f (x : Int) (y : Int)`";
  return NULL;
}

static bool starts_open_form(TokenKind kind) {
  return kind == TOKEN_IF || kind == TOKEN_LET || kind == TOKEN_LETREC || kind == TOKEN_NEW ||
         kind == TOKEN_TRAIT || kind == TOKEN_SWITCH || kind == TOKEN_OPEN || kind == TOKEN_FIX ||
         kind == TOKEN_TYPE_LAMBDA || kind == TOKEN_TO_STRING || kind == TOKEN_REF ||
         kind == TOKEN_FOLD || kind == TOKEN_UNFOLD || kind == TOKEN_HASH || kind == TOKEN_ROOT ||
         kind == TOKEN_MINUS;
}

static const char *hint_for_operators(const Error *error) {
  TokenKind next = kind_at(error->parser, error->at + 1);
  if ((error->found == TOKEN_SLASH && (next == TOKEN_SLASH || next == TOKEN_STAR)) ||
      (error->previous == TOKEN_SLASH &&
       (error->found == TOKEN_SLASH || error->found == TOKEN_STAR)))
    return "comments are written `-- to the end of the line` or `{- like this -}`";
  if (error->previous == TOKEN_SLASH && error->found == TOKEN_DEFINE)
    return "\"not equal\" is written `!=`";
  if (error->found == TOKEN_DEFINE &&
      (error->previous == TOKEN_EQUAL || error->previous == TOKEN_NOT_EQUAL))
    return "values are compared with `==` and `!=`";
  if (error->previous == TOKEN_DOT && error->found == TOKEN_TO_STRING)
    return "`toString` goes in front: `toString x`";
  if (error->found == TOKEN_INTEGER && error->previous == TOKEN_DOT)
    return "an element of an array is `array !! 0`, and a `Double` needs a digit before its point";
  if (error->previous == TOKEN_DOT && kind_at(error->parser, error->at - 2) == TOKEN_INTEGER)
    return "a `Double` needs a digit after its point: `1.0`";
  if (!is_after_operand(error)) return NULL;

  if (error->found == TOKEN_DEFINE) return "`==` compares two values, and `:=` assigns to a `ref`";
  if (error->found == TOKEN_AMPERSAND)
    return "`&` is for types: `,` merges values, and `&&` is \"and\"";
  if (error->found == TOKEN_BAR) return "`|` is for types: \"or\" is `||`";
  if (error->found == TOKEN_QUESTION) return "a choice is written `if c then a else b`";
  return NULL;
}

static const char *hint_for_expressions(const Error *error) {
  bool is_lambda = error->previous == TOKEN_BACKSLASH && expects(error, TOKEN_CASELESS_NAME);
  for (uint32_t i = error->at; i > error->parser->first && error->found == TOKEN_ARROW; i--) {
    is_lambda = kind_at(error->parser, i - 1) == TOKEN_BACKSLASH;
    if (kind_at(error->parser, i - 1) != TOKEN_LOWER_NAME) break;
  }
  if (is_lambda) return "a lambda that is an argument needs parentheses: `f (\\x -> ...)`";
  if (error->found == TOKEN_DOUBLE_ARROW || error->found == TOKEN_DOT) {
    if (expects(error, TOKEN_ARROW) && !is_after_type(error))
      return "a lambda is written `\\x -> body`";
  }
  if ((error->found == TOKEN_DOUBLE_ARROW || error->found == TOKEN_ARROW) &&
      is_after_operand(error))
    return "a lambda is written `\\(x : Int) -> body`";
  if (starts_open_form(error->found) && expects(error, TOKEN_INTEGER) && !expects(error, TOKEN_IF))
    return "as an argument, this expression needs parentheses around it";
  if (expects(error, TOKEN_ELSE)) return "every `if` has both `then` and `else`";
  if (expects(error, TOKEN_THEN)) return "a choice is written `if c then a else b`";
  if (error->found == TOKEN_CLOSE_BRACKET && error->previous == TOKEN_COMMA)
    return "elements are separated by `;`, not `,`";
  if (error->found == TOKEN_CLOSE_BRACE && error->previous == TOKEN_COMMA)
    return "fields are separated by `;`, not `,`";
  if (error->previous == TOKEN_LOWER_NAME && error->at == error->opener + 2 &&
      is_inside(error, TOKEN_BRACE) && expects(error, TOKEN_DEFINE))
    return "braces hold the fields of a record; an expression is grouped with parentheses";
  return NULL;
}

static const char *find_hint(const Error *error) {
  if (kind_at(error->parser, error->parser->first) == TOKEN_FOREIGN && !is_after_type(error))
    return "a C function is declared as `foreign pure name : Double -> Double = \"c_name\";`,\n"
           "with `effectful` in place of `pure` if it has effects";
  const char *hint = hint_for_types(error);
  if (!hint) hint = hint_for_definitions(error);
  if (!hint) hint = hint_for_operators(error);
  return hint ? hint : hint_for_expressions(error);
}

static bool is_closer(TokenKind kind) {
  return kind == TOKEN_CLOSE_PAREN || kind == TOKEN_CLOSE_BRACKET || kind == TOKEN_CLOSE_BRACE;
}

void explain_syntax_error(Parser *parser, const TokenSet *expected) {
  Session *session = parser->session;
  uint32_t at = parser->latest;
  Error error = {.parser = parser,
                 .expected = expected,
                 .at = at,
                 .found = kind_at(parser, at),
                 .previous = at > parser->first ? kind_at(parser, at - 1) : TOKEN_END};
  if (error.found == TOKEN_INVALID) {
    const Flaw *flaw = parser->tokens.items[at].flaw;
    report_error(session, (Span){parser->source, flaw->start, flaw->end}, "%s", flaw->message);
    if (flaw->help) report_help(session, "%s", flaw->help);
    return;
  }
  find_opener(&error);
  if (explain_unclosed(&error) || explain_reserved_word(&error) || explain_foreign(&error) ||
      explain_chain(&error))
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
  const char *hint = find_hint(&error);
  if (hint) report_help(session, "%s", hint);
}
