// Finding what a name stands for in core, and asking about it.
#include "frontend/assist/effects.h"

#include "frontend/explain/effect_chain.h"

// What a name stands for. Either may be NULL.
typedef struct Subject {
  const void *callee; // a variable or a term
  const Term *value;
} Subject;

static const char *effects_of(Elaborator *elaborator, Term *result, Subject subject) {
  Question call = {.kind = QUESTION_CALL, .subject = subject.callee, .includes_objects = true};
  Question evaluation = {.kind = QUESTION_EVALUATION, .subject = subject.value};
  Question *both[] = {&call, &evaluation};
  answer_questions(elaborator, result, (Questions){both, subject.value ? 2 : 1, 2}, CONCERN_ALL);
  if (call.has_effect)
    return format_text(elaborator->arena, "It has effects: it %s.",
                       describe_chain(elaborator, call.chain));
  if (!evaluation.has_effect) return NULL;
  return format_text(elaborator->arena, "Evaluating it has effects: it %s.",
                     describe_chain(elaborator, evaluation.chain));
}

const char *session_effects_of_variable(Session *session, const Variable *variable) {
  return variable ? effects_of(session->elaborator, NULL, (Subject){variable, NULL}) : NULL;
}

const char *session_effects_of_addition(Session *session, Addition addition) {
  Term *program = addition.result;
  VECTOR_EACH_REVERSED (const Equation, each, addition.equations)
    program =
        term_let(site(session->elaborator, program->span), each->variable, each->value, program);
  return effects_of(session->elaborator, program, (Subject){addition.result, NULL});
}

static bool is_defined_at(const Variable *variable, const Occurrence *occurrence) {
  return variable->name == occurrence->name &&
         variable->span.source == occurrence->definition.source &&
         variable->span.start == occurrence->definition.start;
}

static Subject subject_at(const Term *term, const Occurrence *occurrence) {
  if (term->kind == TERM_LET && is_defined_at(term->variable, occurrence))
    return (Subject){term->variable, term->operands.items[0]};
  if ((term->kind == TERM_LAMBDA || term->kind == TERM_FIX || term->kind == TERM_CASE) &&
      is_defined_at(term->variable, occurrence))
    return (Subject){term->variable, NULL};
  bool has_label = term->kind == TERM_RECORD || term->kind == TERM_PROJECT;
  if (!has_label || term->label != occurrence->name || !span_holds(term->span, occurrence->span))
    return (Subject){0};
  if (term->kind == TERM_RECORD) return (Subject){term->body, term->body};
  return term->span.end == occurrence->span.end ? (Subject){term, term} : (Subject){0};
}

static Subject find_subject(const Term *term, const Occurrence *occurrence) {
  Subject subject = subject_at(term, occurrence);
  if (!subject.callee && term->body) subject = find_subject(term->body, occurrence);
  VECTOR_EACH (Term *const, operand, term->operands)
    if (!subject.callee) subject = find_subject(*operand, occurrence);
  return subject;
}

const char *session_effects_of_occurrence(Session *session, const Occurrence *occurrence) {
  Elaborator *elaborator = session->elaborator;
  if (occurrence->kind != OCCURRENCE_TERM && occurrence->kind != OCCURRENCE_LABEL) return NULL;
  Term *result = elaborator->result ? elaborator->result : term_unit(site(elaborator, (Span){0}));
  Subject subject =
      find_subject(wrap_in_lets(elaborator, elaborator->definitions, result), occurrence);
  return subject.callee ? effects_of(elaborator, result, subject) : NULL;
}
