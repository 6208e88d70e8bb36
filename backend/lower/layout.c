// Computing, comparing and merging layouts.
#include "backend/lower/layout.h"

#include <assert.h>

#include "core/parts.h"
#include "support/larger.h"
#include "support/sort.h"

static int compare_numbers(uint32_t first, uint32_t second) {
  return (first > second) - (first < second);
}

static bool slot_is_binder(const Slot *slot) {
  return slot->kind == SLOT_FORALL || slot->kind == SLOT_FIX;
}

bool slot_is_distributive(const Slot *slot) {
  return slot->kind == SLOT_LABEL || slot->kind == SLOT_FUNCTION || slot->kind == SLOT_FORALL;
}

static int compare_contents(const Slot *first, const Slot *second) {
  int order = layout_compare(first->content, second->content);
  if (!order) order = layout_compare(first->input, second->input);
  if (!order) order = compare_numbers(first->members.count, second->members.count);
  for (uint32_t i = 0; !order && i < first->members.count; i++)
    order = layout_compare(first->members.items[i], second->members.items[i]);
  return order;
}

int slot_compare_keys(const Slot *first, const Slot *second) {
  if (first == second) return 0;
  if (first->kind != second->kind) return compare_numbers(first->kind, second->kind);
  if (first->kind == SLOT_LABEL) return compare_numbers(first->label->id, second->label->id);
  if (first->kind == SLOT_OPAQUE) return compare_numbers(first->index, second->index);
  if (first->kind == SLOT_BOUND) return compare_numbers(second->index, first->index);
  return slot_is_distributive(first) ? 0 : compare_contents(first, second);
}

int layout_compare(const Layout *first, const Layout *second) {
  if (first == second) return 0;
  int order = compare_numbers(first->slots.count, second->slots.count);
  for (uint32_t i = 0; !order && i < first->slots.count; i++) {
    order = slot_compare_keys(first->slots.items[i], second->slots.items[i]);
    if (!order) order = compare_contents(first->slots.items[i], second->slots.items[i]);
  }
  return order;
}

const Slot *slot_new(LayoutTable *table, Slot slot) {
  uintptr_t fixed[] = {slot.kind, slot.index, (uintptr_t)slot.label, (uintptr_t)slot.input,
                       (uintptr_t)slot.content};
  // Only a union has members, and it has nothing else. No address is as small as a kind.
  void **place = slot.members.count ? map_place(table->arena, &table->slots, slot.members.items,
                                                slot.members.count * sizeof(void *))
                                    : map_place(table->arena, &table->slots, fixed, sizeof fixed);
  if (!*place) *place = arena_copy(table->arena, &slot, sizeof slot);
  return *place;
}

static void absorb(Layout *layout, const Layout *inner, uint32_t binders) {
  if (!inner) return;
  layout->next_opaque = larger(layout->next_opaque, inner->next_opaque);
  layout->open_depth = larger(layout->open_depth, larger(inner->open_depth, binders) - binders);
}

static void absorb_slot(Layout *layout, const Slot *slot) {
  absorb(layout, slot->input, 0);
  absorb(layout, slot->content, slot_is_binder(slot));
  VECTOR_EACH (const Layout *, member, slot->members) absorb(layout, *member, 0);
  if (slot->kind == SLOT_OPAQUE) layout->next_opaque = larger(layout->next_opaque, slot->index + 1);
  if (slot->kind == SLOT_BOUND) layout->open_depth = larger(layout->open_depth, slot->index + 1);
  layout->is_top_like &=
      (slot_is_distributive(slot) || slot->kind == SLOT_FIX) && slot->content->is_top_like;
}

// The slots are sorted, and their keys distinct.
static const Layout *intern(LayoutTable *table, const Slot *const *slots, uint32_t count) {
  void **place = map_place(table->arena, &table->layouts, slots, count * sizeof(void *));
  if (*place) return *place;
  Layout *layout = ARENA_NEW(table->arena, Layout);
  layout->slots = (Slots){arena_copy(table->arena, slots, count * sizeof(void *)), count, count};
  layout->is_top_like = true;
  for (uint32_t i = 0; i < count; i++) absorb_slot(layout, slots[i]);
  return *place = layout;
}

const Layout *layout_of_slot(LayoutTable *table, const Slot *slot) {
  return intern(table, &slot, 1);
}

static const Layout *single(LayoutTable *table, Slot slot) {
  return layout_of_slot(table, slot_new(table, slot));
}

const Layout *layout_opaque(LayoutTable *table, uint32_t index) {
  return single(table, (Slot){.kind = SLOT_OPAQUE, .index = index});
}

static const Slot *join_slots(LayoutTable *table, const Slot *const *slots, uint32_t count) {
  if (count == 1 || !slot_is_distributive(slots[0])) return slots[0];
  Layouts inputs = {0};
  Layouts contents = {0};
  for (uint32_t i = 0; i < count; i++) {
    if (slots[i]->input) VECTOR_PUSH(table->arena, &inputs, slots[i]->input);
    VECTOR_PUSH(table->arena, &contents, slots[i]->content);
  }
  Slot joined = *slots[0];
  joined.input = inputs.count ? layout_merge(table, inputs) : NULL;
  joined.content = layout_merge(table, contents);
  return slot_new(table, joined);
}

static int compare_slot_items(const void *first, const void *second) {
  return slot_compare_keys(*(const Slot *const *)first, *(const Slot *const *)second);
}

const Layout *layout_of_slots(LayoutTable *table, Slots slots) {
  const Slot **sorted = arena_copy(table->arena, slots.items, slots.count * sizeof(void *));
  stable_sort(table->arena, sorted, slots.count, sizeof(void *), compare_slot_items);
  // No value has a part of type Bot, so the other parts need no room.
  if (slots.count && sorted[0]->kind == SLOT_BOT) return intern(table, sorted, 1);
  uint32_t count = 0;
  for (uint32_t start = 0, end = 0; start < slots.count; start = end) {
    while (end < slots.count && slot_compare_keys(sorted[start], sorted[end]) == 0) end++;
    sorted[count++] = join_slots(table, sorted + start, end - start);
  }
  return intern(table, sorted, count);
}

const Layout *layout_merge(LayoutTable *table, Layouts layouts) {
  if (layouts.count == 1) return layouts.items[0];
  void **place =
      map_place(table->arena, &table->merged, layouts.items, layouts.count * sizeof(void *));
  if (*place) return *place;
  Slots slots = {0};
  VECTOR_EACH (const Layout *, layout, layouts) {
    if (layout != layouts.items && layout[0] == layout[-1]) continue;
    VECTOR_EACH (const Slot *, slot, (*layout)->slots) VECTOR_PUSH(table->arena, &slots, *slot);
  }
  return *place = (void *)layout_of_slots(table, slots);
}

const Layout *layout_common(LayoutTable *table, const Layout *first, const Layout *second) {
  if (first == second) return first;
  Slots slots = {0};
  VECTOR_EACH (const Slot *, slot, first->slots) {
    const Slot *other = layout_find(second, *slot).slot;
    if (!other) continue;
    Slot common = **slot;
    if (slot_is_distributive(other))
      common.content = layout_common(table, common.content, other->content);
    if (other->input) common.input = layout_common(table, common.input, other->input);
    VECTOR_PUSH(table->arena, &slots, slot_new(table, common));
  }
  return intern(table, slots.items, slots.count);
}

const Slot *slot_top_like_part(LayoutTable *table, const Slot *slot) {
  if (layout_of_slot(table, slot)->is_top_like) return slot;
  if (!slot_is_distributive(slot)) return NULL;
  Slots slots = {0};
  VECTOR_EACH (const Slot *, each, slot->content->slots) {
    const Slot *inner = slot_top_like_part(table, *each);
    if (inner) VECTOR_PUSH(table->arena, &slots, inner);
  }
  Slot part = *slot;
  part.content = intern(table, slots.items, slots.count);
  return slots.count ? slot_new(table, part) : NULL;
}

bool layout_covers(LayoutTable *table, const Layout *given, const Layout *wanted) {
  if (given == wanted || wanted->is_top_like) return true;
  VECTOR_EACH (const Slot *, slot, wanted->slots) {
    const Slot *found = layout_find(given, *slot).slot;
    if (!found && !layout_of_slot(table, *slot)->is_top_like) return false;
    if (found && slot_is_distributive(found) &&
        !layout_covers(table, found->content, (*slot)->content))
      return false;
  }
  return true;
}

const Scope *scope_bind(LayoutTable *table, const Scope *outer, const Type *variable,
                        const Layout *layout) {
  Scope scope = {outer, variable, layout, larger(scope_next_opaque(outer), layout->next_opaque)};
  return arena_copy(table->arena, &scope, sizeof scope);
}

typedef struct Alternative {
  const Layout *layout;
  uint32_t member;
} Alternative;
typedef VECTOR(Alternative) Alternatives;

static int compare_alternatives(const void *first, const void *second) {
  return layout_compare(((const Alternative *)first)->layout,
                        ((const Alternative *)second)->layout);
}

// The members of a union's layout, in their order there. Equal ones are not made one, since generic
// code can tell `A` from `Int` in `A | Int` whatever A is.
static Alternatives alternatives_of(LayoutTable *table, Types members, const Scope *scope) {
  Alternatives all = {0};
  for (uint32_t i = 0; i < members.count; i++) {
    const Layout *layout = layout_of(table, members.items[i], scope);
    Layouts nested = {&layout, 1, 1};
    if (layout_is(layout, SLOT_UNION)) nested = layout_bare_slot(layout)->members;
    for (uint32_t j = 0; j < nested.count; j++)
      VECTOR_PUSH(table->arena, &all, (Alternative){nested.items[j], i});
  }
  stable_sort(table->arena, all.items, all.count, sizeof *all.items, compare_alternatives);
  return all;
}

static const Layout *layout_of_union(LayoutTable *table, const Type *type, const Scope *scope) {
  Alternatives all = alternatives_of(table, type_members(table->types, type), scope);
  Slot slot = {.kind = SLOT_UNION};
  VECTOR_EACH (Alternative, each, all) VECTOR_PUSH(table->arena, &slot.members, each->layout);
  return single(table, slot);
}

Members layout_members(LayoutTable *table, const Type *type, const Scope *scope) {
  Types types = type_members(table->types, type);
  Members members = {0};
  VECTOR_EACH (const Type *, each, types)
    VECTOR_PUSH(table->arena, &members, (Member){*each, layout_of(table, *each, scope), {0}});
  assert(members.items);
  Alternatives all = alternatives_of(table, types, scope);
  for (uint32_t tag = 0; tag < all.count; tag++)
    VECTOR_PUSH(table->arena, &members.items[all.items[tag].member].tags, tag);
  return members;
}

static void add_leaves(LayoutTable *table, Layouts *leaves, const Type *type, const Scope *scope) {
  if (type->kind != TYPE_AND) {
    const Layout *leaf = layout_of(table, type, scope);
    VECTOR_PUSH(table->arena, leaves, leaf);
    return;
  }
  add_leaves(table, leaves, type->left, scope);
  add_leaves(table, leaves, type->right, scope);
}

// Beyond this size a subtree may be a large shared one, which is better remembered than walked.
enum { LARGEST_WALKED_INTERSECTION = 1 << 20 };

static const Layout *layout_of_intersection(LayoutTable *table, const Type *type,
                                            const Scope *scope) {
  Layouts leaves = {0};
  if (type->size > LARGEST_WALKED_INTERSECTION) {
    const Layout *halves[] = {layout_of(table, type->left, scope),
                              layout_of(table, type->right, scope)};
    return layout_merge(table, (Layouts){halves, 2, 2});
  }
  add_leaves(table, &leaves, type, scope);
  return layout_merge(table, leaves);
}

static const Layout *around(LayoutTable *table, Slot slot, const Type *type, const Scope *scope) {
  slot.content = layout_of(table, type->right, scope);
  return single(table, slot);
}

static const Layout *layout_of_variable(const Type *variable, const Scope *scope) {
  assert(scope);
  return scope->variable == variable ? scope->layout : layout_of_variable(variable, scope->outer);
}

static const Layout *compute_layout(LayoutTable *table, const Type *type, const Scope *scope) {
  switch (type->kind) {
  case TYPE_INT: return single(table, (Slot){.kind = SLOT_INT});
  case TYPE_DOUBLE: return single(table, (Slot){.kind = SLOT_DOUBLE});
  case TYPE_STRING: return single(table, (Slot){.kind = SLOT_STRING});
  case TYPE_BOOL: return single(table, (Slot){.kind = SLOT_BOOL});
  case TYPE_UNIT: return single(table, (Slot){.kind = SLOT_UNIT});
  case TYPE_BOT: return single(table, (Slot){.kind = SLOT_BOT});
  case TYPE_BOUND: return single(table, (Slot){.kind = SLOT_BOUND, .index = type->index});
  case TYPE_AND: return layout_of_intersection(table, type, scope);
  case TYPE_OR: return layout_of_union(table, type, scope);
  case TYPE_RECORD:
    return around(table, (Slot){.kind = SLOT_LABEL, .label = type->name}, type, scope);
  case TYPE_ARRAY: return around(table, (Slot){.kind = SLOT_ARRAY}, type, scope);
  case TYPE_REF: return around(table, (Slot){.kind = SLOT_REF}, type, scope);
  case TYPE_FORALL: return around(table, (Slot){.kind = SLOT_FORALL}, type, scope);
  case TYPE_FIX: return around(table, (Slot){.kind = SLOT_FIX}, type, scope);
  case TYPE_ARROW: {
    Slot slot = {.kind = SLOT_FUNCTION, .input = layout_of(table, type->parameter, scope)};
    return around(table, slot, type, scope);
  }
  case TYPE_VARIABLE: return layout_of_variable(type, scope);
  case TYPE_TOP: break;
  }
  return intern(table, NULL, 0);
}

const Layout *layout_of(LayoutTable *table, const Type *type, const Scope *scope) {
  if (!type->has_variables) scope = NULL;
  void **place = map_place(table->arena, &table->of_type, MAP_KEY(type, scope));
  if (!*place) *place = (void *)compute_layout(table, type, scope);
  return *place;
}

// Opening and closing both put one variable in the place of another, one of them bound.
typedef struct Renaming {
  const Slot *from, *to;
} Renaming;

static const Layout *rename_in(LayoutTable *table, const Layout *layout, Renaming renaming);

static const Slot *under_binder(LayoutTable *table, const Slot *variable) {
  if (variable->kind != SLOT_BOUND) return variable;
  return slot_new(table, (Slot){.kind = SLOT_BOUND, .index = variable->index + 1});
}

static const Slot *rename_in_slot(LayoutTable *table, const Slot *slot, Renaming renaming) {
  if (slot == renaming.from) return renaming.to;
  Slot renamed = {.kind = slot->kind, .index = slot->index, .label = slot->label};
  renamed.input = rename_in(table, slot->input, renaming);
  VECTOR_EACH (const Layout *, member, slot->members)
    VECTOR_PUSH(table->arena, &renamed.members, rename_in(table, *member, renaming));
  if (slot_is_binder(slot))
    renaming = (Renaming){under_binder(table, renaming.from), under_binder(table, renaming.to)};
  renamed.content = rename_in(table, slot->content, renaming);
  return slot_new(table, renamed);
}

static const Layout *rename_in(LayoutTable *table, const Layout *layout, Renaming renaming) {
  if (!layout) return NULL;
  uint32_t limit = renaming.from->kind == SLOT_BOUND ? layout->open_depth : layout->next_opaque;
  if (limit <= renaming.from->index) return layout;
  void **place =
      map_place(table->arena, &table->renamed, MAP_KEY(layout, renaming.from, renaming.to));
  if (*place) return *place;
  Slots slots = {0};
  VECTOR_EACH (const Slot *, slot, layout->slots)
    VECTOR_PUSH(table->arena, &slots, rename_in_slot(table, *slot, renaming));
  return *place = (void *)intern(table, slots.items, slots.count);
}

const Layout *slot_open(LayoutTable *table, const Slot *slot, uint32_t opaque) {
  if (!slot_is_binder(slot)) return slot->content;
  Renaming opening = {slot_new(table, (Slot){.kind = SLOT_BOUND}),
                      slot_new(table, (Slot){.kind = SLOT_OPAQUE, .index = opaque})};
  return rename_in(table, slot->content, opening);
}

const Slot *slot_close(LayoutTable *table, const Slot *slot, const Layout *content,
                       uint32_t opaque) {
  Renaming closing = {slot_new(table, (Slot){.kind = SLOT_OPAQUE, .index = opaque}),
                      slot_new(table, (Slot){.kind = SLOT_BOUND})};
  Slot closed = *slot;
  closed.content = slot_is_binder(slot) ? rename_in(table, content, closing) : content;
  return slot_new(table, closed);
}

Found layout_find(const Layout *layout, const Slot *key) {
  for (uint32_t low = 0, high = layout->slots.count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    int order = slot_compare_keys(layout->slots.items[middle], key);
    if (order == 0) return (Found){layout->slots.items[middle], middle};
    if (order < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return (Found){0};
}

const Slot *layout_bare_slot(const Layout *layout) {
  if (layout->slots.count != 1 || layout->slots.items[0]->kind == SLOT_LABEL) return NULL;
  return layout->slots.items[0];
}

bool layout_is(const Layout *layout, SlotKind kind) {
  const Slot *slot = layout_bare_slot(layout);
  return slot && slot->kind == kind;
}
