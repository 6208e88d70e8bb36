// The names in a failure. Terms have none, so they are looked up in the program, once it has
// failed.
#include "core/eval/machine.h"

enum { MOST_NAMES = 4, MOST_FRAMES_READ = 48 };

// The nearest definitions or fields around a term.
typedef struct Owners {
  const Symbol *value, *function;
} Owners;

static const Symbol *name_given_to(const Term *whole, const Term *part) {
  if (whole->kind == TERM_RECORD) return whole->label;
  bool is_defined =
      whole->kind == TERM_FIX || (whole->kind == TERM_LET && part == whole->operands.items[0]);
  return is_defined ? whole->variable->name : NULL;
}

static bool find(const Term *term, const Term *wanted, Owners around, Owners *found);

static bool find_in_part(const Term *whole, const Term *part, const Term *wanted, Owners around,
                         Owners *found) {
  const Symbol *name = name_given_to(whole, part);
  if (name) around.value = name;
  return find(part, wanted, around, found);
}

static bool find(const Term *term, const Term *wanted, Owners around, Owners *found) {
  if (term == wanted) {
    *found = around;
    return true;
  }
  if (term->kind == TERM_LAMBDA && !term->type->is_trait) around.function = around.value;
  if (term->is_deferred) around.function = NULL;
  if (term->body) return find_in_part(term, term->body, wanted, around, found);
  VECTOR_EACH (Term *const, operand, term->operands)
    if (find_in_part(term, *operand, wanted, around, found)) return true;
  return false;
}

static Owners owners_of(const Evaluator *evaluator, const Term *term) {
  Owners found = {0};
  VECTOR_EACH (const Root, root, evaluator->roots)
    if (find(root->term, term, (Owners){root->name, NULL}, &found)) break;
  return found;
}

static const Term *term_of_frame(const Frame *frame) {
  if (frame->kind == FRAME_TERM) return frame->closure.term;
  bool has_term = frame->kind == FRAME_UPDATE && frame->thunk->kind == THUNK_TERM;
  return has_term ? frame->thunk->closure.term : NULL;
}

const char *describe_overflow(Evaluator *evaluator, const Frame *frames, uint32_t count) {
  const Symbol *names[MOST_NAMES] = {0};
  uint32_t named = 0;
  Buffer *text = &evaluator->text;
  text->length = 0;
  buffer_add_text(text, "stack overflow");
  for (uint32_t i = 0; i < count && i < MOST_FRAMES_READ && named < MOST_NAMES; i++) {
    const Term *term = term_of_frame(&frames[i]);
    Owners owners = term ? owners_of(evaluator, term) : (Owners){0};
    const Symbol *name = owners.function ? owners.function : owners.value;
    for (uint32_t j = 0; j < named; j++)
      if (names[j] == name) name = NULL;
    if (!name) continue;
    buffer_format(text, "%s`%s`", named ? ", " : " in ", name->text);
    names[named++] = name;
  }
  return buffer_text(text);
}

const char *describe_cycle(Evaluator *evaluator, const Term *value) {
  const Symbol *name = value ? owners_of(evaluator, value).value : NULL;
  Buffer *text = &evaluator->text;
  text->length = 0;
  buffer_add_text(text, "a value depends on itself");
  if (name) buffer_format(text, ": `%s`", name->text);
  return buffer_text(text);
}
