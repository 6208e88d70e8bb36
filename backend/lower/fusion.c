// Casts of merged functions and fields. A side that a cast drops must not run, so the cast takes a
// fused value apart, casts the sides that it keeps, and merges those again. That also keeps a value
// that is widened and narrowed in a loop from gathering wrappers.
//
// The program is closed, so we know every way in which a slot is ever fused. An inspector is the
// helper for one cast of one slot, and it gains a case for each. A case may bring new fusions and
// inspectors of its own, but only for fewer parts, so this comes to an end.
#include "backend/lower/glue.h"

struct Fusion {
  uint32_t number;
  Slots sides;
};

struct Inspector {
  const Step *step;
  const Slot *to;
  Statement *helper;
};

// All that is known of one slot.
typedef struct Registry {
  VECTOR(const Fusion *) fusions;
  VECTOR(Inspector *) inspectors;
} Registry;

static Registry *registry_of(Glue *glue, const Slot *slot) {
  void **place = map_place(glue->arena, &glue->fusions_by_slot, MAP_KEY(slot));
  if (!*place) *place = ARENA_NEW(glue->arena, Registry);
  return *place;
}

uint32_t glue_fusion(Glue *glue, const Slot *slot, PartList sides) {
  Slots slots = {0};
  VECTOR_EACH (Part, side, sides) VECTOR_PUSH(glue->arena, &slots, side->slot);
  void **place = map_place(glue->arena, &glue->fusions, slots.items, slots.count * sizeof(void *));
  if (!*place) {
    *place = arena_copy(glue->arena, &(Fusion){glue->fusions.count, slots}, sizeof(Fusion));
    Registry *registry = registry_of(glue, slot);
    VECTOR_PUSH(glue->arena, &registry->fusions, *place);
    VECTOR_EACH (Inspector *, inspector, registry->inspectors)
      VECTOR_PUSH(glue->arena, &glue->encounters, (Encounter){*inspector, *place});
  }
  return ((const Fusion *)*place)->number;
}

static void define_inspector(Glue *glue, Builder at, Value *function, const Slot *from,
                             Inspector inspector) {
  Builder inside = build_inside(at);
  Value *parameter = program_variable(at.program, NULL, from->kind != SLOT_LABEL);
  build_end(inside, glue_wrap(glue, inside, (Part){from, parameter}, inspector.step, inspector.to));
  build_function_as(glue->helpers, function, VALUES(at.program, parameter), inside.block);
  inspector.helper = function->definition;
  inspector.helper->span = at.span;

  Inspector *kept = arena_copy(glue->arena, &inspector, sizeof inspector);
  Registry *registry = registry_of(glue, from);
  VECTOR_PUSH(glue->arena, &registry->inspectors, kept);
  VECTOR_EACH (const Fusion *, fusion, registry->fusions)
    VECTOR_PUSH(glue->arena, &glue->encounters, (Encounter){kept, *fusion});
}

Value *glue_cast_part(Glue *glue, Builder at, Part part, const Step *step, const Slot *to) {
  if (step_is_identity(glue->coercions, step, part.slot, to)) return part.value;
  at.origin = ORIGIN_CAST;
  if (step->kind != STEP_INSIDE) return glue_wrap(glue, at, part, step, to);
  Helper helper = glue_helper(glue, at, step, part.slot, to);
  if (helper.is_new)
    define_inspector(glue, at, helper.function, part.slot, (Inspector){step, to, NULL});
  bool is_field = to->kind == SLOT_LABEL;
  Value *result =
      build_call(at, helper.function, is_field ? part.value : build_force(at, part.value));
  result->is_evaluated = !is_field;
  return result;
}

typedef struct KeptSide {
  Part part;
  Share share;
} KeptSide;
typedef VECTOR(KeptSide) KeptSides;

static bool adds_nothing(Glue *glue, const Slot *made, Slots others) {
  const Layout *without = layout_of_slots(glue->layouts, others);
  VECTOR_PUSH(glue->arena, &others, made);
  return layout_of_slots(glue->layouts, others) == without;
}

// Two sides can give the same result, as in `(Int -> A) & (Bool -> A)`. A cast to one of those
// arrows keeps the side whose argument it has.
static KeptSides kept_sides(Glue *glue, Builder at, const Step *step, const Fusion *fusion,
                            Value *fused) {
  Slots supplied = {0};
  VECTOR_EACH (const Slot *, side, fusion->sides) {
    Share share = step_share(glue->coercions, step, *side);
    if (share.step && step_supplies(glue->coercions, step, *side))
      VECTOR_PUSH(glue->arena, &supplied, step_reads(glue->coercions, step, *side));
  }
  const Layout *given = layout_of_slots(glue->layouts, supplied);
  KeptSides kept = {0};
  for (uint32_t i = 0; i < fusion->sides.count; i++) {
    const Slot *side = fusion->sides.items[i];
    Share share = step_share(glue->coercions, step, side);
    if (!share.step) continue;
    const Layout *read = layout_of_slot(glue->layouts, step_reads(glue->coercions, step, side));
    if (!step_supplies(glue->coercions, step, side) && layout_covers(glue->layouts, given, read))
      continue;
    Statement take = {.kind = STATEMENT_SIDE, .fusion = fusion->number, .index = i};
    take.operands = VALUES(at.program, fused);
    VECTOR_PUSH(glue->arena, &kept, (KeptSide){{side, build_value(at, take, false)}, share});
  }
  return kept;
}

static const Slot *target_of(Glue *glue, const Step *share, const Slot *whole) {
  Slot target = *share->target;
  target.input = whole->input;
  return slot_new(glue->layouts, target);
}

static Part cast_side(Glue *glue, Builder at, KeptSide side, const Slot *whole) {
  const Slot *to = target_of(glue, side.share.step, whole);
  return (Part){to, glue_cast_part(glue, at, side.part, side.share.step, to)};
}

// Where the cast must see its sides together, each first loses what the cast does not read, since
// it may be a merge itself.
static Part trim_side(Glue *glue, Builder at, Part side, const Step *step) {
  const Slot *read = step_reads(glue->coercions, step, side.slot);
  Cast trimming = glue_narrowing(glue, layout_of_slot(glue->layouts, side.slot),
                                 layout_of_slot(glue->layouts, read));
  return (Part){read, glue_cast_part(glue, at, side, trimming.coercion->steps.items[0], read)};
}

// The top-like parts of the target come from no side. As one more side, and not a wrapper around
// the others, they leave the result open to the next cast.
static void add_invented_side(Glue *glue, Builder at, PartList *sides, const Slot *to) {
  const Slot *invented = slot_top_like_part(glue->layouts, to);
  Slots slots = {0};
  VECTOR_EACH (Part, side, *sides) VECTOR_PUSH(glue->arena, &slots, side->slot);
  if (invented && !adds_nothing(glue, invented, slots))
    VECTOR_PUSH(glue->arena, sides, (Part){invented, glue_invent_slot(glue, at, invented)});
}

// The sides that make something together go under one wrapper, which no later cast can see into.
static Part cast_together(Glue *glue, Builder at, const Inspector *inspector, KeptSides kept) {
  PartList sides = {0};
  VECTOR_EACH (KeptSide, side, kept)
    if (side->share.needs_others)
      VECTOR_PUSH(glue->arena, &sides, trim_side(glue, at, side->part, inspector->step));
  Part merged = glue_merge_slot(glue, at, sides);
  const Step *share = step_share(glue->coercions, inspector->step, merged.slot).step;
  if (!share) share = inspector->step;
  const Slot *to = target_of(glue, share, inspector->to);
  return (Part){to, glue_wrap(glue, at, merged, share, to)};
}

static Value *cast_sides(Glue *glue, Builder at, const Inspector *inspector, KeptSides kept) {
  const Slot *to = inspector->to;
  if (kept.count == 0) return glue_invent_slot(glue, at, to);
  uint32_t entangled = 0;
  VECTOR_EACH (KeptSide, side, kept) entangled += side->share.needs_others;
  PartList sides = {0};
  bool has_wrapped = false;
  VECTOR_EACH (KeptSide, side, kept) {
    bool is_alone = !side->share.needs_others || entangled == 1;
    if (!is_alone && has_wrapped) continue;
    has_wrapped |= !is_alone;
    VECTOR_PUSH(glue->arena, &sides,
                is_alone ? cast_side(glue, at, *side, to)
                         : cast_together(glue, at, inspector, kept));
  }
  add_invented_side(glue, at, &sides, to);
  Part merged = glue_merge_slot(glue, at, sides);
  if (merged.slot == to) return merged.value;
  // What is still missing is an argument that nothing will read.
  Cast widening = glue_fitting(glue, layout_of_slot(glue->layouts, merged.slot),
                               layout_of_slot(glue->layouts, to));
  return glue_wrap(glue, at, merged, widening.coercion->steps.items[0], to);
}

static void add_case(Glue *glue, const Inspector *inspector, const Fusion *fusion) {
  Statement *helper = inspector->helper;
  Value *fused = helper->parameters.items[0];
  Builder body = build_instead_of(glue->helpers.program, helper);
  Builder then = build_inside(body);
  Value *cast =
      cast_sides(glue, then, inspector, kept_sides(glue, then, inspector->step, fusion, fused));
  build_end(then, inspector->to->kind == SLOT_LABEL ? cast : build_force(then, cast));
  Statement test = {.kind = STATEMENT_IS_FUSED, .fusion = fusion->number};
  test.operands = VALUES(body.program, fused);
  helper->body =
      build_end(body, build_if(body, build_value(body, test, true), then.block, helper->body));
}

void glue_finish_fusions(Glue *glue) {
  while (glue->encounters.count) {
    Encounter next = glue->encounters.items[--glue->encounters.count];
    add_case(glue, next.inspector, next.fusion);
  }
}
