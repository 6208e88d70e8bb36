// Messages for what is no trait, and for method patterns that do not suit their signature.
#include "core/parts.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/show_type.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"

void explain_not_a_trait(Elaborator *elaborator, const Term *term, const char *keyword) {
  Session *session = elaborator->session;
  const Term *culprit = term;
  if (term->kind == TERM_MERGE)
    VECTOR_EACH_REVERSED (Term *, operand, term->operands)
      if (!as_trait(elaborator->types, (*operand)->type)) culprit = *operand;
  report_error(session, culprit->span, "`%s` needs a trait, but %s has type %s", keyword,
               quote_span(session, culprit->span, "this"), quote_type(elaborator, culprit->type));
  const char *name = quote_span(session, culprit->span, "it");
  if (culprit->kind == TERM_APPLY && as_trait(elaborator->types, culprit->operands.items[0]->type))
    report_help(session, "this trait takes no further argument, so the last one became its self");
  else if (type_as_forall(elaborator->types, culprit->type))
    report_help(session, "%s still needs a type argument, which is given with `@`", name);
  else if (type_as_arrow(elaborator->types, culprit->type))
    report_help(session, "%s is a function: is an argument missing?", name);
  else if (visible_labels(elaborator, culprit->type).count)
    report_help(session, "%s is an object already; `trait => { ... }` makes a trait", name);
}

void explain_pattern_arity(Elaborator *elaborator, const FieldSyntax *field, uint32_t wanted,
                           uint32_t given) {
  report_error(elaborator->session, field->span,
               "`%s` takes %u argument%s, but this pattern has %u", field->constructor.symbol->text,
               wanted, wanted == 1 ? "" : "s", given);
  if (given < wanted)
    report_help(elaborator->session, "write `_` for an argument that the method does not use");
}

void explain_default_without_signature(Elaborator *elaborator, const FieldSyntax *field) {
  report_error(elaborator->session, field->span,
               "a default pattern needs a signature, which says what the constructors are");
  report_help(elaborator->session, "add `implements Sig<...>` to the trait");
}
