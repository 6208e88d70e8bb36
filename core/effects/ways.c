// Working out what a choice of inputs raises, once for each choice.
#include "core/effects/ways.h"

// A function of n functions can be used in 2^n ways. Past this many, the further uses share one.
enum { MOST_WAYS = 256 };

// What a map holds for the way that is NULL.
static const Way plain;

bool way_raises(const Way *way, const Flag *flag) {
  return flag && (flag->is_raised || (way && way->causes[flag->index]));
}

// `causes` has those of the inputs, and gets the rest.
static void spread(Arena *scratch, Flags inputs, const Flag **causes) {
  Flags raised = {0};
  VECTOR_EACH (Flag *, input, inputs)
    if (causes[(*input)->index]) VECTOR_PUSH(scratch, &raised, *input);
  for (uint32_t i = 0; i < raised.count; i++) {
    const Flag *cause = raised.items[i];
    VECTOR_EACH (Flag *, next, cause->consequences) {
      if ((*next)->is_raised || causes[(*next)->index]) continue;
      causes[(*next)->index] = cause;
      VECTOR_PUSH(scratch, &raised, *next);
    }
  }
}

static const Way *keep(Judgement *judgement, Way way) {
  Board *board = &judgement->board;
  way.causes = arena_copy(board->arena, way.causes, board->all.count * sizeof(Flag *));
  const Way *kept = arena_copy(board->arena, &way, sizeof way);
  VECTOR_EACH (Flag *, flag, board->all)
    if (way.causes[(*flag)->index] && !(*flag)->witness) (*flag)->witness = kept;
  return kept;
}

static const Way *work_out(Arena *scratch, const Use *use, const Way *around, const bool *choice) {
  Judgement *judgement = use->judgement;
  Flags all = judgement->board.all;
  Flags inputs = summary_inputs(judgement->summary);
  Way way = {ARENA_ARRAY(scratch, const Flag *, all.count), use, around};
  for (uint32_t i = 0; i < inputs.count; i++)
    if (choice[i]) way.causes[inputs.items[i]->index] = use->inputs.items[i];
  spread(scratch, inputs, way.causes);
  VECTOR(uint32_t) marks = {0};
  for (uint32_t i = 0; i < all.count; i++)
    if (way.causes[i] && all.items[i]->is_observed) VECTOR_PUSH(scratch, &marks, i);
  if (!marks.count) return &plain;
  void **place = map_place(judgement->board.arena, &judgement->ways_by_marks, marks.items,
                           marks.count * sizeof *marks.items);
  if (!*place) *place = (void *)keep(judgement, way);
  return *place;
}

static const Way *choose(const Use *use, const Way *around, const Way *also, bool takes_all) {
  Judgement *judgement = use->judgement;
  Arena scratch = {.on_exhaustion = judgement->board.arena->on_exhaustion};
  Flags inputs = summary_inputs(judgement->summary);
  bool *choice = ARENA_ARRAY(&scratch, bool, inputs.count);
  bool has_any = false;
  for (uint32_t i = 0; i < inputs.count; i++) {
    choice[i] =
        takes_all || way_raises(around, use->inputs.items[i]) || way_raises(also, inputs.items[i]);
    has_any |= choice[i];
  }
  const Way *way = has_any ? map_get(&judgement->ways_by_inputs, choice, inputs.count) : &plain;
  if (!way && (takes_all || judgement->ways_by_marks.count < MOST_WAYS)) {
    way = work_out(&scratch, use, around, choice);
    *map_place(judgement->board.arena, &judgement->ways_by_inputs, choice, inputs.count) =
        (void *)way;
  }
  arena_free(&scratch);
  if (!way) return way_for_all(use);
  return way == &plain ? NULL : way;
}

const Way *way_of_use(const Use *use, const Way *around, const Way *also) {
  return choose(use, around, also, false);
}

const Way *way_for_all(const Use *use) { return choose(use, NULL, NULL, true); }

static void explore(Arena *arena, Map *seen, const Judgement *judgement, const Way *way) {
  void **place = map_place(arena, seen, MAP_KEY(judgement, way));
  if (*place) return;
  *place = seen;
  VECTOR_EACH (const Use *const, use, judgement->uses)
    explore(arena, seen, (*use)->judgement, way_of_use(*use, way, NULL));
}

void ways_explore(Arena *arena, const Judgement *program) {
  explore(arena, &(Map){0}, program, NULL);
}
