// Types are drawn from few labels and base types, so that their parts often meet.
#include "tests/generator/random_type.h"

#include "core/disjoint.h"
#include "core/parts.h"
#include "core/subtype.h"
#include "support/buffer.h"

// SplitMix64 (Steele, Lea and Flood, 2014)
uint64_t random_bits(uint64_t *state) {
  uint64_t bits = *state += UINT64_C(0x9E3779B97F4A7C15);
  bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
  bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
  return bits ^ bits >> 31;
}

uint32_t random_below(Chooser *chooser, uint32_t bound) {
  return (uint32_t)((random_bits(&chooser->state) >> 32) * bound >> 32);
}

bool random_chance(Chooser *chooser, uint32_t percent) {
  return random_below(chooser, 100) < percent;
}

const Symbol *random_label(Chooser *chooser) {
  static const char *const labels[] = {"a", "b", "c", "d"};
  return symbol_named(chooser->symbols, RANDOM_ITEM(chooser, labels));
}

const Type *fresh_type_variable(Chooser *chooser, const Type *constraint) {
  const char *name = format_text(chooser->types->arena, "X%u", ++chooser->names);
  return type_variable(chooser->types, symbol_named(chooser->symbols, name), constraint);
}

static const Type *random_base(Chooser *chooser) {
  const TypeTable *types = chooser->types;
  if (chooser->variables.count && random_chance(chooser, 40))
    return chooser->variables.items[random_below(chooser, chooser->variables.count)];
  if (chooser->dialect == DIALECT_WILD && random_chance(chooser, 10)) return types->bot;
  if (random_chance(chooser, 12)) {
    const Type *rare[] = {types->top, types->unit, types->real};
    return RANDOM_ITEM(chooser, rare);
  }
  const Type *common[] = {types->integer, types->integer, types->string, types->boolean};
  return RANDOM_ITEM(chooser, common);
}

static const Type *random_record(Chooser *chooser, uint32_t depth) {
  const Symbol *label = random_label(chooser);
  return type_record(chooser->types, label, random_type(chooser, depth - 1));
}

bool type_contains(const Type *type, uint32_t kinds) {
  if (!type) return false;
  return kinds >> type->kind & 1 ||
         (type->kind != TYPE_VARIABLE && type_contains(type->left, kinds)) ||
         type_contains(type->right, kinds);
}

bool may_merge(Chooser *chooser, const Type *left, const Type *right) {
  if (!type_is_disjoint(chooser->types, left, right)) return false;
  if (chooser->dialect != DIALECT_PORTABLE) return true;
  // CP-next cannot take a union out of an intersection, nor call a function beside Top.
  if (left->kind == TYPE_AND)
    return may_merge(chooser, left->left, right) && may_merge(chooser, left->right, right);
  if (right->kind == TYPE_AND) return may_merge(chooser, right, left);
  if (left->kind == TYPE_RECORD && right->kind == TYPE_RECORD && left->name != right->name)
    return true;
  uint32_t awkward = 1U << TYPE_OR | 1U << TYPE_TOP;
  return !type_contains(left, awkward) && !type_contains(right, awkward);
}

// `left & right` or `left | right`, or `left` alone if they would overlap where they should not.
static const Type *joined(Chooser *chooser, TypeKind kind, const Type *left, const Type *right) {
  bool may_overlap =
      chooser->dialect == DIALECT_WILD || (kind == TYPE_OR && chooser->dialect == DIALECT_FULL);
  if (!may_overlap && !may_merge(chooser, left, right)) return left;
  return (kind == TYPE_AND ? type_and : type_or)(chooser->types, left, right);
}

static const Type *random_pair(Chooser *chooser, TypeKind kind, uint32_t depth) {
  const Type *left = random_type(chooser, depth - 1);
  return joined(chooser, kind, left, random_type(chooser, depth - 1));
}

static const Type *random_fields(Chooser *chooser, uint32_t depth) {
  const Type *type = random_record(chooser, depth);
  for (uint32_t more = random_below(chooser, 3); more > 0; more--)
    type = joined(chooser, TYPE_AND, type, random_record(chooser, depth));
  return type;
}

static const Type *random_forall(Chooser *chooser, uint32_t depth) {
  TypeTable *types = chooser->types;
  const Type *constraint = random_chance(chooser, 60) ? random_type(chooser, 1) : types->top;
  const Type *variable = fresh_type_variable(chooser, constraint);
  const Type *parameter =
      random_chance(chooser, 40) ? joined(chooser, TYPE_AND, variable, constraint) : variable;
  VECTOR_PUSH(types->arena, &chooser->variables, variable);
  const Type *result = random_type(chooser, depth - 1);
  if (random_chance(chooser, 40)) result = joined(chooser, TYPE_AND, constraint, variable);
  chooser->variables.count--;
  return type_forall(types, variable, type_arrow(types, parameter, result));
}

static const Symbol *binary_method(Chooser *chooser) {
  return symbol_named(chooser->symbols, "same");
}

// Streams, lists, trees and objects.
static const Type *random_fix(Chooser *chooser, uint32_t depth) {
  TypeTable *types = chooser->types;
  const Type *self = fresh_type_variable(chooser, types->top);
  const Type *links[] = {self, type_arrow(types, types->integer, self), type_array(types, self),
                         type_or(types, types->unit, self)};
  const Type *link = RANDOM_ITEM(chooser, links);
  const Type *body = type_and(types, random_fields(chooser, depth),
                              type_record(types, symbol_named(chooser->symbols, "next"), link));
  const Type *method = type_arrow(types, self, types->boolean);
  if (random_chance(chooser, 15))
    body = type_and(types, body, type_record(types, binary_method(chooser), method));
  return type_fix(types, self, body);
}

const Type *random_type(Chooser *chooser, uint32_t depth) {
  TypeTable *types = chooser->types;
  uint32_t roll = depth ? random_below(chooser, 100) : 0;
  if (roll < 24) return random_base(chooser);
  if (roll < 46) return random_fields(chooser, depth);
  if (roll < 60) return random_pair(chooser, TYPE_AND, depth);
  if (roll < 76) {
    const Type *parameter = random_type(chooser, depth - 1);
    return type_arrow(types, parameter,
                      random_chance(chooser, 30) ? random_pair(chooser, TYPE_AND, depth)
                                                 : random_type(chooser, depth - 1));
  }
  if (roll < 82) return random_pair(chooser, TYPE_OR, depth);
  if (roll < 88) return random_forall(chooser, depth);
  if (roll < 92) return random_fix(chooser, depth);
  bool is_array = roll < 96 || chooser->is_pure || chooser->dialect == DIALECT_PORTABLE;
  return (is_array ? type_array : type_ref)(types, random_type(chooser, depth - 1));
}

// The reverse of splitting, or NULL if the two differ in their outermost constructor.
static const Type *distributed(TypeTable *types, const Type *left, const Type *right) {
  bool distributes = left->kind == TYPE_RECORD || left->kind == TYPE_ARROW;
  if (!distributes || type_with_right(types, left, right->right) != right) return NULL;
  return type_with_right(types, left, type_and(types, left->right, right->right));
}

// One rule that gives an equivalent type, at the top of this one.
static const Type *rearranged(Chooser *chooser, const Type *type) {
  TypeTable *types = chooser->types;
  if (type->kind == TYPE_OR) return type_or(types, type->right, type->left);
  Halves halves = type_split(types, type);
  if (!halves.left) return type;
  if (type->kind != TYPE_AND) return type_and(types, halves.left, halves.right);
  const Type *whole = type->right->right ? distributed(types, type->left, type->right) : NULL;
  if (whole) return whole;
  if (type->left->kind == TYPE_AND && random_chance(chooser, 50))
    return type_and(types, type->left->left, type_and(types, type->left->right, type->right));
  return type_and(types, type->right, type->left);
}

// One rule that loses or adds something, at the top of this type.
static const Type *resized(Chooser *chooser, const Type *type, Direction direction) {
  TypeKind grows = direction == BELOW ? TYPE_AND : TYPE_OR;
  TypeKind shrinks = direction == BELOW ? TYPE_OR : TYPE_AND;
  if (type->kind == shrinks) return random_chance(chooser, 50) ? type->left : type->right;
  if (direction == ABOVE && random_chance(chooser, 75))
    return random_chance(chooser, 10) ? chooser->types->top : type;
  if (direction == BELOW && chooser->dialect == DIALECT_WILD && random_chance(chooser, 10))
    return chooser->types->bot;
  const Type *extra = random_type(chooser, 1);
  // A sibling under the same label or parameter is what makes a cast distribute.
  if ((type->kind == TYPE_RECORD || type->kind == TYPE_ARROW) && random_chance(chooser, 40))
    extra = type_with_right(chooser->types, type, extra);
  const Type *both = joined(chooser, grows, type, extra);
  if (both == type || random_chance(chooser, 50)) return both;
  return joined(chooser, grows, extra, type);
}

static const Type *variant_under_binder(Chooser *chooser, const Type *type, Direction direction) {
  TypeTable *types = chooser->types;
  const Type *variable =
      fresh_type_variable(chooser, type->kind == TYPE_FORALL ? type->constraint : types->top);
  const Type *body = type_instantiate(types, type, variable);
  if (type->kind == TYPE_FIX) {
    if (type_field(types, body, binary_method(chooser))) direction = SAME;
    return type_fix(types, variable, random_variant(chooser, body, direction));
  }
  body = body->kind == TYPE_ARROW
             ? type_with_right(types, body, random_variant(chooser, body->result, direction))
             : random_variant(chooser, body, direction);
  return type_forall(types, variable, body);
}

static const Type *variant_inside(Chooser *chooser, const Type *type, Direction direction) {
  TypeTable *types = chooser->types;
  if (type->kind == TYPE_FORALL || type->kind == TYPE_FIX)
    return variant_under_binder(chooser, type, direction);
  if (!type->right) return type;
  const Type *right =
      random_variant(chooser, type->right, type->kind == TYPE_REF ? SAME : direction);
  if (type->kind == TYPE_ARROW)
    return type_arrow(types, random_variant(chooser, type->parameter, -direction), right);
  if (!type->left) return type_with_right(types, type, right);
  const Type *left = random_variant(chooser, type->left, direction);
  return (type->kind == TYPE_AND ? type_and : type_or)(types, left, right);
}

const Type *random_variant(Chooser *chooser, const Type *type, Direction direction) {
  if (random_chance(chooser, 70)) type = variant_inside(chooser, type, direction);
  if (random_chance(chooser, 45)) type = rearranged(chooser, type);
  if (direction != SAME && random_chance(chooser, 25)) type = resized(chooser, type, direction);
  return type;
}

bool is_buildable(Chooser *chooser, const Type *type) {
  TypeTable *types = chooser->types;
  if (!type || type->kind == TYPE_VARIABLE) return true;
  if (type->kind == TYPE_FORALL || type->kind == TYPE_FIX) {
    const Type *variable = type_opener(types, type, type, type->left ? type->left : types->top);
    const Type *body = type_instantiate(types, type, variable);
    bool has_witness =
        body->kind == TYPE_ARROW && type_is_subtype(types, body->parameter, variable);
    return (type->kind == TYPE_FIX || has_witness) && is_buildable(chooser, type->left) &&
           is_buildable(chooser, body);
  }
  if (type->kind == TYPE_AND && !may_merge(chooser, type->left, type->right)) return false;
  return type->kind != TYPE_BOT && is_buildable(chooser, type->left) &&
         is_buildable(chooser, type->right);
}
