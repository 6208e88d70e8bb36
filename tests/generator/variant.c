// Subtypes, supertypes and equivalents of a type, each by a few random steps of the declarative
// rules.
#include "core/parts.h"
#include "tests/generator/random_type.h"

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
  const Type *both = join_if_allowed(chooser, grows, type, extra);
  if (both == type || random_chance(chooser, 50)) return both;
  return join_if_allowed(chooser, grows, extra, type);
}

// Like `distributed`, but both keep their own parameter and get the union of their results.
static const Type *with_either(TypeTable *types, const Type *own, const Type *other,
                               bool is_first) {
  bool is_alike = own->right && other->right && own->kind == other->kind &&
                  own->name == other->name &&
                  (own->kind == TYPE_ARROW || own->kind == TYPE_RECORD || own->kind == TYPE_ARRAY);
  if (is_alike)
    return type_with_right(types, own, with_either(types, own->right, other->right, is_first));
  return is_first ? type_or(types, own, other) : type_or(types, other, own);
}

const Type *random_blend(Chooser *chooser, const Type *type) {
  TypeTable *types = chooser->types;
  const Type *whole = type->kind == TYPE_AND && type->right->right
                          ? distributed(types, type->left, type->right)
                          : NULL;
  if (whole && random_chance(chooser, 40)) type = whole;
  if ((type->kind == TYPE_ARROW || type->kind == TYPE_RECORD) && random_chance(chooser, 80))
    return type_with_right(types, type, random_blend(chooser, type->right));
  if (type->kind == TYPE_OR) return type_and(types, type, type_or(types, type->right, type->left));
  uint32_t roll = type->kind == TYPE_AND ? random_below(chooser, 100) : 0;
  if (roll < 20) {
    const Type *first = random_variant(chooser, type, ABOVE);
    return type_and(types, first, random_variant(chooser, type, ABOVE));
  }
  if (roll < 45) {
    const Type *optional = type_or(types, type, types->unit);
    return roll < 35 ? type_and(types, type->left, optional)
                     : type_and(types, optional, type->right);
  }
  if (roll < 55) return type_or(types, type, types->unit);
  return type_and(types, with_either(types, type->left, type->right, true),
                  with_either(types, type->right, type->left, roll < 80));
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
  if (direction == ABOVE && chooser->dialect != DIALECT_PORTABLE &&
      (type->kind == TYPE_AND || type->kind == TYPE_OR) && random_chance(chooser, 6))
    type = random_blend(chooser, type);
  return type;
}
