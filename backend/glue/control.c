// Choices and loops, for code that no program wrote.
#include "backend/glue/glue.h"

static Value *search_between(Builder at, Value *key, Tags keys, uint32_t low, uint32_t high,
                             Choice *arm, void *context) {
  if (high - low == 1) return arm(context, at, low);
  uint32_t middle = low + (high - low) / 2;
  Value *limit = constant_integer(at.program, keys.items[middle]);
  Value *is_low = build_operation(at, OPERATOR_LESS, key, limit);
  Builder below = build_inside(at);
  Builder above = build_inside(at);
  build_end(below, search_between(below, key, keys, low, middle, arm, context));
  build_end(above, search_between(above, key, keys, middle, high, arm, context));
  return build_if(at, is_low, below.block, above.block);
}

Value *glue_search(Builder at, Value *key, Tags keys, Choice *arm, void *context) {
  return keys.count ? search_between(at, key, keys, 0, keys.count, arm, context)
                    : build_failure(at);
}

// Where a tag belongs: its member, and its position among the tags of that.
typedef struct Owner {
  uint32_t member, position;
} Owner;

typedef struct Dispatch {
  Value *variant;
  MemberTags members;
  Owner *owners;
  Arm *arm;
  void *context;
} Dispatch;

static Value *run_member_arm(void *context, Builder at, uint32_t tag) {
  const Dispatch *dispatch = context;
  Owner owner = dispatch->owners[tag];
  Value *value = build_payload(at, dispatch->variant, tag);
  if (dispatch->members.items[owner.member].count > 1)
    value = build_variant(at, owner.position, value);
  return dispatch->arm(dispatch->context, at, owner.member, value);
}

Value *glue_match(Builder at, Value *value, MemberTags members, Arm *arm, void *context) {
  Arena *arena = &at.program->arena;
  Tags all = {0};
  VECTOR_EACH (Tags, member, members)
    for (uint32_t i = 0; i < member->count; i++) VECTOR_PUSH(arena, &all, all.count);
  Dispatch dispatch = {value, members, ARENA_ARRAY(arena, Owner, all.count), arm, context};
  for (uint32_t member = 0; member < members.count; member++)
    for (uint32_t position = 0; position < members.items[member].count; position++)
      dispatch.owners[members.items[member].items[position]] = (Owner){member, position};
  return glue_search(at, build_tag(at, value), all, run_member_arm, &dispatch);
}

static Value *retag(void *context, Builder at, uint32_t position, Value *payload) {
  return build_variant(at, ((const Tags *)context)->items[position], payload);
}

Value *glue_inject(Builder at, Tags member, Value *value) {
  if (member.count == 1) return build_variant(at, member.items[0], value);
  MemberTags inner = {0};
  for (uint32_t i = 0; i < member.count; i++) {
    Tags own = {arena_copy(&at.program->arena, &i, sizeof i), 1, 1};
    VECTOR_PUSH(&at.program->arena, &inner, own);
  }
  return glue_match(at, value, inner, retag, &member);
}

Value *glue_loop(Builder at, Value *count, Value *state, LoopStep *step, void *context) {
  Program *program = at.program;
  Value *loop = program_variable(program, "each", true);
  Value *index = program_variable(program, "index", true);
  Value *so_far = program_variable(program, "so_far", true);

  Builder more = build_inside(at);
  Value *next_state = step(context, more, so_far, index);
  Value *next_index = build_operation(more, OPERATOR_ADD, index, constant_integer(program, 1));
  build_end(more, build_call_with(more, VALUES(program, loop, next_index, next_state), true));

  Builder body = build_inside(at);
  Value *has_more = build_operation(body, OPERATOR_LESS, index, count);
  build_end(body, build_if(body, has_more, more.block, build_end(build_inside(at), so_far)));

  Builder group = build_inside(at);
  build_function_as(group, loop, VALUES(program, index, so_far), body.block);
  build_group(at, group);
  return build_call_with(at, VALUES(program, loop, constant_integer(program, 0), state), true);
}
