// A case of core takes every member below its type, so telling members apart is a matter of order.
#include "frontend/derive/members.h"

#include "core/disjoint.h"
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/names/labels.h"

static const Type *without_leaf(TypeTable *types, const Type *type, const Type *leaf) {
  if (type->kind != TYPE_AND) return type == leaf ? NULL : type;
  return type_and_optional(types, without_leaf(types, type->left, leaf),
                           without_leaf(types, type->right, leaf));
}

Opening opening_of(TypeTable *types, const Type *type) {
  const Type *found = NULL;
  const Parts *parts = type_parts(types, type);
  VECTOR_EACH_REVERSED (const Type *, atom, parts->atoms) {
    bool is_fix = (*atom)->kind == TYPE_FIX && is_guarded(*atom);
    if ((*atom)->kind == TYPE_OR || (is_fix && (!found || found->kind == TYPE_FIX))) found = *atom;
  }
  return (Opening){found, found ? without_leaf(types, type, found) : NULL};
}

const Type *opened_type(TypeTable *types, Opening opening, const Type *inner) {
  return opening.rest && type_is_disjoint(types, opening.rest, inner)
             ? type_of_merge(types, opening.rest, inner)
             : inner;
}

static bool hides_labels(TypeTable *types, const Type *type) {
  const Parts *parts = type_parts(types, type);
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if ((*atom)->kind == TYPE_OR || ((*atom)->kind == TYPE_FIX && is_guarded(*atom) &&
                                     hides_labels(types, type_unfold(types, *atom))))
      return true;
  return parts->has_bot;
}

static void index_member(Elaborator *elaborator, Members *members, uint32_t member) {
  Arena *arena = elaborator->arena;
  if (hides_labels(elaborator->types, members->all.items[member])) {
    VECTOR_PUSH(arena, &members->unlabelled, member);
    return;
  }
  Symbols labels = visible_labels(elaborator, members->all.items[member]);
  VECTOR_EACH (const Symbol *, label, labels) {
    void **place = map_place(arena, &members->by_label, MAP_KEY(*label));
    if (!*place) *place = ARENA_NEW(arena, Positions);
    VECTOR_PUSH(arena, (Positions *)*place, member);
  }
}

const Members *members_of(Elaborator *elaborator, const Type *type) {
  void **place = map_place(elaborator->arena, &elaborator->members, MAP_KEY(type));
  if (*place) return *place;
  Members *members =
      SYNTAX_NEW(elaborator->arena, Members, .all = type_members(elaborator->types, type));
  for (uint32_t i = 0; i < members->all.count; i++) index_member(elaborator, members, i);
  return *place = members;
}

Positions members_with(Elaborator *elaborator, const Members *members, Symbols labels) {
  Positions found = {0};
  if (!labels.count) {
    for (uint32_t i = 0; i < members->all.count; i++) VECTOR_PUSH(elaborator->arena, &found, i);
    return found;
  }
  Positions fewest = {.count = UINT32_MAX};
  VECTOR_EACH (const Symbol *, label, labels) {
    const Positions *having = map_get(&members->by_label, MAP_KEY(*label));
    if (!having || having->count < fewest.count) fewest = having ? *having : (Positions){0};
  }
  VECTOR_EACH (uint32_t, member, fewest) VECTOR_PUSH(elaborator->arena, &found, *member);
  VECTOR_EACH (uint32_t, member, members->unlabelled)
    VECTOR_PUSH(elaborator->arena, &found, *member);
  return found;
}

Positions members_below(Elaborator *elaborator, const Members *members, uint32_t member) {
  TypeTable *types = elaborator->types;
  const Type *type = members->all.items[member];
  Symbols needed = {0};
  const Parts *parts = type_parts(types, type);
  VECTOR_EACH (const Field, field, parts->fields)
    if (!type_is_top_like(types, field->type)) VECTOR_PUSH(types->arena, &needed, field->label);
  Positions below = {0};
  Positions candidates = members_with(elaborator, members, needed);
  VECTOR_EACH (uint32_t, each, candidates) {
    const Type *other = members->all.items[*each];
    if (type_is_subtype(types, other, type) && !type_is_subtype(types, type, other))
      VECTOR_PUSH(types->arena, &below, *each);
  }
  return below;
}

static void move_case(Elaborator *elaborator, const Members *members, uint32_t member, Terms cases,
                      Terms *ordered) {
  Term *moved = cases.items[member];
  if (!moved) return;
  cases.items[member] = NULL;
  Positions below = members_below(elaborator, members, member);
  VECTOR_EACH (uint32_t, each, below) move_case(elaborator, members, *each, cases, ordered);
  VECTOR_PUSH(elaborator->arena, ordered, moved);
}

Term *switch_on_member(Elaborator *elaborator, Site at, Term *subject, Terms cases) {
  const Members *members = members_of(elaborator, subject->type);
  Terms ordered = {0};
  for (uint32_t i = 0; i < cases.count; i++) move_case(elaborator, members, i, cases, &ordered);
  return term_switch(at, subject, ordered);
}

Term *evaluate_before(Site at, Term *first, Term *second) {
  Term *only = term_case(at, variable_new(at, NULL, at.types->top), second, second->type);
  return term_switch(at, first, (Terms){&only, 1, 1});
}

Term *literal_term(Site at, const Expression *literal) {
  if (literal->kind == EXPRESSION_INTEGER) return term_integer(at, literal->integer);
  if (literal->kind == EXPRESSION_REAL) return term_real(at, literal->real);
  if (literal->kind == EXPRESSION_BOOLEAN) return term_boolean(at, literal->boolean);
  if (literal->kind == EXPRESSION_STRING)
    return term_string(at, literal->string.bytes, literal->string.length);
  return term_unit(at);
}

Term *is_at_end(Site at, Variable *array, Variable *index) {
  return term_primitive(at, PRIMITIVE_EQUAL, term_variable(at, index),
                        term_primitive(at, PRIMITIVE_LENGTH, term_variable(at, array), NULL));
}
