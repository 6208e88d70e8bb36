// Taking expected types apart.
#include "frontend/names/expected.h"

#include "core/parts.h"
#include "frontend/names/labels.h"

typedef struct Query {
  TypeTable *types;
  TypeKind kind;
  const Symbol *label;
} Query;

static const Type *meet(TypeTable *types, const Type *left, const Type *right) {
  return left == right ? left : type_and_optional(types, left, right);
}

static const Type *meet_all(TypeTable *types, Types list) {
  const Type *all = NULL;
  VECTOR_EACH (const Type *, type, list) all = meet(types, all, *type);
  return all;
}

// The field, the element, or the intersection of the arrows or of the quantified types.
static const Type *find_directly(Query query, const Type *type) {
  if (query.kind == TYPE_RECORD) return type_field(query.types, type, query.label);
  const Parts *parts = type_parts(query.types, type);
  if (query.kind == TYPE_ARROW) return meet_all(query.types, parts->arrows);
  if (query.kind == TYPE_FORALL) return meet_all(query.types, parts->foralls);
  const Type *element = NULL;
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if ((*atom)->kind == TYPE_ARRAY) element = meet(query.types, element, (*atom)->element);
  return element;
}

static const Type *find(Query query, const Type *type, const Unfolding *outer);

static const Type *find_in_union(Query query, const Type *type, const Unfolding *outer) {
  const Type *agreed = NULL;
  Types members = type_members(query.types, type);
  VECTOR_EACH (const Type *, member, members) {
    const Type *found = find(query, *member, outer);
    if (found && agreed && found != agreed) return NULL;
    if (found) agreed = found;
  }
  return agreed;
}

static const Type *find(Query query, const Type *type, const Unfolding *outer) {
  const Type *found = find_directly(query, type);
  if (found) return found;
  const Parts *parts = type_parts(query.types, type);
  VECTOR_EACH (const Type *, atom, parts->atoms) {
    if ((*atom)->kind == TYPE_OR)
      found = meet(query.types, found, find_in_union(query, *atom, outer));
    else if (can_unfold(outer, *atom))
      found = meet(query.types, found,
                   find(query, type_unfold(query.types, *atom), &(Unfolding){*atom, outer}));
  }
  return found;
}

static const Type *expected_part(Elaborator *elaborator, const Type *expected, TypeKind kind,
                                 const Symbol *label) {
  if (!expected || expected == elaborator->broken) return expected;
  return find((Query){elaborator->types, kind, label}, expected, NULL);
}

const Type *expected_field(Elaborator *elaborator, const Type *expected, const Symbol *label) {
  return expected_part(elaborator, expected, TYPE_RECORD, label);
}

const Type *expected_element(Elaborator *elaborator, const Type *expected) {
  return expected_part(elaborator, expected, TYPE_ARRAY, NULL);
}

ExpectedArrow expected_arrow(Elaborator *elaborator, const Type *expected) {
  const Type *arrows = expected_part(elaborator, expected, TYPE_ARROW, NULL);
  if (!arrows || arrows == elaborator->broken)
    return (ExpectedArrow){.parameter = arrows, .result = arrows};
  ExpectedArrow arrow = {0};
  const Parts *parts = type_parts(elaborator->types, arrows);
  VECTOR_EACH (const Type *, part, parts->arrows) {
    arrow.parameter = meet(elaborator->types, arrow.parameter, (*part)->parameter);
    arrow.result = meet(elaborator->types, arrow.result, (*part)->result);
    arrow.is_trait |= (*part)->is_trait;
    arrow.has_several_parameters |= arrow.parameter != (*part)->parameter;
  }
  return arrow;
}

const Type *expected_forall(Elaborator *elaborator, const Type *expected) {
  const Type *foralls = expected_part(elaborator, expected, TYPE_FORALL, NULL);
  if (!foralls || foralls->kind != TYPE_AND) return foralls;
  TypeTable *types = elaborator->types;
  Types list = type_parts(types, foralls)->foralls;
  const Type *constraint = list.items[0]->constraint;
  VECTOR_EACH (const Type *, forall, list)
    if ((*forall)->constraint != constraint) constraint = types->top;
  const Type *variable = type_variable(types, list.items[0]->name, constraint);
  return type_forall(types, variable,
                     type_instantiate(types, type_as_forall(types, foralls), variable));
}

bool is_known(Elaborator *elaborator, const Type *expected) {
  TypeTable *types = elaborator->types;
  return expected && expected != elaborator->broken &&
         type_substitute(types, expected, elaborator->hole, types->top) == expected;
}

const Type *as_trait(TypeTable *types, const Type *type) {
  const Type *arrow = type_as_arrow(types, type);
  return arrow && arrow->is_trait ? arrow : NULL;
}
