// Which halves of a parallel application are one call. A cast splits a function into copies, and
// they run once between them. But a program may also merge two casts of one function, or give the
// halves different arguments, and then each runs.
//
// So a value has an occurrence, a number that counts for all of its parts. A merge that the program
// wrote adds a new one to each later operand, and a cast adds one only to what it puts in a union.
// Two copies of a closure are one call if the occurrences on the way to them, and the choices made
// for their arguments, add up alike.
#include "core/eval/machine.h"

#include <string.h>

#include "core/parts.h"
#include "core/subtype.h"

// Spread over all the bits, so that different sums do not meet.
static uint32_t scattered(uint64_t number) {
  number = (number + 1) * UINT64_C(0x9E3779B97F4A7C15);
  return (uint32_t)((number ^ number >> 29) * UINT64_C(0xBF58476D1CE4E5B9) >> 32);
}

Value *value_occurring(Evaluator *evaluator, Value *value, uint32_t occurrence) {
  ValueKind kind = value->kind;
  bool may_run = kind == VALUE_MERGE || kind == VALUE_LEFT || kind == VALUE_RIGHT ||
                 kind == VALUE_RECORD || kind == VALUE_CLOSURE || kind == VALUE_ANNOTATED;
  if (!occurrence || !may_run) return value;
  Value *copy = heap_copy(evaluator, value, sizeof *value);
  copy->occurrence += occurrence;
  return copy;
}

Value *part_of(Evaluator *evaluator, const Value *whole, Value *part) {
  return value_occurring(evaluator, part, whole->occurrence);
}

Value *value_set_apart(Evaluator *evaluator, Value *value) {
  return value_occurring(evaluator, value, scattered(++evaluator->occurrences));
}

// Most merges are of records with different labels, whose parts no application takes together.
Value *value_merged(Evaluator *evaluator, const Term *merge, Value *operand) {
  const Parts *parts = type_parts(evaluator->types, merge->type);
  if (parts->fields.count == type_width(merge->type, TYPE_AND)) return operand;
  return value_set_apart(evaluator, operand);
}

static uint32_t argument_choices(Evaluator *evaluator, const Type *from, const Type *to);

static uint32_t choices_within(Evaluator *evaluator, const Type *from, const Type *to) {
  TypeTable *types = evaluator->types;
  if (to->kind == TYPE_RECORD)
    return argument_choices(evaluator, type_field(types, from, to->name), to->field);
  if (to->kind == TYPE_FORALL) {
    const Type *variable = type_opener(types, from, to, to->constraint);
    return argument_choices(evaluator,
                            type_instantiate(types, type_as_forall(types, from), variable),
                            type_instantiate(types, to, variable));
  }
  uint32_t sum = 0;
  VECTOR_EACH (const Type *, arrow, type_parts(types, from)->arrows)
    sum += argument_choices(evaluator, to->parameter, (*arrow)->parameter);
  return sum * 5 + argument_choices(evaluator, type_as_arrow(types, from)->result, to->result);
}

static const Type *leaf_at(const Type *type, uint32_t position) {
  if (type->kind != TYPE_AND) return type;
  uint32_t middle = type_width(type->left, TYPE_AND);
  return position < middle ? leaf_at(type->left, position)
                           : leaf_at(type->right, position - middle);
}

// Whether a cast of an array, a cell or a fold changes only how its type is written. Two equivalent
// unions may well hold different members.
static bool only_respells(Evaluator *evaluator, const Type *from, const Type *to) {
  if (from->kind != to->kind || !type_is_subtype(evaluator->types, to, from)) return false;
  if (to->kind != TYPE_ARRAY && to->kind != TYPE_REF) return to->kind == TYPE_FIX;
  return !argument_choices(evaluator, from->element, to->element);
}

// Any other cast to `to` that uses no union, array, cell or fold gives the same value, and is zero.
static uint32_t find_choices(Evaluator *evaluator, const Type *from, const Type *to) {
  TypeTable *types = evaluator->types;
  if (to->kind == TYPE_AND)
    return argument_choices(evaluator, from, to->left) * 3 +
           argument_choices(evaluator, from, to->right);
  const Supply *supply = choose_supply(types, from, to);
  if (supply->member)
    return scattered(supply->member->id) + argument_choices(evaluator, from, supply->member);
  const Type *used = NULL;
  VECTOR_EACH (const uint32_t, leaf, supply->leaves)
    used = type_and_optional(types, used, leaf_at(from, *leaf));
  if (!used || used == to || only_respells(evaluator, used, to)) return 0;
  bool is_alike = !supply->union_leaf && !supply->has_bot && type_distributes(to);
  return is_alike ? choices_within(evaluator, used, to) : scattered((uint64_t)used->id << 32);
}

static uint32_t argument_choices(Evaluator *evaluator, const Type *from, const Type *to) {
  if (from == to || type_is_top_like(evaluator->types, to)) return 0;
  void **place = map_place(&evaluator->arena, &evaluator->choices, MAP_KEY(from, to));
  if (!*place) {
    uint32_t choices = find_choices(evaluator, from, to);
    *place = arena_copy(&evaluator->arena, &choices, sizeof choices);
  }
  return *(const uint32_t *)*place;
}

static void mark_used(TypeTable *types, const Type *from, const Type *to, bool *is_used) {
  if (type_is_top_like(types, to)) return;
  if (to->kind == TYPE_AND) {
    mark_used(types, from, to->left, is_used);
    mark_used(types, from, to->right, is_used);
    return;
  }
  const Supply *supply = choose_supply(types, from, to);
  if (supply->member) mark_used(types, from, supply->member, is_used);
  VECTOR_EACH (const uint32_t, leaf, supply->leaves) is_used[*leaf] = true;
  if (supply->is_folded || supply->needs_all) memset(is_used, true, type_width(from, TYPE_AND));
}

// The leaves of `from` that a cast to `to` looks at.
static const Type *used_leaves(Evaluator *evaluator, const Type *from, const Type *to) {
  TypeTable *types = evaluator->types;
  void **place = map_place(&evaluator->arena, &evaluator->used_leaves, MAP_KEY(from, to));
  if (*place) return *place;
  uint32_t width = type_width(from, TYPE_AND);
  bool *is_used = ARENA_ARRAY(&evaluator->arena, bool, width);
  mark_used(types, from, to, is_used);
  const Type *used = NULL;
  for (uint32_t i = 0; i < width; i++)
    if (is_used[i]) used = type_and_optional(types, used, leaf_at(from, i));
  return *place = (void *)(used ? used : types->top);
}

// A choice for a part that a later cast drops makes no difference, so this works backwards.
uint32_t passage_choices(Evaluator *evaluator, const Passage *passage, const Type *parameter) {
  uint32_t sum = 0;
  for (const Type *needed = parameter; passage; passage = passage->earlier) {
    sum += argument_choices(evaluator, passage->from, needed);
    needed = used_leaves(evaluator, passage->from, needed);
  }
  return sum;
}
