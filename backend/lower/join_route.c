// The routes of a join. They only move slots, but for a slot in which several closures meet: going
// in, those become the sides of one, and coming out, a wrapper takes one side's share.
#include "backend/lower/join.h"

CpRouteKind slot_closure_kind(const Slot *slot) {
  if (slot->kind == SLOT_LABEL) return CP_ROUTE_THUNK;
  return slot->kind == SLOT_FORALL ? CP_ROUTE_FORALL : CP_ROUTE_FUNCTION;
}

bool layout_is_suspended(const Routes *routes, const Layout *layout) {
  Slots slots = layout->slots;
  return routes->suspends && slots.count > 1 && slots.items[slots.count - 1]->kind >= SLOT_OPAQUE;
}

const Route *route_to_slot(Routes *routes, const Route *value, const Layout *layout,
                           uint32_t slot) {
  if (layout_bare_slot(layout)) return value;
  if (layout_is_suspended(routes, layout))
    value = cp_route_convert(&routes->router, CP_ROUTE_RESUME, value);
  return cp_route_field(&routes->router, value, slot, layout->slots.count);
}

const Route *route_from_slots(Routes *routes, const Layout *layout, RouteList slots) {
  if (slots.count == 0) return route_top(routes);
  if (layout_bare_slot(layout)) return slots.items[0];
  const Route *record = route_record(routes, slots);
  return layout_is_suspended(routes, layout)
             ? cp_route_convert(&routes->router, CP_ROUTE_SUSPEND, record)
             : record;
}

static void **place_for(JoinRoutes *table, Map *map, const Join *join, uint32_t operand) {
  uintptr_t key[] = {(uintptr_t)join, operand};
  return map_place(&table->routes->arena, map, key, sizeof key);
}

typedef const Route *Direction(JoinRoutes *table, const Join *join, uint32_t operand);

// A slot on its way out of the whole or into it. The argument of a function goes the other way.
static const Route *passed(JoinRoutes *table, const Join *join, Spot source, const Route *value,
                           Direction *result, Direction *argument) {
  Spot target = join->targets[source.operand][source.slot];
  const Slot *slot = join->layout->slots.items[target.slot];
  if (slot == join->operands.items[source.operand]->slots.items[source.slot]) return value;
  const Junction *junction = &join->junctions[target.slot];
  Sides sides = {0};
  sides_add(table->routes, &sides, value,
            junction->input ? argument(table, junction->input, target.operand) : NULL);
  return route_closure(table->routes, slot_closure_kind(slot), sides,
                       result(table, junction->content, target.operand));
}

// From one operand to the whole, with the parts of the others missing.
static const Route *join_inject(JoinRoutes *table, const Join *join, uint32_t operand) {
  Routes *routes = table->routes;
  const Layout *layout = join->operands.items[operand];
  if (layout == join->layout) return route_identity(routes);
  void **place = place_for(table, &table->injections, join, operand);
  if (*place) return *place;
  const Route *missing = cp_route_leaf(&routes->router, CP_ROUTE_MISSING, 0);
  RouteList slots = {0};
  while (slots.count < join->layout->slots.count) VECTOR_PUSH(&routes->arena, &slots, missing);
  for (uint32_t i = 0; slots.items && i < layout->slots.count; i++)
    slots.items[join->targets[operand][i].slot] =
        passed(table, join, (Spot){operand, i},
               route_to_slot(routes, route_identity(routes), layout, i), join_inject, join_select);
  return *place = (void *)route_from_slots(routes, join->layout, slots);
}

const Route *join_select(JoinRoutes *table, const Join *join, uint32_t operand) {
  Routes *routes = table->routes;
  const Layout *layout = join->operands.items[operand];
  if (layout == join->layout) return route_identity(routes);
  void **place = place_for(table, &table->selections, join, operand);
  if (*place) return *place;
  RouteList slots = {0};
  for (uint32_t i = 0; i < layout->slots.count; i++) {
    const Route *value =
        route_to_slot(routes, route_identity(routes), join->layout, join->targets[operand][i].slot);
    value = passed(table, join, (Spot){operand, i}, value, join_select, join_inject);
    VECTOR_PUSH(&routes->arena, &slots, value);
  }
  return *place = (void *)route_from_slots(routes, layout, slots);
}

static const Route *merge_inputs(JoinRoutes *table, const Join *join);

static const Route *source_of(Routes *routes, const Join *join, Spot source) {
  return route_to_slot(routes, route_input(routes, source.operand),
                       join->operands.items[source.operand], source.slot);
}

static bool are_all_alike(const Join *join, uint32_t target) {
  VECTOR_EACH (const Spot, source, join->junctions[target].sources)
    if (join->operands.items[source->operand]->slots.items[source->slot] !=
        join->layout->slots.items[target])
      return false;
  return true;
}

static const Route *merge_alike(Routes *routes, const Join *join, uint32_t target) {
  const Slot *slot = join->layout->slots.items[target];
  SlotKinds doubt = slot_is_distributive(slot) ? slot->content->ends : slot_kind_bit(slot->kind);
  const Junction *junction = &join->junctions[target];
  const Route *value = source_of(routes, join, junction->sources.items[0]);
  for (uint32_t i = 1; doubt && i < junction->sources.count; i++)
    value = cp_route_both(&routes->router, value,
                          source_of(routes, join, junction->sources.items[i]), doubt);
  return value;
}

static const Route *merge_slot(JoinRoutes *table, const Join *join, uint32_t target) {
  if (are_all_alike(join, target)) return merge_alike(table->routes, join, target);
  const Junction *junction = &join->junctions[target];
  Sides sides = {0};
  for (uint32_t i = 0; i < junction->sources.count; i++)
    sides_add(table->routes, &sides, source_of(table->routes, join, junction->sources.items[i]),
              junction->input ? join_select(table, junction->input, i) : NULL);
  return route_closure(table->routes, slot_closure_kind(join->layout->slots.items[target]), sides,
                       merge_inputs(table, junction->content));
}

// The merge whose inputs are the operands.
static const Route *merge_inputs(JoinRoutes *table, const Join *join) {
  void **place = place_for(table, &table->merges, join, 0);
  if (*place) return *place;
  RouteList slots = {0};
  for (uint32_t i = 0; i < join->layout->slots.count; i++) {
    const Route *value = merge_slot(table, join, i);
    VECTOR_PUSH(&table->routes->arena, &slots, value);
  }
  return *place = (void *)route_from_slots(table->routes, join->layout, slots);
}

const Route *join_merge(JoinRoutes *table, const Join *join, RouteList operands) {
  if (operands.count == 1) return operands.items[0];
  return route_with_inputs(table->routes, merge_inputs(table, join), operands);
}
