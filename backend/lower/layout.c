// Computing and comparing layouts.
#include "backend/lower/layout.h"

#include <assert.h>

#include "backend/lower/join.h"
#include "core/parts.h"
#include "support/larger.h"
#include "support/sort.h"

static int compare_numbers(uint32_t first, uint32_t second) {
  return (first > second) - (first < second);
}

bool slot_is_distributive(const Slot *slot) {
  return slot->kind == SLOT_LABEL || slot->kind == SLOT_FUNCTION || slot->kind == SLOT_FORALL;
}

static int layout_compare(const Layout *first, const Layout *second);

static int compare_labels(const Slot *first, const Slot *second) {
  return compare_numbers(first->label ? first->label->id + 1 : 0,
                         second->label ? second->label->id + 1 : 0);
}

static int compare_contents(const Slot *first, const Slot *second) {
  if (first->label != second->label) return compare_labels(first, second);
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
  if (first->kind == SLOT_BOUND && first->index != second->index)
    return compare_numbers(second->index, first->index);
  return slot_is_distributive(first) ? 0 : compare_contents(first, second);
}

static int layout_compare(const Layout *first, const Layout *second) {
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

static void absorb(Layout *layout, const Layout *inner) {
  if (inner) layout->next_opaque = larger(layout->next_opaque, inner->next_opaque);
}

static bool slot_may_be_made_up(const Slot *slot) {
  if (slot_is_distributive(slot) || slot->kind == SLOT_FIX) return slot->content->may_be_made_up;
  VECTOR_EACH (const Layout *const, member, slot->members)
    if (!(*member)->may_be_made_up) return false;
  return slot->kind == SLOT_UNION || slot->kind == SLOT_TOP || slot->kind == SLOT_OPAQUE ||
         slot->kind == SLOT_BOUND;
}

static void absorb_slot(Layout *layout, const Slot *slot) {
  absorb(layout, slot->input);
  absorb(layout, slot->content);
  VECTOR_EACH (const Layout *, member, slot->members) absorb(layout, *member);
  if (slot->kind == SLOT_OPAQUE) layout->next_opaque = larger(layout->next_opaque, slot->index + 1);
  layout->ends |= slot_is_distributive(slot) ? slot->content->ends : slot_kind_bit(slot->kind);
  layout->may_be_made_up &= slot_may_be_made_up(slot);
  layout->is_top_like &=
      (slot_is_distributive(slot) || slot->kind == SLOT_FIX) && slot->content->is_top_like;
}

const Layout *layout_new(LayoutTable *table, Slots slots) {
  size_t size = slots.count * sizeof(void *);
  void **place = map_place(table->arena, &table->layouts, slots.items, size);
  if (*place) return *place;
  Layout *layout = ARENA_NEW(table->arena, Layout);
  layout->slots = (Slots){arena_copy(table->arena, slots.items, size), slots.count, slots.count};
  layout->is_top_like = layout->may_be_made_up = true;
  VECTOR_EACH (const Slot *, slot, slots) absorb_slot(layout, *slot);
  return *place = layout;
}

static const Layout *single(LayoutTable *table, Slot slot) {
  const Slot *only = slot_new(table, slot);
  return layout_new(table, (Slots){&only, 1, 1});
}

const Layout *layout_opaque(LayoutTable *table, uint32_t index) {
  return single(table, (Slot){.kind = SLOT_OPAQUE, .index = index});
}

const Scope *scope_bind(LayoutTable *table, const Scope *outer, const Type *variable,
                        const Layout *layout) {
  void **place = map_place(table->arena, &table->scopes, MAP_KEY(outer, variable, layout));
  Scope scope = {outer, variable, layout, larger(scope_next_opaque(outer), layout->next_opaque)};
  if (!*place) *place = arena_copy(table->arena, &scope, sizeof scope);
  return *place;
}

typedef struct Alternative {
  const Layout *layout;
  uint32_t member;
  uint32_t nested; // its tag in that member, if that is a union itself
} Alternative;
typedef VECTOR(Alternative) Alternatives;

static int compare_alternatives(const void *first, const void *second) {
  return layout_compare(((const Alternative *)first)->layout,
                        ((const Alternative *)second)->layout);
}

// The members of a union's layout, in their order there. Equal ones are not made one, since generic
// code can tell `A` from `Int` in `A | Int` whatever A is. A union that is made up holds its
// leftmost member, so one that may be keeps its order.
static Alternatives alternatives_of(LayoutTable *table, Types members, const Scope *scope) {
  Alternatives all = {0};
  bool keeps_order = true;
  for (uint32_t i = 0; i < members.count; i++) {
    const Layout *layout = layout_of(table, members.items[i], scope);
    keeps_order &= layout->may_be_made_up;
    Layouts nested = {&layout, 1, 1};
    if (layout_is(layout, SLOT_UNION)) nested = layout_bare_slot(layout)->members;
    for (uint32_t j = 0; j < nested.count; j++)
      VECTOR_PUSH(table->arena, &all, (Alternative){nested.items[j], i, j});
  }
  if (!keeps_order)
    stable_sort(table->arena, all.items, all.count, sizeof *all.items, compare_alternatives);
  return all;
}

static const Layout *layout_of_union(LayoutTable *table, const Type *type, const Scope *scope) {
  Alternatives all = alternatives_of(table, type_members(table->types, type), scope);
  Slot slot = {.kind = SLOT_UNION};
  VECTOR_EACH (Alternative, each, all) VECTOR_PUSH(table->arena, &slot.members, each->layout);
  return single(table, slot);
}

MemberTags layout_tags(LayoutTable *table, const Type *type, const Scope *scope) {
  void **place = map_place(table->arena, &table->tags, MAP_KEY(type, scope));
  if (*place) return *(const MemberTags *)*place;
  Types types = type_members(table->types, type);
  MemberTags members = {ARENA_ARRAY(table->arena, Tags, types.count), types.count, types.count};
  Alternatives all = alternatives_of(table, types, scope);
  VECTOR_EACH (Alternative, each, all) VECTOR_PUSH(table->arena, &members.items[each->member], 0);
  for (uint32_t tag = 0; tag < all.count; tag++)
    members.items[all.items[tag].member].items[all.items[tag].nested] = tag;
  *place = arena_copy(table->arena, &members, sizeof members);
  return members;
}

static void add_leaves(Arena *arena, Types *leaves, const Type *type) {
  if (type->kind != TYPE_AND) {
    VECTOR_PUSH(arena, leaves, type);
    return;
  }
  add_leaves(arena, leaves, type->left);
  add_leaves(arena, leaves, type->right);
}

Types layout_leaves(LayoutTable *table, const Type *type) {
  void **place = map_place(table->arena, &table->leaves, MAP_KEY(type));
  if (!*place) add_leaves(table->arena, *place = ARENA_NEW(table->arena, Types), type);
  return *(const Types *)*place;
}

// Beyond this size a subtree may be a large shared one, which is better remembered than walked.
enum { LARGEST_WALKED_INTERSECTION = 1 << 20 };

static const Layout *layout_of_intersection(LayoutTable *table, const Type *type,
                                            const Scope *scope) {
  const Type *halves[] = {type->left, type->right};
  bool is_large = type->size > LARGEST_WALKED_INTERSECTION;
  Types parts = is_large ? (Types){halves, 2, 2} : layout_leaves(table, type);
  return join_types(table, parts, scope)->layout;
}

static const Layout *around(LayoutTable *table, Slot slot, const Type *type, const Scope *scope) {
  slot.content = layout_of(table, type_own_body(type), scope);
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
  case TYPE_BOUND:
    return single(table, (Slot){.kind = SLOT_BOUND, .index = type->index, .label = type->name});
  case TYPE_AND: return layout_of_intersection(table, type, scope);
  case TYPE_OR: return layout_of_union(table, type, scope);
  case TYPE_RECORD:
    return around(table, (Slot){.kind = SLOT_LABEL, .label = type->name}, type, scope);
  case TYPE_ARRAY: return around(table, (Slot){.kind = SLOT_ARRAY}, type, scope);
  case TYPE_REF: return around(table, (Slot){.kind = SLOT_REF}, type, scope);
  case TYPE_FORALL: return around(table, (Slot){.kind = SLOT_FORALL}, type, scope);
  case TYPE_FIX: {
    Slot slot = {.kind = SLOT_FIX};
    if (type->is_group) slot.label = type->name, slot.input = layout_of(table, type->body, scope);
    return around(table, slot, type, scope);
  }
  case TYPE_ARROW: {
    Slot slot = {.kind = SLOT_FUNCTION, .input = layout_of(table, type->parameter, scope)};
    return around(table, slot, type, scope);
  }
  case TYPE_VARIABLE: return layout_of_variable(type, scope);
  case TYPE_TOP: break;
  }
  if (table->plural & slot_kind_bit(SLOT_TOP)) return single(table, (Slot){.kind = SLOT_TOP});
  return layout_new(table, (Slots){0});
}

const Layout *layout_of(LayoutTable *table, const Type *type, const Scope *scope) {
  if (!type->has_variables) scope = NULL;
  void **place = map_place(table->arena, &table->of_type, MAP_KEY(type, scope));
  if (!*place) *place = (void *)compute_layout(table, type, scope);
  return *place;
}

uint32_t layout_position(const Layout *layout, const Slot *key) {
  uint32_t low = 0;
  for (uint32_t high = layout->slots.count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (slot_compare_keys(layout->slots.items[middle], key) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

const Slot *layout_bare_slot(const Layout *layout) {
  if (layout->slots.count != 1 || layout->slots.items[0]->kind == SLOT_LABEL) return NULL;
  return layout->slots.items[0];
}

bool layout_is(const Layout *layout, SlotKind kind) {
  const Slot *slot = layout_bare_slot(layout);
  return slot && slot->kind == kind;
}
