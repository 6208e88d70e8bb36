// Making routes at compile time, and asking what they use.
#include "backend/glue/routes.h"

#include <string.h>

enum { REMEMBERED_ROUTES = 1 << 14 };

static void *allocate_in(void *arena, size_t size) { return arena_allocate(arena, size); }

void routes_start(Routes *routes, void (*on_exhaustion)(void)) {
  *routes = (Routes){.arena = {.on_exhaustion = on_exhaustion},
                     .router = {allocate_in, &routes->arena, REMEMBERED_ROUTES, NULL}};
  routes_new_converters(routes)[CP_ROUTE_FORGET].route = route_top(routes);
  routes_new_converters(routes); // cp_route_runnable leaves no suspension to be given code
  Converter *pair = routes_new_converters(routes);
  pair[0].kind = CONVERTER_DELAY;
  pair[1].kind = CONVERTER_CALL;
}

Converter *routes_new_converters(Routes *routes) {
  Converter *pair = ARENA_ARRAY(&routes->arena, Converter, 2);
  for (Converter *each = pair; each < pair + 2; each++) {
    each->number = routes->converters.count;
    VECTOR_PUSH(&routes->arena, &routes->converters, each);
  }
  return pair;
}

const Route *route_input(Routes *routes, uint32_t index) {
  return cp_route_leaf(&routes->router, CP_ROUTE_INPUT, index);
}

const Route *route_identity(Routes *routes) { return route_input(routes, 0); }

const Route *route_top(Routes *routes) { return cp_route_leaf(&routes->router, CP_ROUTE_TOP, 0); }

static Route *draft_of(Routes *routes, CpRouteKind kind, RouteList parts) {
  Route *draft = cp_route_draft(&routes->router, kind, parts.count);
  if (parts.count) memcpy(draft->parts, parts.items, parts.count * sizeof(void *));
  return draft;
}

static const Route *list_of(Routes *routes, RouteList items) {
  return cp_route_finish(&routes->router, draft_of(routes, CP_ROUTE_LIST, items));
}

const Route *route_record(Routes *routes, RouteList fields) {
  return cp_route_record(&routes->router, draft_of(routes, CP_ROUTE_RECORD, fields));
}

const Route *route_then(Routes *routes, const Route *first, const Route *second) {
  return cp_route_then(&routes->router, first, second);
}

const Route *route_with_inputs(Routes *routes, const Route *route, RouteList inputs) {
  return cp_route_substitute(&routes->router, route, list_of(routes, inputs));
}

const Route *route_convert(Routes *routes, const Converter *converter, const Route *operand) {
  return cp_route_convert(&routes->router, converter->number, operand);
}

void sides_add(Routes *routes, Sides *sides, const Route *callee, const Route *argument) {
  VECTOR_PUSH(&routes->arena, &sides->callees, callee);
  VECTOR_PUSH(&routes->arena, &sides->arguments, argument ? argument : route_identity(routes));
}

const Route *route_closure(Routes *routes, CpRouteKind kind, Sides sides, const Route *result) {
  return cp_route_closure(&routes->router, kind, list_of(routes, sides.callees),
                          list_of(routes, sides.arguments), result);
}

const Route *route_wrapper(Routes *routes, CpRouteKind kind, const Route *argument,
                           const Route *result) {
  Sides sides = {0};
  sides_add(routes, &sides, route_identity(routes), argument);
  return route_closure(routes, kind, sides, result);
}

bool route_reads_input(const Route *route) {
  for (uint32_t i = 0; i < cp_route_parts_in_reach(route); i++)
    if (route_reads_input(route->parts[i])) return true;
  return route->kind == CP_ROUTE_INPUT;
}

// What the result of one closure uses in full.
typedef struct Consumption {
  Routes *routes;
  Arena scratch;
  Map consumed, field_counts;
  bool *is_partial; // by side
} Consumption;

static void consume(Consumption *use, const Route *route);

static void consume_field(Consumption *use, const Route *field) {
  void **count = map_place(&use->scratch, &use->field_counts, MAP_KEY(field->parts[0]));
  if (!*count) *count = ARENA_NEW(&use->scratch, uint32_t);
  const Route *record = field->parts[0];
  bool needs_all = record->kind == CP_ROUTE_CONVERT && record->index != CP_ROUTE_RESUME;
  if (++*(uint32_t *)*count == field->width || needs_all) consume(use, record);
}

static void consume(Consumption *use, const Route *route) {
  // Equal routes need not be one pointer, and must not be counted twice.
  void **seen = map_place(&use->scratch, &use->consumed, &route->hash, sizeof route->hash);
  if (*seen) return;
  *seen = use;
  if (route->kind == CP_ROUTE_INPUT) {
    use->is_partial[route->index] = false;
  } else if (route->kind == CP_ROUTE_FIELD) {
    consume_field(use, route);
  } else if (cp_route_is_closure(route)) {
    for (uint32_t i = 0; i < cp_route_sides(route); i++)
      if (!route_is_partial(use->routes, route, i)) consume(use, route_callee(route, i));
  } else {
    for (uint32_t i = 0; i < route->count; i++) consume(use, route->parts[i]);
  }
}

bool route_makes_up_a_part(const Route *route) {
  if (cp_route_is_closure(route)) return route_makes_up_a_part(route->parts[CP_ROUTE_RESULT]);
  for (uint32_t i = 0; route->kind == CP_ROUTE_RECORD && i < route->count; i++)
    if (route_makes_up_a_part(route->parts[i])) return true;
  return route->kind == CP_ROUTE_TOP;
}

bool route_is_partial(Routes *routes, const Route *closure, uint32_t side) {
  const Route *result = closure->parts[CP_ROUTE_RESULT];
  void **place = map_place(&routes->arena, &routes->partial, MAP_KEY(result));
  if (!*place) {
    Consumption use = {.routes = routes,
                       .scratch = {.on_exhaustion = routes->arena.on_exhaustion},
                       .is_partial = ARENA_ARRAY(&routes->arena, bool, cp_route_sides(closure))};
    for (uint32_t i = 0; i < cp_route_sides(closure); i++) use.is_partial[i] = true;
    consume(&use, result);
    arena_free(&use.scratch);
    *place = use.is_partial;
  }
  return ((const bool *)*place)[side];
}

bool route_must_open(Routes *routes, const Route *closure, uint32_t side, bool callee_repeats) {
  return route_may_suspend(routes, closure) || route_is_partial(routes, closure, side) ||
         (callee_repeats && !cp_route_is_identity(closure->parts[CP_ROUTE_ARGUMENTS]->parts[side]));
}
