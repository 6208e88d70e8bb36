// Values by their layouts: slots in and out, members of unions, and loops over arrays.
#include "backend/lower/glue.h"

static Part part_at(Builder at, Value *value, const Layout *layout, uint32_t index) {
  const Slot *slot = layout->slots.items[index];
  if (layout_bare_slot(layout)) return (Part){slot, value};
  Value *field = build_field(at, value, index);
  field->name = slot->label ? slot->label->text : NULL;
  return (Part){slot, field};
}

Part glue_part(Builder at, Value *value, const Layout *layout, const Slot *key) {
  Found found = layout_find(layout, key);
  return found.slot ? part_at(at, value, layout, found.index) : (Part){0};
}

void glue_add_parts(Glue *glue, Builder at, PartList *parts, Value *value, const Layout *layout) {
  for (uint32_t i = 0; i < layout->slots.count; i++)
    VECTOR_PUSH(glue->arena, parts, part_at(at, value, layout, i));
}

Value *glue_assemble(Builder at, const Layout *layout, Values slots) {
  if (slots.count == 0) return constant_integer(at.program, 0);
  return layout_bare_slot(layout) ? build_force(at, slots.items[0]) : build_record(at, slots);
}

Value *glue_invent_slot(Glue *glue, Builder at, const Slot *slot) {
  if (slot->kind == SLOT_OPAQUE) return constant_integer(at.program, 0);
  // A union of top-like members is disjoint from Bot, so it can stand for a top-like variable.
  if (slot->kind == SLOT_UNION && slot->members.items[0]->is_top_like)
    return build_variant(at, 0, glue_invent(glue, at, slot->members.items[0]));
  const Layout *whole = layout_of_slot(glue->layouts, slot);
  Builder inside = build_inside(at);
  if (!slot_is_distributive(slot) && !whole->is_top_like)
    return build_thunk(at, build_end(inside, build_failure(inside)));
  const Layout *content = slot_open(glue->layouts, slot, whole->next_opaque);
  Block *body = build_end(inside, glue_invent(glue, inside, content));
  if (slot->kind == SLOT_FUNCTION)
    return build_function(at, program_variable(at.program, NULL, false), body);
  return slot->kind == SLOT_FORALL ? build_function(at, NULL, body) : build_thunk(at, body);
}

Value *glue_invent(Glue *glue, Builder at, const Layout *layout) {
  Values slots = {0};
  VECTOR_EACH (const Slot *, slot, layout->slots)
    VECTOR_PUSH(&at.program->arena, &slots, glue_invent_slot(glue, at, *slot));
  return glue_assemble(at, layout, slots);
}

// Something to do for each tag of a variant, from 0 up.
typedef struct Dispatch {
  Value *variant, *tag;
  Value *(*arm)(const struct Dispatch *dispatch, Builder at, uint32_t tag, Value *payload);
  Members members;
  Arm *member_arm;
  void *context;
} Dispatch;

// A binary search among the tags from `low` up to `high`.
static Value *dispatch_between(const Dispatch *dispatch, Builder at, uint32_t low, uint32_t high) {
  if (high - low == 1) {
    Statement payload = {.kind = STATEMENT_PAYLOAD, .index = low};
    payload.operands = VALUES(at.program, dispatch->variant);
    return dispatch->arm(dispatch, at, low, build_value(at, payload, true));
  }
  uint32_t middle = low + (high - low) / 2;
  Value *is_low =
      build_operation(at, OPERATOR_LESS, dispatch->tag, constant_integer(at.program, middle));
  Builder below = build_inside(at);
  Builder above = build_inside(at);
  Block *then = build_end(below, dispatch_between(dispatch, below, low, middle));
  return build_if(at, is_low, then,
                  build_end(above, dispatch_between(dispatch, above, middle, high)));
}

static Value *dispatch_on(Dispatch dispatch, Builder at) {
  uint32_t count = 0;
  VECTOR_EACH (const Member, member, dispatch.members) count += member->tags.count;
  Statement tag = {.kind = STATEMENT_TAG, .operands = VALUES(at.program, dispatch.variant)};
  dispatch.tag = build_value(at, tag, true);
  return dispatch_between(&dispatch, at, 0, count);
}

static Value *retag(const Dispatch *dispatch, Builder at, uint32_t tag, Value *payload) {
  return build_variant(at, dispatch->members.items[0].tags.items[tag], payload);
}

Value *glue_inject(Builder at, const Member *member, Value *value) {
  if (member->tags.count == 1) return build_variant(at, member->tags.items[0], value);
  Member only = *member;
  return dispatch_on((Dispatch){.variant = value, .arm = retag, .members = {&only, 1, 1}}, at);
}

static Value *run_member_arm(const Dispatch *dispatch, Builder at, uint32_t tag, Value *payload) {
  for (uint32_t index = 0;; index++) {
    const Member *member = &dispatch->members.items[index];
    for (uint32_t position = 0; position < member->tags.count; position++) {
      if (member->tags.items[position] != tag) continue;
      Value *value = member->tags.count == 1 ? payload : build_variant(at, position, payload);
      return dispatch->member_arm(dispatch->context, at, index, value);
    }
  }
}

Value *glue_match(Builder at, Value *value, Members members, Arm *arm, void *context) {
  return dispatch_on((Dispatch){value, NULL, run_member_arm, members, arm, context}, at);
}

static Value *call_loop(Builder at, Value *loop, Value *index, Value *state) {
  Values operands = VALUES(at.program, loop, index, state);
  return build_value(at, (Statement){.kind = STATEMENT_CALL, .operands = operands}, true);
}

Value *glue_loop(Builder at, Value *array, Value *state, LoopStep *step, void *context) {
  Program *program = at.program;
  Value *loop = program_variable(program, "each", true);
  Value *index = program_variable(program, "index", true);
  Value *so_far = program_variable(program, "so_far", true);

  Builder more = build_inside(at);
  Value *element = build_operation(more, OPERATOR_INDEX, array, index);
  Value *next_state = step(context, more, so_far, element, index);
  Value *next_index = build_operation(more, OPERATOR_ADD, index, constant_integer(program, 1));
  build_end(more, call_loop(more, loop, next_index, next_state));

  Builder body = build_inside(at);
  Value *length = build_operation(body, OPERATOR_LENGTH, array, NULL);
  Value *has_more = build_operation(body, OPERATOR_LESS, index, length);
  build_end(body, build_if(body, has_more, more.block, build_end(build_inside(at), so_far)));

  Builder group = build_inside(at);
  build_function_as(group, loop, VALUES(program, index, so_far), body.block);
  build_group(at, group);
  return call_loop(at, loop, constant_integer(program, 0), state);
}
