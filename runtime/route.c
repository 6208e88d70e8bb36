// The normal form of routes. Each constructor takes normal parts and gives a normal route, so
// substitution only has to build a route again.
//
// The compiler may compose two routes that can never meet, since it does not know their types.
// Where they do not fit, the result is missing.
#include "cp_route.h"

// Doubts below this one are the caller's.
#define ARGUMENTS_DIFFER (UINT32_C(1) << 31)

// Two caches share these. A newcomer takes the place of whatever has its hash.
typedef struct CpRouteMemo {
  const CpRoute *known;
  const CpRoute *first, *second, *answer;
  uint32_t doubt; // zero for a substitution
} CpRouteMemo;

static uint64_t mix_hash(uint64_t hash, uint64_t more) {
  hash = (hash ^ more) * UINT64_C(0x9E3779B97F4A7C15);
  return hash ^ hash >> 29;
}

static CpRouteMemo *route_memo(CpRouter *router, uint64_t hash) {
  if (!router->memos) {
    router->memos = router->allocate(router->context, router->capacity * sizeof(CpRouteMemo));
    for (uint32_t i = 0; i < router->capacity; i++) router->memos[i] = (CpRouteMemo){0};
  }
  return &router->memos[hash & (router->capacity - 1)];
}

static const CpRoute *recall_route(CpRouter *router, const CpRoute *first, const CpRoute *second,
                                   uint32_t doubt) {
  const CpRouteMemo *memo = route_memo(router, mix_hash(first->hash + doubt, second->hash * 3));
  bool is_same = memo->first == first && memo->second == second && memo->doubt == doubt;
  return is_same ? memo->answer : NULL;
}

static const CpRoute *remember_route(CpRouter *router, const CpRoute *first, const CpRoute *second,
                                     uint32_t doubt, const CpRoute *answer) {
  CpRouteMemo *memo = route_memo(router, mix_hash(first->hash + doubt, second->hash * 3));
  *memo = (CpRouteMemo){memo->known, first, second, answer, doubt};
  return answer;
}

bool cp_route_equals(const CpRoute *first, const CpRoute *second) {
  if (first == second) return true;
  if (first->hash != second->hash || first->kind != second->kind || first->index != second->index ||
      first->width != second->width || first->count != second->count)
    return false;
  for (uint32_t i = 0; i < first->count; i++)
    if (!cp_route_equals(first->parts[i], second->parts[i])) return false;
  return true;
}

CpRoute *cp_route_draft(CpRouter *router, CpRouteKind kind, uint32_t count) {
  CpRoute *draft = router->allocate(router->context, sizeof(CpRoute) + count * sizeof(void *));
  *draft = (CpRoute){.kind = kind, .count = count};
  return draft;
}

const CpRoute *cp_route_finish(CpRouter *router, CpRoute *draft) {
  uint64_t size = 1;
  draft->hash = mix_hash(mix_hash(draft->kind + 1, draft->index), draft->width);
  draft->doubts = draft->kind == CP_ROUTE_BOTH ? draft->index : 0;
  draft->resumes = cp_route_converts_by(draft, CP_ROUTE_RESUME);
  for (uint32_t i = 0; i < draft->count; i++) {
    draft->hash = mix_hash(draft->hash * 3, draft->parts[i]->hash);
    draft->doubts |= draft->parts[i]->doubts;
    draft->resumes |= draft->parts[i]->resumes && i < cp_route_parts_in_reach(draft);
    size += draft->parts[i]->size;
  }
  draft->size = size < UINT32_MAX ? (uint32_t)size : UINT32_MAX;
  CpRouteMemo *memo = route_memo(router, draft->hash);
  if (!memo->known || !cp_route_equals(memo->known, draft)) memo->known = draft;
  return memo->known;
}

const CpRoute *cp_route_leaf(CpRouter *router, CpRouteKind kind, uint32_t index) {
  const CpRoute *known = route_memo(router, mix_hash(mix_hash(kind + 1, index), 0))->known;
  if (known && known->kind == kind && known->index == index) return known;
  CpRoute *leaf = cp_route_draft(router, kind, 0);
  leaf->index = index;
  return cp_route_finish(router, leaf);
}

static const CpRoute *route_around(CpRouter *router, CpRouteKind kind, uint32_t index,
                                   uint32_t width, const CpRoute *part) {
  CpRoute *route = cp_route_draft(router, kind, 1);
  route->index = index;
  route->width = width;
  route->parts[0] = part;
  return cp_route_finish(router, route);
}

static const CpRoute *only_item(CpRouter *router, const CpRoute *item) {
  return route_around(router, CP_ROUTE_LIST, 0, 0, item);
}

static CpRoute *inputs_from(CpRouter *router, uint32_t first, uint32_t count) {
  CpRoute *list = cp_route_draft(router, CP_ROUTE_LIST, count);
  for (uint32_t i = 0; i < count; i++)
    list->parts[i] = cp_route_leaf(router, CP_ROUTE_INPUT, first + i);
  return list;
}

static const CpRoute *shift_inputs(CpRouter *router, const CpRoute *route, uint32_t count,
                                   uint32_t distance) {
  if (distance == 0) return route;
  return cp_route_substitute(router, route,
                             cp_route_finish(router, inputs_from(router, distance, count)));
}

// Such a value is a function of no argument.
static bool is_put_off(const CpRoute *route) {
  return cp_route_converts_by(route, CP_ROUTE_SUSPEND) ||
         cp_route_converts_by(route, CP_ROUTE_DELAY);
}

const CpRoute *cp_route_field(CpRouter *router, const CpRoute *record, uint32_t index,
                              uint32_t width) {
  if (record->kind == CP_ROUTE_RECORD && record->count == width) return record->parts[index];
  if (record->kind == CP_ROUTE_RECORD || record->kind == CP_ROUTE_MISSING ||
      cp_route_is_closure(record) || is_put_off(record))
    return cp_route_leaf(router, CP_ROUTE_MISSING, 0);
  if (record->kind == CP_ROUTE_BOTH)
    return cp_route_both(router, cp_route_field(router, record->parts[0], index, width),
                         cp_route_field(router, record->parts[1], index, width), record->index);
  return route_around(router, CP_ROUTE_FIELD, index, width, record);
}

const CpRoute *cp_route_record(CpRouter *router, CpRoute *draft) {
  const CpRoute *first = draft->parts[0];
  bool is_copy = true;
  bool is_missing = true;
  for (uint32_t i = 0; i < draft->count; i++) {
    const CpRoute *part = draft->parts[i];
    is_missing &= part->kind == CP_ROUTE_MISSING;
    is_copy = is_copy && part->kind == CP_ROUTE_FIELD && part->index == i &&
              part->width == draft->count && cp_route_equals(part->parts[0], first->parts[0]);
  }
  if (is_missing) return first;
  return is_copy ? first->parts[0] : cp_route_finish(router, draft);
}

const CpRoute *cp_route_convert(CpRouter *router, uint32_t converter, const CpRoute *operand) {
  if (operand->kind == CP_ROUTE_MISSING) return operand;
  if (cp_route_converts_by(operand, converter ^ 1)) return operand->parts[0];
  return route_around(router, CP_ROUTE_CONVERT, converter, 0, operand);
}

// The two lists of a closure, while they are filled.
typedef struct RouteSides {
  CpRoute *callees, *arguments;
} RouteSides;

static RouteSides sides_with_room(CpRouter *router, uint32_t most) {
  RouteSides sides = {cp_route_draft(router, CP_ROUTE_LIST, most),
                      cp_route_draft(router, CP_ROUTE_LIST, most)};
  sides.callees->count = sides.arguments->count = 0;
  return sides;
}

// This and the next two give what stands for the side's result.
static const CpRoute *add_side(CpRouter *router, RouteSides sides, const CpRoute *callee,
                               const CpRoute *argument) {
  sides.callees->parts[sides.callees->count++] = callee;
  sides.arguments->parts[sides.arguments->count++] = argument;
  return cp_route_leaf(router, CP_ROUTE_INPUT, sides.callees->count - 1);
}

static const CpRoute *add_sides_of(CpRouter *router, RouteSides sides, const CpRoute *callee,
                                   const CpRoute *argument) {
  if (!cp_route_is_closure(callee)) return add_side(router, sides, callee, argument);
  uint32_t first = sides.callees->count;
  for (uint32_t i = 0; i < cp_route_sides(callee); i++)
    add_side(router, sides, callee->parts[CP_ROUTE_CALLEES]->parts[i],
             cp_route_then(router, argument, callee->parts[CP_ROUTE_ARGUMENTS]->parts[i]));
  return shift_inputs(router, callee->parts[CP_ROUTE_RESULT], cp_route_sides(callee), first);
}

// A callee may be a merge, whose functions must not overtake any that stand between them. So a side
// joins an earlier one than the last only when the callees are taken as they are.
static const CpRoute *add_side_once(CpRouter *router, RouteSides sides, const CpRoute *callee,
                                    const CpRoute *argument, bool is_final) {
  uint32_t count = sides.callees->count;
  for (uint32_t i = is_final || count == 0 ? 0 : count - 1; i < count; i++) {
    if (!cp_route_equals(sides.callees->parts[i], callee)) continue;
    const CpRoute *both =
        cp_route_both(router, sides.arguments->parts[i], argument, ARGUMENTS_DIFFER);
    if (both->doubts & ARGUMENTS_DIFFER) continue;
    sides.arguments->parts[i] = both;
    return cp_route_leaf(router, CP_ROUTE_INPUT, i);
  }
  return add_side(router, sides, callee, argument);
}

// Puts each input that the route reads at its own position in `used`.
static void mark_inputs(const CpRoute *route, CpRoute *used) {
  if (route->kind == CP_ROUTE_INPUT) used->parts[route->index] = route;
  for (uint32_t i = 0; i < cp_route_parts_in_reach(route); i++) mark_inputs(route->parts[i], used);
}

static const CpRoute *finish_closure(CpRouter *router, CpRouteKind kind, const CpRoute *callees,
                                     const CpRoute *arguments, const CpRoute *result) {
  CpRoute *closure = cp_route_draft(router, kind, 3);
  closure->parts[CP_ROUTE_CALLEES] = callees;
  closure->parts[CP_ROUTE_ARGUMENTS] = arguments;
  closure->parts[CP_ROUTE_RESULT] = result;
  return cp_route_finish(router, closure);
}

static const CpRoute *with_needed_sides(CpRouter *router, CpRouteKind kind, const CpRoute *callees,
                                        const CpRoute *arguments, const CpRoute *result,
                                        bool is_final) {
  uint32_t count = callees->count;
  CpRoute *moved = cp_route_draft(router, CP_ROUTE_LIST, count);
  const CpRoute *missing = cp_route_leaf(router, CP_ROUTE_MISSING, 0);
  for (uint32_t i = 0; i < count; i++) moved->parts[i] = missing;
  mark_inputs(result, moved);
  RouteSides kept = sides_with_room(router, count);
  for (uint32_t i = 0; i < count; i++)
    if (moved->parts[i] != missing)
      moved->parts[i] =
          add_side_once(router, kept, callees->parts[i], arguments->parts[i], is_final);
  if (kept.callees->count < count)
    result = cp_route_substitute(router, result, cp_route_finish(router, moved));
  if (kept.callees->count == 1 && cp_route_is_identity(result) &&
      cp_route_is_identity(kept.arguments->parts[0]))
    return kept.callees->parts[0];
  return finish_closure(router, kind, cp_route_finish(router, kept.callees),
                        cp_route_finish(router, kept.arguments), result);
}

static bool can_be_callee(const CpRoute *route, CpRouteKind kind) {
  if (cp_route_is_closure(route)) return route->kind == kind;
  if (is_put_off(route)) return kind == CP_ROUTE_FORALL;
  return route->kind != CP_ROUTE_MISSING && route->kind != CP_ROUTE_RECORD;
}

const CpRoute *cp_route_closure(CpRouter *router, CpRouteKind kind, const CpRoute *callees,
                                const CpRoute *arguments, const CpRoute *result) {
  uint32_t most = 0;
  for (uint32_t i = 0; i < callees->count; i++)
    most += cp_route_is_closure(callees->parts[i]) ? cp_route_sides(callees->parts[i]) : 1;
  RouteSides sides = sides_with_room(router, most);
  CpRoute *results = cp_route_draft(router, CP_ROUTE_LIST, callees->count);
  for (uint32_t i = 0; i < callees->count; i++)
    results->parts[i] = can_be_callee(callees->parts[i], kind)
                            ? add_sides_of(router, sides, callees->parts[i], arguments->parts[i])
                            : cp_route_leaf(router, CP_ROUTE_MISSING, 0);
  result = cp_route_substitute(router, result, cp_route_finish(router, results));
  if (result->kind == CP_ROUTE_MISSING) return result;
  return with_needed_sides(router, kind, sides.callees, sides.arguments, result, false);
}

bool cp_route_repeats_callee(const CpRoute *detached) {
  for (uint32_t i = 0; i < cp_route_sides(detached); i++)
    if (detached->parts[CP_ROUTE_CALLEES]->parts[i]->index != i) return true;
  return false;
}

const CpRoute *cp_route_final(CpRouter *router, const CpRoute *detached) {
  if (!cp_route_repeats_callee(detached)) return detached;
  return with_needed_sides(router, detached->kind, detached->parts[CP_ROUTE_CALLEES],
                           detached->parts[CP_ROUTE_ARGUMENTS], detached->parts[CP_ROUTE_RESULT],
                           true);
}

static const CpRoute *both_records(CpRouter *router, const CpRoute *first, const CpRoute *second,
                                   uint32_t doubt) {
  uint32_t width = (first->kind == CP_ROUTE_RECORD ? first : second)->count;
  CpRoute *record = cp_route_draft(router, CP_ROUTE_RECORD, width);
  for (uint32_t i = 0; i < width; i++)
    record->parts[i] = cp_route_both(router, cp_route_field(router, first, i, width),
                                     cp_route_field(router, second, i, width), doubt);
  return cp_route_record(router, record);
}

static const CpRoute *both_closures(CpRouter *router, const CpRoute *first, const CpRoute *second,
                                    uint32_t doubt) {
  const CpRoute *identity = cp_route_leaf(router, CP_ROUTE_INPUT, 0);
  RouteSides sides = sides_with_room(router, 2);
  const CpRoute *left = add_side(router, sides, first, identity);
  const CpRoute *right = add_side(router, sides, second, identity);
  return cp_route_closure(router, (cp_route_is_closure(first) ? first : second)->kind,
                          sides.callees, sides.arguments,
                          cp_route_both(router, left, right, doubt));
}

static const CpRoute *both_suspended(CpRouter *router, const CpRoute *first, const CpRoute *second,
                                     uint32_t doubt) {
  const CpRoute *both = cp_route_both(router, cp_route_convert(router, CP_ROUTE_RESUME, first),
                                      cp_route_convert(router, CP_ROUTE_RESUME, second), doubt);
  return cp_route_convert(router, CP_ROUTE_SUSPEND, both);
}

static const CpRoute *both_anew(CpRouter *router, const CpRoute *first, const CpRoute *second,
                                uint32_t doubt) {
  if (cp_route_converts_by(first, CP_ROUTE_SUSPEND) ||
      cp_route_converts_by(second, CP_ROUTE_SUSPEND))
    return both_suspended(router, first, second, doubt);
  if (first->kind == CP_ROUTE_CONVERT && second->kind == CP_ROUTE_CONVERT &&
      first->index == second->index) {
    if (first->index == CP_ROUTE_FORGET) return first;
    return cp_route_convert(router, first->index,
                            cp_route_both(router, first->parts[0], second->parts[0], doubt));
  }
  if (first->kind == CP_ROUTE_RECORD || second->kind == CP_ROUTE_RECORD)
    return both_records(router, first, second, doubt);
  if (cp_route_is_closure(first) || cp_route_is_closure(second))
    return both_closures(router, first, second, doubt);
  CpRoute *both = cp_route_draft(router, CP_ROUTE_BOTH, 2);
  both->index = doubt;
  both->parts[0] = first;
  both->parts[1] = second;
  return cp_route_finish(router, both);
}

const CpRoute *cp_route_both(CpRouter *router, const CpRoute *first, const CpRoute *second,
                             uint32_t doubt) {
  if (second->kind == CP_ROUTE_MISSING || cp_route_equals(first, second)) return first;
  if (first->kind == CP_ROUTE_MISSING || first->kind == CP_ROUTE_TOP) return second;
  if (second->kind == CP_ROUTE_TOP) return first;
  const CpRoute *both = recall_route(router, first, second, doubt);
  if (both) return both;
  return remember_route(router, first, second, doubt, both_anew(router, first, second, doubt));
}

static CpRoute *substitute_parts(CpRouter *router, const CpRoute *route, const CpRoute *inputs) {
  CpRoute *draft = cp_route_draft(router, route->kind, route->count);
  for (uint32_t i = 0; i < route->count; i++)
    draft->parts[i] = cp_route_substitute(router, route->parts[i], inputs);
  return draft;
}

static const CpRoute *substitute_anew(CpRouter *router, const CpRoute *route,
                                      const CpRoute *inputs) {
  if (route->kind == CP_ROUTE_RECORD)
    return cp_route_record(router, substitute_parts(router, route, inputs));
  if (route->kind == CP_ROUTE_LIST)
    return cp_route_finish(router, substitute_parts(router, route, inputs));
  const CpRoute *first = cp_route_substitute(router, route->parts[0], inputs);
  if (first == route->parts[0] && route->kind != CP_ROUTE_BOTH) return route;
  if (route->kind == CP_ROUTE_FIELD)
    return cp_route_field(router, first, route->index, route->width);
  if (route->kind == CP_ROUTE_CONVERT) return cp_route_convert(router, route->index, first);
  if (route->kind == CP_ROUTE_BOTH)
    return cp_route_both(router, first, cp_route_substitute(router, route->parts[1], inputs),
                         route->index);
  return cp_route_closure(router, route->kind, first, route->parts[CP_ROUTE_ARGUMENTS],
                          route->parts[CP_ROUTE_RESULT]);
}

const CpRoute *cp_route_substitute(CpRouter *router, const CpRoute *route, const CpRoute *inputs) {
  if (route->kind == CP_ROUTE_INPUT) return inputs->parts[route->index];
  if (route->count == 0) return route;
  const CpRoute *known = recall_route(router, route, inputs, 0);
  if (known) return known;
  return remember_route(router, route, inputs, 0, substitute_anew(router, route, inputs));
}

const CpRoute *cp_route_then(CpRouter *router, const CpRoute *first, const CpRoute *second) {
  if (cp_route_is_identity(first)) return second;
  return cp_route_substitute(router, second, only_item(router, first));
}

const CpRoute *cp_route_detach(CpRouter *router, const CpRoute *closure) {
  const CpRoute *callees = closure->parts[CP_ROUTE_CALLEES];
  CpRoute *inputs = cp_route_draft(router, CP_ROUTE_LIST, callees->count);
  for (uint32_t i = 0; i < callees->count; i++) {
    uint32_t first = 0;
    while (!cp_route_equals(callees->parts[first], callees->parts[i])) first++;
    inputs->parts[i] = cp_route_leaf(router, CP_ROUTE_INPUT, first);
  }
  return finish_closure(router, closure->kind, cp_route_finish(router, inputs),
                        closure->parts[CP_ROUTE_ARGUMENTS], closure->parts[CP_ROUTE_RESULT]);
}

const CpRoute *cp_route_opening(CpRouter *router, const CpRoute *closure, uint32_t input,
                                uint32_t count) {
  const CpRoute *shifted = shift_inputs(router, closure, cp_route_sides(closure), count);
  CpRoute *inputs = cp_route_draft(router, CP_ROUTE_LIST, count);
  for (uint32_t i = 0; i < count; i++)
    inputs->parts[i] = i == input ? shifted : cp_route_leaf(router, CP_ROUTE_INPUT, i);
  return cp_route_finish(router, inputs);
}
