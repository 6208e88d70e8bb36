// Messages about definitions, libraries and declarations of C functions.
#include <string.h>

#include "frontend/explain/failures.h"
#include "frontend/explain/show_type.h"

void explain_redefinition(Elaborator *elaborator, Name name, Name first) {
  report_error(elaborator->session, name.span, "`%s` is defined twice", name.symbol->text);
  report_place(elaborator->session, first.span, "the first definition is here");
  report_help(elaborator->session,
              "a definition cannot be changed or replaced: choose another name");
}

void explain_result_in_library(Elaborator *elaborator, const Item *item) {
  report_error(elaborator->session, item->span,
               "a library holds only definitions, and no final expression");
}

void explain_untyped_recursion(Elaborator *elaborator, const Definition *definition) {
  report_error(elaborator->session, definition->name.span, "`letrec` needs a result type");
  report_help(elaborator->session, "state it before the `=`: `letrec %s ... : Type = ...`",
              definition->name.symbol->text);
}

void explain_library_cycle(Elaborator *elaborator, Name name, const Library *library) {
  const char *chain = format_text(elaborator->arena, "`%s`", library->name->text);
  for (const Library *each = elaborator->library; each != library; each = each->opener)
    chain = format_text(elaborator->arena, "`%s`, which opens %s", each->name->text, chain);
  report_error(elaborator->session, name.span, "libraries cannot open each other in a cycle");
  report_note(elaborator->session, "`%s` opens %s", library->name->text, chain);
}

void explain_unreadable(Elaborator *elaborator, Name name, const char *path, int error) {
  report_error(elaborator->session, name.span, "cannot read %s: %s", path, strerror(error));
}

void explain_purity(Elaborator *elaborator, const ForeignSyntax *foreign) {
  Session *session = elaborator->session;
  report_error(session, foreign->purity.span, "expected `pure` or `effectful`, but found `%s`",
               foreign->purity.symbol->text);
  report_note(session,
              "a pure function may be called late or never, and an effectful one in order");
}

void explain_c_name(Elaborator *elaborator, const ForeignSyntax *foreign) {
  report_error(elaborator->session, foreign->c_name_span,
               "this is not a name that a C function can have");
}

void explain_c_value(Elaborator *elaborator, Span span, const Type *type) {
  Session *session = elaborator->session;
  report_error(session, span, "a C function needs a function type");
  report_help(session, "if it has no parameters, write `() -> %s`", show_type(elaborator, type));
}

void explain_c_type(Elaborator *elaborator, Span span, const Type *type) {
  Session *session = elaborator->session;
  report_error(session, span, "a C function cannot %s %s",
               type->kind == TYPE_ARROW ? "take" : "return",
               quote_type(elaborator, type->kind == TYPE_ARROW ? type->parameter : type));
  report_note(session, "only `Int`, `Double`, `Bool`, `String` and `()` pass between CP and C");
}

void explain_undeclarable(Elaborator *elaborator, const Definition *definition) {
  report_error(elaborator->session, definition->name.span,
               "the type of `%s` is needed before its defaults can be checked",
               definition->name.symbol->text);
  report_help(elaborator->session,
              "let its defaults use only what is defined above all its callers");
}
