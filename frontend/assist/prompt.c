// Top-level names only ever pile up, and each remembers the one that it hides, so taking an input
// back is a matter of popping them. What else it left in the session can no longer be reached.
#include "frontend/assist/prompt.h"

#include <string.h>

#include "frontend/assist/outline.h"
#include "frontend/dialects/reader.h"
#include "frontend/names/alias.h"
#include "frontend/names/elaborator.h"
#include "frontend/syntax/decode.h"

// Whether more lines are needed

static bool has_open_bracket(Tokens tokens) {
  for (uint32_t i = 0; i < tokens.count; i++) {
    if (tokens.items[i].closer)
      i = tokens.items[i].closer;
    else if (token_opens(tokens.items[i].kind))
      return true;
  }
  return false;
}

static bool is_beyond_mending(Tokens tokens, Span fault) {
  const Token *token = tokens.items;
  while (token->kind != TOKEN_END && token->start < fault.start) token++;
  return token->kind == TOKEN_INVALID || token->kind == TOKEN_CLOSE_PAREN ||
         token->kind == TOKEN_CLOSE_BRACKET || token->kind == TOKEN_CLOSE_BRACE;
}

// A comment that is not closed, or a string that stops in a gap or may hold line ends.
static bool is_unfinished_token(const Dialect *dialect, const Source *source, const Token *last) {
  if (last->kind != TOKEN_INVALID) return false;
  const char *start = source->text + last->start, *backslash = strrchr(start, '\\');
  bool ends_in_gap = backslash && backslash[1 + strspn(backslash + 1, " \t\n")] == '\0';
  bool lacks_quote = is_classic(dialect) && last->flaw->start == last->start;
  return strncmp(start, "{-", 2) == 0 || (*start == '"' && (ends_in_gap || lacks_quote));
}

static Readiness readiness_in(Arena *arena, const SessionOptions *options, const char *text,
                              size_t length) {
  Session *session = session_new(arena, options);
  const Source *source = decode_source(session, "", text, length);
  if (!source) return INPUT_ENDED;
  Tokens tokens = read_tokens(session, arena, source);
  if (tokens.count == 1) return INPUT_EMPTY;
  const Token *last = &tokens.items[tokens.count - 2];
  if (is_unfinished_token(session->dialect, source, last)) return INPUT_UNFINISHED;

  Span fault = first_fault(session, source);
  if (!fault.source) return last->kind == TOKEN_SEMICOLON ? INPUT_ENDED : INPUT_UNENDED;
  // Stopping at a mistake inside brackets would make a new mistake of each line that follows.
  if (fault.start < last->end)
    return has_open_bracket(tokens) && !is_beyond_mending(tokens, fault) ? INPUT_UNFINISHED
                                                                         : INPUT_ENDED;
  Buffer ended = {.arena = arena};
  buffer_add(&ended, source->text, last->end);
  buffer_add_char(&ended, ';');
  fault = first_fault(session, source_new(arena, "", ended.bytes, ended.length));
  return fault.source ? INPUT_UNFINISHED : INPUT_UNENDED;
}

Readiness input_readiness(Session *session, const char *text, size_t length) {
  Arena scratch = {.on_exhaustion = session->arena->on_exhaustion};
  Readiness readiness = readiness_in(&scratch, &session->options, text, length);
  arena_free(&scratch);
  return readiness;
}

// Taking back

struct Checkpoint {
  uint32_t names, standard, aliases;
  ScopeMark locals;
  Libraries libraries, opened_by_name;
};

const Checkpoint *session_checkpoint(Session *session) {
  const Elaborator *elaborator = session->elaborator;
  const Namespace *names = elaborator->scope.top_level;
  Checkpoint *checkpoint =
      SYNTAX_NEW(session->arena, Checkpoint, .names = names->all.count,
                 .standard = names->standard.count, .aliases = elaborator->aliases.count,
                 .locals = scope_mark(elaborator), .libraries = elaborator->libraries);
  VECTOR_EACH (Library *, library, elaborator->libraries)
    if (map_get(&names->opened_by_name, MAP_KEY(*library)))
      VECTOR_PUSH(session->arena, &checkpoint->opened_by_name, *library);
  return checkpoint;
}

void session_restore(Session *session, const Checkpoint *checkpoint) {
  Elaborator *elaborator = session->elaborator;
  Namespace *names = elaborator->scope.top_level;
  undefine_from(elaborator, checkpoint->names);
  scope_leave(elaborator, checkpoint->locals);
  names->standard.count = checkpoint->standard;
  names->is_incomplete = false;
  names->opened_by_name = (Map){0};
  VECTOR_EACH (Library *, library, checkpoint->opened_by_name)
    *map_place(session->arena, &names->opened_by_name, MAP_KEY(*library)) = *library;
  elaborator->aliases.count = checkpoint->aliases;
  elaborator->libraries = checkpoint->libraries;
  elaborator->definitions.count = 0;
}

// Into a new list, since a checkpoint may hold the old one.
void session_forget_libraries(Session *session) {
  Libraries kept = {0};
  VECTOR_EACH (Library *, library, session->elaborator->libraries)
    if ((*library)->is_standard) VECTOR_PUSH(session->arena, &kept, *library);
  session->elaborator->libraries = kept;
}

// What is defined

static Declaration declaration_of(Session *session, const Binding *binding) {
  const char *name = binding->name.symbol->text;
  if (binding->is_type)
    return (Declaration){name, alias_text(session->arena, binding->alias->syntax), NULL};
  return (Declaration){name,
                       format_text(session->arena, "%s : %s", name,
                                   session_show_type(session, binding->variable->type)),
                       binding->variable};
}

static Declarations declarations_in(Session *session, const Namespace *names, uint32_t first,
                                    bool includes_libraries) {
  Declarations declarations = {0};
  for (uint32_t i = first; i < names->all.count; i++) {
    const Binding *binding = names->all.items[i];
    if (map_get(&names->by_name, MAP_KEY(binding->name.symbol)) != binding ||
        (binding->library && !includes_libraries))
      continue;
    VECTOR_PUSH(session->arena, &declarations, declaration_of(session, binding));
  }
  return declarations;
}

// The original CP's values in upper case, which are locals that are never left.
static Declarations with_locals(Session *session, Declarations declarations, uint32_t first) {
  Bindings locals = session->elaborator->scope.locals;
  for (uint32_t i = first; i < locals.count; i++)
    if (look_up_term(session->elaborator, locals.items[i]->name.symbol).binding == locals.items[i])
      VECTOR_PUSH(session->arena, &declarations, declaration_of(session, locals.items[i]));
  return declarations;
}

Declarations session_declarations(Session *session) {
  return with_locals(session,
                     declarations_in(session, session->elaborator->scope.top_level, 0, true), 0);
}

OpenLibraries session_standard_libraries(Session *session) {
  OpenLibraries libraries = {0};
  VECTOR_EACH (Library *, library, session->elaborator->scope.top_level->standard)
    VECTOR_PUSH(session->arena, &libraries,
                (OpenLibrary){(*library)->name->text,
                              declarations_in(session, &(*library)->names, 0, true)});
  return libraries;
}

const Term *session_look_through(Session *session, const Term *term) {
  const Term *value = term->kind == TERM_VARIABLE
                          ? map_get(&session->elaborator->values, MAP_KEY(term->variable))
                          : NULL;
  return value ? value : term;
}

Addition session_add(Session *session, const char *path, const char *bytes, size_t length) {
  Elaborator *elaborator = session->elaborator;
  uint32_t first = elaborator->scope.top_level->all.count;
  uint32_t first_local = elaborator->scope.locals.count;
  report_rewind(session, (ReportMark){0});
  VECTOR_EACH (Let, let, elaborator->definitions)
    VECTOR_PUSH(session->arena, &elaborator->earlier_definitions, *let);
  elaborator->definitions.count = 0;
  Term *term = session_compile_text(session, path, bytes, length);
  if (!term) return (Addition){0};

  Declarations declarations = declarations_in(session, elaborator->scope.top_level, first, false);
  Addition addition = {.is_accepted = true,
                       .declarations = with_locals(session, declarations, first_local)};
  VECTOR_EACH (Let, let, elaborator->definitions) {
    VECTOR_PUSH(session->arena, &addition.equations, (Equation){let->variable, let->value});
    term = term->operands.items[1];
  }
  // A text without a final expression is given a `()` that takes up no room.
  if (term->span.start == term->span.end) return addition;
  addition.result = elaborator->result;
  addition.printed = term;
  return addition;
}
