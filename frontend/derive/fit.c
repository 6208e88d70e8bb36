// A pattern is held against a type as it stands, and failing that against what opening it shows.
#include "frontend/derive/fit.h"

#include "core/memo.h"
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/names/labels.h"

const Type *array_part(TypeTable *types, const Type *type) {
  const Parts *parts = type_parts(types, type);
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if ((*atom)->kind == TYPE_ARRAY) return *atom;
  return NULL;
}

bool head_fits(Elaborator *elaborator, const Pattern *pattern, const Type *type) {
  switch (pattern->kind) {
  case PATTERN_ANY: break;
  case PATTERN_TYPED:
  case PATTERN_LITERAL: return type_is_subtype(elaborator->types, type, pattern->type);
  case PATTERN_ARRAY: return array_part(elaborator->types, type);
  case PATTERN_RECORD:
    VECTOR_EACH (Pattern *, part, pattern->parts)
      if (!has_label(elaborator, type, (*part)->label.symbol)) return false;
  }
  return true;
}

static const Type *type_for_part(Elaborator *elaborator, const Pattern *part, const Type *whole) {
  return part->label.symbol ? projected_type(elaborator, whole, part->label.symbol)
                            : array_part(elaborator->types, whole)->element;
}

Positions matching_members(Fitting *fitting, const Pattern *pattern, Opening opening) {
  Elaborator *elaborator = fitting->elaborator;
  const Members *members = members_of(elaborator, opening.atom);
  Symbols labels = {0};
  if (pattern->kind == PATTERN_RECORD && !opening.rest)
    VECTOR_EACH (Pattern *, part, pattern->parts)
      VECTOR_PUSH(elaborator->arena, &labels, (*part)->label.symbol);
  Positions candidates = members_with(elaborator, members, labels);
  Positions matching = {0};
  VECTOR_EACH (uint32_t, member, candidates)
    if (may_match(fitting, pattern,
                  opened_type(elaborator->types, opening, members->all.items[*member])))
      VECTOR_PUSH(elaborator->arena, &matching, *member);
  return matching;
}

// The types one step further in that the pattern may match.
static Types matching_insides(Fitting *fitting, const Pattern *pattern, const Type *type) {
  TypeTable *types = fitting->elaborator->types;
  Opening opening = opening_of(types, type);
  Types insides = {0};
  if (opening.atom && opening.atom->kind == TYPE_OR) {
    Types all = members_of(fitting->elaborator, opening.atom)->all;
    Positions matching = matching_members(fitting, pattern, opening);
    VECTOR_EACH (uint32_t, member, matching)
      VECTOR_PUSH(types->arena, &insides, opened_type(types, opening, all.items[*member]));
  } else if (opening.atom && !pattern->leaves_folded) {
    const Type *unfolded = opened_type(types, opening, type_unfold(types, opening.atom));
    if (may_match(fitting, pattern, unfolded)) VECTOR_PUSH(types->arena, &insides, unfolded);
  }
  return insides;
}

static bool decide_match(Fitting *fitting, const Pattern *pattern, const Type *type) {
  Elaborator *elaborator = fitting->elaborator;
  if (type_parts(elaborator->types, type)->has_bot) return true;
  if (!head_fits(elaborator, pattern, type)) return matching_insides(fitting, pattern, type).count;
  VECTOR_EACH (Pattern *, part, pattern->parts)
    if (!may_match(fitting, *part, type_for_part(elaborator, *part, type))) return false;
  return true;
}

bool may_match(Fitting *fitting, const Pattern *pattern, const Type *type) {
  void **memo = map_place(fitting->elaborator->arena, &fitting->verdicts, MAP_KEY(pattern, type));
  return *memo ? memo_recall(memo) : memo_keep(memo, decide_match(fitting, pattern, type));
}

void type_variables_of(Fitting *fitting, const Pattern *pattern, const Type *type) {
  Elaborator *elaborator = fitting->elaborator;
  void **visited = map_place(elaborator->arena, &fitting->visited, MAP_KEY(pattern, type));
  if (*visited || !may_match(fitting, pattern, type)) return;
  *visited = visited;
  if (pattern->kind == PATTERN_ANY) {
    void **place = map_place(elaborator->arena, &fitting->bound, MAP_KEY(pattern));
    if (!*place) *place = ARENA_NEW(elaborator->arena, Types);
    VECTOR_PUSH(elaborator->arena, (Types *)*place, type);
  } else if (head_fits(elaborator, pattern, type)) {
    VECTOR_EACH (Pattern *, part, pattern->parts)
      type_variables_of(fitting, *part, type_for_part(elaborator, *part, type));
  } else if (pattern->parts.count) {
    Types insides = matching_insides(fitting, pattern, type);
    VECTOR_EACH (const Type *, inside, insides) type_variables_of(fitting, pattern, *inside);
  }
}

const Type *variable_type(const Fitting *fitting, const Pattern *variable) {
  if (variable->kind == PATTERN_TYPED) return variable->type;
  const Types *found = map_get(&fitting->bound, MAP_KEY(variable));
  return union_of(fitting->elaborator->types, found ? *found : (Types){0});
}

const Type *union_of(TypeTable *types, Types list) {
  if (list.count == 1) return list.items[0];
  const Type *all = types->bot;
  Map seen = {0};
  VECTOR_EACH (const Type *, type, list) {
    Types members = type_members(types, *type);
    VECTOR_EACH (const Type *, member, members) {
      void **place = map_place(types->arena, &seen, MAP_KEY(*member));
      if (!*place && *member != types->bot)
        all = all == types->bot ? *member : type_or(types, all, *member);
      *place = place;
    }
  }
  return all;
}
