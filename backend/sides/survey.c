// Finding out which closures can meet. Every seam is given the code that takes its callees as they
// are. That runs more sides than it should, so what flows through it is all that ever could.
#include "backend/sides/seam.h"

enum { KINDS = CP_ROUTE_FUNCTION - CP_ROUTE_THUNK + 1 };

static bool is_plain_at_sight(const Statement *closure, const Value *callee) {
  if (!value_is_variable(callee)) return true;
  if (closure->route->kind == CP_ROUTE_THUNK && callee->is_evaluated) return true;
  const Statement *definition = callee->definition;
  return definition && statement_is_allocation(definition) && !definition->route;
}

Seam *survey_add_seam(Survey *survey, Statement *closure) {
  Arena *arena = survey->glue.arena;
  Seam *seam = ARENA_NEW(arena, Seam);
  *seam = (Seam){closure, seam, ARENA_ARRAY(arena, bool, closure->operands.count),
                 .may_suspend = route_may_suspend(survey->glue.routes, closure->route),
                 .callee_pools = ARENA_ARRAY(arena, Pool *, closure->operands.count)};
  for (uint32_t side = 0; side < closure->operands.count; side++)
    seam->is_plain[side] = is_plain_at_sight(closure, statement_operand(closure, side));
  VECTOR_PUSH(arena, &survey->seams, seam);
  glue_open(&survey->glue, closure);
  return seam;
}

void survey_open(Survey *survey) {
  Statements *closures = &survey->glue.closures;
  for (uint32_t i = 0; i < closures->count; i++)
    if (closures->items[i]->kind == STATEMENT_GLUE) survey_add_seam(survey, closures->items[i]);
  closures->count = 0;
}

void survey_start(Survey *survey, Program *program, Routes *routes) {
  *survey = (Survey){program, .glue = glue_start(routes, program, false)};
  survey->glue.closures = glue_statements(program);
  survey->outermost = survey->glue.closures.count;
  survey_open(survey);
}

static Pool *pool_of(Survey *survey, const Seam *seam, const Value *value) {
  const Flow *flow = flow_of(&survey->graph, value);
  return flow ? &survey->pools[flow->id * KINDS + seam->closure->route->kind - CP_ROUTE_THUNK]
              : NULL;
}

static void enter_pools(Survey *survey, Seam *seam) {
  Arena *arena = &survey->graph.arena;
  seam->pool = pool_of(survey, seam, statement_result(seam->closure));
  VECTOR_PUSH(arena, &seam->pool->made, seam);
  for (uint32_t side = 0; side < seam->closure->operands.count; side++) {
    Pool *pool = seam->callee_pools[side] =
        pool_of(survey, seam, statement_operand(seam->closure, side));
    if (pool && !seam->is_plain[side]) VECTOR_PUSH(arena, &pool->users, seam);
  }
}

// Tarjan's search for cycles, along the seams from the pools of their callees to their own.
typedef struct Search {
  Arena *arena;
  VECTOR(Pool *) stack;
  uint32_t visits;
} Search;

static void find_cycles(Search *search, Pool *pool) {
  pool->number = pool->lowest = ++search->visits;
  VECTOR_PUSH(search->arena, &search->stack, pool);
  VECTOR_EACH (Seam *, user, pool->users) {
    Pool *next = (*user)->pool;
    if (!next->number) find_cycles(search, next);
    if (!next->cycle && next->lowest < pool->lowest) pool->lowest = next->lowest;
  }
  while (pool->lowest == pool->number && !pool->cycle)
    search->stack.items[--search->stack.count]->cycle = pool->number;
}

// Any other wrapper loses something, so it cannot be put on again until a merge has restored that.
static bool wraps_its_own_kind(Survey *survey, const Seam *seam) {
  const Route *route = seam->closure->route;
  return cp_route_sides(route) == 1 && !seam->is_plain[0] && seam->pool->cycle &&
         seam->callee_pools[0]->cycle == seam->pool->cycle &&
         !route_is_partial(survey->glue.routes, route, 0);
}

static void mark_circular(Survey *survey) {
  Search search = {.arena = &survey->graph.arena};
  VECTOR_EACH (Seam *, seam, survey->seams)
    if (!(*seam)->pool->number) find_cycles(&search, (*seam)->pool);
  bool *piles_up = ARENA_ARRAY(search.arena, bool, search.visits + 1);
  VECTOR_EACH (Seam *, seam, survey->seams)
    piles_up[(*seam)->pool->cycle] |= wraps_its_own_kind(survey, *seam);
  VECTOR_EACH (Seam *, seam, survey->seams) (*seam)->is_circular = piles_up[(*seam)->pool->cycle];
}

bool seam_is_divisible(const Seam *seam) {
  uint32_t sides = seam->closure->operands.count;
  if (sides != 1) return sides > 1;
  // Generic code can ask for just the part that is made up, and then the callee must not run.
  return seam->is_circular || seam->may_suspend || route_makes_up_a_part(seam->closure->route) ||
         (!seam->is_plain[0] && seam->callee_pools[0]->is_divisible);
}

static void make_divisible(Pool *pool) {
  if (pool->is_divisible) return;
  pool->is_divisible = true;
  VECTOR_EACH (Seam *, user, pool->users) make_divisible((*user)->pool);
}

static void note_repeats(Pool *pool) {
  if (pool->has_repeats) return;
  pool->has_repeats = true;
  VECTOR_EACH (Seam *, user, pool->users) note_repeats((*user)->pool);
}

void survey_analyse(Survey *survey, bool finds_cycles) {
  FlowGraph *graph = &survey->graph;
  flow_analyse(graph, survey->program);
  survey->pools = ARENA_ARRAY(&graph->arena, Pool, (size_t)graph->flow_count * KINDS);
  VECTOR_EACH (Seam *, seam, survey->seams) enter_pools(survey, *seam);
  if (finds_cycles) mark_circular(survey);
  VECTOR_EACH (Seam *, seam, survey->seams) {
    if (seam_is_divisible(*seam)) make_divisible((*seam)->pool);
    if (cp_route_repeats_callee((*seam)->closure->route)) note_repeats((*seam)->pool);
  }
}

bool seam_must_look(Survey *survey, const Seam *seam, uint32_t side) {
  if (seam->is_delegating || seam->is_plain[side] || !seam->callee_pools[side]->is_divisible)
    return false;
  return route_must_open(survey->glue.routes, seam->closure->route, side,
                         seam->callee_pools[side]->has_repeats) ||
         (seam->is_circular && seam->closure->operands.count == 1);
}
