// Running the routes that suspend and resume. A suspended value is a closure without a parameter,
// whose sides give its inputs and whose result is the rest of its route. To resume it is to wrap it
// and call the wrapper, which takes it apart as it would any closure, and so composes the routes.
#include "cp_route.h"

// A route on its way to being the result of such a closure.
typedef struct Lifting {
  CpRouter *router;
  bool is_resuming;
  CpRoute *callees;
} Lifting;

static uint32_t count_leaves(const CpRoute *route) {
  uint32_t count = route->count == 0;
  for (uint32_t i = 0; i < cp_route_parts_in_reach(route); i++)
    count += count_leaves(route->parts[i]);
  return count;
}

static uint32_t position_of(const Lifting *lifting, const CpRoute *callee) {
  uint32_t side = 0;
  while (side < lifting->callees->count && !cp_route_equals(lifting->callees->parts[side], callee))
    side++;
  return side;
}

static const CpRoute *result_of(Lifting *lifting, const CpRoute *callee) {
  uint32_t side = position_of(lifting, callee);
  if (side == lifting->callees->count) lifting->callees->parts[lifting->callees->count++] = callee;
  return cp_route_leaf(lifting->router, CP_ROUTE_INPUT, side);
}

static bool is_innermost_resumption(const CpRoute *route) {
  return cp_route_converts_by(route, CP_ROUTE_RESUME) && !route->parts[0]->resumes;
}

static void add_resumed(Lifting *lifting, const CpRoute *route) {
  if (is_innermost_resumption(route)) result_of(lifting, route->parts[0]);
  for (uint32_t i = 0; route->resumes && i < cp_route_parts_in_reach(route); i++)
    add_resumed(lifting, route->parts[i]);
}

// A converter does work, which must not wait to be done at each resumption.
static bool is_kept_as_value(const Lifting *lifting, const CpRoute *route) {
  return route->kind == CP_ROUTE_INPUT ||
         (!lifting->is_resuming && route->kind == CP_ROUTE_CONVERT &&
          route->index != CP_ROUTE_SUSPEND);
}

static const CpRoute *on_results(Lifting *lifting, const CpRoute *route) {
  CpRouter *router = lifting->router;
  if (is_innermost_resumption(route)) return result_of(lifting, route->parts[0]);
  // What is both resumed and passed on whole must still show that the two are one.
  if (position_of(lifting, route) < lifting->callees->count)
    return cp_route_convert(router, CP_ROUTE_SUSPEND, result_of(lifting, route));
  if (is_kept_as_value(lifting, route))
    return result_of(lifting, cp_route_convert(router, CP_ROUTE_DELAY, route));
  CpRoute *copy = cp_route_draft(router, route->kind, route->count);
  copy->index = route->index;
  copy->width = route->width;
  for (uint32_t i = 0; i < route->count; i++)
    copy->parts[i] =
        i < cp_route_parts_in_reach(route) ? on_results(lifting, route->parts[i]) : route->parts[i];
  return cp_route_finish(router, copy);
}

static const CpRoute *as_closure(CpRouter *router, const CpRoute *route) {
  Lifting lifting = {router, route->resumes,
                     cp_route_draft(router, CP_ROUTE_LIST, count_leaves(route))};
  lifting.callees->count = 0;
  add_resumed(&lifting, route);
  const CpRoute *result = on_results(&lifting, route);
  CpRoute *arguments = cp_route_draft(router, CP_ROUTE_LIST, lifting.callees->count);
  for (uint32_t i = 0; i < arguments->count; i++)
    arguments->parts[i] = cp_route_leaf(router, CP_ROUTE_INPUT, 0);
  return cp_route_closure(router, CP_ROUTE_FORALL, cp_route_finish(router, lifting.callees),
                          cp_route_finish(router, arguments), result);
}

const CpRoute *cp_route_runnable(CpRouter *router, const CpRoute *route) {
  if (cp_route_converts_by(route, CP_ROUTE_SUSPEND) && !route->resumes)
    return as_closure(router, route->parts[0]);
  return route->resumes ? cp_route_convert(router, CP_ROUTE_CALL, as_closure(router, route))
                        : route;
}
