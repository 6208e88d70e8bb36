// Messages about the shape of a call, its type arguments and its overloads.
#include "core/parts.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/role.h"
#include "frontend/explain/show_type.h"

void explain_not_polymorphic(Elaborator *elaborator, const Expression *head, Span place,
                             const Term *function) {
  report_error(elaborator->session, place, "%s takes no type argument here",
               callee_name(elaborator, head));
  report_note(elaborator->session, "up to this point it has type %s",
              quote_type(elaborator, function->type));
}

void explain_not_a_function(Elaborator *elaborator, const Expression *call, uint32_t index,
                            const Term *function) {
  const Expression *head = call->left;
  Session *session = elaborator->session;
  const Expression *argument = call->arguments.items[index].value;
  uint32_t taken = 0;
  for (uint32_t i = 0; i < index; i++) taken += call->arguments.items[i].value != NULL;
  if (taken > 0)
    report_error(session, argument->span, "%s takes %u argument%s, and this is one too many",
                 callee_name(elaborator, head), taken, taken == 1 ? "" : "s");
  else
    report_error(session, head->span, "%s is given an argument, but it has type %s",
                 quote_span(session, head->span, "this"), quote_type(elaborator, function->type));
  const Source *source = argument->span.source;
  if (argument->kind == EXPRESSION_ARRAY && function->type->kind == TYPE_ARRAY)
    report_help(session, "an element of an array is written `array !! index`");
  else if (argument->kind == EXPRESSION_RECORD &&
           type_parts(elaborator->types, function->type)->fields.count)
    report_help(session,
                "a record is updated with `{ record with label = value }`, and extended with `,`");
  else if (!taken && type_parts(elaborator->types, function->type)->arrows.count)
    report_help(session, "an intersection is applied only if every part is a function; "
                         "choose one with an annotation");
  else if (source_line(source, argument->span.start) > source_line(source, function->span.end))
    report_help(session, "is a `;` missing at the end of line %u?",
                source_line(source, function->span.end));
  else if (taken > 0)
    report_help(session, "an argument that is itself a call needs parentheses: `f (g x)`");
}

void explain_unfinished_construction(Elaborator *elaborator, const Expression *call,
                                     uint32_t missing) {
  const Expression *head = call->kind == EXPRESSION_APPLY ? call->left : call;
  report_error(elaborator->session, call->span, "the constructor %s needs %u more argument%s",
               callee_name(elaborator, head), missing, missing == 1 ? "" : "s");
  if (head == call)
    report_help(elaborator->session,
                "as an argument, a constructor call needs parentheses: `(%s ...)`",
                head->name.symbol->text);
}

void explain_undetermined(Elaborator *elaborator, const Expression *head, const Type *variable,
                          Types all) {
  Session *session = elaborator->session;
  report_error(session, head->span, "the type argument `%s` of %s cannot be inferred here",
               variable->name->text, callee_name(elaborator, head));
  Buffer arguments = {.arena = session->arena};
  VECTOR_EACH (const Type *, each, all)
    buffer_format(&arguments, "%s@%s", arguments.length ? " " : "", (*each)->name->text);
  report_help(session,
              "give the types for `%s` before the arguments, or state the type of the result",
              buffer_text(&arguments));
}

static void list_candidates(Elaborator *elaborator, Name name, Bindings candidates) {
  VECTOR_EACH (Binding *, candidate, candidates)
    report_note(elaborator->session, "`%s.%s : %s`", (*candidate)->library->name->text,
                name.symbol->text, show_type(elaborator, (*candidate)->variable->type));
}

void explain_no_overload(Elaborator *elaborator, Span call, Name name, Types arguments,
                         Bindings overloads) {
  Texts given = {0};
  VECTOR_EACH (const Type *, argument, arguments)
    VECTOR_PUSH(elaborator->arena, &given, quote_type(elaborator, *argument));
  report_error(elaborator->session, call, "no standard `%s` takes %s", name.symbol->text,
               given.count ? list_in_words(elaborator->session, given, "and")
                           : "these type arguments");
  list_candidates(elaborator, name, overloads);
}

void explain_ambiguous_overload(Elaborator *elaborator, Name name, Bindings candidates) {
  report_error(elaborator->session, name.span, "nothing here tells which standard `%s` is meant",
               name.symbol->text);
  list_candidates(elaborator, name, candidates);
  report_help(elaborator->session, "name its library, as in `%s.%s`",
              candidates.items[0]->library->name->text, name.symbol->text);
}
