// Making types: hash-consing, binding and substitution.
#include "core/type.h"

#include "support/larger.h"

static bool is_binder(const Type *type) {
  return type->kind == TYPE_FORALL || type->kind == TYPE_FIX;
}

const Type *type_own_body(const Type *binder) {
  if (!binder->is_group) return binder->body;
  const Type *rest = binder->body;
  while (rest->kind == TYPE_AND && rest->right->name != binder->name) rest = rest->left;
  return (rest->kind == TYPE_AND ? rest->right : rest)->field;
}

static void absorb_child(Type *type, const Type *child, uint32_t binders) {
  if (!child) return;
  type->has_variables |= child->has_variables;
  type->open_depth = larger(type->open_depth, larger(child->open_depth, binders) - binders);
  type->size = child->size > UINT32_MAX - type->size ? UINT32_MAX : type->size + child->size;
}

static void summarise_labels(Type *type) {
  TypeKind kind = type->kind;
  type->offered_labels = kind == TYPE_BOT || kind == TYPE_OR ? UINT64_MAX : 0;
  type->needed_labels = 0;
  if (kind == TYPE_AND) {
    type->is_solid = type->left->is_solid || type->right->is_solid;
    type->offered_labels = type->left->offered_labels | type->right->offered_labels;
    type->needed_labels = type->left->needed_labels | type->right->needed_labels;
  } else if (kind == TYPE_OR) {
    type->is_solid = type->left->is_solid && type->right->is_solid;
  } else if (type->right) {
    type->is_solid = kind == TYPE_ARRAY || kind == TYPE_REF || type_own_body(type)->is_solid;
  } else {
    type->is_solid = kind != TYPE_TOP && kind != TYPE_BOUND;
  }
  if (kind != TYPE_RECORD) return;
  uint32_t id = type->name->id;
  type->offered_labels = UINT64_C(1) << id % 32 | UINT64_C(1) << (32 + id / 32 % 32);
  if (type->is_solid) type->needed_labels = type->offered_labels;
}

static const Type *intern(TypeTable *types, Type shape) {
  uintptr_t key[] = {(uintptr_t)shape.kind << 2 | shape.is_group << 1 | shape.is_trait, shape.index,
                     (uintptr_t)shape.name, (uintptr_t)shape.left, (uintptr_t)shape.right};
  void **place = map_place(types->arena, &types->interned, key, sizeof key);
  if (*place) return *place;
  Type *type = arena_copy(types->arena, &shape, sizeof shape);
  type->id = types->count++;
  type->size = 1;
  type->has_variables = false;
  type->open_depth = type->kind == TYPE_BOUND ? type->index + 1 : 0;
  bool is_flat = type->kind == TYPE_AND || type->kind == TYPE_OR;
  type->width =
      is_flat ? type_width(type->left, type->kind) + type_width(type->right, type->kind) : 1;
  summarise_labels(type);
  absorb_child(type, type->left, 0);
  absorb_child(type, type->right, is_binder(type));
  return *place = type;
}

TypeTable *type_table_new(Arena *arena) {
  TypeTable *types = ARENA_NEW(arena, TypeTable);
  types->arena = arena;
  types->integer = intern(types, (Type){.kind = TYPE_INT});
  types->real = intern(types, (Type){.kind = TYPE_DOUBLE});
  types->string = intern(types, (Type){.kind = TYPE_STRING});
  types->boolean = intern(types, (Type){.kind = TYPE_BOOL});
  types->unit = intern(types, (Type){.kind = TYPE_UNIT});
  types->top = intern(types, (Type){.kind = TYPE_TOP});
  types->bot = intern(types, (Type){.kind = TYPE_BOT});
  return types;
}

const Type *type_arrow(TypeTable *types, const Type *parameter, const Type *result) {
  return intern(types, (Type){.kind = TYPE_ARROW, .parameter = parameter, .result = result});
}

const Type *type_trait(TypeTable *types, const Type *input, const Type *output) {
  return intern(types,
                (Type){.kind = TYPE_ARROW, .is_trait = true, .parameter = input, .result = output});
}

const Type *type_and(TypeTable *types, const Type *left, const Type *right) {
  return intern(types, (Type){.kind = TYPE_AND, .left = left, .right = right});
}

const Type *type_or(TypeTable *types, const Type *left, const Type *right) {
  return intern(types, (Type){.kind = TYPE_OR, .left = left, .right = right});
}

const Type *type_record(TypeTable *types, const Symbol *label, const Type *field) {
  return intern(types, (Type){.kind = TYPE_RECORD, .name = label, .field = field});
}

const Type *type_array(TypeTable *types, const Type *element) {
  return intern(types, (Type){.kind = TYPE_ARRAY, .element = element});
}

const Type *type_ref(TypeTable *types, const Type *element) {
  return intern(types, (Type){.kind = TYPE_REF, .element = element});
}

const Type *type_and_optional(TypeTable *types, const Type *left, const Type *right) {
  if (!left || !right) return left ? left : right;
  return type_and(types, left, right);
}

const Type *type_of_merge(TypeTable *types, const Type *left, const Type *right) {
  if (left == types->top) return right;
  return right == types->top ? left : type_and(types, left, right);
}

const Type *type_with_right(TypeTable *types, const Type *type, const Type *right) {
  Type shape = *type;
  shape.right = right;
  return intern(types, shape);
}

const Type *type_variable(TypeTable *types, const Symbol *name, const Type *constraint) {
  Type variable = {.kind = TYPE_VARIABLE,
                   .has_variables = true,
                   .id = types->count++,
                   .size = 1,
                   .name = name,
                   .constraint = constraint};
  return arena_copy(types->arena, &variable, sizeof variable);
}

static const Type *bound(TypeTable *types, uint32_t index) {
  return intern(types, (Type){.kind = TYPE_BOUND, .index = index});
}

static const Type *under_binder(TypeTable *types, const Type *type) {
  if (type->kind != TYPE_BOUND) return type;
  return intern(types, (Type){.kind = TYPE_BOUND, .index = type->index + 1, .name = type->name});
}

static bool may_mention(const Type *type, const Type *variable) {
  if (variable->kind == TYPE_BOUND) return type->open_depth > variable->index;
  return type->has_variables && type->id >= variable->id;
}

static const Type *group_member(TypeTable *types, const Type *bodies, const Symbol *name) {
  return intern(types, (Type){.kind = TYPE_FIX, .is_group = true, .name = name, .body = bodies});
}

// Binding, instantiating and substituting are all this one replacement, of a free or bound
// variable by a closed type or a bound variable. A bound one without a name is all of its group.
static const Type *rewrite(TypeTable *types, const Type *type, const Type *from, const Type *to) {
  if (type == from) return to;
  if (type && type->kind == TYPE_BOUND && from->kind == TYPE_BOUND && !from->name &&
      type->index == from->index)
    return to->is_group ? group_member(types, to->body, type->name) : to;
  if (!type || type->kind == TYPE_VARIABLE || !may_mention(type, from)) return type;
  void **place = map_place(types->arena, &types->rewritten, MAP_KEY(type, from, to));
  if (*place) return *place;
  Type shape = *type;
  shape.left = rewrite(types, type->left, from, to);
  if (is_binder(type)) {
    from = under_binder(types, from);
    to = under_binder(types, to);
  }
  shape.right = rewrite(types, type->right, from, to);
  return *place = (void *)intern(types, shape);
}

const Type *type_forall(TypeTable *types, const Type *variable, const Type *body) {
  return intern(types, (Type){.kind = TYPE_FORALL,
                              .name = variable->name,
                              .constraint = variable->constraint,
                              .body = rewrite(types, body, variable, bound(types, 0))});
}

const Type *type_fix(TypeTable *types, const Type *variable, const Type *body) {
  return intern(types, (Type){.kind = TYPE_FIX,
                              .name = variable->name,
                              .body = rewrite(types, body, variable, bound(types, 0))});
}

typedef struct Grouping {
  TypeTable *types;
  Map variables, done;
} Grouping;

static const Type *bind_group(Grouping *job, const Type *type, uint32_t depth) {
  if (!type || !type->has_variables) return type;
  if (type->kind == TYPE_VARIABLE)
    return map_get(&job->variables, MAP_KEY(type))
               ? intern(job->types, (Type){.kind = TYPE_BOUND, .index = depth, .name = type->name})
               : type;
  uint32_t key[] = {type->id, depth};
  void **place = map_place(job->types->arena, &job->done, key, sizeof key);
  if (*place) return *place;
  Type shape = *type;
  shape.left = bind_group(job, type->left, depth);
  shape.right = bind_group(job, type->right, depth + is_binder(type));
  return *place = (void *)intern(job->types, shape);
}

Types type_group(TypeTable *types, Types variables, Types bodies) {
  Grouping job = {.types = types};
  const Type *all = NULL;
  for (uint32_t i = 0; i < variables.count; i++) {
    *map_place(types->arena, &job.variables, MAP_KEY(variables.items[i])) = &job;
    all = type_and_optional(types, all,
                            type_record(types, variables.items[i]->name, bodies.items[i]));
  }
  all = bind_group(&job, all, 0);
  Types members = {0};
  VECTOR_EACH (const Type *, variable, variables)
    VECTOR_PUSH(types->arena, &members, group_member(types, all, (*variable)->name));
  return members;
}

const Type *type_instantiate(TypeTable *types, const Type *binder, const Type *argument) {
  return rewrite(types, type_own_body(binder), bound(types, 0), argument);
}

const Type *type_open_member(TypeTable *types, const Type *member, const Type *variable) {
  const Type *own = intern(types, (Type){.kind = TYPE_BOUND, .name = member->name});
  const Type *bodies = rewrite(types, member->body, own, variable);
  return type_unfold(types, group_member(types, bodies, member->name));
}

const Type *type_unfold(TypeTable *types, const Type *fix) {
  return type_instantiate(types, fix, fix);
}

const Type *type_substitute(TypeTable *types, const Type *type, const Type *variable,
                            const Type *replacement) {
  return rewrite(types, type, variable, replacement);
}

const Type *type_opener(TypeTable *types, const Type *first, const Type *second,
                        const Type *constraint) {
  void **place = map_place(types->arena, &types->openers, MAP_KEY(first, second, constraint));
  if (!*place) *place = (void *)type_variable(types, second->name, constraint);
  return *place;
}

Halves type_split(TypeTable *types, const Type *type) {
  if (type->kind == TYPE_AND) return (Halves){type->left, type->right};
  if (!type_distributes(type)) return (Halves){0};
  Halves inner = type_split(types, type->right);
  if (!inner.left) return inner;
  return (Halves){type_with_right(types, type, inner.left),
                  type_with_right(types, type, inner.right)};
}

bool type_is_only_top(const Type *type) {
  if (type->kind != TYPE_AND) return type->kind == TYPE_TOP;
  return type_is_only_top(type->right) && type_is_only_top(type->left);
}

static const Type *join_arrows(TypeTable *types, const Type *left, const Type *right) {
  const Type *parameter = left->parameter == right->parameter
                              ? left->parameter
                              : type_and(types, left->parameter, right->parameter);
  return intern(types, (Type){.kind = TYPE_ARROW,
                              .is_trait = left->is_trait && right->is_trait,
                              .parameter = parameter,
                              .result = type_and(types, left->result, right->result)});
}

static const Type *join_foralls(TypeTable *types, const Type *left, const Type *right) {
  return intern(types, (Type){.kind = TYPE_FORALL,
                              .name = left->name,
                              .constraint = type_of_merge(types, left->left, right->left),
                              .body = type_and(types, left->body, right->body)});
}

// Top if the type is made of Top alone.
static const Type *distribute(TypeTable *types, const Type *type, TypeKind kind) {
  if (type->kind != TYPE_AND) return type->kind == kind || type == types->top ? type : NULL;
  uintptr_t key[] = {(uintptr_t)type, kind};
  void **place = map_place(types->arena, &types->distributed, key, sizeof key);
  if (*place) return *place;
  const Type *left = distribute(types, type->left, kind);
  const Type *right = left ? distribute(types, type->right, kind) : NULL;
  if (!right) return NULL;
  if (left == types->top || right == types->top)
    return *place = (void *)type_of_merge(types, left, right);
  return *place = (void *)(kind == TYPE_ARROW ? join_arrows : join_foralls)(types, left, right);
}

const Type *type_as_arrow(TypeTable *types, const Type *type) {
  const Type *arrow = distribute(types, type, TYPE_ARROW);
  return arrow == types->top ? NULL : arrow;
}

const Type *type_as_forall(TypeTable *types, const Type *type) {
  const Type *forall = distribute(types, type, TYPE_FORALL);
  return forall == types->top ? NULL : forall;
}
