// Declarations of C functions:
//
//   foreign pure atan2 : Double -> Double -> Double = "atan2";
//
// is `\(y : Double) (x : Double) -> atan2(y, x)`, so the call happens when the last argument comes.
#include <string.h>

#include "core/escape.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/failures.h"

static bool is_c_keyword(const char *name) {
  static const char *const keywords[] = {
      "auto",           "break",        "case",     "char",     "const",      "continue",
      "default",        "do",           "double",   "else",     "enum",       "extern",
      "float",          "for",          "goto",     "if",       "inline",     "int",
      "long",           "register",     "restrict", "return",   "short",      "signed",
      "sizeof",         "static",       "struct",   "switch",   "typedef",    "union",
      "unsigned",       "void",         "volatile", "while",    "_Alignas",   "_Alignof",
      "_Atomic",        "_Bool",        "_Complex", "_Generic", "_Imaginary", "_Noreturn",
      "_Static_assert", "_Thread_local"};
  for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
    if (strcmp(name, keywords[i]) == 0) return true;
  return false;
}

static bool is_c_identifier(Text name) {
  static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
  return name.length > 0 && strspn(name.bytes, allowed) == name.length &&
         (name.bytes[0] < '0' || name.bytes[0] > '9') && !is_c_keyword(name.bytes);
}

static bool can_cross(const TypeTable *types, const Type *type) {
  return type == types->integer || type == types->real || type == types->boolean ||
         type == types->string || type == types->unit;
}

static void check_signature(Elaborator *elaborator, Span span, const Type *type) {
  if (type->kind != TYPE_ARROW) {
    explain_c_value(elaborator, span, type);
    return;
  }
  while (type->kind == TYPE_ARROW && can_cross(elaborator->types, type->parameter))
    type = type->result;
  if (!can_cross(elaborator->types, type)) explain_c_type(elaborator, span, type);
}

static Term *curry(Site at, const Foreign *foreign, const Type *type) {
  VECTOR(Variable *) parameters = {0};
  Terms operands = {0};
  for (; type->kind == TYPE_ARROW; type = type->result) {
    Variable *parameter = variable_new(at, NULL, type->parameter);
    VECTOR_PUSH(at.types->arena, &parameters, parameter);
    VECTOR_PUSH(at.types->arena, &operands, term_variable(at, parameter));
  }
  Term *term = term_foreign(at, foreign, operands, type);
  VECTOR_EACH_REVERSED (Variable *, parameter, parameters) term = term_lambda(at, *parameter, term);
  return term;
}

Defined elaborate_foreign(Elaborator *elaborator, const ForeignSyntax *foreign) {
  Session *session = elaborator->session;
  uint32_t errors = session->error_count;
  bool has_effect = strcmp(foreign->purity.symbol->text, "effectful") == 0;
  if (!has_effect && strcmp(foreign->purity.symbol->text, "pure") != 0)
    explain_purity(elaborator, foreign);
  const Type *type = resolve_type(elaborator, foreign->type);
  if (has_effect && strcmp(foreign->c_name.bytes, FOREIGN_SHELTER) == 0) {
    Term *shelter = term_shelter_function(site(elaborator, foreign->name.span));
    if (shelter->type == type) return (Defined){shelter, type};
  }
  if (type) check_signature(elaborator, foreign->type->span, type);
  if (!is_c_identifier(foreign->c_name)) explain_c_name(elaborator, foreign);
  if (!type || session->error_count > errors) return (Defined){NULL, type};
  Term *value =
      curry(site(elaborator, foreign->name.span),
            SYNTAX_NEW(elaborator->arena, Foreign, foreign->c_name.bytes, has_effect), type);
  return (Defined){value, value->type};
}
