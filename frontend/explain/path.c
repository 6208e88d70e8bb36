// Paths, and how they are put into words.
#include "frontend/explain/path.h"

#include "frontend/syntax/lexer.h"

// Of a longer path, only the end is put into words.
enum { LONGEST_DESCRIPTION = 8 };

const Path *path_extend(Arena *arena, const Path *path, StepKind kind, const Symbol *label) {
  return SYNTAX_NEW(arena, Path, kind, label, path);
}

const Path *path_into_result(Arena *arena, const Path *path, const Type *arrow) {
  return path_extend(arena, path, arrow->is_trait ? STEP_OUTPUT : STEP_RESULT, NULL);
}

Steps path_steps(Arena *arena, const Path *path) {
  uint32_t count = 0;
  for (const Path *step = path; step; step = step->before) count++;
  Steps steps = {ARENA_ARRAY(arena, const Path *, count), count, count};
  for (; path; path = path->before) steps.items[--count] = path;
  return steps;
}

const Symbol *path_first_label(const Path *path) {
  const Symbol *label = NULL;
  for (; path; path = path->before)
    if (path->kind == STEP_FIELD) label = path->label;
  return label;
}

static const Path *skip_results(const Path *path, uint32_t *count) {
  for (*count = 0; path && path->kind == STEP_RESULT; path = path->before) ++*count;
  return path;
}

// `(C _ _)`, if the path ends in the output of a constructor.
static const char *as_pattern(Arena *arena, const Path *path, const Path **before) {
  if (!path || path->kind != STEP_OUTPUT) return NULL;
  uint32_t arguments = 0;
  const Path *constructor = skip_results(path->before, &arguments);
  if (!constructor || constructor->kind != STEP_FIELD || !name_is_upper_case(constructor->label))
    return NULL;
  Buffer text = {.arena = arena};
  buffer_format(&text, "(%s", constructor->label->text);
  for (; arguments > 0; arguments--) buffer_add_text(&text, " _");
  buffer_add_char(&text, ')');
  *before = constructor->before;
  return buffer_text(&text);
}

const char *path_labels(Arena *arena, const Path *path, const Path **before) {
  const char *text = NULL;
  for (int count = 0; path && path->kind == STEP_FIELD && count < LONGEST_DESCRIPTION;
       path = path->before, count++)
    text = text ? format_text(arena, "%s.%s", path->label->text, text) : path->label->text;
  *before = path;
  const char *pattern = text ? as_pattern(arena, path, before) : NULL;
  return pattern ? format_text(arena, "%s.%s", pattern, text) : text;
}

// Adds the words for the end of a path, and gives what is left of it.
static const Path *describe_end(Buffer *text, const Path *path) {
  const Path *before = path->before;
  uint32_t count = 0;
  switch (path->kind) {
  case STEP_FIELD: {
    const char *labels = path_labels(text->arena, path, &before);
    buffer_format(text, "%s`%s` of ", *labels == '(' ? "" : "the field ", labels);
    break;
  }
  case STEP_PARAMETER:
    before = skip_results(before, &count);
    buffer_format(text, "parameter %u of ", count + 1);
    break;
  case STEP_RESULT:
    before = skip_results(before, &count);
    buffer_add_text(text, "the result of ");
    break;
  case STEP_SELF: buffer_add_text(text, "the self of "); break;
  case STEP_OUTPUT: buffer_add_text(text, "the body of "); break;
  case STEP_ELEMENT: buffer_add_text(text, "an element of "); break;
  }
  return before;
}

const char *path_describe(Arena *arena, const Path *path, const char *subject) {
  Buffer text = {.arena = arena};
  for (int count = 0; path && count < LONGEST_DESCRIPTION; count++)
    path = describe_end(&text, path);
  buffer_format(&text, "%s%s", path ? "a part of " : "", subject);
  return buffer_text(&text);
}
