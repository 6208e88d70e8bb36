// Looking ahead through a run of functions and types.
#include "frontend/elaborate/later.h"

#include "frontend/derive/recursion.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/items.h"
#include "frontend/elaborate/resolve.h"

Meaning look_up_later(Elaborator *elaborator, const Symbol *name) {
  Later *later = &elaborator->later;
  if (!defines_function(elaborator->item)) return (Meaning){0};
  if (!later->end) {
    later->is_wanted = true;
    return (Meaning){.is_broken = true};
  }
  Binding *binding = map_get(&later->by_name, MAP_KEY(name));
  if (binding && binding->kind == BINDING_BROKEN) return (Meaning){.is_broken = true};
  return (Meaning){.binding = binding};
}

static const Type *stated_type(Elaborator *elaborator, const Item *item) {
  if (item->kind == ITEM_DEFINITION) return declared_type(elaborator, item->definition);
  if (item->kind != ITEM_FOREIGN) return NULL;
  ReportMark mark = report_mark(elaborator->session);
  const Type *type = resolve_type(elaborator, item->foreign->type);
  if (!elaborator->is_stopped) report_rewind(elaborator->session, mark);
  return type;
}

static void declare_function(Elaborator *elaborator, const Item *item) {
  Later *later = &elaborator->later;
  if (!item->name.symbol || (item->kind == ITEM_DEFINITION && !item->definition->function.result))
    return;
  Binding made = term_binding(elaborator, item, stated_type(elaborator, item));
  Binding *binding = arena_copy(elaborator->arena, &made, sizeof made);
  void **place = map_place(elaborator->arena, &later->by_name, MAP_KEY(item->name.symbol));
  if (!*place) *place = binding;
  *map_place(elaborator->arena, &later->by_syntax, MAP_KEY(item)) = binding;
  VECTOR_PUSH(elaborator->arena, &later->functions, binding);
}

void declare_later(Elaborator *elaborator) {
  Later *later = &elaborator->later;
  const Item *user = elaborator->item;
  const Item *end = user + 1;
  while (end < elaborator->items.items + elaborator->items.count &&
         (end->kind == ITEM_ALIAS || end->kind == ITEM_BROKEN || defines_function(end)))
    end++;
  *later = (Later){.end = end, .first_definition = elaborator->definitions.count};
  Namespace *names = elaborator->scope.top_level;
  uint32_t first_name = names->all.count;
  for (const Item *item = user + 1; item < end; item = next_step(elaborator, item)) {
    elaborator->item = item;
    if (item->kind == ITEM_ALIAS)
      define_aliases(elaborator, item, (uint32_t)(next_step(elaborator, item) - item));
    else
      declare_function(elaborator, item);
  }
  elaborator->item = user;
  for (uint32_t i = first_name; i < names->all.count; i++)
    *map_place(elaborator->arena, &later->by_syntax, MAP_KEY(names->all.items[i]->alias->syntax)) =
        names->all.items[i];
  undefine_from(elaborator, first_name);
}

const Binding *declared_binding(const Elaborator *elaborator, const Item *item) {
  const void *syntax = item->kind == ITEM_ALIAS ? (const void *)item->alias : item;
  return map_get(&elaborator->later.by_syntax, MAP_KEY(syntax));
}

void finish_later(Elaborator *elaborator) {
  Lets *all = &elaborator->definitions;
  uint32_t first = elaborator->later.first_definition;
  Lets run = order_definitions(elaborator, (Lets){all->items + first, all->count - first, 0});
  all->count = first;
  VECTOR_EACH (Let, let, run) VECTOR_PUSH(elaborator->arena, all, *let);
  elaborator->later = (Later){0};
}
