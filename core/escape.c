// Making and recognising the terms that leave early.
#include "core/escape.h"

#include <string.h>

static const Foreign shelter = {FOREIGN_SHELTER, true}, shelter_end = {FOREIGN_SHELTER_END, true};

EscapePart escape_part(const Term *term) {
  if (term->kind != TERM_FOREIGN || !term->foreign->has_effect) return ESCAPE_NONE;
  if (term->foreign == &shelter) return ESCAPE_SHELTER;
  if (term->foreign == &shelter_end) return ESCAPE_END;
  bool unwinds = strcmp(term->foreign->name, FOREIGN_UNWIND) == 0 && term->type->kind == TYPE_UNIT;
  return unwinds ? ESCAPE_UNWIND : ESCAPE_NONE;
}

bool term_is_shelter(const Term *term) {
  return term->kind == TERM_PRIMITIVE && term->primitive == PRIMITIVE_SEQUENCE &&
         escape_part(term->operands.items[1]) == ESCAPE_END;
}

Term *term_shelter_function(Site at) {
  const Type *unit = at.types->unit;
  Variable *action = variable_new(at, NULL, type_arrow(at.types, unit, unit));
  Term *run =
      term_if(at, term_foreign(at, &shelter, (Terms){0}, at.types->boolean),
              term_apply(at, term_variable(at, action), term_unit(at)), term_unit(at), unit);
  Term *end = term_foreign(at, &shelter_end, (Terms){0}, unit);
  return term_lambda(at, action, term_primitive(at, PRIMITIVE_SEQUENCE, run, end));
}
