// Messages about types as they are written: aliases and their arguments, and `fold`.
#include "frontend/explain/failures.h"
#include "frontend/explain/show_type.h"

void explain_missing_argument(Elaborator *elaborator, Span span, Spelling use) {
  bool wants_sort = use.arguments.count < sort_arguments(use.alias);
  report_error(elaborator->session, span, "`%s` needs %s", use.alias->syntax->name.symbol->text,
               wants_sort ? "a sort argument, in angle brackets" : "a type argument after it");
  report_place(elaborator->session, use.alias->syntax->name.span, "it is defined as `%s`",
               show_heading(elaborator, use.alias));
}

void explain_extra_argument(Elaborator *elaborator, const TypeSyntax *syntax) {
  Session *session = elaborator->session;
  const TypeSyntax *head = syntax->left;
  report_error(session, syntax->right->span, "%s takes no %s%s argument",
               quote_span(session, head->span, "the type before this"),
               head->kind == SYNTAX_APPLY || head->kind == SYNTAX_SORT ? "further " : "",
               syntax->kind == SYNTAX_SORT ? "sort" : "type");
  if (head->kind != SYNTAX_NAME) return;
  const Binding *binding = look_up_type(elaborator, head->name.symbol).binding;
  if (binding && binding->kind == BINDING_TYPE && binding->hidden == NULL &&
      elaborator->item->name.symbol == head->name.symbol)
    report_help(session, "inside an interface, its own name stands for it with its arguments");
}

void explain_ambiguous_type(Elaborator *elaborator, Name name, Bindings definitions) {
  report_error(elaborator->session, name.span, "the type `%s` is defined by both `%s` and `%s`",
               name.symbol->text, definitions.items[0]->library->name->text,
               definitions.items[1]->library->name->text);
  report_help(elaborator->session, "give it a name of your own before opening the second library");
}

void explain_not_recursive(Elaborator *elaborator, const Expression *expression, const Type *type) {
  report_error(elaborator->session, expression->type->span,
               "`%s` needs a recursive type, but this is %s",
               expression->kind == EXPRESSION_FOLD ? "fold" : "unfold",
               quote_expanded_type(elaborator, type));
  report_help(elaborator->session,
              "an annotation folds a value and a projection unfolds it, also for an interface "
              "that extends another");
}

void explain_unguarded(Elaborator *elaborator, const Cycle *cycle, const Symbol *name) {
  Span span = elaborator->expansion_site;
  VECTOR_EACH (Alias *, member, cycle->members)
    if (!span.source && (*member)->syntax->name.symbol == name) span = (*member)->syntax->name.span;
  report_error(elaborator->session, span, "the type `%s` is defined as itself", name->text);
  report_note(elaborator->session,
              "a type can name itself only inside a record, an array, a cell or an arrow");
}

static void state_regularity(Session *session) {
  report_note(session,
              "a recursive use takes exactly the parameters of the definition that it stands in");
}

void explain_irregular_use(Elaborator *elaborator, Span span, const AliasSyntax *used) {
  report_error(elaborator->session, span, "this recursive use of `%s` has other arguments",
               used->name.symbol->text);
  state_regularity(elaborator->session);
}

void explain_uneven_cycle(Elaborator *elaborator, const AliasSyntax *first,
                          const AliasSyntax *other) {
  report_error(elaborator->session, other->name.span,
               "`%s` and `%s` name each other, but their parameters differ",
               first->name.symbol->text, other->name.symbol->text);
  state_regularity(elaborator->session);
}
