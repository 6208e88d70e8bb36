// Joining layouts: their slots are sorted together, and those with one key meet.
#include "backend/lower/join.h"

#include "support/sort.h"

typedef struct Entry {
  const Slot *slot;
  Spot position;
} Entry;
typedef VECTOR(Entry) Entries;

typedef struct Joining {
  LayoutTable *table;
  // The parameters of merged functions share their slots even if those are plural. Should two
  // sides ever be given different arguments, they are called apart.
  bool is_input;
  Join *join;
  Slots slots;
} Joining;

static const Join *join_as(LayoutTable *table, Layouts operands, bool is_input);

static int compare_entries(const void *first, const void *second) {
  return slot_compare_keys(((const Entry *)first)->slot, ((const Entry *)second)->slot);
}

static void add_source(Joining *joining, uint32_t target, const Entry *entry) {
  Arena *arena = joining->table->arena;
  if (target == joining->slots.count) VECTOR_PUSH(arena, &joining->slots, entry->slot);
  Junction *junction = &joining->join->junctions[target];
  joining->join->targets[entry->position.operand][entry->position.slot] =
      (Spot){junction->sources.count, target};
  VECTOR_PUSH(arena, &junction->sources, entry->position);
}

static void count_meetings(Join *join, const Junction *junction, SlotKind kind) {
  if (kind != SLOT_LABEL) join->meetings += junction->sources.count - 1;
  join->meetings += junction->content->meetings;
  join->input_meetings += junction->content->input_meetings;
  if (junction->input)
    join->input_meetings += junction->input->meetings + junction->input->input_meetings;
}

static void join_insides(Joining *joining, uint32_t target, Entries run) {
  LayoutTable *table = joining->table;
  Layouts inputs = {0};
  Layouts contents = {0};
  VECTOR_EACH (Entry, entry, run) {
    if (entry->slot->input) VECTOR_PUSH(table->arena, &inputs, entry->slot->input);
    VECTOR_PUSH(table->arena, &contents, entry->slot->content);
  }
  Junction *junction = &joining->join->junctions[target];
  junction->content = join_as(table, contents, joining->is_input);
  junction->input = inputs.count ? join_as(table, inputs, true) : NULL;
  Slot slot = *run.items[0].slot;
  count_meetings(joining->join, junction, slot.kind);
  slot.content = junction->content->layout;
  slot.input = inputs.count ? junction->input->layout : NULL;
  joining->slots.items[target] = slot_new(table, slot);
}

// The entries have one key.
static void join_run(Joining *joining, Entries run) {
  const Slot *key = run.items[0].slot;
  bool is_plural = joining->table->plural & slot_kind_bit(key->kind);
  uint32_t first = joining->slots.count;
  for (uint32_t i = 0, target = first; i < run.count; i++, target += is_plural) {
    bool is_next_operand = i && run.items[i].position.operand != run.items[i - 1].position.operand;
    if (joining->is_input && is_next_operand) target = first;
    add_source(joining, target, &run.items[i]);
  }
  if (run.count > 1 && slot_is_distributive(key)) join_insides(joining, first, run);
}

static const Join *join_anew(LayoutTable *table, Layouts operands, bool is_input) {
  Arena *arena = table->arena;
  Join *join = ARENA_NEW(arena, Join);
  join->targets = ARENA_ARRAY(arena, Spot *, operands.count);
  Entries all = {0};
  for (uint32_t operand = 0; operand < operands.count; operand++) {
    Slots slots = operands.items[operand]->slots;
    VECTOR_PUSH(arena, &join->operands, operands.items[operand]);
    join->targets[operand] = ARENA_ARRAY(arena, Spot, slots.count);
    for (uint32_t i = 0; i < slots.count; i++)
      VECTOR_PUSH(arena, &all, (Entry){slots.items[i], {operand, i}});
  }
  stable_sort(arena, all.items, all.count, sizeof(Entry), compare_entries);
  join->junctions = ARENA_ARRAY(arena, Junction, all.count);
  Joining joining = {table, is_input, join, {0}};
  for (uint32_t start = 0, end = 0; start < all.count; start = end) {
    while (end < all.count && compare_entries(&all.items[start], &all.items[end]) == 0) end++;
    join_run(&joining, (Entries){all.items + start, end - start, 0});
  }
  join->layout = layout_new(table, joining.slots);
  return join;
}

static const Join *join_as(LayoutTable *table, Layouts operands, bool is_input) {
  void **place = map_place(table->arena, &table->joins[is_input && table->plural], operands.items,
                           operands.count * sizeof(void *));
  if (!*place) *place = (void *)join_anew(table, operands, is_input);
  return *place;
}

const Join *join_layouts(LayoutTable *table, Layouts operands) {
  return join_as(table, operands, false);
}

const Join *join_types(LayoutTable *table, Types types, const Scope *scope) {
  Layouts layouts = {ARENA_ARRAY(table->arena, const Layout *, types.count), types.count, 0};
  for (uint32_t i = 0; i < types.count; i++)
    layouts.items[i] = layout_of(table, types.items[i], scope);
  return join_layouts(table, layouts);
}
