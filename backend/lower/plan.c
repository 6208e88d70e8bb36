// The casts of core/eval/cast.c once more, on routes instead of values. A conversion is the same
// walk, in which every leaf is made from itself.
#include "backend/lower/planner.h"

#include "core/parts.h"
#include "core/subtype.h"
#include "support/larger.h"

static const Layout *source_layout(Planner planner, const Type *type) {
  return layout_of(&planner.table->layouts, type, planner.from);
}

static const Layout *target_layout(Planner planner, const Type *type) {
  return layout_of(&planner.table->layouts, type, planner.to);
}

static Planner planner_in(PlanTable *table, const Scope *from, const Scope *to) {
  return (Planner){table, table->layouts.types, table->joins.routes, from, to, false};
}

static const Join *join_of_leaves(PlanTable *table, const Type *type, const Scope *scope) {
  LayoutTable *layouts = &table->layouts;
  void **place = map_place(layouts->arena, &table->leaf_joins, MAP_KEY(type, scope));
  if (!*place) *place = (void *)join_types(layouts, layout_leaves(layouts, type), scope);
  return *place;
}

const Route *plan_leaf(PlanTable *table, const Type *type, uint32_t leaf, const Scope *scope) {
  return join_select(&table->joins, join_of_leaves(table, type, scope), leaf);
}

static const Type *leaf_of(Planner planner, const Type *type, uint32_t leaf) {
  return layout_leaves(&planner.table->layouts, type).items[leaf];
}

// Values that are about to be merged.
typedef struct Pieces {
  const Type *type;
  Types types;
  RouteList routes;
} Pieces;

static void add_piece(Planner planner, Pieces *pieces, const Type *type, const Route *route) {
  pieces->type = type_and_optional(planner.types, pieces->type, type);
  VECTOR_PUSH(&planner.routes->arena, &pieces->types, type);
  VECTOR_PUSH(&planner.routes->arena, &pieces->routes, route);
}

static const Route *merged(Planner planner, Pieces pieces, const Scope *scope) {
  PlanTable *table = planner.table;
  return join_merge(&table->joins, join_types(&table->layouts, pieces.types, scope), pieces.routes);
}

Gathered plan_gather(Planner planner, const Type *type, Positions leaves) {
  if (leaves.count == type_width(type, TYPE_AND))
    return (Gathered){type, route_identity(planner.routes)};
  Pieces pieces = {0};
  VECTOR_EACH (const uint32_t, leaf, leaves)
    add_piece(planner, &pieces, leaf_of(planner, type, *leaf),
              plan_leaf(planner.table, type, *leaf, planner.from));
  return (Gathered){pieces.type, merged(planner, pieces, planner.from)};
}

static Planner under_forall(Planner planner, const Type *variable) {
  LayoutTable *layouts = &planner.table->layouts;
  const Layout *opaque = layout_opaque(
      layouts, larger(scope_next_opaque(planner.from), scope_next_opaque(planner.to)));
  planner.from = scope_bind(layouts, planner.from, variable, opaque);
  planner.to = scope_bind(layouts, planner.to, variable, opaque);
  return planner;
}

// A cast that changes a function splits its result, even if that keeps its type, and so drops a
// side that only gives a top-like part.
static const Route *plan_result(Planner planner, const Type *sub, const Type *super) {
  if (sub != super || sub->kind != TYPE_AND || is_conversion(planner) ||
      !(planner.table->layouts.plural & slot_kind_bit(SLOT_TOP)))
    return plan(planner, sub, super);
  Pieces pieces = {0};
  for (uint32_t i = 0; i < sub->width; i++) {
    const Type *leaf = leaf_of(planner, sub, i);
    add_piece(planner, &pieces, leaf,
              type_is_top_like(planner.types, leaf)
                  ? plan_invention(planner.table, target_layout(planner, leaf))
                  : plan_leaf(planner.table, sub, i, planner.from));
  }
  return merged(planner, pieces, planner.to);
}

// A record, an arrow or a `forall`, from leaves of its own kind: DS-rcd, DS-arrow and DS-all, each
// with its rule of distribution.
static const Route *plan_alike(Planner planner, const Type *sub, Positions leaves,
                               const Type *super) {
  TypeTable *types = planner.types;
  Routes *routes = planner.routes;
  const Type *variable =
      super->kind == TYPE_FORALL ? type_opener(types, sub, super, super->constraint) : NULL;
  Planner inside = variable ? under_forall(planner, variable) : planner;
  Sides sides = {0};
  Pieces results = {0};
  VECTOR_EACH (const uint32_t, position, leaves) {
    const Type *leaf = leaf_of(planner, sub, *position);
    const Route *value = plan_leaf(planner.table, sub, *position, planner.from);
    sides_add(routes, &sides, route_to_slot(routes, value, source_layout(planner, leaf), 0),
              leaf->kind == TYPE_ARROW
                  ? plan(planner_reversed(planner), super->parameter, leaf->parameter)
                  : NULL);
    add_piece(planner, &results, variable ? type_instantiate(types, leaf, variable) : leaf->right,
              route_input(routes, results.routes.count));
  }
  const Type *wanted = variable ? type_instantiate(types, super, variable) : super->right;
  const Route *result = route_then(routes, merged(inside, results, inside.from),
                                   plan_result(inside, results.type, wanted));
  const Layout *layout = target_layout(planner, super);
  const Route *slot =
      route_closure(routes, slot_closure_kind(layout->slots.items[0]), sides, result);
  return route_from_slots(routes, layout, (RouteList){&slot, 1, 1});
}

// Neither type is an intersection, and a union goes only to itself.
static const Route *plan_leaf_to_leaf(Planner planner, const Type *sub, const Type *super) {
  switch (super->kind) {
  case TYPE_RECORD:
  case TYPE_ARROW:
  case TYPE_FORALL: return plan_alike(planner, sub, (Positions){(uint32_t[]){0}, 1, 1}, super);
  case TYPE_ARRAY:
  case TYPE_REF:
  case TYPE_FIX: return plan_container(planner, sub, super);
  case TYPE_OR: return plan_match(planner, sub, 0, super);
  case TYPE_VARIABLE: return plan_variable_conversion(planner, super);
  case TYPE_INT:
  case TYPE_DOUBLE:
  case TYPE_STRING:
  case TYPE_BOOL:
  case TYPE_UNIT:
  case TYPE_TOP:
  case TYPE_BOT:
  case TYPE_AND:
  case TYPE_BOUND: break;
  }
  return route_identity(planner.routes);
}

static void note_split_functions(Planner planner, const Type *type) {
  PlanTable *table = planner.table;
  const Join *before = join_of_leaves(table, type, planner.from);
  const Join *after = join_of_leaves(table, type, planner.to);
  bool parameters_differ = before->input_meetings != after->input_meetings;
  table->splits |= parameters_differ || before->meetings > after->meetings;
  table->rejoins |= parameters_differ || before->meetings < after->meetings;
}

static const Route *convert_leaves(Planner planner, const Type *type) {
  if (type->kind != TYPE_AND) return plan_leaf_to_leaf(planner, type, type);
  note_split_functions(planner, type);
  Pieces pieces = {0};
  for (uint32_t i = 0; i < type->width; i++) {
    const Type *leaf = leaf_of(planner, type, i);
    add_piece(planner, &pieces, leaf,
              route_then(planner.routes, plan_leaf(planner.table, type, i, planner.from),
                         plan(planner, leaf, leaf)));
  }
  return merged(planner, pieces, planner.to);
}

// The parts of a target that are found by looking into the same union, with the same other leaves.
// One match gives them all, since a function in the member may supply several and must run once.
typedef struct Opening {
  const Supply *supply;
  Pieces parts;
  const Route *route;
  uint32_t taken; // how many of the parts have been made
} Opening;

typedef struct Casting {
  Planner planner;
  const Type *sub;
  Map openings;
} Casting;

// NULL unless a cast to this part depends on the member that a union holds.
static Opening *opening_for(Casting *casting, const Type *part) {
  TypeTable *types = casting->planner.types;
  if (part == casting->sub || part->kind == TYPE_AND || type_is_top_like(types, part)) return NULL;
  const Supply *supply = choose_supply(types, casting->sub, part);
  if (supply->member || supply->is_folded || !supply->union_leaf || supply->union_leaf == part)
    return NULL;
  Arena *arena = &casting->planner.routes->arena;
  void **place = map_place(arena, &casting->openings, supply->leaves.items,
                           supply->leaves.count * sizeof(uint32_t));
  if (!*place) *place = arena_copy(arena, &(Opening){.supply = supply}, sizeof(Opening));
  return *place;
}

// The target is split until one leaf supplies it, or it cannot be.
static Halves halves_to_make(const Casting *casting, const Type *part) {
  TypeTable *types = casting->planner.types;
  if (part == casting->sub || type_is_top_like(types, part)) return (Halves){0};
  bool is_split =
      part->kind == TYPE_AND || choose_supply(types, casting->sub, part)->leaves.count > 1;
  return is_split ? type_split(types, part) : (Halves){0};
}

static void add_parts(Casting *casting, Types *parts, const Type *type) {
  Halves halves = halves_to_make(casting, type);
  if (halves.left) {
    add_parts(casting, parts, halves.left);
    add_parts(casting, parts, halves.right);
    return;
  }
  Opening *opening = opening_for(casting, type);
  if (opening) add_piece(casting->planner, &opening->parts, type, NULL);
  VECTOR_PUSH(&casting->planner.routes->arena, parts, type);
}

static const Route *open_union(Casting *casting, Opening *opening) {
  Planner planner = casting->planner;
  const Supply *supply = opening->supply;
  uint32_t position = 0;
  while (supply->leaves.items[position] != supply->union_position) position++;
  Gathered source = plan_gather(planner, casting->sub, supply->leaves);
  return route_then(planner.routes, source.route,
                    plan_match(planner, source.type, position, opening->parts.type));
}

static const Route *make_opened_part(Casting *casting, Opening *opening) {
  if (!opening->route) opening->route = open_union(casting, opening);
  Planner planner = casting->planner;
  return route_then(planner.routes, opening->route,
                    plan_leaf(planner.table, opening->parts.type, opening->taken++, planner.to));
}

// `Top` is made up even from itself, so that the halves of a function are seen to get one argument.
static const Route *plan_member(Planner planner, const Type *sub, const Type *member) {
  return member == planner.types->top ? route_top(planner.routes) : plan(planner, sub, member);
}

// `part` is no intersection, and no union has to be looked into for it.
static const Route *make_plain_part(Planner planner, const Type *sub, const Type *part) {
  const Supply *supply = choose_supply(planner.types, sub, part);
  if (supply->member)
    return plan_injection(planner, part, supply->member_index,
                          plan_member(planner, sub, supply->member));
  if (supply->stand_in)
    return route_then(planner.routes, plan(planner, sub, supply->stand_in),
                      plan(planner, supply->stand_in, part));
  if (supply->is_folded) return plan_folding(planner, sub, part);
  VECTOR_EACH (const uint32_t, leaf, supply->leaves)
    if (leaf_of(planner, sub, *leaf)->kind == TYPE_BOT)
      return plan_leaf(planner.table, sub, *leaf, planner.from);
  if (supply->leaves.count > 1) return plan_alike(planner, sub, supply->leaves, part);
  if (sub->kind != TYPE_AND) return plan_leaf_to_leaf(planner, sub, part);
  Gathered source = plan_gather(planner, sub, supply->leaves);
  return route_then(planner.routes, source.route, plan(planner, source.type, part));
}

// Cast-and
static const Route *cast_parts(Planner planner, const Type *sub, const Type *super) {
  Casting casting = {planner, sub, {0}};
  Pieces pieces = {0};
  add_parts(&casting, &pieces.types, super);
  VECTOR_EACH (const Type *, part, pieces.types) {
    Opening *opening = opening_for(&casting, *part);
    const Route *route = opening          ? make_opened_part(&casting, opening)
                         : *part == super ? make_plain_part(planner, sub, super)
                                          : plan(planner, sub, *part);
    VECTOR_PUSH(&planner.routes->arena, &pieces.routes, route);
  }
  return merged(planner, pieces, planner.to);
}

static const Route *plan_anew(Planner planner, const Type *sub, const Type *super) {
  if (is_conversion(planner)) return convert_leaves(planner, sub);
  if (type_is_top_like(planner.types, super))
    return plan_invention(planner.table, target_layout(planner, super));
  // There is no such value, so it may as well be any other.
  if (sub->kind == TYPE_BOT) return route_identity(planner.routes);
  return cast_parts(planner, sub, super);
}

void **plan_place(Planner planner, const Type *sub, const Type *super) {
  PlanTable *table = planner.table;
  if (!sub->has_variables && !super->has_variables) planner.from = planner.to = NULL;
  Arena *arena = &planner.routes->arena;
  void **place = map_place(arena, &table->plans, MAP_KEY(sub, super, planner.from, planner.to));
  if (!*place) VECTOR_PUSH(arena, &table->trail, place);
  return place;
}

const Route *plan(Planner planner, const Type *sub, const Type *super) {
  if (sub == super && source_layout(planner, sub) == target_layout(planner, sub))
    return route_identity(planner.routes);
  void **place = plan_place(planner, sub, super);
  if (!*place) *place = (void *)plan_anew(planner, sub, super);
  return *place;
}

PlanTable plan_table(TypeTable *types, Routes *routes, SlotKinds plural) {
  return (PlanTable){.layouts = {.types = types, .arena = &routes->arena, .plural = plural},
                     .joins = {.routes = routes}};
}

const Route *plan_cast(PlanTable *table, const Type *sub, const Type *super, const Scope *scope) {
  return plan(planner_in(table, scope, scope), sub, super);
}

const Route *plan_conversion(PlanTable *table, const Type *type, const Scope *general,
                             const Scope *known) {
  return plan(planner_in(table, general, known), type, type);
}

// A type argument may have put more under the label than the types as written can see.
const Route *plan_projection(PlanTable *table, const Type *type, const Symbol *label,
                             const Scope *scope) {
  Planner planner = planner_in(table, scope, scope);
  const Type *record = type_record(planner.types, label, type_field(planner.types, type, label));
  const Layout *whole = source_layout(planner, type);
  const Layout *wanted = source_layout(planner, record);
  uint32_t position = layout_position(whole, wanted->slots.items[0]);
  if (whole->slots.items[position] == wanted->slots.items[0])
    return route_to_slot(planner.routes, route_identity(planner.routes), whole, position);
  Gathered fields = plan_gather(planner, type, choose_fields(planner.types, type, label));
  return route_to_slot(planner.routes, fields.route, wanted, 0);
}

// PApp-merge: every leaf is a side, and casts the argument to its own parameter.
const Route *plan_applicable(PlanTable *table, const Type *type, const Type *argument,
                             const Scope *scope) {
  Planner planner = planner_in(table, scope, scope);
  Routes *routes = planner.routes;
  Sides sides = {0};
  Layouts results = {0};
  RouteList inputs = {0};
  for (uint32_t i = 0; i < type_width(type, TYPE_AND); i++) {
    const Type *leaf = leaf_of(planner, type, i);
    if (leaf->kind == TYPE_TOP) continue;
    sides_add(routes, &sides, plan_leaf(table, type, i, scope),
              argument ? plan(planner, argument, leaf->parameter) : NULL);
    VECTOR_PUSH(&routes->arena, &results, layout_bare_slot(source_layout(planner, leaf))->content);
    VECTOR_PUSH(&routes->arena, &inputs, route_input(routes, inputs.count));
  }
  return route_closure(routes, argument ? CP_ROUTE_FUNCTION : CP_ROUTE_FORALL, sides,
                       join_merge(&table->joins, join_layouts(&table->layouts, results), inputs));
}
