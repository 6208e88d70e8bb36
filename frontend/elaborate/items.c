// Items are elaborated in order, each in the scope that those above it have made. One with an error
// still binds its name, with its stated type if it has one, so the rest of the file can be checked.
#include "frontend/elaborate/items.h"

#include "frontend/dialects/reader.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/library.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/failures.h"
#include "frontend/report/limits.h"
#include "frontend/syntax/lexer.h"

void define_once(Elaborator *elaborator, Binding binding) {
  const Binding *first = define_top_level(elaborator, binding);
  if (first) explain_redefinition(elaborator, binding.name, first->name);
}

static void define_term(Elaborator *elaborator, const Item *item, Defined defined) {
  Binding binding = {BINDING_BROKEN, .is_private = item->is_private, .name = item->name};
  if (defined.type) {
    binding.kind = BINDING_VARIABLE;
    binding.variable =
        variable_new(site(elaborator, item->name.span), item->name.symbol, defined.type);
    binding.variable->is_standard = elaborator->library && elaborator->library->is_standard;
  }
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

static void elaborate_item(Elaborator *elaborator, const Item *item, Term **result) {
  switch (item->kind) {
  case ITEM_OPEN: open_library(elaborator, item->name); break;
  case ITEM_ALIAS: define_alias(elaborator, item->alias, item->is_private); break;
  case ITEM_DEFINITION:
    define_term(elaborator, item, elaborate_definition(elaborator, item->definition));
    break;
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
  VECTOR_EACH (const Item, item, items) {
    if (elaborator->is_stopped || report_is_full(session)) break;
    elaborator->items = items;
    elaborator->item = item;
    ReportMark mark = report_mark(session);
    elaborate_item(elaborator, item, &result);
    if (item->kind != ITEM_OPEN) report_sort(session, mark);
  }
  return result;
}
