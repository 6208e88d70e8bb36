// Code is completed by the front end, which checks the input so far and is then made to forget it.
#include "driver/repl/choices.h"

#include <string.h>

#include "driver/repl/directives.h"
#include "driver/system/files.h"
#include "driver/system/text.h"
#include "driver/system/words.h"
#include "frontend/assist/completion.h"
#include "frontend/syntax/lexer.h"

static void offer(Choices *choices, const char *typed, const char *word) {
  choices->typed = strlen(typed);
  if (text_starts_with(word, typed)) words_add(&choices->words, word);
}

static bool ends_in_string(Arena *arena, const char *code) {
  const char *closed = format_text(arena, "%s\"", code);
  const Source *source = source_new(arena, INPUT_NAME, closed, strlen(closed));
  Tokens tokens = lex(session_new(arena, &(SessionOptions){0}), arena, source);
  VECTOR_EACH (Token, token, tokens)
    if (token->kind == TOKEN_STRING && token->end == source->length) return true;
  return false;
}

static void offer_code(Choices *choices, Session *session, const char *code) {
  Arena scratch = checked_arena();
  size_t length = strlen(code);
  choices->is_in_string = ends_in_string(&scratch, code);
  Cursor cursor = cursor_mark(&scratch, session->options.dialect, code, length, length);
  const Checkpoint *before = session_checkpoint(session);
  session_await_cursor(session);
  session_add(session, INPUT_NAME, cursor.text, cursor.length);
  Completions completions = session_completions(session, cursor);
  session_restore(session, before);
  VECTOR_EACH (Completion, each, completions) offer(choices, code + cursor.word_start, each->name);
  arena_free(&scratch);
}

static void offer_files(Choices *choices, const char *path) {
  const char *typed = path_name(path);
  Words files = folder_list(path_folder(path));
  VECTOR_EACH (const char *, file, files) {
    const char *name = path_name(*file);
    if (name[0] == '.' && typed[0] != '.') continue;
    if (path_is_folder(*file))
      offer(choices, typed, TEXT("%s/", name));
    else if (text_ends_with(name, ".cp") || text_ends_with(name, ".sl") ||
             text_ends_with(name, ".lib"))
      offer(choices, typed, name);
  }
}

Choices choices_for(Session *session, const char *text) {
  Choices choices = {0};
  text += strspn(text, " ");
  const char *operand = NULL;
  const Directive *directive = find_directive(text, &operand);
  if (text[0] != ':') {
    offer_code(&choices, session, text);
  } else if (!strchr(text, ' ')) {
    for (const Directive *each = directives; each->name; each++)
      offer(&choices, text, each->takes == TAKES_NOTHING ? each->name : TEXT("%s ", each->name));
  } else if (directive && directive->takes == TAKES_CODE) {
    offer_code(&choices, session, operand);
  } else if (directive && directive->takes != TAKES_NOTHING) {
    if (directive->takes == TAKES_LIBRARY && !strpbrk(operand, "./"))
      offer_code(&choices, session, TEXT("open %s", operand));
    if (!choices.words.count) offer_files(&choices, operand);
  }
  return choices;
}
