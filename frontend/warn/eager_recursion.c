// A function that builds a stream calls itself in a field, and relies on that call to wait. One
// effect anywhere in the function makes the call run at once. That is how an effectful function
// builds a tree, so it is worth a warning only if nothing else ends the recursion, or if the effect
// is no more than the message before a failure. The library's streams are always meant to be lazy.
#include "frontend/explain/effect_chain.h"
#include "frontend/warn/suspects.h"

// A function that calls itself through `self`, or through the field `label` of `self`.
typedef struct Recursion {
  const Variable *self;
  const Symbol *label;
  uint32_t arity;
  Chain failures; // the terms of type Bot that it may evaluate
} Recursion;

// What evaluating a term comes to, if the recursive calls in it do not wait.
typedef struct Outcome {
  bool is_stuck;    // on every path it fails or recurses
  const Term *call; // the first recursive call, preferring one that has a holder
  // The record, array, call or `let` in which that call would wait.
  const Term *holder;
} Outcome;

typedef struct Suspect {
  Recursion recursion;
  Outcome outcome;
  Question *question;
} Suspect;

typedef struct Search {
  Elaborator *elaborator;
  VECTOR(Suspect) suspects;
  Questions questions;
} Search;

static bool is_recursive_call(const Recursion *recursion, const Term *term) {
  uint32_t count = 0;
  const Term *head = head_of_call(term, &count);
  if (count != recursion->arity) return false;
  if (recursion->label) {
    if (head->kind != TERM_PROJECT || head->label != recursion->label) return false;
    head = head_of_call(head->body, &count);
  }
  return head->kind == TERM_VARIABLE && head->variable == recursion->self;
}

static Outcome combined(Outcome first, Outcome second, bool is_stuck) {
  Outcome outcome = first.holder || (first.call && !second.holder) ? first : second;
  outcome.is_stuck = is_stuck;
  return outcome;
}

static Outcome in_sequence(Outcome first, Outcome second) {
  return combined(first, second, first.is_stuck || second.is_stuck);
}

static Outcome outcome_of(Arena *arena, Recursion *recursion, const Term *term);

static bool would_wait(const Term *holder, const Term *part) {
  return holder->kind == TERM_RECORD || holder->kind == TERM_ARRAY ||
         (holder->kind == TERM_APPLY && part == holder->operands.items[1]) ||
         (holder->kind == TERM_LET && part == holder->operands.items[0]);
}

static Outcome outcome_of_part(Arena *arena, Recursion *recursion, const Term *whole,
                               const Term *part) {
  Outcome outcome = outcome_of(arena, recursion, part);
  if (!would_wait(whole, part)) return outcome;
  if (!outcome.call) return (Outcome){0};
  if (!outcome.holder) outcome.holder = whole;
  return outcome;
}

static Outcome outcome_of_choice(Arena *arena, Recursion *recursion, const Term *term) {
  Outcome branches = {.is_stuck = true};
  for (uint32_t i = 1; i < term->operands.count; i++) {
    Outcome branch = outcome_of(arena, recursion, term->operands.items[i]);
    branches = combined(branches, branch, branches.is_stuck && branch.is_stuck);
  }
  return in_sequence(outcome_of(arena, recursion, term->operands.items[0]), branches);
}

static Outcome outcome_of(Arena *arena, Recursion *recursion, const Term *term) {
  if (term_delays_body(term)) return (Outcome){0};
  if (term->kind != TERM_CAST && is_recursive_call(recursion, term))
    return (Outcome){true, term, NULL};
  if (term->type->kind == TYPE_BOT) {
    VECTOR_PUSH(arena, &recursion->failures, term);
    return (Outcome){.is_stuck = true};
  }
  if (term->kind == TERM_IF || term->kind == TERM_SWITCH)
    return outcome_of_choice(arena, recursion, term);
  Outcome outcome = term->body ? outcome_of_part(arena, recursion, term, term->body) : (Outcome){0};
  VECTOR_EACH (Term *const, operand, term->operands)
    outcome = in_sequence(outcome, outcome_of_part(arena, recursion, term, *operand));
  return outcome;
}

// A recursive type without a member for its end.
static bool is_stream(const Type *type) {
  return type->kind == TYPE_FIX && type_own_body(type)->kind != TYPE_OR;
}

static bool builds_standard_stream(const Elaborator *elaborator, Outcome outcome) {
  return is_stream(outcome.call->type) && is_in_standard_library(elaborator, outcome.call->span);
}

static bool is_suspicious(const Elaborator *elaborator, const Recursion *recursion,
                          Outcome outcome) {
  if (!outcome.holder) return false;
  if (builds_standard_stream(elaborator, outcome)) return true;
  if (!outcome.is_stuck) return recursion->failures.count && is_stream(outcome.call->type);
  // A loop of actions may be meant to end by an exit.
  return !recursion->failures.count || outcome.call->type->kind != TYPE_UNIT;
}

static void look_at_function(Search *search, Recursion recursion, const Term *body) {
  Arena *arena = search->elaborator->arena;
  for (; body->kind == TERM_LAMBDA || body->kind == TERM_TYPE_LAMBDA; body = body->body)
    recursion.arity++;
  if (!recursion.arity) return;
  Outcome outcome = outcome_of(arena, &recursion, body);
  if (!is_suspicious(search->elaborator, &recursion, outcome)) return;
  Question *question =
      SYNTAX_NEW(arena, Question, .kind = QUESTION_EVALUATION, .subject = outcome.call);
  VECTOR_PUSH(arena, &search->questions, question);
  VECTOR_PUSH(arena, &search->suspects, (Suspect){recursion, outcome, question});
}

// `self` is that of the nearest trait or fixpoint around the term.
static void look_at(Search *search, const Term *term, const Variable *self) {
  if (term->kind == TERM_FIX || (term->kind == TERM_LAMBDA && term->type->is_trait))
    self = term->variable;
  if (term->kind == TERM_FIX) look_at_function(search, (Recursion){.self = self}, term->body);
  if (term->kind == TERM_RECORD && self)
    look_at_function(search, (Recursion){.self = self, .label = term->label}, term->body);
  if (term->body) look_at(search, term->body, self);
  VECTOR_EACH (Term *const, operand, term->operands) look_at(search, *operand, self);
}

static bool comes_before_failure(const Recursion *recursion, const Term *effect) {
  VECTOR_EACH (const Term *const, failure, recursion->failures)
    if (span_holds((*failure)->span, effect->span)) return true;
  return false;
}

static const char *describe_holder(Arena *arena, const Term *holder) {
  if (holder->kind == TERM_RECORD) return format_text(arena, "the field `%s`", holder->label->text);
  if (holder->kind == TERM_ARRAY) return "this element";
  return holder->kind == TERM_LET ? "this definition" : "this argument";
}

static const Term *first_in_program(Elaborator *elaborator, Chain terms) {
  VECTOR_EACH (const Term *, term, terms)
    if (!is_in_standard_library(elaborator, (*term)->span)) return *term;
  return NULL;
}

static void judge(Elaborator *elaborator, const Suspect *suspect) {
  Session *session = elaborator->session;
  const Recursion *recursion = &suspect->recursion;
  Chain chain = suspect->question->chain;
  while (chain.count && is_recursive_call(recursion, chain.items[0])) chain.items++, chain.count--;
  if (!chain.count) return;
  bool is_stuck = suspect->outcome.is_stuck;
  if (!is_stuck && !builds_standard_stream(elaborator, suspect->outcome) &&
      !comes_before_failure(recursion, chain.items[0]))
    return;
  const Symbol *symbol = recursion->label ? recursion->label : recursion->self->name;
  const char *name = symbol ? format_text(session->arena, "`%s`", symbol->text) : "the function";
  const char *fate = is_stuck ? "never returns" : "computes the whole of its result at once";
  const Term *use = first_in_program(elaborator, suspect->question->uses);
  if (!is_in_standard_library(elaborator, suspect->outcome.call->span)) {
    report_warning(session, suspect->outcome.call->span, "an effect makes %s eager, so %s %s",
                   describe_holder(session->arena, suspect->outcome.holder), name, fate);
    if (use) report_place(session, use->span, "that is so in this use");
  } else if (use) {
    report_warning(session, use->span, "an effect makes this use of %s eager, so it %s", name,
                   fate);
  } else {
    return;
  }
  const Term *effect = first_in_program(elaborator, chain);
  if (effect) report_place(session, effect->span, "%s %s", name, describe_chain(elaborator, chain));
  report_help(session, "keep the effect out of it (`fail` reports an error without one), or put "
                       "the recursive call in a function, as in `\\_ -> ...`");
}

void warn_of_eager_recursion(Elaborator *elaborator, Term *result) {
  Search search = {.elaborator = elaborator};
  VECTOR_EACH (const Let, let, elaborator->definitions) look_at(&search, let->value, NULL);
  if (result) look_at(&search, result, NULL);
  answer_questions(elaborator, result, search.questions, CONCERN_ALL);
  VECTOR_EACH (const Suspect, suspect, search.suspects) judge(elaborator, suspect);
}
