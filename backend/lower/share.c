// What a coercion takes from each side of a merge, which tells the sides that it drops.
#include "backend/lower/coercion.h"

#include "core/subtype.h"

// A share of a whole coercion: `coercion` is NULL if it takes nothing.
typedef struct Restriction {
  const Coercion *coercion;
  bool needs_others;
} Restriction;

static Restriction restrict_to(CoercionTable *table, const Coercion *coercion, const Layout *side);

// What reads the whole source cannot be divided between sides.
static Restriction restrict_whole(CoercionTable *table, const Coercion *coercion,
                                  const Layout *side) {
  Restriction inner = restrict_to(table, coercion, side);
  inner.needs_others |= inner.coercion && inner.coercion != coercion;
  return inner;
}

static Share share_of(CoercionTable *table, const Step *step, const Layout *side) {
  // A top-like member of a union is made from no side in particular, so it drops none.
  if (step->kind == STEP_INJECT && type_is_top_like(table->layouts->types, step->member.type))
    return (Share){step, false};
  if (!step->source) {
    Restriction inner = restrict_whole(table, step->content, side);
    return (Share){inner.coercion ? step : NULL, inner.needs_others};
  }
  const Slot *slot = layout_find(side, step->source).slot;
  if (slot && step->kind == STEP_INSIDE) return step_share(table, step, slot);
  return (Share){slot ? step : NULL, false};
}

static Restriction restrict_piece(CoercionTable *table, const Piece *piece, const Layout *side) {
  if (piece->kind == PIECE_APART) return restrict_whole(table, piece->arms.items[0], side);
  const Coercion *nothing = coercion_combine(table, (Coercions){0});
  bool is_read = layout_find(side, piece->source).slot;
  for (uint32_t i = 0; piece->reads_rest && i < piece->arms.count; i++)
    is_read |= restrict_to(table, piece->arms.items[i], side).coercion != NULL;
  return (Restriction){is_read ? nothing : NULL, is_read && piece->reads_rest};
}

static Restriction compute_restriction(CoercionTable *table, const Coercion *coercion,
                                       const Layout *side) {
  Steps steps = {0};
  Pieces pieces = {0};
  bool is_whole = true;
  bool needs_others = false;
  VECTOR_EACH (const Step *, step, coercion->steps) {
    Share share = share_of(table, *step, side);
    if (share.step) VECTOR_PUSH(table->arena, &steps, share.step);
    is_whole &= share.step == *step;
    needs_others |= share.needs_others;
  }
  VECTOR_EACH (const Piece *, piece, coercion->pieces) {
    Restriction inner = restrict_piece(table, *piece, side);
    if (inner.coercion) VECTOR_PUSH(table->arena, &pieces, *piece);
    is_whole &= inner.coercion != NULL;
    needs_others |= inner.needs_others;
  }
  if (is_whole) return (Restriction){coercion, needs_others};
  if (steps.count + pieces.count == 0) return (Restriction){0};
  return (Restriction){coercion_new(table, steps, pieces), needs_others};
}

static Restriction restrict_to(CoercionTable *table, const Coercion *coercion, const Layout *side) {
  if (layout_is(side, SLOT_BOT)) return (Restriction){coercion, false};
  // A coercion that reads nothing stands for a type variable that turned out to be Top.
  if (coercion->steps.count + coercion->pieces.count == 0)
    return (Restriction){side->slots.count ? NULL : coercion, false};
  void **place = map_place(table->arena, &table->restrictions, MAP_KEY(coercion, side));
  if (!*place) {
    Restriction restriction = compute_restriction(table, coercion, side);
    *place = arena_copy(table->arena, &restriction, sizeof restriction);
  }
  return *(Restriction *)*place;
}

Share step_share(CoercionTable *table, const Step *step, const Slot *side) {
  Restriction inner =
      restrict_to(table, step->content, slot_open(table->layouts, side, step->opaque));
  if (!inner.coercion || inner.coercion == step->content)
    return (Share){inner.coercion ? step : NULL, inner.needs_others};
  void **place = map_place(table->arena, &table->restrictions, MAP_KEY(step, inner.coercion));
  if (!*place) {
    Step part = *step;
    part.content = inner.coercion;
    part.target = slot_close(table->layouts, step->target, inner.coercion->target, step->opaque);
    *place = arena_copy(table->arena, &part, sizeof part);
  }
  return (Share){*place, inner.needs_others};
}

static void add_read(CoercionTable *table, Slots *read, const Coercion *coercion,
                     const Layout *side) {
  VECTOR_EACH (const Step *, each, coercion->steps) {
    const Step *step = *each;
    const Slot *slot = step->source ? layout_find(side, step->source).slot : NULL;
    if (!step->source) add_read(table, read, step->content, side);
    if (slot && step->kind == STEP_INSIDE)
      slot = step_share(table, step, slot).step ? step_reads(table, step, slot) : NULL;
    if (slot) VECTOR_PUSH(table->arena, read, slot);
  }
  VECTOR_EACH (const Piece *, piece, coercion->pieces) {
    if ((*piece)->kind == PIECE_APART || (*piece)->reads_rest)
      VECTOR_EACH (const Coercion *const, arm, (*piece)->arms) add_read(table, read, *arm, side);
    VECTOR_EACH (const Slot *, slot, side->slots)
      if (*slot == (*piece)->source) VECTOR_PUSH(table->arena, read, *slot);
  }
}

const Slot *step_reads(CoercionTable *table, const Step *step, const Slot *side) {
  const Layout *content = slot_open(table->layouts, side, step->opaque);
  if (layout_is(content, SLOT_BOT)) return side;
  Slots read = {0};
  add_read(table, &read, step->content, content);
  Slot part = *side;
  if (step->input) part.input = layout_common(table->layouts, side->input, step->input->target);
  return slot_close(table->layouts, &part, layout_of_slots(table->layouts, read), step->opaque);
}

bool step_supplies(CoercionTable *table, const Step *step, const Slot *side) {
  if (step->input && !layout_covers(table->layouts, step->input->target, side->input)) return false;
  const Layout *content = slot_open(table->layouts, side, step->opaque);
  VECTOR_EACH (const Step *, inner, step->content->steps) {
    const Slot *slot =
        (*inner)->kind == STEP_INSIDE ? layout_find(content, (*inner)->source).slot : NULL;
    if (slot && !step_supplies(table, *inner, slot)) return false;
  }
  return true;
}
