// The code of a coercion.
#include "backend/lower/glue.h"
#include "support/larger.h"

Helper glue_helper(Glue *glue, Builder at, const void *what, const void *from, const void *to) {
  Span site = glue->helper_per_site ? at.span : (Span){0};
  uintptr_t key[] = {(uintptr_t)what, (uintptr_t)from, (uintptr_t)to, (uintptr_t)site.source,
                     site.start};
  void **place = map_place(glue->arena, &glue->helper_by_key, key, sizeof key);
  bool is_new = !*place;
  if (is_new) *place = program_variable(at.program, "cast", true);
  return (Helper){*place, is_new};
}

Cast glue_narrowing(Glue *glue, const Layout *from, const Layout *to) {
  uint32_t opaque = larger(from->next_opaque, to->next_opaque);
  return (Cast){coercion_embedding(glue->coercions, to, opaque), from, to};
}

Cast glue_fitting(Glue *glue, const Layout *from, const Layout *to) {
  uint32_t opaque = larger(from->next_opaque, to->next_opaque);
  return (Cast){coercion_embedding(glue->coercions, layout_common(glue->layouts, from, to), opaque),
                from, to};
}

static bool is_identity(Glue *glue, Cast cast) {
  return coercion_is_identity(glue->coercions, cast.coercion, cast.from, cast.to);
}

static bool reads_nothing(const Coercion *coercion) {
  return coercion->steps.count + coercion->pieces.count == 0;
}

Value *glue_cast_lazily(Glue *glue, Builder at, Value *value, Cast cast) {
  if (is_identity(glue, cast)) return value;
  at.origin = ORIGIN_CAST;
  Builder inside = build_inside(at);
  if (!reads_nothing(cast.coercion)) value = build_force(inside, value);
  return build_thunk(at, build_end(inside, glue_cast(glue, inside, value, cast)));
}

static Value *wrap_function(Glue *glue, Builder at, Part part, const Step *step, const Slot *to,
                            Cast content) {
  Builder inside = build_inside(at);
  Value *parameter = NULL;
  Value *argument = NULL;
  if (step->input) {
    parameter = program_variable(at.program, NULL, false);
    argument =
        glue_cast_lazily(glue, inside, parameter, (Cast){step->input, to->input, part.slot->input});
  }
  Value *result = build_call(inside, build_force(inside, part.value), argument);
  return build_function(at, parameter, build_end(inside, glue_cast(glue, inside, result, content)));
}

typedef struct ElementCast {
  Glue *glue;
  Cast cast;
} ElementCast;

static Value *push_cast_element(void *context, Builder at, Value *array, Value *element,
                                Value *index) {
  (void)index;
  ElementCast *each = context;
  element = glue_cast_lazily(each->glue, at, element, each->cast);
  return build_operation(at, OPERATOR_PUSH_BACK, array, element);
}

Value *glue_wrap(Glue *glue, Builder at, Part part, const Step *step, const Slot *to) {
  Cast content = {step->content, part.slot->content, to->content};
  switch (step->kind) {
  case STEP_INSIDE:
    content.from = slot_open(glue->layouts, part.slot, step->opaque);
    content.to = slot_open(glue->layouts, to, step->opaque);
    if (to->kind == SLOT_LABEL) return glue_cast_lazily(glue, at, part.value, content);
    return wrap_function(glue, at, part, step, to, content);
  case STEP_ARRAY:
    return glue_loop(at, build_force(at, part.value), build_array(at, (Values){0}),
                     push_cast_element, &(ElementCast){glue, content});
  case STEP_REF:
    return glue_cell_view(glue, at, build_force(at, part.value), content,
                          (Cast){step->input, content.to, content.from});
  case STEP_FIX:
    return glue_cast(glue, at, build_force(at, part.value),
                     (Cast){step->unfolding->coercion, step->unfolding->from, step->unfolding->to});
  case STEP_KEEP:
  case STEP_INJECT:
  case STEP_BOX: break;
  }
  return part.value;
}

static Value *make_slot(Glue *glue, Builder at, Value *value, Cast cast, const Slot *to) {
  const Step *step = coercion_step(cast.coercion, to);
  if (step && !step->source) {
    value = glue_cast(glue, at, value, (Cast){step->content, cast.from, step->member.layout});
    return step->kind == STEP_INJECT ? glue_inject(at, &step->member, value) : value;
  }
  Part part = step ? glue_part(at, value, cast.from, step->source) : (Part){0};
  return part.slot ? glue_cast_part(glue, at, part, step, to) : glue_invent_slot(glue, at, to);
}

static Value *run_steps(Glue *glue, Builder at, Value *value, Cast cast) {
  Values slots = {0};
  VECTOR_EACH (const Slot *, slot, cast.to->slots)
    VECTOR_PUSH(&at.program->arena, &slots, make_slot(glue, at, value, cast, *slot));
  return glue_assemble(at, cast.to, slots);
}

typedef struct Match {
  Glue *glue;
  const Piece *piece;
  Value *whole;
  const Layout *layout;
} Match;

static Value *run_arm(void *context, Builder at, uint32_t member, Value *value) {
  Match *match = context;
  Glue *glue = match->glue;
  const Layout *from = match->piece->members.items[member].layout;
  if (match->piece->reads_rest) {
    PartList parts = {0};
    glue_add_parts(glue, at, &parts, value, from);
    glue_add_parts(glue, at, &parts, match->whole, match->layout);
    value = glue_merge(glue, at, parts);
    from = layout_merge(glue->layouts, (Layouts){(const Layout *[]){from, match->layout}, 2, 2});
  }
  return glue_cast(glue, at, value,
                   (Cast){match->piece->arms.items[member], from, match->piece->target});
}

static Value *run_piece(Glue *glue, Builder at, Value *value, const Layout *from,
                        const Piece *piece) {
  if (piece->kind == PIECE_APART)
    return glue_cast(glue, at, value, (Cast){piece->arms.items[0], from, piece->target});
  Part part = glue_part(at, value, from, piece->source);
  if (!part.slot) return glue_invent(glue, at, piece->target);
  Value *held = build_force(at, part.value);
  if (piece->kind == PIECE_UNBOX) return held;
  return glue_match(at, held, piece->members, run_arm, &(Match){glue, piece, value, from});
}

// The slots of `made` that `wanted` has a place for.
static const Layout *wanted_part(Glue *glue, const Layout *made, const Layout *wanted) {
  Slots slots = {0};
  VECTOR_EACH (const Slot *, slot, made->slots)
    if (layout_find(wanted, *slot).slot) VECTOR_PUSH(glue->arena, &slots, *slot);
  return layout_of_slots(glue->layouts, slots);
}

// One side of a merged function wants only its own arguments. The others may not have been given,
// so what would read them must not run.
static Value *run_coercion(Glue *glue, Builder at, Value *value, Cast cast) {
  const Coercion *coercion = cast.coercion;
  if (coercion->pieces.count == 0) return run_steps(glue, at, value, cast);
  PartList parts = {0};
  Layouts made = {0};
  const Layout *stepped = wanted_part(glue, coercion->stepped, cast.to);
  VECTOR_PUSH(glue->arena, &made, stepped);
  glue_add_parts(glue, at, &parts, run_steps(glue, at, value, (Cast){coercion, cast.from, stepped}),
                 stepped);
  VECTOR_EACH (const Piece *, piece, coercion->pieces) {
    const Layout *target = (*piece)->target;
    if (!layout_is(target, SLOT_BOT) && !wanted_part(glue, target, cast.to)->slots.count) continue;
    VECTOR_PUSH(glue->arena, &made, target);
    glue_add_parts(glue, at, &parts, run_piece(glue, at, value, cast.from, *piece), target);
  }
  const Layout *whole = layout_merge(glue->layouts, made);
  return glue_cast(glue, at, glue_merge(glue, at, parts), glue_fitting(glue, whole, cast.to));
}

Value *glue_cast(Glue *glue, Builder at, Value *value, Cast cast) {
  if (is_identity(glue, cast)) return value;
  at.origin = ORIGIN_CAST;
  if (reads_nothing(cast.coercion)) return glue_invent(glue, at, cast.to);
  Helper helper = glue_helper(glue, at, cast.coercion, cast.from, cast.to);
  if (helper.is_new) {
    Builder inside = build_inside(at);
    Value *parameter = program_variable(at.program, NULL, true);
    Block *body = build_end(inside, run_coercion(glue, inside, parameter, cast));
    build_function_as(glue->helpers, helper.function, VALUES(at.program, parameter), body);
  }
  return build_call(at, helper.function, value);
}
