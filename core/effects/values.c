// This is the evaluator over again: it takes merges apart, casts and applies in the same steps and
// with the same choices, so a function that a cast drops is connected to nothing.
#include "core/effects/values.h"

#include "core/members.h"
#include "core/subtype.h"

Values values_fresh(Flow *flow, const Type *type) { return (Values){flow_node(flow, type), type}; }

Values values_built(Flow *flow, const Type *type, Side side, Port port) {
  Values values = values_fresh(flow, type);
  flow_offer(flow, values.node, side, port);
  return values;
}

Port values_use(Flow *flow, Values values) { return flow_use(flow, values.node, SIDE_ONLY); }

Values values_side(Flow *flow, Values values, Side side) {
  return (Values){flow_use(flow, values.node, side).out,
                  side == SIDE_LEFT ? values.type->left : values.type->right};
}

void values_pour(Flow *flow, Values from, Values to) { flow_connect(flow, from.node, to.node); }

Values values_merged(Flow *flow, Values left, Values right) {
  Values merge = values_built(flow, type_and(flow->carriers->types, left.type, right.type),
                              SIDE_LEFT, (Port){.out = left.node});
  flow_offer(flow, merge.node, SIDE_RIGHT, (Port){.out = right.node});
  return merge;
}

// The merge of the chosen leaves alone. `first` is the position of the leftmost leaf of `values`.
static Values selected(Flow *flow, Values values, Positions leaves, uint32_t first) {
  if (leaves.count == type_width(values.type, TYPE_AND)) return values;
  uint32_t middle = first + type_width(values.type->left, TYPE_AND);
  Positions later = positions_split(&leaves, middle);
  if (!leaves.count) return selected(flow, values_side(flow, values, SIDE_RIGHT), later, middle);
  Values left = selected(flow, values_side(flow, values, SIDE_LEFT), leaves, first);
  if (!later.count) return left;
  return values_merged(flow, left,
                       selected(flow, values_side(flow, values, SIDE_RIGHT), later, middle));
}

// Records are applied to their own label, with no argument at all.
Values values_applied(Flow *flow, Values subject, Values argument, Flag *effect) {
  const Type *type = subject.type;
  if (type->kind != TYPE_AND) {
    Port port = values_use(flow, subject);
    flow_connect(flow, argument.node, port.in);
    flag_imply(flow->board, port.effect, effect);
    if (type->kind != TYPE_FORALL) return (Values){port.out, type->right};
    Values instance =
        values_fresh(flow, type_instantiate(flow->carriers->types, type, argument.type));
    flow_connect(flow, port.out, instance.node);
    return instance;
  }
  Values left = values_side(flow, subject, SIDE_LEFT);
  Values right = values_side(flow, subject, SIDE_RIGHT);
  if (type_is_only_top(left.type)) return values_applied(flow, right, argument, effect);
  if (type_is_only_top(right.type)) return values_applied(flow, left, argument, effect);
  bool is_pair =
      argument.node && argument.type != type_as_arrow(flow->carriers->types, left.type)->left;
  left = values_applied(flow, left, is_pair ? values_side(flow, argument, SIDE_LEFT) : argument,
                        effect);
  right = values_applied(flow, right, is_pair ? values_side(flow, argument, SIDE_RIGHT) : argument,
                         effect);
  return values_merged(flow, left, right);
}

Values values_projected(Flow *flow, Values subject, const Symbol *label, Flag *effect) {
  Positions fields = choose_fields(flow->carriers->types, subject.type, label);
  return values_applied(flow, selected(flow, subject, fields, 0), (Values){0}, effect);
}

Values values_member(Flow *flow, Values values, uint32_t index) {
  if (values.type->kind != TYPE_OR) return values;
  uint32_t middle = type_width(values.type->left, TYPE_OR);
  if (index < middle) return values_member(flow, values_side(flow, values, SIDE_LEFT), index);
  return values_member(flow, values_side(flow, values, SIDE_RIGHT), index - middle);
}

static Values injected(Flow *flow, Values member, const Type *type, uint32_t index) {
  if (type->kind != TYPE_OR) return member;
  uint32_t middle = type_width(type->left, TYPE_OR);
  Values inner = index < middle ? injected(flow, member, type->left, index)
                                : injected(flow, member, type->right, index - middle);
  return values_built(flow, type, index < middle ? SIDE_LEFT : SIDE_RIGHT,
                      (Port){.out = inner.node});
}

// The same merge, with one member in place of the union at `position`.
static Values opened(Flow *flow, Values values, uint32_t position, uint32_t index) {
  if (values.type->kind != TYPE_AND) return values_member(flow, values, index);
  uint32_t middle = type_width(values.type->left, TYPE_AND);
  Values left = values_side(flow, values, SIDE_LEFT);
  Values right = values_side(flow, values, SIDE_RIGHT);
  if (position < middle) return values_merged(flow, opened(flow, left, position, index), right);
  return values_merged(flow, left, opened(flow, right, position - middle, index));
}

// A cast between recursive types that is being built. When it comes round again, it is reused. The
// paths through a group are too many, so there it is reused even after it has been built.
typedef struct Knot {
  Values from, to;
  const struct Knot *outer;
  Map *of_groups; // by their two types; shared with the outermost knot
} Knot;

static const Knot *find_knot(const Knot *knots, const Type *from, const Type *to) {
  if (knots && (from->is_group || to->is_group))
    return map_get(knots->of_groups, MAP_KEY(from, to));
  while (knots && (knots->from.type != from || knots->to.type != to)) knots = knots->outer;
  return knots;
}

static Values cast(Flow *flow, Values values, const Type *to, const Knot *knots);

static Values cast_fix(Flow *flow, Values values, const Type *to, const Knot *knots) {
  const Knot *known = find_knot(knots, values.type, to);
  if (known) {
    values_pour(flow, values, known->from);
    return known->to;
  }
  Map of_groups = {0};
  Knot knot = {values_fresh(flow, values.type), values_fresh(flow, to), knots,
               knots ? knots->of_groups : &of_groups};
  if (values.type->is_group || to->is_group)
    *map_place(flow->arena, knot.of_groups, MAP_KEY(values.type, to)) =
        arena_copy(flow->arena, &knot, sizeof knot);
  values_pour(flow, values, knot.from);
  TypeTable *types = flow->carriers->types;
  Values body = choose_supply(types, values.type, to)->is_folded
                    ? knot.from
                    : (Values){values_use(flow, knot.from).out, type_unfold(types, values.type)};
  body = cast(flow, body, type_unfold(types, to), &knot);
  flow_offer(flow, knot.to.node, SIDE_ONLY, (Port){.out = body.node});
  return knot.to;
}

// A cast from the leaves that supply `to`, which are all of its own kind.
static Values cast_alike(Flow *flow, Values values, const Type *to, const Knot *knots) {
  TypeTable *types = flow->carriers->types;
  if (to->kind == TYPE_FIX) return cast_fix(flow, values, to, knots);
  Port port = {0};
  const Type *wanted = to->right;
  Values result = {0};
  if (to->kind == TYPE_ARRAY || to->kind == TYPE_REF) {
    Port inner = values_use(flow, values);
    result = (Values){inner.out, values.type->element};
    port.in = to->kind == TYPE_REF ? flow_node(flow, wanted) : NULL;
    Values written = cast(flow, (Values){port.in, wanted}, result.type, knots);
    flow_connect(flow, written.node, inner.in);
  } else {
    Values argument = {0};
    if (to->kind == TYPE_ARROW) {
      argument = values_fresh(flow, to->parameter);
      port.in = argument.node;
      argument = cast(flow, argument, type_as_arrow(types, values.type)->parameter, knots);
    } else if (to->kind == TYPE_FORALL) {
      argument.type = type_opener(types, values.type, to, to->constraint);
      wanted = type_instantiate(types, to, argument.type);
    }
    port.effect = flag_new(flow->board, NULL);
    result = values_applied(flow, values, argument, port.effect);
  }
  port.out = cast(flow, result, wanted, knots).node;
  return values_built(flow, to, SIDE_ONLY, port);
}

// One cast, for all the members that the unions of its source can hold.
typedef struct Openings {
  Arena *arena;
  Map reached; // from the type of the leaves that still matter to their Values
  Values result;
  const Knot *knots;
} Openings;

// Ways of opening that leave the same leaves to look at go on as one.
static void cast_members(Flow *flow, Values values, Openings *openings) {
  TypeTable *types = flow->carriers->types;
  const Type *to = openings->result.type;
  const Supply *supply = choose_supply(types, values.type, to);
  if (!values.node || !supply->union_leaf || supply->union_leaf == to) {
    values_pour(flow, cast(flow, values, to, openings->knots), openings->result);
    return;
  }
  if (to->kind == TYPE_OR)
    values = selected(flow, values, choose_opening(types, values.type, to).useful, 0);
  void **place = map_place(openings->arena, &openings->reached, MAP_KEY(values.type));
  bool is_new = !*place;
  if (is_new) {
    Values fresh = values_fresh(flow, values.type);
    *place = arena_copy(openings->arena, &fresh, sizeof fresh);
  }
  Values shared = *(Values *)*place;
  values_pour(flow, values, shared);
  supply = choose_supply(types, values.type, to);
  for (uint32_t i = 0; is_new && i < supply->union_leaf->width; i++)
    cast_members(flow, opened(flow, shared, supply->union_position, i), openings);
}

static Values cast(Flow *flow, Values values, const Type *to, const Knot *knots) {
  if (values.type == to) return values;
  if (!values.node || !type_carries(flow->carriers, to) ||
      type_is_top_like(flow->carriers->types, to))
    return (Values){NULL, to};
  if (to->kind == TYPE_AND) {
    Values left = cast(flow, values, to->left, knots);
    return values_merged(flow, left, cast(flow, values, to->right, knots));
  }
  const Supply *supply = choose_supply(flow->carriers->types, values.type, to);
  if (supply->has_bot || supply->stand_in) return (Values){NULL, to};
  if (supply->is_folded) return cast_fix(flow, values, to, knots);
  if (supply->member)
    return injected(flow, cast(flow, values, supply->member, knots), to, supply->member_index);
  if (supply->union_leaf && supply->union_leaf != to) {
    Values result = values_fresh(flow, to);
    Arena scratch = {.on_exhaustion = flow->carriers->types->arena->on_exhaustion};
    cast_members(flow, values, &(Openings){.arena = &scratch, .result = result, .knots = knots});
    arena_free(&scratch);
    return result;
  }
  values = selected(flow, values, supply->leaves, 0);
  return values.type == to ? values : cast_alike(flow, values, to, knots);
}

Values values_cast(Flow *flow, Values values, const Type *to) {
  return cast(flow, values, to, NULL);
}
