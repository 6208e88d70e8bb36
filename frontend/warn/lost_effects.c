// Effects that happen less often than they seem to: never, or once for each object.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/explain/effect_chain.h"
#include "frontend/explain/show_type.h"
#include "frontend/warn/suspects.h"

typedef struct Suspect {
  const Term *term;
  const Type *silenced; // the type of a function that never runs; NULL for a field
  Questions questions;  // it loses an effect if any of these finds one
} Suspect;

typedef struct Search {
  Elaborator *elaborator;
  VECTOR(Suspect *) suspects;
  Questions questions;
} Search;

static Suspect *add_suspect(Search *search, const Term *term, const Type *silenced) {
  Arena *arena = search->elaborator->arena;
  Suspect *suspect = SYNTAX_NEW(arena, Suspect, .term = term, .silenced = silenced);
  VECTOR_PUSH(arena, &search->suspects, suspect);
  return suspect;
}

static void ask(Search *search, Suspect *suspect, Question question) {
  Arena *arena = search->elaborator->arena;
  Question *kept = arena_copy(arena, &question, sizeof question);
  VECTOR_PUSH(arena, &suspect->questions, kept);
  VECTOR_PUSH(arena, &search->questions, kept);
}

// The top-like type that a cast gives to a function, or to one in the field that `labels` then
// leads to, innermost first; otherwise NULL.
static const Type *silenced_by_cast(Elaborator *elaborator, const Type *from, const Type *to,
                                    Symbols *labels) {
  TypeTable *types = elaborator->types;
  if (from == to) return NULL;
  if (to->kind == TYPE_ARROW) {
    const Type *arrow = type_is_top_like(types, to) ? type_as_arrow(types, from) : NULL;
    return arrow && !type_is_top_like(types, arrow) ? to : NULL;
  }
  if (to->kind == TYPE_AND) {
    const Type *silenced = silenced_by_cast(elaborator, from, to->right, labels);
    return silenced ? silenced : silenced_by_cast(elaborator, from, to->left, labels);
  }
  const Type *field = to->kind == TYPE_RECORD ? type_field(types, from, to->name) : NULL;
  const Type *silenced = field ? silenced_by_cast(elaborator, field, to->field, labels) : NULL;
  if (silenced) VECTOR_PUSH(elaborator->arena, labels, to->name);
  return silenced;
}

static void look_at_cast(Search *search, const Term *cast) {
  Symbols labels = {0};
  const Type *silenced =
      silenced_by_cast(search->elaborator, cast->body->type, cast->type, &labels);
  if (!silenced) return;
  Question question = {.kind = QUESTION_CALL, .subject = cast->body};
  VECTOR_EACH_REVERSED (const Symbol *, label, labels)
    VECTOR_PUSH(search->elaborator->arena, &question.labels, *label);
  ask(search, add_suspect(search, cast, silenced), question);
}

// `silent` is the function around the term that never runs, if there is one.
static void look_at(Search *search, const Term *term, Suspect *silent) {
  bool is_function = term->kind == TERM_LAMBDA || term->kind == TERM_TYPE_LAMBDA;
  if (!silent && is_function && type_is_top_like(search->elaborator->types, term->type))
    silent = add_suspect(search, term, term->type);
  Question runs_body = {.kind = QUESTION_EVALUATION, .subject = term->body};
  if (silent && term_delays_body(term))
    ask(search, silent, runs_body);
  else if (term->is_deferred && term->body->type->kind == TYPE_UNIT)
    ask(search, add_suspect(search, term, NULL), runs_body);
  else if (!silent && term->kind == TERM_CAST)
    look_at_cast(search, term);
  if (term->body) look_at(search, term->body, silent);
  VECTOR_EACH (Term *const, operand, term->operands) look_at(search, *operand, silent);
}

static void warn_of_silence(Elaborator *elaborator, const Suspect *suspect) {
  Session *session = elaborator->session;
  const Type *last = suspect->silenced;
  const Type *result = last;
  while (result->kind == TYPE_ARROW || result->kind == TYPE_FORALL) {
    last = result;
    result = result->kind == TYPE_ARROW
                 ? result->result
                 : type_instantiate(elaborator->types, result,
                                    type_variable(elaborator->types, result->name, result->left));
  }
  report_warning(session, suspect->term->span,
                 "this %s has effects, but it never runs, because its %s type is %s",
                 last->is_trait ? "trait" : "function", last->is_trait ? "output" : "result",
                 quote_type(elaborator, result));
  report_note(session, "a call whose result type is top-like is skipped, and `{}` is `Top`");
  report_help(session, last->is_trait ? "give it a field, or make it a function with the result "
                                        "type `()`"
                                      : "give it the result type `()`");
}

static void warn_of_single_run(Elaborator *elaborator, const Term *field, Chain chain) {
  // An effect within another field would happen only once in any case.
  VECTOR_EACH (const Term *, link, chain)
    if ((*link)->kind == TERM_PROJECT) return;
  Session *session = elaborator->session;
  const char *label = field->label->text;
  report_warning(session, field->span,
                 "the field `%s` has effects, but it runs only once for each object", label);
  report_note(session, "it %s", describe_chain(elaborator, chain));
  report_help(session, "to run it at each use, give it a `()` parameter: `%s (_ : ()) = ...`",
              label);
}

static void judge(Elaborator *elaborator, const Suspect *suspect) {
  VECTOR_EACH (Question *const, question, suspect->questions) {
    if (!(*question)->has_effect) continue;
    if (suspect->silenced)
      warn_of_silence(elaborator, suspect);
    else
      warn_of_single_run(elaborator, suspect->term, (*question)->chain);
    return;
  }
}

void warn_of_lost_effects(Elaborator *elaborator, Term *result) {
  Search search = {.elaborator = elaborator};
  VECTOR_EACH (const Let, let, elaborator->definitions)
    if (!let->variable->is_standard) look_at(&search, let->value, NULL);
  if (result) look_at(&search, result, NULL);
  answer_questions(elaborator, result, search.questions, CONCERN_CHANGES);
  VECTOR_EACH (Suspect *, suspect, search.suspects) judge(elaborator, *suspect);
}
