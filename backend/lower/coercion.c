// Making and combining coercions.
#include "backend/lower/coercion.h"

#include "support/sort.h"

const Coercion *coercion_new(CoercionTable *table, Steps steps, Pieces pieces) {
  Slots slots = {0};
  VECTOR_EACH (const Step *, step, steps) VECTOR_PUSH(table->arena, &slots, (*step)->target);
  Coercion coercion = {steps, pieces, layout_of_slots(table->layouts, slots), NULL};
  Layouts targets = {0};
  VECTOR_PUSH(table->arena, &targets, coercion.stepped);
  VECTOR_EACH (const Piece *, piece, pieces) VECTOR_PUSH(table->arena, &targets, (*piece)->target);
  coercion.target = layout_merge(table->layouts, targets);
  return arena_copy(table->arena, &coercion, sizeof coercion);
}

static void add_step(CoercionTable *table, Steps *steps, Step step) {
  VECTOR_PUSH(table->arena, steps, arena_copy(table->arena, &step, sizeof step));
}

const Coercion *coercion_of_step(CoercionTable *table, Step step) {
  Steps steps = {0};
  add_step(table, &steps, step);
  return coercion_new(table, steps, (Pieces){0});
}

const Coercion *coercion_of_piece(CoercionTable *table, Piece piece) {
  Pieces pieces = {0};
  VECTOR_PUSH(table->arena, &pieces, arena_copy(table->arena, &piece, sizeof piece));
  return coercion_new(table, (Steps){0}, pieces);
}

typedef struct Combination {
  CoercionTable *table;
  Steps steps;
  Pieces pieces;
  bool has_conflict; // two steps would write different values to one slot
} Combination;

static Combination combine(CoercionTable *table, Coercions coercions);

static const Coercion *combined(Combination combination) {
  return coercion_new(combination.table, combination.steps, combination.pieces);
}

static void set_apart(Combination *combination, const Step *step) {
  CoercionTable *table = combination->table;
  Piece piece = {.kind = PIECE_APART, .target = layout_of_slot(table->layouts, step->target)};
  VECTOR_PUSH(table->arena, &piece.arms, coercion_of_step(table, *step));
  VECTOR_PUSH(table->arena, &combination->pieces, arena_copy(table->arena, &piece, sizeof piece));
}

// One function can serve several arrows, and run once for all, unless they would give it different
// arguments, as in `Int | Bool -> A` cast to `(Int -> A) & (Bool -> A)`.
static void combine_insides(Combination *combination, Steps run) {
  CoercionTable *table = combination->table;
  Coercions inputs = {0};
  Coercions contents = {0};
  Slots targets = {0};
  VECTOR_EACH (const Step *, step, run) {
    if ((*step)->input) VECTOR_PUSH(table->arena, &inputs, (*step)->input);
    VECTOR_PUSH(table->arena, &contents, (*step)->content);
    VECTOR_PUSH(table->arena, &targets, (*step)->target);
  }
  Combination input = combine(table, inputs);
  if (input.has_conflict) {
    VECTOR_EACH (const Step *, step, run) set_apart(combination, *step);
    return;
  }
  Combination content = combine(table, contents);
  combination->has_conflict |= content.has_conflict;
  Step joined = *run.items[0];
  joined.input = inputs.count ? combined(input) : NULL;
  joined.content = combined(content);
  joined.target = layout_of_slots(table->layouts, targets)->slots.items[0];
  add_step(table, &combination->steps, joined);
}

// Steps that write one slot. Where nothing distributes, the first of them decides.
static void combine_run(Combination *combination, Steps run) {
  const Step *first = run.items[0];
  if (run.count > 1 && first->kind == STEP_INSIDE) {
    combine_insides(combination, run);
    return;
  }
  VECTOR_EACH (const Step *, step, run)
    combination->has_conflict |=
        (*step)->source != first->source || (*step)->member.layout != first->member.layout;
  VECTOR_PUSH(combination->table->arena, &combination->steps, first);
}

static int compare_targets(const void *first, const void *second) {
  return slot_compare_keys((*(const Step *const *)first)->target,
                           (*(const Step *const *)second)->target);
}

static void add_pieces(Combination *combination, Pieces pieces) {
  VECTOR_EACH (const Piece *, piece, pieces) {
    bool is_new = true;
    VECTOR_EACH (const Piece *, known, combination->pieces) is_new &= *known != *piece;
    if (is_new) VECTOR_PUSH(combination->table->arena, &combination->pieces, *piece);
  }
}

static bool writes_what_a_piece_does(const Combination *combination, const Step *step) {
  VECTOR_EACH (const Piece *, piece, combination->pieces)
    if (!slot_is_distributive(step->target) && layout_find((*piece)->target, step->target).slot)
      return true;
  return false;
}

static Combination combine(CoercionTable *table, Coercions coercions) {
  Combination combination = {.table = table};
  Steps all = {0};
  VECTOR_EACH (const Coercion *, coercion, coercions) {
    VECTOR_EACH (const Step *, step, (*coercion)->steps) VECTOR_PUSH(table->arena, &all, *step);
    add_pieces(&combination, (*coercion)->pieces);
  }
  combination.has_conflict = combination.pieces.count > 1 && coercions.count > 1;
  stable_sort(table->arena, all.items, all.count, sizeof(void *), compare_targets);
  for (uint32_t start = 0, end = 0; start < all.count; start = end) {
    while (end < all.count && compare_targets(&all.items[start], &all.items[end]) == 0) end++;
    combination.has_conflict |= writes_what_a_piece_does(&combination, all.items[start]);
    combine_run(&combination, (Steps){all.items + start, end - start, 0});
  }
  return combination;
}

const Coercion *coercion_combine(CoercionTable *table, Coercions coercions) {
  return coercions.count == 1 ? coercions.items[0] : combined(combine(table, coercions));
}

static Step embedding_step(CoercionTable *table, const Slot *slot, uint32_t opaque) {
  Step step = {.kind = STEP_KEEP, .source = slot, .target = slot, .opaque = opaque};
  if (!slot_is_distributive(slot)) return step;
  step.kind = STEP_INSIDE;
  step.input = slot->input ? coercion_embedding(table, slot->input, opaque) : NULL;
  step.content = coercion_embedding(table, slot_open(table->layouts, slot, opaque),
                                    opaque + (slot->kind == SLOT_FORALL));
  return step;
}

const Coercion *coercion_embedding(CoercionTable *table, const Layout *layout, uint32_t opaque) {
  uintptr_t key[] = {(uintptr_t)layout, opaque};
  void **place = map_place(table->arena, &table->embeddings, key, sizeof key);
  if (*place) return *place;
  Steps steps = {0};
  VECTOR_EACH (const Slot *, slot, layout->slots)
    add_step(table, &steps, embedding_step(table, *slot, opaque));
  return *place =
             arena_copy(table->arena, &(Coercion){steps, {0}, layout, layout}, sizeof(Coercion));
}

const Step *coercion_step(const Coercion *coercion, const Slot *target) {
  if (layout_is(coercion->stepped, SLOT_BOT)) return NULL;
  Found found = layout_find(coercion->stepped, target);
  return found.slot ? coercion->steps.items[found.index] : NULL;
}
