// The code of a merge: one allocation, however many sides there are. Where sides share a label or
// are all functions, the slot gets a thunk or a function that merges what they give.
#include "backend/lower/glue.h"

#include "support/sort.h"

static Value *run_side(Glue *glue, Builder at, Part side, const Slot *slot, Value *parameter) {
  Value *value = build_force(at, side.value);
  if (slot->kind == SLOT_LABEL) return value;
  if (parameter)
    parameter =
        glue_cast_lazily(glue, at, parameter, glue_narrowing(glue, slot->input, side.slot->input));
  return build_call(at, value, parameter);
}

// PApp-merge
static Block *run_sides(Glue *glue, Builder inside, PartList sides, const Slot *slot,
                        Value *parameter) {
  uint32_t opaque = layout_of_slot(glue->layouts, slot)->next_opaque;
  PartList parts = {0};
  VECTOR_EACH (Part, side, sides)
    glue_add_parts(glue, inside, &parts, run_side(glue, inside, *side, slot, parameter),
                   slot_open(glue->layouts, side->slot, opaque));
  return build_end(inside, glue_merge(glue, inside, parts));
}

static const Layout *layout_of_parts(Glue *glue, PartList parts) {
  Slots slots = {0};
  VECTOR_EACH (Part, part, parts) VECTOR_PUSH(glue->arena, &slots, part->slot);
  return layout_of_slots(glue->layouts, slots);
}

Part glue_merge_slot(Glue *glue, Builder at, PartList sides) {
  if (sides.count == 1 || !slot_is_distributive(sides.items[0].slot)) return sides.items[0];
  at.origin = ORIGIN_MERGE;
  const Slot *slot = layout_of_parts(glue, sides)->slots.items[0];
  Value *parameter = slot->input ? program_variable(at.program, NULL, false) : NULL;
  Block *body = run_sides(glue, build_inside(at), sides, slot, parameter);
  Value *fused =
      slot->kind == SLOT_LABEL ? build_thunk(at, body) : build_function(at, parameter, body);
  fused->name = slot->label ? slot->label->text : NULL;
  fused->definition->fusion = glue_fusion(glue, slot, sides);
  VECTOR_EACH (Part, side, sides)
    VECTOR_PUSH(&at.program->arena, &fused->definition->operands, side->value);
  return (Part){slot, fused};
}

static int compare_parts(const void *first, const void *second) {
  return slot_compare_keys(((const Part *)first)->slot, ((const Part *)second)->slot);
}

Value *glue_merge(Glue *glue, Builder at, PartList parts) {
  stable_sort(glue->arena, parts.items, parts.count, sizeof(Part), compare_parts);
  const Layout *layout = layout_of_parts(glue, parts);
  if (parts.count && layout_is(layout, SLOT_BOT)) return build_force(at, parts.items[0].value);
  Values slots = {0};
  for (uint32_t start = 0, end = 0; start < parts.count; start = end) {
    while (end < parts.count && compare_parts(&parts.items[start], &parts.items[end]) == 0) end++;
    Part part = glue_merge_slot(glue, at, (PartList){parts.items + start, end - start, 0});
    VECTOR_PUSH(&at.program->arena, &slots, part.value);
  }
  return glue_assemble(at, layout, slots);
}
