// Runs the grammar on one item at a time, and does the looking ahead that keeps it LALR(1). An item
// ends at the first `;` outside all brackets, which is also where parsing goes on after an error.
#include "frontend/syntax/parser.h"

#include <string.h>

#include "frontend/report/limits.h"
#include "frontend/report/report.h"
#include "frontend/syntax/parser_state.h"

TokenKind kind_at(const Parser *parser, uint32_t index) {
  return index < parser->tokens.count ? parser->tokens.items[index].kind : TOKEN_END;
}

Span span_at(const Parser *parser, uint32_t index) {
  const Token *token = &parser->tokens.items[index];
  return (Span){parser->source, token->start, token->end};
}

bool starts_line(const Parser *parser, uint32_t index) {
  uint32_t start = parser->tokens.items[index].start;
  return start == 0 || parser->source->text[start - 1] == '\n';
}

bool is_word(const Parser *parser, uint32_t index, const char *word) {
  TokenKind kind = kind_at(parser, index);
  return (kind == TOKEN_LOWER_NAME || kind == TOKEN_DEFINED_NAME) &&
         strcmp(parser->tokens.items[index].symbol->text, word) == 0;
}

uint32_t index_after(const Parser *parser, uint32_t index) {
  uint32_t closer = parser->tokens.items[index].closer;
  return (closer ? closer : index) + 1;
}

// Looking ahead

static bool starts_parameter(TokenKind kind) {
  return is_label(kind) || kind == TOKEN_UNDERSCORE || kind == TOKEN_PAREN || kind == TOKEN_BRACE;
}

// Whether `=` is what the parameters and the type after a name lead to. A guess gives up at a line
// that is not indented, which also keeps guessing on every line from taking quadratic time.
static bool leads_to_definition(const Parser *parser, uint32_t index, bool is_guess) {
  bool is_in_type = false;
  for (index++;; index = index_after(parser, index)) {
    TokenKind kind = kind_at(parser, index);
    if (kind == TOKEN_DEFINE) return true;
    if (kind == TOKEN_SEMICOLON || kind == TOKEN_END || (is_guess && starts_line(parser, index)))
      return false;
    // Only a type can follow the annotation of a final expression, and a type holds no `=`.
    is_in_type |= kind == TOKEN_COLON;
    if (!is_in_type && !starts_parameter(kind)) return false;
  }
}

bool starts_definition(const Parser *parser, uint32_t index) {
  return leads_to_definition(parser, index, false);
}

// `private name` and `foreign name` could only start a definition whose first parameter has no
// type, which is an error. So giving them a meaning takes nothing away from any program.
static bool starts_foreign(const Parser *parser, uint32_t index) {
  return is_word(parser, index, "foreign") && kind_at(parser, index + 1) == TOKEN_LOWER_NAME &&
         starts_definition(parser, index + 1);
}

static bool starts_private(const Parser *parser, uint32_t index) {
  TokenKind next = kind_at(parser, index + 1);
  return is_word(parser, index, "private") &&
         (next == TOKEN_TYPE || next == TOKEN_INTERFACE ||
          (next == TOKEN_LOWER_NAME && starts_definition(parser, index + 1)));
}

static bool starts_library(const Parser *parser, uint32_t index) {
  return kind_at(parser, index) == TOKEN_OPEN && is_label(kind_at(parser, index + 1)) &&
         kind_at(parser, index + 2) == TOKEN_SEMICOLON;
}

bool starts_with_stray_keyword(const Parser *parser) {
  static const char *const words[] = {"def",      "fn",  "fun", "func",
                                      "function", "val", "var", "const"};
  for (size_t i = 0; i < sizeof words / sizeof *words; i++)
    if (is_word(parser, parser->first, words[i]))
      return kind_at(parser, parser->first + 1) == TOKEN_LOWER_NAME;
  return false;
}

bool starts_with_unended_open(const Parser *parser) {
  uint32_t first = parser->first;
  TokenKind next = kind_at(parser, first + 2);
  return kind_at(parser, first) == TOKEN_OPEN && is_label(kind_at(parser, first + 1)) &&
         next != TOKEN_IN && (next == TOKEN_END || starts_line(parser, first + 2));
}

static void classify_start(Parser *parser) {
  uint32_t index = parser->first;
  Token *tokens = parser->tokens.items;
  if (starts_private(parser, index)) tokens[index++].kind = TOKEN_PRIVATE;
  if (starts_library(parser, index))
    tokens[index].kind = TOKEN_OPEN_LIBRARY;
  else if (starts_foreign(parser, index))
    tokens[index].kind = TOKEN_FOREIGN;
  else if (tokens[index].kind == TOKEN_LOWER_NAME && starts_definition(parser, index))
    tokens[index].kind = TOKEN_DEFINED_NAME;
}

static bool touches_next(const Parser *parser, uint32_t index) {
  return parser->tokens.items[index].end == parser->tokens.items[index + 1].start;
}

static bool starts_renaming(const Parser *parser, uint32_t index) {
  return parser->tokens.items[index].closer == index + 5 && is_label(kind_at(parser, index + 1)) &&
         kind_at(parser, index + 2) == TOKEN_LESS && kind_at(parser, index + 3) == TOKEN_MINUS &&
         touches_next(parser, index + 2) && is_label(kind_at(parser, index + 4));
}

// What reads as a type is one. The first token inside the leading brackets tells, unless it is `()`
// or `{}`, which are both: then only a second element makes a pattern.
static bool starts_pattern(const Parser *parser, uint32_t index) {
  uint32_t depth = 0;
  for (; kind_at(parser, index) == TOKEN_PAREN || kind_at(parser, index) == TOKEN_BRACKET; index++)
    depth++;
  TokenKind kind = kind_at(parser, index);
  TokenKind second = kind_at(parser, index + 1);
  TokenKind third = kind_at(parser, index + 2);
  if (kind == TOKEN_BRACE && second != TOKEN_CLOSE_BRACE)
    return third == TOKEN_DEFINE || third == TOKEN_SEMICOLON || third == TOKEN_CLOSE_BRACE;
  if (kind != TOKEN_BRACE && kind != TOKEN_CLOSE_PAREN)
    return kind == TOKEN_LOWER_NAME || kind == TOKEN_UNDERSCORE || kind == TOKEN_INTEGER ||
           kind == TOKEN_REAL || kind == TOKEN_MINUS || kind == TOKEN_STRING ||
           kind == TOKEN_STRING_HEAD || kind == TOKEN_TRUE || kind == TOKEN_FALSE ||
           kind == TOKEN_CLOSE_BRACKET;
  if (kind == TOKEN_BRACE) index += 2;
  for (; depth > 0 && (kind_at(parser, index) == TOKEN_CLOSE_PAREN ||
                       kind_at(parser, index) == TOKEN_CLOSE_BRACKET);
       index++)
    depth--;
  return depth > 0 && kind_at(parser, index) == TOKEN_SEMICOLON;
}

// What a `>` stands for, with the token after it if the two make one operator.
static TokenKind take_angle(Parser *parser, Span *span) {
  if (parser->open_sorts > 0) {
    parser->open_sorts--;
    return TOKEN_GREATER;
  }
  TokenKind next = kind_at(parser, parser->next);
  if (!touches_next(parser, parser->latest) || (next != TOKEN_GREATER && next != TOKEN_DEFINE))
    return TOKEN_GREATER;
  span->end = parser->tokens.items[parser->next++].end;
  return next == TOKEN_GREATER ? TOKEN_SEQUENCE : TOKEN_GREATER_EQUAL;
}

TokenKind grammar_lex(GRAMMAR_STYPE *value, Span *span, Parser *parser) {
  if (parser->next == parser->end) return TOKEN_END;
  parser->latest = parser->next++;
  const Token *token = &parser->tokens.items[parser->latest];
  TokenKind kind = token->kind;
  *span = span_at(parser, parser->latest);
  if (kind == TOKEN_GREATER) return take_angle(parser, span);
  if (kind == TOKEN_BRACKET && starts_renaming(parser, parser->latest)) return TOKEN_RENAME_BRACKET;
  if (kind == TOKEN_CASE && starts_pattern(parser, parser->next)) return TOKEN_PATTERN_CASE;
  if (kind == TOKEN_LOWER_COMMAND || kind == TOKEN_UPPER_COMMAND)
    value->TOKEN_LOWER_NAME = (Name){token->symbol, {span->source, span->start + 1, span->end}};
  else if (is_label(kind) || kind == TOKEN_DEFINED_NAME)
    value->TOKEN_LOWER_NAME = (Name){token->symbol, *span};
  else if (kind == TOKEN_INTEGER)
    value->TOKEN_INTEGER = token->integer;
  else if (kind == TOKEN_REAL)
    value->TOKEN_REAL = token->real;
  else if (kind == TOKEN_STRING || kind == TOKEN_STRING_HEAD || kind == TOKEN_TEXT)
    value->TOKEN_STRING = *token->text;
  return kind;
}

void grammar_error(const Span *span, Parser *parser, const char *message) {
  (void)message;
  report_error(parser->session, *span, "this is nested too deeply: the limit is %d levels",
               LIMIT_SYNTAX_DEPTH);
}

// Items, and going on after an error

static bool is_unclosed(const Parser *parser, uint32_t index) {
  return token_opens(kind_at(parser, index)) && !parser->tokens.items[index].closer;
}

// Just past the `;` or the end of the file. An unclosed bracket takes the rest of the file.
static uint32_t item_end(const Parser *parser, uint32_t index) {
  for (; kind_at(parser, index) != TOKEN_END; index = index_after(parser, index)) {
    if (kind_at(parser, index) == TOKEN_SEMICOLON) return index + 1;
    if (is_unclosed(parser, index)) break;
  }
  return parser->tokens.count;
}

static bool starts_item(const Parser *parser, uint32_t index) {
  TokenKind kind = kind_at(parser, index);
  if (!starts_line(parser, index)) return false;
  return kind == TOKEN_TYPE || kind == TOKEN_INTERFACE || starts_library(parser, index) ||
         (is_word(parser, index, "private") && kind_at(parser, index + 1) == TOKEN_TYPE) ||
         (kind == TOKEN_LOWER_NAME && leads_to_definition(parser, index, true));
}

// Where to go on after a broken item. If it lacks its `;` or a closing bracket, that is the next
// line that looks like an item from its first column on. Otherwise it is after the `;`, unless what
// follows there looks like more of the same item.
static uint32_t resumption(const Parser *parser) {
  if (starts_with_unended_open(parser)) return parser->first + 2;
  uint32_t index = index_after(parser, parser->first);
  for (; kind_at(parser, index) != TOKEN_END; index = index_after(parser, index)) {
    if (starts_item(parser, index)) break;
    if (index >= parser->end && kind_at(parser, index - 1) == TOKEN_SEMICOLON &&
        starts_line(parser, index) && kind_at(parser, index) != TOKEN_CLOSE_BRACE &&
        kind_at(parser, index) != TOKEN_CLOSE_BRACKET)
      break;
  }
  return index;
}

// `name : Type`
static bool is_signature(const Item *item) {
  return item->kind == ITEM_RESULT && item->result->kind == EXPRESSION_ANNOTATION &&
         item->result->left->kind == EXPRESSION_VARIABLE;
}

// Whatever the broken text may have meant to define is marked, so that its uses are not errors too.
static void add_broken_items(Parser *parser, Items *items, Span fault) {
  uint32_t end = parser->end;
  Arena *arena = parser->session->arena;
  Item item = {.kind = ITEM_BROKEN,
               .span = span_join(span_at(parser, parser->first), span_at(parser, end - 1)),
               .fault = fault};
  VECTOR_PUSH(arena, items, item);
  if (starts_with_unended_open(parser)) {
    Name library = {parser->tokens.items[parser->first + 1].symbol,
                    span_at(parser, parser->first + 1)};
    VECTOR_PUSH(arena, items, (Item){ITEM_OPEN, .span = library.span, .name = library});
    return;
  }
  bool is_head = fault.source || parser->item.kind != ITEM_RESULT || is_signature(&parser->item);
  for (uint32_t index = parser->first; index < end; index = index_after(parser, index)) {
    TokenKind kind = kind_at(parser, index);
    bool is_name = is_label(kind) || kind == TOKEN_DEFINED_NAME;
    if (is_head && is_name) {
      item.name = (Name){parser->tokens.items[index].symbol, span_at(parser, index)};
      VECTOR_PUSH(arena, items, item);
    }
    is_head = kind == TOKEN_SEMICOLON ||
              (is_head && (is_name || (kind >= TOKEN_TRUE && kind <= TOKEN_FOREIGN)));
  }
}

// Rejects an item that the grammar takes but that cannot be meant. It may move the item's end.
static bool is_plausible(Parser *parser) {
  Session *session = parser->session;
  if (parser->item.kind == ITEM_DEFINITION && starts_with_stray_keyword(parser)) {
    report_error(session, parser->item.name.span, "a definition has no keyword: leave out `%s`",
                 parser->item.name.symbol->text);
    return false;
  }
  if (parser->item.kind != ITEM_RESULT || kind_at(parser, parser->end) == TOKEN_END) return true;
  if (!is_signature(&parser->item)) {
    report_error(session, parser->item.span,
                 "only the last item of a program can be an expression");
    report_help(session, "give it a name, as in `name = ...;`, or join effects with `>>`");
    return false;
  }
  const char *name = parser->item.result->left->name.symbol->text;
  report_error(session, parser->item.span, "a type cannot be declared apart from its definition");
  report_help(session, "state the types in the definition: `%s (x : Int) : Int = ...`", name);
  // That definition relies on this line for its types, so it is not checked either.
  if (is_word(parser, parser->end, name)) parser->end = item_end(parser, parser->end);
  return false;
}

static void parse_item(Parser *parser, Items *items) {
  parser->next = parser->latest = parser->first;
  parser->end = item_end(parser, parser->first);
  parser->open_sorts = 0;
  classify_start(parser);
  if (grammar_parse(parser) != 0) {
    parser->end = resumption(parser);
    add_broken_items(parser, items, span_at(parser, parser->latest));
  } else if (!is_plausible(parser)) {
    add_broken_items(parser, items, (Span){0});
  } else {
    VECTOR_PUSH(parser->session->arena, items, parser->item);
  }
  parser->first = parser->end;
}

Items parse_respelt(Session *session, const Source *source, void (*respell)(Parser *parser)) {
  Arena scratch = {.on_exhaustion = session->arena->on_exhaustion};
  Parser parser = {.session = session, .source = source, .tokens = lex(session, &scratch, source)};
  if (respell) respell(&parser);
  Items items = {0};
  while (kind_at(&parser, parser.first) != TOKEN_END && !report_is_full(session))
    parse_item(&parser, &items);
  arena_free(&scratch);
  return items;
}

Items parse(Session *session, const Source *source) { return parse_respelt(session, source, NULL); }
