// Putting the marker in, and listing what is in scope once elaboration reaches it.
#include "frontend/assist/completion.h"

#include <string.h>

#include "core/parts.h"
#include "frontend/assist/repair.h"
#include "frontend/dialects/reader.h"
#include "frontend/explain/show_type.h"
#include "frontend/names/labels.h"
#include "frontend/names/observer.h"
#include "frontend/names/search_path.h"
#include "frontend/syntax/decode.h"
#include "frontend/syntax/lexer.h"

static const char lower_marker[] = "cursor''", upper_marker[] = "Cursor''";

static const char *const term_keywords[] = {
    "as",         "case",     "else",      "false",     "fix",  "fold",     "if",
    "implements", "in",       "inherits",  "interface", "let",  "letrec",   "new",
    "open",       "override", "ref",       "switch",    "then", "toString", "trait",
    "true",       "type",     "undefined", "unfold",    "with", NULL};

static const char *const type_keywords[] = {"Bool", "Bot",   "Double", "Int",    "Ref", "String",
                                            "Top",  "Trait", "fix",    "forall", NULL};

// The marker

static Repaired mark_with(Arena *arena, const Dialect *dialect, Text before, const char *marker,
                          Text after) {
  Buffer text = {.arena = arena};
  buffer_add(&text, before.bytes, before.length);
  buffer_add_text(&text, marker);
  buffer_add(&text, after.bytes, after.length);
  return repair_syntax(arena, dialect, text.bytes, text.length);
}

// Whether the parser took the marker as it stood, with nothing put in front of it.
static bool fits(Repaired marked, const char *marker) {
  const char *place = strstr(marked.text, marker);
  if (!place || place == marked.text) return place != NULL;
  const uint32_t *origin = &marked.origins[place - marked.text];
  return origin[-1] != origin[0];
}

static bool is_word(const Token *token) {
  return token->kind == TOKEN_LOWER_NAME || token->kind == TOKEN_UPPER_NAME ||
         token->kind == TOKEN_CASELESS_NAME || token->kind == TOKEN_LOWER_COMMAND ||
         token->kind == TOKEN_UPPER_COMMAND;
}

// The lexer knows best where a word starts and ends, so it is shown the text with a letter typed.
static Span find_word(Arena *arena, const Dialect *dialect, Text text, uint32_t offset,
                      Cursor *cursor) {
  Buffer typed = {.arena = arena};
  buffer_add(&typed, text.bytes, offset);
  buffer_add_char(&typed, 'z');
  buffer_add(&typed, text.bytes + offset, text.length - offset);
  Session *session = session_new(arena, &(SessionOptions){.dialect = dialect});
  const Source *source = decode_source(session, "", typed.bytes, typed.length);
  if (!source || source->length != typed.length) return (Span){0};
  Tokens tokens = read_tokens(session, arena, source);
  VECTOR_EACH (Token, token, tokens) {
    if (token->start > offset || token->end <= offset || !is_word(token)) continue;
    cursor->follows_dot = token != tokens.items && token[-1].kind == TOKEN_DOT;
    return (Span){source, token->start + (source->text[token->start] == '\\'), token->end - 1};
  }
  return (Span){0};
}

// A type starts in upper case and most else in lower case, so the marker that fits better is taken.
Cursor cursor_mark(Arena *arena, const Dialect *dialect, const char *text, size_t length,
                   uint32_t offset) {
  Cursor cursor = {.text = text, .length = length, .word_start = offset};
  Span word = find_word(arena, dialect, (Text){text, length}, offset, &cursor);
  if (!word.source) return cursor;
  Text before = {text, word.start};
  Text after = {text + word.end, length - word.end};
  Repaired marked = mark_with(arena, dialect, before, lower_marker, after);
  if (!fits(marked, lower_marker)) {
    Repaired upper = mark_with(arena, dialect, before, upper_marker, after);
    if (fits(upper, upper_marker)) marked = upper;
  }
  cursor.text = marked.text;
  cursor.length = marked.length;
  cursor.word_start = word.start;
  cursor.is_in_code = true;
  return cursor;
}

// The list

typedef struct Completer {
  Observer observer;
  Completions found;
  Map seen;
  bool is_reached;
} Completer;

static Completer *completer_of(const Elaborator *elaborator) {
  return (Completer *)elaborator->observer;
}

static bool is_marker(const Symbol *name) {
  return strcmp(name->text, lower_marker) == 0 || strcmp(name->text, upper_marker) == 0;
}

static void offer(Elaborator *elaborator, CompletionKind kind, const Symbol *name,
                  const Type *type) {
  Completer *completer = completer_of(elaborator);
  if (map_get(&completer->seen, MAP_KEY(name)) || is_marker(name) ||
      strcmp(name->text, REPAIR_NAME) == 0 || strcmp(name->text, REPAIR_TYPE_NAME) == 0)
    return;
  label_set_add(elaborator->arena, &completer->seen, name);
  VECTOR_PUSH(elaborator->arena, &completer->found,
              (Completion){kind, name->text, type ? show_type(elaborator, type) : NULL});
}

// The classic dialects reserve only some of today's words.
static bool is_reserved(Session *session, const char *word) {
  const Source *source = source_new(session->arena, "", word, strlen(word));
  return !is_classic(session->dialect) ||
         !is_word(read_tokens(session, session->arena, source).items);
}

static void offer_keywords(Elaborator *elaborator, const char *const *words) {
  for (; *words; words++)
    if (is_reserved(elaborator->session, *words))
      offer(elaborator, COMPLETION_KEYWORD, symbol_named(&elaborator->session->symbols, *words),
            NULL);
}

static bool is_function(const Type *type) {
  return type && ((type->kind == TYPE_ARROW && !type->is_trait) || type->kind == TYPE_FORALL);
}

static void offer_field(Elaborator *elaborator, const Type *record, const Symbol *label) {
  const Type *type = projected_type(elaborator, record, label);
  CompletionKind kind = is_function(type) ? COMPLETION_METHOD : COMPLETION_FIELD;
  offer(elaborator, name_is_upper_case(label) ? COMPLETION_CONSTRUCTOR : kind, label, type);
}

static void offer_binding(Elaborator *elaborator, const Symbol *name, const Binding *binding) {
  const Type *type = binding && binding->variable ? binding->variable->type : NULL;
  if (type && binding->kind == BINDING_FIELD) type = type_field(elaborator->types, type, name);
  offer(elaborator, is_function(type) ? COMPLETION_FUNCTION : COMPLETION_VALUE, name, type);
}

static void offer_terms(Elaborator *elaborator) {
  Symbols names = visible_terms(elaborator);
  VECTOR_EACH (const Symbol *, name, names) {
    Meaning meaning = look_up_term(elaborator, *name);
    if (meaning.record)
      offer_field(elaborator, meaning.record->type, *name);
    else if (meaning.overloads.count)
      offer(elaborator, COMPLETION_FUNCTION, *name, NULL);
    else if (meaning.binding || meaning.is_broken)
      offer_binding(elaborator, *name, meaning.binding);
  }
  VECTOR_EACH (Binding *, later, elaborator->later.functions)
    offer_binding(elaborator, (*later)->name.symbol, *later);
  VECTOR_EACH (Library *, library, elaborator->scope.top_level->standard)
    offer(elaborator, COMPLETION_LIBRARY, (*library)->name, NULL);
  offer_keywords(elaborator, term_keywords);
}

static void offer_types(Elaborator *elaborator) {
  Symbols names = visible_types(elaborator);
  VECTOR_EACH (const Symbol *, name, names) offer(elaborator, COMPLETION_TYPE, *name, NULL);
  offer_keywords(elaborator, type_keywords);
}

static void offer_libraries(Elaborator *elaborator, const Source *from) {
  Symbols names = available_libraries(elaborator, from);
  VECTOR_EACH (const Symbol *, each, names) offer(elaborator, COMPLETION_LIBRARY, *each, NULL);
}

static void offer_members(Elaborator *elaborator, const Library *library) {
  VECTOR_EACH (Binding *, binding, library->names.all)
    if (!(*binding)->is_private && !(*binding)->is_type)
      offer_binding(elaborator, (*binding)->name.symbol, *binding);
}

static void offer_labels(Elaborator *elaborator, const Type *record) {
  Symbols labels = record ? visible_labels(elaborator, record) : (Symbols){0};
  VECTOR_EACH (const Symbol *, each, labels) offer_field(elaborator, record, *each);
}

// Some syntax is elaborated more than once, and the last time knows the most.
static void hear(Elaborator *elaborator, LookUp look_up) {
  if (!look_up.name.symbol || !is_marker(look_up.name.symbol)) return;
  *completer_of(elaborator) = (Completer){{hear}, .is_reached = true};
  switch (look_up.kind) {
  case LOOK_UP_TERM: offer_terms(elaborator); break;
  case LOOK_UP_TYPE: offer_types(elaborator); break;
  case LOOK_UP_LIBRARY: offer_libraries(elaborator, look_up.name.span.source); break;
  case LOOK_UP_MEMBER: offer_members(elaborator, look_up.library); break;
  case LOOK_UP_LABEL: offer_labels(elaborator, look_up.record); break;
  }
}

void session_await_cursor(Session *session) {
  session->elaborator->observer =
      &SYNTAX_NEW(session->arena, Completer, .observer = {hear})->observer;
}

// Where an error kept elaboration from the marker, the top level is the best that is known.
Completions session_completions(Session *session, Cursor cursor) {
  Elaborator *elaborator = session->elaborator;
  Completer *completer = completer_of(elaborator);
  if (!completer->is_reached && cursor.is_in_code && !cursor.follows_dot) {
    offer_terms(elaborator);
    offer_types(elaborator);
  }
  elaborator->observer = NULL;
  return completer->found;
}
