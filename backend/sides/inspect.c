// Taking a callee apart by cases. Each closure that can arrive is fused: it has a number, and keeps
// its callees. A case is a new seam, which may need cases itself or arrive somewhere else, so this
// goes on in rounds until nothing is new or the budget is spent.
#include "backend/sides/seam.h"

#include <string.h>

enum { MOST_ROUNDS = 6, MOST_CASES_IN_ONE_PLACE = 6, BASE_BUDGET = 100 };

typedef struct Inspection {
  Survey *survey;
  Map numbers;
  uint32_t cases_left;
  bool has_changed;
} Inspection;

// A member of a group can only allocate, so it does its looking when it is run.
static void delegate(Survey *survey, Seam *seam) {
  Statement *closure = seam->closure;
  Builder inside = build_instead_of(survey->program, closure);
  Value *result = glue_closure(&survey->glue, inside, closure->route, closure->operands);
  survey_add_seam(survey, result->definition)->is_circular = seam->is_circular;
  if (closure->kind == STATEMENT_FUNCTION)
    result =
        build_call(inside, result, closure->parameters.count ? closure->parameters.items[0] : NULL);
  closure->body = build_end(inside, build_force(inside, result));
  seam->is_delegating = true;
}

static void add_inspector(Survey *survey, Seam *seam, uint32_t side) {
  Arena *arena = survey->glue.arena;
  Statement *holder = seam->closure;
  Inspector inspector = {holder, seam, side,
                         arena_copy(arena, seam->is_plain, holder->operands.count),
                         .is_general = seam->is_circular};
  VECTOR_PUSH(arena, &survey->inspectors, arena_copy(arena, &inspector, sizeof inspector));
  seam->closure = statement_wrap(build_instead_of(survey->program, holder), holder);
  const Route *route = seam->closure->route;
  for (uint32_t other = 0; other < cp_route_sides(route); other++)
    seam->is_plain[other] |= route_callee(route, other)->index == route_callee(route, side)->index;
}

static void inspect_seam(Inspection *inspection, Seam *seam) {
  for (uint32_t side = 0; side < seam->closure->operands.count; side++) {
    if (!seam_must_look(inspection->survey, seam, side)) continue;
    inspection->has_changed = true;
    if (seam->closure->is_recursive)
      delegate(inspection->survey, seam);
    else
      add_inspector(inspection->survey, seam, side);
  }
}

void inspector_add_case(Inspector *inspector, Builder then, uint32_t fusion) {
  Builder body = build_inside(then);
  Value *callee = statement_operand(inspector->seam->closure, inspector->side);
  Value *test = build_is_fused(body, callee, fusion);
  inspector->holder->body =
      build_end(body, build_if(body, test, then.block, inspector->holder->body));
}

// The cases of one seam that come out alike share a number, so a loop can come to an end.
static uint32_t number_of(Inspection *inspection, const Seam *seam) {
  Statement *closure = seam->closure;
  if (closure->fusion) return closure->fusion;
  Arena *arena = inspection->survey->glue.arena;
  const void *head[] = {seam->root, closure->route};
  size_t size = sizeof head + closure->operands.count;
  char *key = memcpy(arena_allocate(arena, size), head, sizeof head);
  memcpy(key + sizeof head, seam->is_plain, closure->operands.count);
  void **first = map_place(arena, &inspection->numbers, key, size);
  uint32_t number = FIRST_NUMBERED_FUSION + inspection->numbers.count;
  if (!*first) *first = arena_copy(arena, &number, sizeof number);
  return closure->fusion = *(const uint32_t *)*first;
}

// What is known of the callees carries over to the closure that is composed of them.
static void add_case_seam(Survey *survey, const Inspector *inspector, const Seam *arrival,
                          const Route *composed, Statement *closure) {
  Seam *seam = survey_add_seam(survey, closure);
  seam->root = inspector->seam->root;
  uint32_t own = inspector->seam->closure->operands.count;
  for (uint32_t side = 0; side < cp_route_sides(composed); side++) {
    uint32_t input = route_callee(composed, side)->index;
    seam->is_plain[side] |=
        input < own ? inspector->is_plain[input] : arrival->is_plain[input - own];
  }
}

static void add_case(Survey *survey, Inspector *inspector, const Seam *arrival, uint32_t number) {
  Program *program = survey->program;
  const Statement *closure = inspector->seam->closure;
  Builder then = build_instead_of(program, closure);
  Composite inner = {arrival->closure->route, {0}};
  for (uint32_t side = 0; side < cp_route_sides(inner.route); side++)
    VECTOR_PUSH(&program->arena, &inner.inputs,
                build_side(then, statement_operand(closure, inspector->side), number, side));
  Composite both = compose(program, survey->glue.routes,
                           (Composite){closure->route, closure->operands}, inspector->side, inner);
  Value *result = glue_closure(&survey->glue, then, both.route, both.inputs);
  if (cp_route_is_closure(both.route))
    add_case_seam(survey, inspector, arrival, both.route, result->definition);
  build_end(then, closure->kind == STATEMENT_THUNK ? result : build_force(then, result));
  inspector_add_case(inspector, then, number);
}

static void cover(Inspection *inspection, Inspector *inspector) {
  Survey *survey = inspection->survey;
  const Pool *pool = inspector->seam->callee_pools[inspector->side];
  VECTOR_EACH (Seam *const, arrival, pool->made) {
    if (inspector->is_general || !seam_is_divisible(*arrival)) continue;
    uint32_t number = number_of(inspection, *arrival);
    void **is_covered = map_place(survey->glue.arena, &inspector->covered, &number, sizeof number);
    if (*is_covered) continue;
    inspector->is_general = inspection->cases_left == 0 || (*arrival)->is_circular ||
                            inspector->covered.count > MOST_CASES_IN_ONE_PLACE;
    if (inspector->is_general) return;
    *is_covered = inspector;
    inspection->cases_left--;
    inspection->has_changed = true;
    add_case(survey, inspector, *arrival, number);
  }
}

void add_inspectors(Survey *survey, bool has_cases) {
  Inspection inspection = {survey, .cases_left = has_cases ? BASE_BUDGET + survey->seams.count : 0};
  for (uint32_t round = 0;; round++) {
    if (round == MOST_ROUNDS) inspection.cases_left = 0;
    inspection.has_changed = false;
    survey_analyse(survey, round == 0);
    for (uint32_t i = 0, count = survey->seams.count; i < count; i++)
      inspect_seam(&inspection, survey->seams.items[i]);
    VECTOR_EACH (Inspector *, inspector, survey->inspectors) cover(&inspection, *inspector);
    if (!inspection.has_changed) return;
    survey_open(survey);
    flow_free(&survey->graph);
  }
}
