// How a prompt shows a result that a program would print as `<object>`, or by a library's own
// fields.
#include "frontend/assist/prompt.h"

#include "core/subtype.h"
#include "frontend/derive/by_type.h"
#include "frontend/elaborate/inference.h"

// `function value`, if the function takes exactly the value's type and gives an array.
static Term *list_with(Elaborator *elaborator, Variable *function, Term *value) {
  Site at = site(elaborator, value->span);
  Inference inference;
  const Type *arrow = inference_start(&inference, elaborator, function->type);
  if (arrow->kind != TYPE_ARROW || arrow->result->kind != TYPE_ARRAY ||
      arrow->parameter->kind != value->type->kind)
    return NULL;
  inference_give(&inference, arrow->parameter, value->type);
  Term *instance = term_variable(at, function);
  VECTOR_EACH (Unknown, unknown, inference.unknowns) {
    const Type *solution = inference_solve(&inference, unknown, TRUST_BOTH);
    if (!solution || unknown->variable->constraint != at.types->top) return NULL;
    instance = term_type_apply(at, instance, solution);
  }
  return type_is_equivalent(at.types, instance->type->parameter, value->type)
             ? term_apply(at, instance, value)
             : NULL;
}

// A standard library's collection is what its `entries` or its `elements` takes.
static Term *view_collection(Elaborator *elaborator, Term *value) {
  static const char *const listers[] = {"entries", "elements"};
  if (value->type->kind != TYPE_AND && value->type->kind != TYPE_RECORD) return NULL;
  VECTOR_EACH (Library *, library, elaborator->scope.top_level->standard) {
    for (size_t i = 0; i < sizeof listers / sizeof *listers; i++) {
      const Symbol *name = symbol_named(&elaborator->session->symbols, listers[i]);
      const Binding *lister = map_get(&(*library)->names.by_name, MAP_KEY(name));
      Term *list =
          lister && lister->variable ? list_with(elaborator, lister->variable, value) : NULL;
      if (list) return list;
    }
  }
  return NULL;
}

Term *session_display(Session *session, Term *result) {
  Elaborator *elaborator = session->elaborator;
  if (session->dialect->kind != DIALECT_TODAY ||
      !has_hidden_text(elaborator, result->type, view_collection))
    return NULL;
  return text_of(elaborator, result, view_collection);
}
