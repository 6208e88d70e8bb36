// Messages about the parameters of a function.
#include "frontend/explain/failures.h"
#include "frontend/explain/show_type.h"
#include "frontend/names/expected.h"

void explain_untyped(Elaborator *elaborator, const Parameter *parameter, const Type *expected) {
  Session *session = elaborator->session;
  const char *name = parameter->name.symbol ? parameter->name.symbol->text : "_";
  if (is_known(elaborator, expected) && expected != elaborator->types->top) {
    report_error(session, parameter->span, "there is no room for the parameter `%s`", name);
    report_note(session, "what is expected here is %s, which takes no argument",
                quote_type(elaborator, expected));
    return;
  }
  report_error(session, parameter->span, "the parameter `%s` needs a type", name);
  report_help(session, "write it with its type, as in `(%s : Int)`", name);
}

void explain_empty_wildcard(Elaborator *elaborator, const Parameter *parameter) {
  Session *session = elaborator->session;
  report_error(session, parameter->wildcard, "nothing says which names `..` stands for");
  report_help(session, "list the parameters, or give the function a type or a signature");
}

void explain_missing_default(Elaborator *elaborator, const Parameter *parameter,
                             const Symbol *label) {
  Session *session = elaborator->session;
  report_error(session, parameter->wildcard, "the optional parameter `%s` needs a default",
               label->text);
  report_help(session, "give it one in front of `..`: `{ %s = ...; .. }`", label->text);
}

void explain_repeated_parameter(Elaborator *elaborator, Name label) {
  report_error(elaborator->session, label.span, "the parameter `%s` is listed twice",
               label.symbol->text);
}
