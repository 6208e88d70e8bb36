// Messages that only the older dialects need.
#include "core/parts.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/show_type.h"
#include "frontend/explain/unknown_name.h"

void explain_unremovable(Elaborator *elaborator, const Expression *restriction, const Term *operand,
                         const Type *field) {
  Name label = restriction->name;
  const Type *trait = type_as_arrow(elaborator->types, operand->type);
  bool is_trait = trait && (trait->is_trait || elaborator->session->dialect->traits_are_functions);
  const Type *record = is_trait ? trait->result : operand->type;
  const Type *present = type_field(elaborator->types, record, label.symbol);
  if (!present) {
    report_missing_label(elaborator, label, operand, record);
    return;
  }
  report_error(elaborator->session, restriction->type->span,
               "there is no field `%s` of type %s to take out", label.symbol->text,
               quote_type(elaborator, field));
  report_note(elaborator->session, "`%s` has type %s here", label.symbol->text,
              quote_type(elaborator, present));
}

void explain_foreign_prompt(Elaborator *elaborator, Span span) {
  report_error(elaborator->session, span,
               "a prompt in today's CP cannot print a value whose type is a variable");
  report_help(elaborator->session, "start it with `--dialect=%s`",
              elaborator->session->dialect->name);
}

// On the first error, which an editor shows, and on the last, which stays on a terminal's screen.
void explain_other_dialect(Session *session, const Dialect *dialect) {
  Note note = {NOTE_HELP,
               .text = format_text(session->arena,
                                   "this is a valid program in %s, an older dialect; if it is "
                                   "written in that, pass `--dialect=%s`",
                                   dialect->title, dialect->name)};
  Diagnostic *first = report_first_error(session, (ReportMark){0});
  Diagnostic *last = first;
  VECTOR_EACH (Diagnostic *, each, session->diagnostics)
    if ((*each)->severity == SEVERITY_ERROR) last = *each;
  if (first) VECTOR_PUSH(session->arena, &first->notes, note);
  if (last != first) VECTOR_PUSH(session->arena, &last->notes, note);
}
