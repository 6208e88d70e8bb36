// Items are elaborated in order, each in the scope that those above it have made. One with an error
// still binds its name, with its stated type if it has one, so the rest of the file can be checked.
#include "frontend/elaborate/items.h"

#include "frontend/dialects/reader.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/later.h"
#include "frontend/elaborate/library.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/failures.h"
#include "frontend/report/limits.h"
#include "frontend/syntax/lexer.h"

void define_once(Elaborator *elaborator, Binding binding) {
  const Binding *first = define_top_level(elaborator, binding);
  if (first) explain_redefinition(elaborator, binding.name, first->name);
}

Binding term_binding(Elaborator *elaborator, const Item *item, const Type *type) {
  Binding binding = {BINDING_BROKEN, .is_private = item->is_private, .name = item->name};
  if (!type) return binding;
  binding.kind = BINDING_VARIABLE;
  binding.variable = variable_new(site(elaborator, item->name.span), item->name.symbol, type);
  binding.variable->is_standard = elaborator->library && elaborator->library->is_standard;
  return binding;
}

static void define_term(Elaborator *elaborator, const Item *item, Defined defined) {
  const Binding *declared = declared_binding(elaborator, item);
  Binding binding = declared ? *declared : term_binding(elaborator, item, defined.type);
  // The original CP has values in upper case. At top level that name is a type's, so they are
  // locals.
  if (name_is_upper_case(item->name.symbol))
    bind_local(elaborator, binding);
  else
    define_once(elaborator, binding);
  if (!defined.value) return;
  remember_value(elaborator, binding.variable, defined.value);
  VECTOR_PUSH(elaborator->arena, &elaborator->definitions, (Let){binding.variable, defined.value});
  if (elaborator->definitions.count <= LIMIT_DEFINITIONS) return;
  report_excess(elaborator->session, item->name.span, TOO_MANY_DEFINITIONS);
  elaborator->is_stopped = true;
}

// The name may be only a guess, so it never takes the place of a sound definition.
static void define_broken(Elaborator *elaborator, Name name) {
  if (name.symbol && !map_get(&elaborator->scope.top_level->by_name, MAP_KEY(name.symbol)))
    define_top_level(elaborator, (Binding){BINDING_BROKEN, .name = name});
}

static Term *elaborate_result(Elaborator *elaborator, const Item *item) {
  if (elaborator->library) {
    explain_result_in_library(elaborator, item);
    return NULL;
  }
  return infer(elaborator, item->result);
}

static Defined elaborate_top_level(Elaborator *elaborator, const Item *item) {
  const Binding *declared = declared_binding(elaborator, item);
  const Type *type = declared && declared->variable ? declared->variable->type : NULL;
  if (declared) return (Defined){elaborate_declared(elaborator, item->definition, type), type};
  ReportMark mark = report_mark(elaborator->session);
  Defined defined = elaborate_definition(elaborator, item->definition);
  if (!elaborator->later.is_wanted || elaborator->is_stopped) return defined;
  report_rewind(elaborator->session, mark);
  declare_later(elaborator);
  return elaborate_definition(elaborator, item->definition);
}

const Item *next_step(const Elaborator *elaborator, const Item *item) {
  const Item *next = item + 1;
  while (item->kind == ITEM_ALIAS && next < elaborator->items.items + elaborator->items.count &&
         next->kind == ITEM_ALIAS)
    next++;
  return next;
}

static void define_types(Elaborator *elaborator, const Item *first) {
  const Item *end = next_step(elaborator, first);
  if (!elaborator->later.end) define_aliases(elaborator, first, (uint32_t)(end - first));
  for (const Item *item = first; item < end; item++) {
    const Binding *declared = declared_binding(elaborator, item);
    if (declared) define_top_level(elaborator, *declared);
  }
}

static void elaborate_item(Elaborator *elaborator, const Item *item, Term **result) {
  switch (item->kind) {
  case ITEM_OPEN: open_library(elaborator, item->name); break;
  case ITEM_ALIAS: define_types(elaborator, item); break;
  case ITEM_DEFINITION: define_term(elaborator, item, elaborate_top_level(elaborator, item)); break;
  case ITEM_FOREIGN:
    define_term(elaborator, item, elaborate_foreign(elaborator, item->foreign));
    break;
  case ITEM_RESULT: *result = elaborate_result(elaborator, item); break;
  case ITEM_BROKEN: define_broken(elaborator, item->name); break;
  }
}

Term *elaborate_file(Elaborator *elaborator, const Source *source) {
  Session *session = elaborator->session;
  Items items = read_items(session, source);
  Term *result = term_unit(site(elaborator, (Span){source, source->length, source->length}));
  elaborator->steps_left += source->length;
  VECTOR_EACH (Item, item, items)
    if (item->kind != ITEM_OPEN)
      *map_place(elaborator->arena, &elaborator->item_by_name,
                 MAP_KEY(items.items, item->name.symbol)) = item;
  ReportMark mark = {0};
  for (const Item *item = items.items; items.count && item < items.items + items.count;) {
    if (elaborator->is_stopped || report_is_full(session)) break;
    elaborator->items = items;
    elaborator->item = item;
    const Item *next = next_step(elaborator, item);
    if (!elaborator->later.end) mark = report_mark(session);
    elaborate_item(elaborator, item, &result);
    if (item->kind != ITEM_OPEN) report_sort(session, mark);
    if (next == elaborator->later.end) finish_later(elaborator);
    item = next;
  }
  elaborator->later = (Later){0};
  return result;
}
