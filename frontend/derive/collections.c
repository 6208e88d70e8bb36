// The collections of the standard library are records, whose fields are no part of their interface.
// One is known by being what its library's function for listing it takes.
#include <string.h>

#include "frontend/derive/by_type.h"

static const struct {
  const char *library, *function;
} listers[] = {{"map", "entries"}, {"table", "entries"}, {"set", "toArray"}, {"heap", "toArray"}};

static Variable *lister_of(Elaborator *elaborator, const Library *library) {
  if (!library->is_standard || !library->is_finished) return NULL;
  for (size_t i = 0; i < sizeof listers / sizeof *listers; i++) {
    if (strcmp(library->name->text, listers[i].library) != 0) continue;
    const Symbol *name = symbol_named(&elaborator->session->symbols, listers[i].function);
    const Binding *binding = map_get(&library->names.by_name, MAP_KEY(name));
    return binding ? binding->variable : NULL;
  }
  return NULL;
}

// The first part of `type` that stands where `pattern` has the bound variable, or NULL.
static const Type *find_argument(const Type *pattern, const Type *type, uint32_t index) {
  if (!pattern || pattern->open_depth <= index) return NULL;
  if (pattern->kind == TYPE_BOUND)
    return pattern->index == index && !type->open_depth ? type : NULL;
  if (pattern->kind != type->kind) return NULL;
  const Type *found = find_argument(pattern->left, type->left, index);
  bool is_binder = type->kind == TYPE_FIX || type->kind == TYPE_FORALL;
  return found ? found : find_argument(pattern->right, type->right, index + is_binder);
}

// `function value`, if the function takes exactly the value's type.
static Term *list_with(Site at, Variable *function, Term *value) {
  const Type *arrow = function->type;
  uint32_t count = 0;
  for (; arrow->kind == TYPE_FORALL; arrow = arrow->body) count++;
  if (arrow->kind != TYPE_ARROW || arrow->parameter->needed_labels != value->type->needed_labels)
    return NULL;
  Term *instance = term_variable(at, function);
  for (; count > 0; count--) {
    const Type *argument = find_argument(arrow->parameter, value->type, count - 1);
    if (!argument) return NULL;
    instance = term_type_apply(at, instance, argument);
  }
  return instance->type->parameter == value->type ? term_apply(at, instance, value) : NULL;
}

Term *contents_of_collection(Elaborator *elaborator, Term *value) {
  if (value->type->kind != TYPE_AND && value->type->kind != TYPE_RECORD) return NULL;
  VECTOR_EACH (Library *, library, elaborator->libraries) {
    Variable *lister = lister_of(elaborator, *library);
    Term *list = lister ? list_with(site(elaborator, value->span), lister, value) : NULL;
    if (list) return list;
  }
  return NULL;
}
