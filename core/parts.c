// Flattening an intersection, in one walk that is linear in its width.
#include "core/parts.h"

enum { FEW_FIELDS = 8 };

// The fields seen so far with one label, as a stack of finished subtrees. Two of them are joined
// when the walk leaves the intersection that holds both, which keeps their nesting.
typedef struct Occurrence {
  const Type *type;
  uint32_t depth; // of the intersection in which it meets the occurrence below it
  struct Occurrence *below;
} Occurrence;

typedef struct LabelState {
  Occurrence *top;
  uint32_t last_leaf;
} LabelState;

typedef struct Walk {
  TypeTable *types;
  Arena scratch;
  Parts *parts;
  Map labels, seen;
  VECTOR(uint32_t) first_leaves; // of each intersection around the current leaf
  uint32_t leaves;
} Walk;

// How many of the enclosing intersections also hold an earlier leaf.
static uint32_t shared_depth(const Walk *walk, uint32_t leaf) {
  uint32_t low = 0;
  uint32_t high = walk->first_leaves.count;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (walk->first_leaves.items[middle] <= leaf)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void join_deeper_than(Walk *walk, LabelState *state, uint32_t depth) {
  for (; state->top->depth > depth; state->top = state->top->below)
    state->top->below->type = type_and(walk->types, state->top->below->type, state->top->type);
}

static void add_field(Walk *walk, const Type *record) {
  void **place = map_place(&walk->scratch, &walk->labels, MAP_KEY(record->name));
  LabelState *state = *place;
  uint32_t depth = 0;
  if (state) {
    depth = shared_depth(walk, state->last_leaf);
    join_deeper_than(walk, state, depth);
  } else {
    *place = state = ARENA_NEW(&walk->scratch, LabelState);
    VECTOR_PUSH(walk->types->arena, &walk->parts->fields, (Field){record->name, NULL});
  }
  Occurrence occurrence = {record->field, depth, state->top};
  state->top = arena_copy(&walk->scratch, &occurrence, sizeof occurrence);
  state->last_leaf = walk->leaves;
}

static void add_once(Walk *walk, Types *list, const Type *type) {
  void **place = map_place(&walk->scratch, &walk->seen, MAP_KEY(type));
  if (!*place) VECTOR_PUSH(walk->types->arena, list, type);
  *place = walk;
}

static void add_parts(Walk *walk, const Type *type) {
  if (type->kind == TYPE_AND) {
    VECTOR_PUSH(&walk->scratch, &walk->first_leaves, walk->leaves);
    add_parts(walk, type->left);
    add_parts(walk, type->right);
    walk->first_leaves.count--;
    return;
  }
  if (type->kind == TYPE_RECORD)
    add_field(walk, type);
  else if (type->kind == TYPE_ARROW)
    add_once(walk, &walk->parts->arrows, type);
  else if (type->kind == TYPE_FORALL)
    add_once(walk, &walk->parts->foralls, type);
  else if (type->kind != TYPE_TOP)
    add_once(walk, &walk->parts->atoms, type);
  walk->parts->has_bot |= type->kind == TYPE_BOT;
  walk->leaves++;
}

static void finish_fields(Walk *walk) {
  Parts *parts = walk->parts;
  VECTOR_EACH (Field, field, parts->fields) {
    LabelState *state = map_get(&walk->labels, MAP_KEY(field->label));
    join_deeper_than(walk, state, 0);
    field->type = state->top->type;
    if (parts->fields.count > FEW_FIELDS)
      *map_place(walk->types->arena, &parts->field_by_label, MAP_KEY(field->label)) = field;
  }
}

const Parts *type_parts(TypeTable *types, const Type *type) {
  void **place = map_place(types->arena, &types->parts, MAP_KEY(type));
  if (*place) return *place;
  Walk walk = {.types = types,
               .scratch = {.on_exhaustion = types->arena->on_exhaustion},
               .parts = ARENA_NEW(types->arena, Parts)};
  add_parts(&walk, type);
  finish_fields(&walk);
  arena_free(&walk.scratch);
  return *place = walk.parts;
}

const Type *type_field(TypeTable *types, const Type *type, const Symbol *label) {
  const Parts *parts = type_parts(types, type);
  if (parts->fields.count > FEW_FIELDS) {
    const Field *field = map_get(&parts->field_by_label, MAP_KEY(label));
    return field ? field->type : NULL;
  }
  VECTOR_EACH (const Field, field, parts->fields)
    if (field->label == label) return field->type;
  return NULL;
}

static void add_members(Arena *arena, Types *members, const Type *type) {
  if (type->kind != TYPE_OR) {
    VECTOR_PUSH(arena, members, type);
    return;
  }
  add_members(arena, members, type->left);
  add_members(arena, members, type->right);
}

Types type_members(TypeTable *types, const Type *type) {
  Types members = {0};
  add_members(types->arena, &members, type);
  return members;
}
