// Finding the coercions that need no code. Between recursive types the question leads back to
// itself, and is answered coinductively: it is assumed to hold until something shows otherwise.
#include "backend/lower/coercion.h"

#include "core/memo.h"

static bool has_several_parts(const Layout *layout) {
  if (layout->slots.count != 1) return layout->slots.count > 1;
  return slot_is_distributive(layout->slots.items[0]) &&
         has_several_parts(layout->slots.items[0]->content);
}

static bool inside_is_identity(CoercionTable *table, const Step *step, const Slot *from,
                               const Slot *to) {
  // A fusion is known by its slot, so a value that may be fused cannot change slots unseen.
  if (from != to && has_several_parts(from->content) && has_several_parts(to->content))
    return false;
  if (step->input && !coercion_is_identity(table, step->input, to->input, from->input))
    return false;
  return coercion_is_identity(table, step->content, slot_open(table->layouts, from, step->opaque),
                              slot_open(table->layouts, to, step->opaque));
}

bool step_is_identity(CoercionTable *table, const Step *step, const Slot *from, const Slot *to) {
  switch (step->kind) {
  case STEP_KEEP: return true;
  case STEP_INSIDE: return inside_is_identity(table, step, from, to);
  case STEP_ARRAY: return coercion_is_identity(table, step->content, from->content, to->content);
  case STEP_REF:
    return coercion_is_identity(table, step->content, from->content, to->content) &&
           coercion_is_identity(table, step->input, to->content, from->content);
  case STEP_FIX:
    return coercion_is_identity(table, step->unfolding->coercion, step->unfolding->from,
                                step->unfolding->to);
  case STEP_INJECT:
  case STEP_BOX: break;
  }
  return false;
}

static bool keeps_its_tags(CoercionTable *table, const Member *member, const Coercion *arm) {
  if (layout_is(member->layout, SLOT_BOT)) return true;
  if (arm->pieces.count || arm->steps.count != 1 || arm->steps.items[0]->kind != STEP_INJECT)
    return false;
  const Step *step = arm->steps.items[0];
  if (step->member.tags.count != member->tags.count) return false;
  for (uint32_t i = 0; i < member->tags.count; i++)
    if (step->member.tags.items[i] != member->tags.items[i]) return false;
  return coercion_is_identity(table, step->content, member->layout, step->member.layout);
}

static bool piece_is_identity(CoercionTable *table, const Piece *piece, const Layout *from,
                              const Layout *to) {
  if (piece->kind == PIECE_APART || layout_bare_slot(from) != piece->source || to != piece->target)
    return false;
  for (uint32_t i = 0; i < piece->members.count; i++)
    if (!keeps_its_tags(table, &piece->members.items[i], piece->arms.items[i])) return false;
  return piece->kind == PIECE_UNBOX || layout_is(to, SLOT_UNION);
}

static bool decide_identity(CoercionTable *table, const Coercion *coercion, const Layout *from,
                            const Layout *to) {
  Steps steps = coercion->steps;
  if (coercion->pieces.count)
    return coercion->pieces.count == 1 && steps.count == 0 &&
           piece_is_identity(table, coercion->pieces.items[0], from, to);
  if (steps.count == 1 && steps.items[0]->kind == STEP_BOX)
    return layout_is(to, SLOT_OPAQUE) && from == steps.items[0]->member.layout;
  if (from->slots.count != to->slots.count || steps.count != to->slots.count) return false;
  for (uint32_t i = 0; i < steps.count; i++) {
    const Step *step = steps.items[i];
    if (!step->source || slot_compare_keys(step->source, from->slots.items[i]) != 0 ||
        slot_compare_keys(step->target, to->slots.items[i]) != 0 ||
        !step_is_identity(table, step, from->slots.items[i], to->slots.items[i]))
      return false;
  }
  return true;
}

bool coercion_is_identity(CoercionTable *table, const Coercion *coercion, const Layout *from,
                          const Layout *to) {
  if (layout_is(from, SLOT_BOT)) return true;
  void **memo = map_place(table->arena, &table->identities, MAP_KEY(coercion, from, to));
  if (*memo) return memo_recall(memo);
  uint32_t earlier = table->assumptions.count;
  memo_keep(memo, true);
  VECTOR_PUSH(table->arena, &table->assumptions, memo);
  bool is_identity = decide_identity(table, coercion, from, to);
  for (uint32_t i = earlier; !is_identity && i < table->assumptions.count; i++)
    *table->assumptions.items[i] = NULL;
  if (!is_identity || earlier == 0) table->assumptions.count = earlier;
  return memo_keep(memo, is_identity);
}
