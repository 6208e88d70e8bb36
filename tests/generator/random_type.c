// Types are drawn from few labels and base types, so that their parts often meet.
#include "tests/generator/random_type.h"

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
  return symbol_named(chooser->symbols, labels[random_below(chooser, chooser->is_narrow ? 2 : 4)]);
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

const Type *join_if_allowed(Chooser *chooser, TypeKind kind, const Type *left, const Type *right) {
  bool may_overlap =
      chooser->dialect == DIALECT_WILD || (kind == TYPE_OR && chooser->dialect == DIALECT_FULL);
  if (!may_overlap && !may_merge(chooser, left, right)) return left;
  return (kind == TYPE_AND ? type_and : type_or)(chooser->types, left, right);
}

static const Type *random_pair(Chooser *chooser, TypeKind kind, uint32_t depth) {
  const Type *left = random_type(chooser, depth - 1);
  return join_if_allowed(chooser, kind, left, random_type(chooser, depth - 1));
}

static const Type *random_fields(Chooser *chooser, uint32_t depth) {
  const Type *type = random_record(chooser, depth);
  for (uint32_t more = random_below(chooser, 3); more > 0; more--)
    type = join_if_allowed(chooser, TYPE_AND, type, random_record(chooser, depth));
  return type;
}

const Type *random_top_like(Chooser *chooser) {
  TypeTable *types = chooser->types;
  uint32_t roll = random_below(chooser, 100);
  if (roll < 55) return types->top;
  const Type *inner = random_top_like(chooser);
  if (roll < 75) return type_record(types, random_label(chooser), inner);
  if (roll < 88) return type_arrow(types, types->integer, inner);
  return type_and(types, inner, random_top_like(chooser));
}

static const Type *sibling_parameter(Chooser *chooser, const Type *parameter) {
  uint32_t roll = random_below(chooser, 100);
  const Type *other = roll < 55   ? parameter
                      : roll < 80 ? random_variant(chooser, parameter, roll < 68 ? SAME : ABOVE)
                                  : random_type(chooser, 1);
  return is_buildable(chooser, other) ? other : parameter;
}

const Type *random_sibling(Chooser *chooser, const Type *type) {
  TypeTable *types = chooser->types;
  if (type->kind == TYPE_AND || type->kind == TYPE_OR)
    return random_sibling(chooser, random_chance(chooser, 50) ? type->left : type->right);
  bool is_shape = type->right && type->kind != TYPE_FIX;
  if (!is_shape || (type->kind == TYPE_REF && chooser->is_pure) || random_chance(chooser, 12))
    return random_type(chooser, random_below(chooser, 2));
  if (type->kind == TYPE_FORALL) {
    const Type *variable = fresh_type_variable(chooser, type->constraint);
    const Type *body = type_instantiate(types, type, variable);
    if (body->kind != TYPE_ARROW) return random_type(chooser, 1);
    body = type_with_right(types, body, random_sibling(chooser, body->result));
    return type_forall(types, variable, body);
  }
  const Type *inner = random_sibling(chooser, type->right);
  if (type->kind != TYPE_ARROW) return type_with_right(types, type, inner);
  return type_arrow(types, sibling_parameter(chooser, type->parameter), inner);
}

// Two small types as a union, often records, of which one value can have both.
static const Type *random_alternatives(Chooser *chooser) {
  const Type *first = random_type(chooser, random_below(chooser, 2));
  return join_if_allowed(chooser, TYPE_OR, first, random_sibling(chooser, first));
}

const Type *random_shape(Chooser *chooser, const Type *inner) {
  TypeTable *types = chooser->types;
  uint32_t roll = random_below(chooser, 100);
  if (roll < 35) return type_record(types, random_label(chooser), inner);
  if (roll < 43) return type_array(types, inner);
  if (roll < 58) return type_arrow(types, random_alternatives(chooser), inner);
  return type_arrow(types, random_type(chooser, roll < 88 ? 0 : 1), inner);
}

const Type *random_siblings(Chooser *chooser, uint32_t depth) {
  const Type *type = random_type(chooser, depth - 1);
  for (uint32_t shapes = random_chance(chooser, 25) ? 2 : 1; shapes > 0; shapes--)
    type = random_shape(chooser, type);
  for (uint32_t more = 1 + random_below(chooser, 3); more > 0; more--)
    type = join_if_allowed(chooser, TYPE_AND, type, random_sibling(chooser, type));
  return type;
}

// An intersection whose sides overlap, which only a cast can make.
static const Type *random_overlap(Chooser *chooser, uint32_t depth) {
  const Type *apart = random_chance(chooser, 50) ? random_pair(chooser, TYPE_AND, depth)
                                                 : random_siblings(chooser, depth);
  const Type *type = random_blend(chooser, apart);
  return is_buildable(chooser, type) ? type : apart;
}

static const Type *random_forall(Chooser *chooser, uint32_t depth) {
  TypeTable *types = chooser->types;
  const Type *constraint = random_chance(chooser, 60) ? random_type(chooser, 1) : types->top;
  if (chooser->dialect != DIALECT_PORTABLE && random_chance(chooser, 12)) constraint = types->bot;
  const Type *variable = fresh_type_variable(chooser, constraint);
  if (constraint == types->bot) constraint = types->integer; // of Bot there is no value to pass
  const Type *parameter = random_chance(chooser, 40)
                              ? join_if_allowed(chooser, TYPE_AND, variable, constraint)
                              : variable;
  VECTOR_PUSH(types->arena, &chooser->variables, variable);
  const Type *result = random_type(chooser, depth - 1);
  if (random_chance(chooser, 40)) result = join_if_allowed(chooser, TYPE_AND, constraint, variable);
  chooser->variables.count--;
  return type_forall(types, variable, type_arrow(types, parameter, result));
}

const Symbol *binary_method(Chooser *chooser) { return symbol_named(chooser->symbols, "same"); }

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
  uint32_t roll =
      depth ? random_below(chooser, chooser->dialect == DIALECT_PORTABLE ? 100 : 110) : 0;
  if (roll >= 108) return random_top_like(chooser);
  if (roll >= 104) return random_overlap(chooser, depth);
  if (roll >= 100) return random_siblings(chooser, depth);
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
