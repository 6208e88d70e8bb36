// A name means an earlier alias of the run, or else what was in scope before the run, and only
// failing both this alias or a later one.
#include "frontend/names/alias.h"
#include "frontend/report/limits.h"

typedef struct Search {
  Elaborator *elaborator;
  const Item *first, *user;
  Map earlier, any; // from a name to its item
  Map hidden;       // from a name to how many binders have it
  AliasUses uses;
} Search;

static void hide(Search *search, Name name, int change) {
  Arena *arena = search->elaborator->arena;
  void **count = map_place(arena, &search->hidden, MAP_KEY(name.symbol));
  if (!*count) *count = ARENA_NEW(arena, int);
  *(int *)*count += change;
}

static void note_name(Search *search, TypeSyntax *syntax) {
  Arena *arena = search->elaborator->arena;
  const Symbol *name = syntax->name.symbol;
  const int *binders = map_get(&search->hidden, MAP_KEY(name));
  if (binders && *binders > 0) return;
  const Item *used = map_get(&search->earlier, MAP_KEY(name));
  Meaning outer = used ? (Meaning){0} : look_up_type(search->elaborator, name);
  if (outer.binding && outer.binding->kind == BINDING_ALIAS) syntax->alias = outer.binding;
  if (outer.binding || outer.is_broken || outer.overloads.count) return;
  if (!used) used = map_get(&search->any, MAP_KEY(name));
  if (!used) return;
  VECTOR_PUSH(arena, &search->uses.edges[search->user - search->first],
              (uint32_t)(used - search->first));
  VECTOR_PUSH(arena, &search->uses.mentions[search->user - search->first], syntax);
}

// What is nested past the limit is an error once it is resolved.
static void search_in(Search *search, TypeSyntax *syntax, uint32_t depth) {
  if (!syntax || depth++ > LIMIT_SYNTAX_DEPTH) return;
  TypeSyntaxKind kind = syntax->kind;
  if (kind == SYNTAX_NAME) note_name(search, syntax);
  if (kind == SYNTAX_TRAIT || kind == SYNTAX_SORT) search_in(search, syntax->input, depth);
  if (kind == SYNTAX_RECORD)
    VECTOR_EACH (Entry, entry, syntax->entries) search_in(search, entry->type, depth);
  Parameters parameters = kind == SYNTAX_FORALL ? syntax->parameters : (Parameters){0};
  VECTOR_EACH (Parameter *, parameter, parameters) {
    search_in(search, (*parameter)->type, depth);
    hide(search, (*parameter)->name, 1);
  }
  if (kind == SYNTAX_FIX) hide(search, syntax->name, 1);
  search_in(search, syntax->left, depth);
  search_in(search, syntax->right, depth);
  if (kind == SYNTAX_FIX) hide(search, syntax->name, -1);
  VECTOR_EACH (Parameter *, parameter, parameters) hide(search, (*parameter)->name, -1);
}

AliasUses find_alias_uses(Elaborator *elaborator, const Item *first, uint32_t count) {
  Arena *arena = elaborator->arena;
  Search search = {
      elaborator, first,
      .uses = {ARENA_ARRAY(arena, Positions, count), ARENA_ARRAY(arena, Mentions, count)}};
  for (uint32_t i = count; i > 0; i--)
    *map_place(arena, &search.any, MAP_KEY(first[i - 1].name.symbol)) = (void *)&first[i - 1];
  for (search.user = first; search.user < first + count; search.user++) {
    const AliasSyntax *alias = search.user->alias;
    search.hidden = (Map){0};
    VECTOR_EACH (Name, name, alias->sorts) hide(&search, *name, 1);
    VECTOR_EACH (Name, name, alias->parameters) hide(&search, *name, 1);
    search_in(&search, alias->body, 0);
    *map_place(arena, &search.earlier, MAP_KEY(alias->name.symbol)) = (void *)search.user;
  }
  return search.uses;
}
