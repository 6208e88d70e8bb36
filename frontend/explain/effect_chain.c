// One clause for each link of a chain.
#include "frontend/explain/effect_chain.h"

#include "core/escape.h"

// The links of a longer chain are left out from the middle.
enum { LONGEST_CHAIN = 6 };

void answer_questions(Elaborator *elaborator, Term *result, Questions questions, Concern concern) {
  // The classic dialects have no effects, and their terms are open until printers are passed.
  if (!questions.count || is_classic(elaborator->session->dialect)) return;
  Term *program = result ? result : term_unit(site(elaborator, (Span){0}));
  program = wrap_in_lets(elaborator, elaborator->definitions, program);
  program = wrap_in_lets(elaborator, elaborator->earlier_definitions, program);
  effects_answer(elaborator->types, program, questions, concern);
}

static const Library *library_of(const Elaborator *elaborator, Span span) {
  VECTOR_EACH (Library *const, library, elaborator->libraries)
    if ((*library)->source == span.source) return *library;
  return NULL;
}

bool is_in_standard_library(const Elaborator *elaborator, Span span) {
  const Library *library = library_of(elaborator, span);
  return library && library->is_standard;
}

const Term *head_of_call(const Term *call, uint32_t *count) {
  while (call->kind == TERM_APPLY || call->kind == TERM_TYPE_APPLY || call->kind == TERM_CAST) {
    *count += call->kind != TERM_CAST;
    call = call->body ? call->body : call->operands.items[0];
  }
  return call;
}

static void describe_call(Buffer *text, const Term *call) {
  uint32_t count = 0;
  const Term *head = head_of_call(call, &count);
  const Symbol *name = head->kind == TERM_PROJECT    ? head->label
                       : head->kind == TERM_VARIABLE ? head->variable->name
                                                     : NULL;
  if (name)
    buffer_format(text, "%s `%s`", count ? "calls" : "uses the field", name->text);
  else
    buffer_add_text(text, head->type->is_trait ? "runs a trait" : "calls a function");
}

static void describe_link(const Elaborator *elaborator, Buffer *text, const Term *link) {
  if (escape_part(link) != ESCAPE_NONE)
    buffer_add_text(text, "may leave early");
  else if (link->kind == TERM_FOREIGN && is_in_standard_library(elaborator, link->span))
    buffer_add_text(text, "does input or output");
  else if (link->kind == TERM_FOREIGN)
    buffer_format(text, "calls the effectful C function `%s`", link->foreign->name);
  else if (link->kind != TERM_PRIMITIVE)
    describe_call(text, link);
  else if (link->primitive == PRIMITIVE_WRITE)
    buffer_add_text(text, "assigns to a cell");
  else
    buffer_add_text(text, link->primitive == PRIMITIVE_READ ? "reads a cell" : "makes a cell");
}

// What is typed at a prompt has no lines to look up.
static void describe_place(Elaborator *elaborator, Buffer *text, Span span) {
  if (!span.source) return;
  const Library *library = library_of(elaborator, span);
  uint32_t line = source_line(span.source, span.start);
  if (!library && !elaborator->session->options.allows_redefinition)
    buffer_format(text, " (line %u)", line);
  else if (library && !library->is_standard)
    buffer_format(text, " (%s.lib, line %u)", library->name->text, line);
}

// A call of a function that elaboration made, such as a case that is reached in several ways.
static bool calls_unwritten_function(const Term *link) {
  uint32_t count = 0;
  const Term *head = head_of_call(link, &count);
  return count && head->kind == TERM_VARIABLE && !head->variable->name && !head->type->is_trait;
}

const char *describe_chain(Elaborator *elaborator, Chain chain) {
  Chain shown = {0};
  VECTOR_EACH (const Term *, link, chain)
    if (!is_in_standard_library(elaborator, (*link)->span) &&
        (link == &chain.items[chain.count - 1] || !calls_unwritten_function(*link)))
      VECTOR_PUSH(elaborator->arena, &shown, *link);
  // How the standard library comes to its effect is its own business.
  if (!shown.count && chain.count)
    VECTOR_PUSH(elaborator->arena, &shown, chain.items[chain.count - 1]);
  Buffer text = {.arena = elaborator->arena};
  for (uint32_t i = 0; i < shown.count; i++) {
    if (i + 1 == LONGEST_CHAIN && shown.count > LONGEST_CHAIN) {
      buffer_format(&text, ", and so on for %u more", shown.count - LONGEST_CHAIN);
      i = shown.count - 1;
    }
    if (i > 0) buffer_add_text(&text, ", which ");
    describe_link(elaborator, &text, shown.items[i]);
    describe_place(elaborator, &text, shown.items[i]->span);
  }
  return shown.count ? buffer_text(&text) : "may be given a function that has them";
}
