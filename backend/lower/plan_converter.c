// The parts of a cast that need a converter: unions, arrays, references and recursive types.
#include "backend/lower/planner.h"

#include "core/parts.h"
#include "core/subtype.h"

// The code for a variable `X * Bot` can make up a value without knowing its layout. So its opaque
// slot holds a variant, which says whether that happened.
enum { TAG_MADE_UP, TAG_GIVEN };

static bool mentions(TypeTable *types, const Type *type, const Type *variable) {
  return type->has_variables && type_substitute(types, type, variable, types->top) != type;
}

// A recursive type may lead back to itself under a `forall`, and must be recognised there.
static Planner trimmed(Planner planner, const Type *sub, const Type *super) {
  while (planner.from && !mentions(planner.types, sub, planner.from->variable) &&
         !mentions(planner.types, super, planner.from->variable)) {
    planner.from = planner.from->outer;
    planner.to = planner.to->outer;
  }
  return planner;
}

// A conversion and its reverse are a pair. Nothing undoes a cast.
static Converter *converter_for(Planner planner, ConverterKind kind, const Type *sub,
                                const Type *super) {
  planner = trimmed(planner, sub, super);
  bool is_reverse = is_conversion(planner) && planner.is_hiding;
  if (is_reverse) planner = planner_reversed(planner);
  void **place = map_place(&planner.routes->arena, &planner.table->converters,
                           MAP_KEY(sub, super, planner.from, planner.to));
  if (!*place) *place = routes_new_converters(planner.routes);
  Converter *converter = (Converter *)*place + is_reverse;
  converter->kind = kind;
  return converter;
}

static const Route *applied(Planner planner, const Converter *converter) {
  return route_convert(planner.routes, converter, route_identity(planner.routes));
}

// A route that goes into a converter, where the cast as a whole will not show its doubts.
static const Route *hidden(Planner planner, const Route *route) {
  planner.table->doubts |= route->doubts;
  return route;
}

static void forget_plans_since(PlanTable *table, uint32_t count) {
  while (table->trail.count > count) *table->trail.items[--table->trail.count] = NULL;
}

// Whether a recursive cast needs any code leads back to itself, and is answered coinductively: it
// is assumed to need none until something shows otherwise.
static const Route *plan_recursive(Planner planner, const Type *sub, const Type *unfolded,
                                   const Type *fix) {
  PlanTable *table = planner.table;
  planner = trimmed(planner, sub, fix);
  void **place = plan_place(planner, sub, fix);
  if (*place) return *place;
  Converter *converter = converter_for(planner, CONVERTER_SEALED, sub, fix);
  void **differs = map_place(&planner.routes->arena, &table->differing, MAP_KEY(converter));
  for (uint32_t earlier = table->trail.count;; forget_plans_since(table, earlier)) {
    *place = (void *)(*differs ? applied(planner, converter) : route_identity(planner.routes));
    converter->route = hidden(planner, plan(planner, unfolded, type_unfold(planner.types, fix)));
    if (*differs || cp_route_is_identity(converter->route)) return *place;
    *differs = converter;
  }
}

const Route *plan_folding(Planner planner, const Type *sub, const Type *fix) {
  return plan_recursive(planner, sub, sub, fix);
}

// Equivalent types, as `[A & B]` and `[B & A]` are, can be converted by the same routes. They share
// their converters, so that going in as one and out as the other also leaves no view.
static Converter *converter_by_routes(Planner planner, ConverterKind kind, const Route *read,
                                      const Route *write) {
  const Route *revealing = planner.is_hiding ? write : read;
  const Route *hiding = planner.is_hiding ? read : write;
  uint64_t key[] = {kind, revealing->hash, hiding->hash};
  void **place = map_place(&planner.routes->arena, &planner.table->containers, key, sizeof key);
  Converter *pair = *place;
  if (!pair || !cp_route_equals(pair->route, revealing) || !cp_route_equals(pair->write, hiding)) {
    pair = *place = routes_new_converters(planner.routes);
    pair[0] = (Converter){kind, pair[0].number, .route = revealing, .write = hiding};
    pair[1] = (Converter){kind, pair[1].number, .route = hiding, .write = revealing};
  }
  return pair + planner.is_hiding;
}

const Route *plan_container(Planner planner, const Type *sub, const Type *super) {
  if (super->kind == TYPE_FIX)
    return plan_recursive(planner, sub, type_unfold(planner.types, sub), super);
  bool is_cell = super->kind == TYPE_REF;
  const Route *read = hidden(planner, plan(planner, sub->element, super->element));
  const Route *write = read;
  if (is_cell || is_conversion(planner))
    write = plan(planner_reversed(planner), super->element, sub->element);
  if (is_cell) hidden(planner, write);
  if (cp_route_is_identity(read) && (!is_cell || cp_route_is_identity(write))) return read;
  planner.routes->has_cell_views |= is_cell;
  ConverterKind kind = is_cell ? CONVERTER_CELL : CONVERTER_ARRAY;
  if (is_conversion(planner))
    return applied(planner, converter_by_routes(planner, kind, read, write));
  Converter *converter = converter_for(planner, kind, sub, super);
  converter->route = read;
  converter->write = is_cell ? write : NULL;
  return applied(planner, converter);
}

static const Route *injected(PlanTable *table, Tags tags, const Route *payload) {
  Routes *routes = table->joins.routes;
  size_t size = tags.count * sizeof *tags.items;
  void **place = map_place(&routes->arena, &table->injections, tags.items, size);
  if (!*place) {
    Converter *converter = *place = routes_new_converters(routes);
    converter->kind = CONVERTER_INJECT;
    tags.items = arena_copy(&routes->arena, tags.items, size);
    VECTOR_PUSH(&routes->arena, &converter->members, tags);
  }
  return route_convert(routes, *place, payload);
}

static const Route *injected_as(PlanTable *table, uint32_t tag, const Route *payload) {
  return injected(table, (Tags){&tag, 1, 1}, payload);
}

// A member that is made up needs no part in particular, but the union is made from a value.
static const Route *after_input(Planner planner, const Route *route) {
  void **place = map_place(&planner.routes->arena, &planner.table->converters, MAP_KEY(route));
  if (!*place) *place = routes_new_converters(planner.routes);
  Converter *converter = *place;
  converter->kind = CONVERTER_SEALED;
  converter->route = route;
  const Route *forgotten = applied(planner, planner.routes->converters.items[CP_ROUTE_FORGET]);
  return route_convert(planner.routes, converter, forgotten);
}

const Route *plan_injection(Planner planner, const Type *whole, uint32_t member,
                            const Route *payload) {
  Tags tags = layout_tags(&planner.table->layouts, whole, planner.to).items[member];
  return injected(planner.table, tags,
                  route_reads_input(payload) ? payload : after_input(planner, payload));
}

// The cast starts again with the member, the arm's second input, in the place of the union.
static const Route *plan_arm(Planner planner, const Type *sub, uint32_t position,
                             const Type *member, const Type *super) {
  PlanTable *table = planner.table;
  Arena *arena = &planner.routes->arena;
  Types leaves = layout_leaves(&table->layouts, sub);
  const Type *known = NULL;
  Types types = {0};
  RouteList routes = {0};
  for (uint32_t i = 0; i < leaves.count; i++) {
    const Route *route =
        i == position ? route_input(planner.routes, 1) : plan_leaf(table, sub, i, planner.from);
    VECTOR_PUSH(arena, &routes, route);
    VECTOR_PUSH(arena, &types, i == position ? member : leaves.items[i]);
    known = type_and_optional(planner.types, known, types.items[i]);
  }
  const Join *join = join_types(&table->layouts, types, planner.from);
  return route_then(planner.routes, join_merge(&table->joins, join, routes),
                    plan(planner, known, super));
}

static const Route *convert_member(Planner planner, const Type *member, Tags tags) {
  const Route *payload = route_input(planner.routes, 1);
  return injected(planner.table, tags,
                  route_then(planner.routes, payload, plan(planner, member, member)));
}

static bool keeps_every_tag(Planner planner, const Converter *match, Types members) {
  for (uint32_t i = 0; i < members.count; i++) {
    const Layout *layout = layout_of(&planner.table->layouts, members.items[i], planner.from);
    const Route *same =
        injected(planner.table, match->members.items[i], route_input(planner.routes, 1));
    if (!layout_is(layout, SLOT_BOT) && !cp_route_equals(match->arms.items[i], same)) return false;
  }
  return cp_route_is_identity(match->route);
}

const Route *plan_match(Planner planner, const Type *sub, uint32_t position, const Type *super) {
  LayoutTable *layouts = &planner.table->layouts;
  const Type *held = layout_leaves(layouts, sub).items[position];
  Types members = type_members(planner.types, held);
  MemberTags after =
      is_conversion(planner) ? layout_tags(layouts, held, planner.to) : (MemberTags){0};
  Converter match = {.kind = CONVERTER_MATCH,
                     .route = plan_leaf(planner.table, sub, position, planner.from),
                     .members = layout_tags(layouts, held, planner.from)};
  for (uint32_t i = 0; i < members.count; i++) {
    const Route *arm = after.count ? convert_member(planner, members.items[i], after.items[i])
                                   : plan_arm(planner, sub, position, members.items[i], super);
    VECTOR_PUSH(&planner.routes->arena, &match.arms, hidden(planner, arm));
  }
  if (keeps_every_tag(planner, &match, members)) return match.route;
  Converter *converter = converter_for(planner, CONVERTER_MATCH, sub, super);
  match.number = converter->number;
  *converter = match;
  return applied(planner, converter);
}

const Route *plan_variable_conversion(Planner planner, const Type *variable) {
  Routes *routes = planner.routes;
  if (!type_is_top_like(planner.types, variable)) return route_identity(routes);
  Converter *converter = converter_for(planner, CONVERTER_SEALED, variable, variable);
  converter->route = injected_as(planner.table, TAG_GIVEN, route_identity(routes));
  if (planner.is_hiding) return applied(planner, converter);
  *converter = (Converter){CONVERTER_MATCH, converter->number, .route = route_identity(routes)};
  for (uint32_t tag = TAG_MADE_UP; tag <= TAG_GIVEN; tag++) {
    Tags tags = {arena_copy(&routes->arena, &tag, sizeof tag), 1, 1};
    VECTOR_PUSH(&routes->arena, &converter->members, tags);
  }
  const Layout *known = layout_of(&planner.table->layouts, variable, planner.to);
  const Route *made_up = plan_invention(planner.table, known);
  VECTOR_PUSH(&routes->arena, &converter->arms, made_up);
  VECTOR_PUSH(&routes->arena, &converter->arms, route_input(routes, 1));
  return applied(planner, converter);
}

// A type argument may make a top-like type a union, which then holds its first member.
static const Route *invent_slot(PlanTable *table, const Slot *slot) {
  Routes *routes = table->joins.routes;
  if (slot_is_distributive(slot))
    return route_closure(routes, slot_closure_kind(slot), (Sides){0},
                         plan_invention(table, slot->content));
  if (slot->kind == SLOT_FIX) return plan_invention(table, slot->content);
  if (slot->kind == SLOT_UNION)
    return injected_as(table, 0, plan_invention(table, slot->members.items[0]));
  if (slot->kind == SLOT_OPAQUE || slot->kind == SLOT_BOUND)
    return injected_as(table, TAG_MADE_UP, route_top(routes));
  return route_top(routes);
}

const Route *plan_invention(PlanTable *table, const Layout *layout) {
  Routes *routes = table->joins.routes;
  void **place = map_place(&routes->arena, &table->inventions, MAP_KEY(layout));
  if (*place) return *place;
  RouteList slots = {0};
  VECTOR_EACH (const Slot *const, slot, layout->slots) {
    const Route *value = invent_slot(table, *slot);
    VECTOR_PUSH(&routes->arena, &slots, value);
  }
  return *place = (void *)route_from_slots(routes, layout, slots);
}
