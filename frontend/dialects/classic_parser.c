// Runs the classic grammar on one item at a time, and does the looking ahead that keeps it LALR(1).
// An item ends at the first `;` outside all brackets, or where SEDEL's `main` starts.
#include <string.h>

#include "frontend/dialects/classic.h"
#include "frontend/report/limits.h"
#include "frontend/report/report.h"

LexemeKind lexeme_at(const ClassicParser *parser, uint32_t index) {
  return index < parser->lexemes.count ? parser->lexemes.items[index].kind : LEXEME_END;
}

uint32_t lexeme_after(const ClassicParser *parser, uint32_t index) {
  const Lexeme *lexeme = &parser->lexemes.items[index];
  return 1 + (lexeme->closer ? lexeme->closer : index);
}

bool is_first_of_line(const ClassicParser *parser, uint32_t index) {
  if (index == 0) return true;
  const Lexeme *lexeme = &parser->lexemes.items[index];
  uint32_t gap = lexeme[-1].span.end;
  return memchr(lexeme->span.source->text + gap, '\n', lexeme->span.start - gap) != NULL;
}

// Looking ahead

// Whether `=` comes before the end of an item or a field. In an expression, only a `let` has one.
static bool starts_binding(const ClassicParser *parser, uint32_t index) {
  for (;; index = lexeme_after(parser, index)) {
    LexemeKind kind = lexeme_at(parser, index);
    if (kind == LEXEME_DEFINE) return true;
    if (kind == LEXEME_LET || kind == LEXEME_LETREC || kind == LEXEME_MAIN || kind == LEXEME_TYPE ||
        kind == LEXEME_SEMICOLON || kind == LEXEME_CLOSE_BRACE || kind == LEXEME_END ||
        (is_opener(kind) && !parser->lexemes.items[index].closer))
      return false;
  }
}

// In SEDEL no term is in upper case, so only a brace takes a closer look.
static bool starts_type(const ClassicParser *parser, uint32_t index) {
  while (lexeme_at(parser, index) == LEXEME_PAREN) index++;
  LexemeKind kind = lexeme_at(parser, index);
  if (kind == LEXEME_BRACE)
    return lexeme_at(parser, index + 2) == LEXEME_COLON && !starts_binding(parser, index + 1);
  return kind == LEXEME_UPPER_NAME || (kind >= LEXEME_FORALL && kind <= LEXEME_BOT_TYPE);
}

static bool ends_operand(LexemeKind kind) {
  return (kind >= LEXEME_LOWER_NAME && kind <= LEXEME_STRING) ||
         (kind >= LEXEME_TRUE && kind <= LEXEME_UNDEFINED) ||
         (kind >= LEXEME_NUMBER_TYPE && kind <= LEXEME_BOT_TYPE) || kind == LEXEME_CLOSE_PAREN ||
         kind == LEXEME_CLOSE_BRACKET || kind == LEXEME_CLOSE_BRACE;
}

// In a file of SEDEL, every item but `main` is a definition. At a prompt one may be an expression.
static bool starts_definition(const ClassicParser *parser, uint32_t index) {
  LexemeKind kind = lexeme_at(parser, index);
  if (kind == LEXEME_TYPE || kind == LEXEME_MAIN) return false;
  if (parser->is_sedel && !parser->session->options.allows_redefinition) return true;
  if (kind == LEXEME_SEDEL_TRAIT) return lexeme_at(parser, index + 1) == LEXEME_LOWER_NAME;
  return starts_binding(parser, index);
}

// The token of no text that goes in front of a lexeme, or LEXEME_END.
static LexemeKind marker_before(const ClassicParser *parser, uint32_t index) {
  if (index == parser->first)
    return starts_definition(parser, index) ? LEXEME_DEFINITION : LEXEME_END;
  if (!parser->is_sedel) return LEXEME_END;
  LexemeKind previous = lexeme_at(parser, index - 1);
  if (index == parser->end) return previous == LEXEME_SEMICOLON ? LEXEME_END : LEXEME_SEMICOLON;
  if (!ends_operand(previous)) return LEXEME_END;
  if (starts_type(parser, index)) return LEXEME_TYPE_ARGUMENT;
  LexemeKind kind = lexeme_at(parser, index);
  return kind == LEXEME_PAREN || kind == LEXEME_BRACE ? LEXEME_TERM_ARGUMENT : LEXEME_END;
}

LexemeKind classic_lex(CLASSIC_STYPE *value, Span *span, ClassicParser *parser) {
  uint32_t index = parser->latest = parser->next;
  const Lexeme *lexeme = &parser->lexemes.items[index];
  LexemeKind kind = lexeme->kind;
  *span = lexeme->span;
  LexemeKind marker = parser->has_marked ? LEXEME_END : marker_before(parser, index);
  parser->has_marked = marker != LEXEME_END;
  if (parser->has_marked || index == parser->end) return marker;
  parser->next++;
  if (kind == LEXEME_BACKSLASH && lexeme[1].kind == LEXEME_BRACE) return LEXEME_REMOVE;
  if (kind == LEXEME_AMPERSAND && parser->is_sedel && !starts_type(parser, index + 1))
    return LEXEME_WITH_TRAIT;
  if (kind == LEXEME_LOWER_NAME || kind == LEXEME_UPPER_NAME)
    value->LEXEME_LOWER_NAME = (Name){lexeme->symbol, *span};
  else if (kind == LEXEME_NUMBER)
    value->LEXEME_NUMBER = lexeme->number;
  else if (kind == LEXEME_STRING)
    value->LEXEME_STRING = *lexeme->text;
  return kind;
}

void classic_error(const Span *span, ClassicParser *parser, const char *message) {
  (void)message;
  report_excess(parser->session, *span, TOO_DEEP);
}

// Items, and going on after an error

// An unclosed bracket takes the rest of the file.
static uint32_t item_end(const ClassicParser *parser) {
  uint32_t index = parser->first;
  for (LexemeKind kind; (kind = lexeme_at(parser, index)) != LEXEME_END;
       index = lexeme_after(parser, index)) {
    if (kind == LEXEME_SEMICOLON) return index + 1;
    if (kind == LEXEME_MAIN && index > parser->first &&
        lexeme_at(parser, index + 1) == LEXEME_DEFINE)
      return index;
    if (is_opener(kind) && !parser->lexemes.items[index].closer) break;
  }
  return parser->lexemes.count - 1;
}

// A `;` may be missing, so the first name of each line is one that the text may have meant to
// define.
static void add_broken_items(const ClassicParser *parser, Items *items, Span fault) {
  const Lexeme *lexemes = parser->lexemes.items;
  Item item = {ITEM_BROKEN, .fault = fault,
               .span = span_join(lexemes[parser->first].span, lexemes[parser->end - 1].span)};
  VECTOR_PUSH(parser->session->arena, items, item);
  bool is_head = true;
  for (uint32_t index = parser->first; index < parser->end; index = lexeme_after(parser, index)) {
    is_head |= is_first_of_line(parser, index);
    LexemeKind kind = lexemes[index].kind;
    if (!is_head || (kind != LEXEME_LOWER_NAME && kind != LEXEME_UPPER_NAME)) continue;
    item.name = (Name){lexemes[index].symbol, lexemes[index].span};
    VECTOR_PUSH(parser->session->arena, items, item);
    is_head = false;
  }
}

static void parse_item(ClassicParser *parser, Items *items) {
  parser->next = parser->first;
  parser->end = item_end(parser);
  parser->has_marked = false;
  if (classic_parse(parser) != 0) {
    add_broken_items(parser, items, parser->lexemes.items[parser->latest].span);
  } else if (parser->item.kind == ITEM_RESULT && lexeme_at(parser, parser->end) != LEXEME_END) {
    report_error(parser->session, parser->item.span, "only the last item of a program can be %s",
                 lexeme_at(parser, parser->first) == LEXEME_MAIN ? "`main`" : "an expression");
    add_broken_items(parser, items, (Span){0});
  } else {
    VECTOR_PUSH(parser->session->arena, items, parser->item);
  }
}

Items parse_classic(Session *session, const Source *source) {
  Arena scratch = {.on_exhaustion = session->arena->on_exhaustion};
  ClassicParser parser = {session, session->dialect->kind == DIALECT_SEDEL,
                          .lexemes = lex_classic(session, &scratch, source)};
  Items items = {0};
  for (; lexeme_at(&parser, parser.first) != LEXEME_END && !report_is_full(session);
       parser.first = parser.end)
    parse_item(&parser, &items);
  arena_free(&scratch);
  return items;
}
