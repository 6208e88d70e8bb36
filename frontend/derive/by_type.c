// Keeping the functions that are derived for types, which may call each other.
#include "frontend/derive/by_type.h"

#include "frontend/derive/recursion.h"

Term *derived_function(Deriver *deriver, const Type *type, const Type *signature) {
  Arena *arena = deriver->elaborator->arena;
  bool is_shared = deriver->shared && !type->has_variables;
  void **place = map_place(arena, is_shared ? deriver->shared : &deriver->own, MAP_KEY(type));
  if (!*place) {
    *place = variable_new(deriver->at, NULL, signature);
    Let let = {*place, deriver->write(deriver, type)};
    VECTOR_PUSH(arena, is_shared ? &deriver->top_level : &deriver->locals, let);
  }
  return term_variable(deriver->at, *place);
}

Term *with_derived(Deriver *deriver, Term *term) {
  Elaborator *elaborator = deriver->elaborator;
  Lets top_level = order_definitions(elaborator, deriver->top_level);
  VECTOR_EACH (Let, let, top_level) VECTOR_PUSH(elaborator->arena, &elaborator->definitions, *let);
  return wrap_in_lets(elaborator, order_definitions(elaborator, deriver->locals), term);
}
