// The syntax errors of SEDEL and the original CP in words. Their hints are for those who know
// today's CP.
#include <string.h>

#include "frontend/dialects/classic.h"
#include "frontend/report/report.h"

typedef struct Mistake {
  const ClassicParser *parser;
  const LexemeSet *expected;
  const Lexeme *found;
  const Lexeme *opener; // of the innermost bracket around it; may be NULL
} Mistake;

static bool would_take(const Mistake *mistake, LexemeKind kind) {
  return mistake->expected->has[kind];
}

static const Lexeme *innermost_opener(const ClassicParser *parser) {
  for (uint32_t index = parser->latest; index > parser->first; index--) {
    const Lexeme *lexeme = &parser->lexemes.items[index - 1];
    if (is_opener(lexeme->kind) && (!lexeme->closer || lexeme->closer >= parser->latest))
      return lexeme;
  }
  return NULL;
}

// What could merely make a finished expression or type longer is left out.
static const char *expectation(const Mistake *mistake) {
  static const LexemeKind punctuation[] = {
      LEXEME_DEFINE,      LEXEME_DOUBLE_ARROW,  LEXEME_THEN,      LEXEME_ELSE,
      LEXEME_IN,          LEXEME_COMMA,         LEXEME_SEMICOLON, LEXEME_CLOSE_PAREN,
      LEXEME_CLOSE_BRACE, LEXEME_CLOSE_BRACKET, LEXEME_GREATER,   LEXEME_ARROW,
      LEXEME_DOT,         LEXEME_COLON,         LEXEME_STAR,      LEXEME_AT};
  Session *session = mistake->parser->session;
  bool ends_expression = would_take(mistake, LEXEME_PLUS);
  bool is_finished = ends_expression || would_take(mistake, LEXEME_AMPERSAND);
  if (!is_finished && would_take(mistake, LEXEME_NUMBER)) return "an expression";
  if (!is_finished && would_take(mistake, LEXEME_NUMBER_TYPE)) return "a type";
  if (would_take(mistake, LEXEME_OVERRIDE)) return mistake->opener ? "a field" : "a definition";
  Texts texts = {0};
  for (size_t i = 0; i < sizeof punctuation / sizeof *punctuation; i++) {
    LexemeKind kind = punctuation[i];
    if (kind == (ends_expression ? LEXEME_GREATER : LEXEME_ARROW) && is_finished) break;
    if (would_take(mistake, kind))
      VECTOR_PUSH(session->arena, &texts,
                  format_text(session->arena, "`%s`", lexeme_kind_name(kind)));
  }
  if (texts.count) return list_in_words(session, texts, "or");
  if (would_take(mistake, LEXEME_LOWER_NAME)) return "a name";
  if (would_take(mistake, LEXEME_UPPER_NAME)) return "an upper-case name";
  return would_take(mistake, LEXEME_BRACKET) ? "`[`" : "`{`";
}

// The lexeme before the line whose `=` the mistake is at, or before a line that starts with a word
// that only starts an item. NULL if it is neither.
static const Lexeme *end_of_previous_line(const Mistake *mistake) {
  const ClassicParser *parser = mistake->parser;
  LexemeKind found = mistake->found->kind;
  if (!would_take(mistake, LEXEME_SEMICOLON)) return NULL;
  uint32_t index = parser->latest;
  uint32_t first =
      mistake->opener ? (uint32_t)(mistake->opener - parser->lexemes.items) + 1 : parser->first;
  if (found == LEXEME_DEFINE)
    while (index > first && !is_first_of_line(parser, index)) index--;
  else if (found != LEXEME_TYPE && found != LEXEME_OVERRIDE && found != LEXEME_LOWER_NAME)
    return NULL;
  return index > first && is_first_of_line(parser, index) ? &parser->lexemes.items[index - 1]
                                                          : NULL;
}

static bool is_unnamed_result(const ClassicParser *parser) {
  if (!parser->is_sedel || lexeme_at(parser, parser->end) != LEXEME_END) return false;
  for (uint32_t index = parser->first; index < parser->latest; index++) {
    LexemeKind kind = lexeme_at(parser, index);
    if (kind == LEXEME_DEFINE || kind == LEXEME_TYPE || kind == LEXEME_SEDEL_TRAIT ||
        is_opener(kind))
      return false;
  }
  return true;
}

static const char *hint(const Mistake *mistake) {
  const ClassicParser *parser = mistake->parser;
  LexemeKind found = mistake->found->kind;
  LexemeKind previous = lexeme_at(parser, parser->latest - 1);
  if (found == LEXEME_COMMA && would_take(mistake, LEXEME_PLUS))
    return "a merge is written `a ,, b`";
  if (found == LEXEME_MINUS && would_take(mistake, LEXEME_NUMBER))
    return "there is no negation: write `0 - x`";
  if (found == LEXEME_DEFINE && previous == LEXEME_GREATER)
    return "there is no `>=`: write `a > b || a == b`";
  if (found >= LEXEME_EQUAL && found <= LEXEME_GREATER && would_take(mistake, LEXEME_PLUS))
    return "comparisons do not chain: write `a < b && b < c`, or add parentheses";
  if (found == LEXEME_FORWARD && would_take(mistake, LEXEME_PLUS))
    return "`^` does not chain: add parentheses";
  if (previous == LEXEME_TRAIT_TYPE)
    return "the type of a trait is written `Trait[Provided]`, or `Trait[Required, Provided]`";
  if (previous == LEXEME_SEDEL_NEW) return "an object is made with `new[Type] a & b`";
  if (found == LEXEME_DOUBLE_ARROW && would_take(mistake, LEXEME_PERCENT))
    return "an input and an output are written `<I % O>`";
  if (found >= LEXEME_NUMBER_TYPE && found <= LEXEME_BOT_TYPE && would_take(mistake, LEXEME_AT))
    return "a type argument is written `f @Int`";
  if (lexeme_at(parser, parser->latest - 2) == LEXEME_BACKSLASH &&
      would_take(mistake, LEXEME_ARROW))
    return "a lambda is written `\\x -> body`, and a field is removed with `e \\ { label : Type }`";
  if (lexeme_at(parser, parser->latest - 2) == LEXEME_LET)
    return "`let` takes no parameters and no type: write `let f = \\(x : Int) -> ...`";
  return is_unnamed_result(parser) ? "the result of a program is written `main = ...`" : NULL;
}

static bool misuses_reserved_word(const Mistake *mistake) {
  LexemeKind kind = mistake->found->kind;
  return kind >= LEXEME_TRUE && kind <= LEXEME_BOT_TYPE && would_take(mistake, LEXEME_LOWER_NAME) &&
         !would_take(mistake, LEXEME_NUMBER) &&
         (mistake->found[1].kind == LEXEME_DEFINE || mistake->found[1].kind == LEXEME_COLON ||
          lexeme_at(mistake->parser, mistake->parser->latest - 1) == LEXEME_DOT);
}

void explain_classic_error(const ClassicParser *parser, const LexemeSet *expected) {
  Session *session = parser->session;
  const Lexeme *found = &parser->lexemes.items[parser->latest];
  Mistake mistake = {parser, expected, found, innermost_opener(parser)};
  const Lexeme *unclosed = mistake.opener && !mistake.opener->closer ? mistake.opener : NULL;
  const Lexeme *unended = unclosed ? NULL : end_of_previous_line(&mistake);
  if (found->kind == LEXEME_INVALID) {
    Span span = {found->span.source, found->flaw->start, found->flaw->end};
    report_error(session, span, "%s", found->flaw->message);
    if (found->flaw->help) report_help(session, "%s", found->flaw->help);
  } else if (misuses_reserved_word(&mistake)) {
    report_error(session, found->span, "`%s` is a reserved word, so it cannot be a name or a label",
                 found->symbol->text);
  } else if (unended) {
    report_error(session, (Span){found->span.source, unended->span.end, unended->span.end},
                 "expected %s",
                 mistake.opener ? "`,` or `;` at the end of this field"
                                : "`;` at the end of this definition");
  } else if (unclosed && found->kind == LEXEME_END) {
    report_error(session, unclosed->span, "this `%s` is never closed",
                 lexeme_kind_name(unclosed->kind));
  } else {
    report_error(session, found->span, "expected %s, but found %s", expectation(&mistake),
                 quote_span(session, found->span, lexeme_kind_name(found->kind)));
    if (unclosed)
      report_place(session, unclosed->span, "this `%s` is never closed",
                   lexeme_kind_name(unclosed->kind));
    else if (hint(&mistake))
      report_help(session, "%s", hint(&mistake));
  }
}
