// Building the flow graph. This is the evaluator over again, on nodes instead of values: it takes
// merges apart, casts and applies in the same steps and with the same choices, so a function that a
// cast drops is connected to nothing.
#include "core/effects/analysis.h"

#include "core/choice.h"
#include "core/subtype.h"

// The values that can be at some place.
typedef struct Values {
  Node *node;
  const Type *type;
} Values;

static Values fresh(Analysis *analysis, const Type *type) {
  return (Values){flow_node(analysis->flow, type), type};
}

static Values built(Analysis *analysis, const Type *type, Side side, Port port) {
  Values values = fresh(analysis, type);
  flow_offer(analysis->flow, values.node, side, port);
  return values;
}

static Port use(Analysis *analysis, Values values) {
  return flow_use(analysis->flow, values.node, SIDE_ONLY);
}

static Values side_of(Analysis *analysis, Values values, Side side) {
  return (Values){flow_use(analysis->flow, values.node, side).out,
                  side == SIDE_LEFT ? values.type->left : values.type->right};
}

static void pour(Analysis *analysis, Values from, Values to) {
  flow_connect(analysis->flow, from.node, to.node);
}

static Values merged(Analysis *analysis, Values left, Values right) {
  Values merge = built(analysis, type_and(analysis->types, left.type, right.type), SIDE_LEFT,
                       (Port){.out = left.node});
  flow_offer(analysis->flow, merge.node, SIDE_RIGHT, (Port){.out = right.node});
  return merge;
}

// The merge of the chosen leaves alone. `first` is the position of the leftmost leaf of `values`.
static Values selected(Analysis *analysis, Values values, Positions leaves, uint32_t first) {
  if (leaves.count == type_width(values.type, TYPE_AND)) return values;
  uint32_t middle = first + type_width(values.type->left, TYPE_AND);
  Positions later = positions_split(&leaves, middle);
  if (!leaves.count)
    return selected(analysis, side_of(analysis, values, SIDE_RIGHT), later, middle);
  Values left = selected(analysis, side_of(analysis, values, SIDE_LEFT), leaves, first);
  if (!later.count) return left;
  return merged(analysis, left,
                selected(analysis, side_of(analysis, values, SIDE_RIGHT), later, middle));
}

// Parallel application to an argument, to a type (whose node is NULL) or to the records' own label.
static Values applied(Analysis *analysis, Values subject, Values argument, Flag *effect) {
  const Type *type = subject.type;
  if (type->kind != TYPE_AND) {
    Port port = use(analysis, subject);
    flow_connect(analysis->flow, argument.node, port.in);
    flag_imply(analysis->flow, port.effect, effect);
    if (type->kind != TYPE_FORALL) return (Values){port.out, type->right};
    Values instance = fresh(analysis, type_instantiate(analysis->types, type, argument.type));
    flow_connect(analysis->flow, port.out, instance.node);
    return instance;
  }
  Values left = side_of(analysis, subject, SIDE_LEFT);
  Values right = side_of(analysis, subject, SIDE_RIGHT);
  if (type_is_only_top(left.type)) return applied(analysis, right, argument, effect);
  if (type_is_only_top(right.type)) return applied(analysis, left, argument, effect);
  bool is_pair = argument.node && argument.type != type_as_arrow(analysis->types, left.type)->left;
  left =
      applied(analysis, left, is_pair ? side_of(analysis, argument, SIDE_LEFT) : argument, effect);
  right = applied(analysis, right, is_pair ? side_of(analysis, argument, SIDE_RIGHT) : argument,
                  effect);
  return merged(analysis, left, right);
}

// The values that a union can hold as its member with this number.
static Values member_of(Analysis *analysis, Values values, uint32_t index) {
  if (values.type->kind != TYPE_OR) return values;
  uint32_t middle = type_width(values.type->left, TYPE_OR);
  if (index < middle) return member_of(analysis, side_of(analysis, values, SIDE_LEFT), index);
  return member_of(analysis, side_of(analysis, values, SIDE_RIGHT), index - middle);
}

static Values injected(Analysis *analysis, Values member, const Type *type, uint32_t index) {
  if (type->kind != TYPE_OR) return member;
  uint32_t middle = type_width(type->left, TYPE_OR);
  Values inner = index < middle ? injected(analysis, member, type->left, index)
                                : injected(analysis, member, type->right, index - middle);
  return built(analysis, type, index < middle ? SIDE_LEFT : SIDE_RIGHT, (Port){.out = inner.node});
}

// The same merge, with one member in place of the union at `position`.
static Values opened(Analysis *analysis, Values values, uint32_t position, uint32_t index) {
  if (values.type->kind != TYPE_AND) return member_of(analysis, values, index);
  uint32_t middle = type_width(values.type->left, TYPE_AND);
  Values left = side_of(analysis, values, SIDE_LEFT);
  Values right = side_of(analysis, values, SIDE_RIGHT);
  if (position < middle) return merged(analysis, opened(analysis, left, position, index), right);
  return merged(analysis, left, opened(analysis, right, position - middle, index));
}

// A cast between recursive types that is being built. When it comes round again, it is reused.
typedef struct Knot {
  Values from, to;
  const struct Knot *outer;
} Knot;

static Values cast(Analysis *analysis, Values values, const Type *to, const Knot *knots);

static Values cast_fix(Analysis *analysis, Values values, const Type *to, const Knot *knots) {
  for (const Knot *knot = knots; knot; knot = knot->outer) {
    if (knot->from.type != values.type || knot->to.type != to) continue;
    pour(analysis, values, knot->from);
    return knot->to;
  }
  Knot knot = {fresh(analysis, values.type), fresh(analysis, to), knots};
  pour(analysis, values, knot.from);
  Values body = {use(analysis, knot.from).out, type_unfold(analysis->types, values.type)};
  body = cast(analysis, body, type_unfold(analysis->types, to), &knot);
  flow_offer(analysis->flow, knot.to.node, SIDE_ONLY, (Port){.out = body.node});
  return knot.to;
}

// A cast from the leaves that supply `to`, which are all of its own kind.
static Values cast_alike(Analysis *analysis, Values values, const Type *to, const Knot *knots) {
  TypeTable *types = analysis->types;
  if (to->kind == TYPE_FIX) return cast_fix(analysis, values, to, knots);
  Port port = {0};
  const Type *wanted = to->right;
  Values result = {0};
  if (to->kind == TYPE_ARRAY || to->kind == TYPE_REF) {
    Port inner = use(analysis, values);
    result = (Values){inner.out, values.type->element};
    port.in = to->kind == TYPE_REF ? flow_node(analysis->flow, wanted) : NULL;
    Values written = cast(analysis, (Values){port.in, wanted}, result.type, knots);
    flow_connect(analysis->flow, written.node, inner.in);
  } else {
    Values argument = {0};
    if (to->kind == TYPE_ARROW) {
      argument = fresh(analysis, to->parameter);
      port.in = argument.node;
      argument = cast(analysis, argument, type_as_arrow(types, values.type)->parameter, knots);
    } else if (to->kind == TYPE_FORALL) {
      argument.type = type_opener(types, values.type, to, to->constraint);
      wanted = type_instantiate(types, to, argument.type);
    }
    port.effect = flag_new(analysis->flow, NULL);
    result = applied(analysis, values, argument, port.effect);
  }
  port.out = cast(analysis, result, wanted, knots).node;
  return built(analysis, to, SIDE_ONLY, port);
}

static Values cast(Analysis *analysis, Values values, const Type *to, const Knot *knots) {
  if (values.type == to) return values;
  if (!values.node || !flow_carries(analysis->flow, to) || type_is_top_like(analysis->types, to))
    return (Values){NULL, to};
  if (to->kind == TYPE_AND) {
    Values left = cast(analysis, values, to->left, knots);
    return merged(analysis, left, cast(analysis, values, to->right, knots));
  }
  const Supply *supply = choose_supply(analysis->types, values.type, to);
  if (supply->has_bot) return (Values){NULL, to};
  if (supply->member)
    return injected(analysis, cast(analysis, values, supply->member, knots), to,
                    supply->member_index);
  if (supply->union_leaf && supply->union_leaf != to) {
    Values result = fresh(analysis, to);
    for (uint32_t i = 0; i < supply->union_leaf->width; i++)
      pour(analysis, cast(analysis, opened(analysis, values, supply->union_position, i), to, knots),
           result);
    return result;
  }
  values = selected(analysis, values, supply->leaves, 0);
  return values.type == to ? values : cast_alike(analysis, values, to, knots);
}

// In all that follows, `effect` is the flag of the function or deferred field around the term.
static Values visit(Analysis *analysis, Term *term, Flag *effect);

static Values bind_node(Analysis *analysis, const Variable *variable, Values values) {
  if (values.node)
    *map_place(analysis->arena, &analysis->variables, MAP_KEY(variable)) = values.node;
  return values;
}

static Values visit_delayed(Analysis *analysis, Term *term) {
  bool is_function = term->kind != TERM_RECORD;
  if (is_function && type_is_top_like(analysis->types, term->body->type))
    return (Values){NULL, term->type};
  Port port = {.effect = flag_new(analysis->flow, NULL)};
  if (term->kind == TERM_LAMBDA)
    port.in = bind_node(analysis, term->variable, fresh(analysis, term->variable->type)).node;
  port.out = visit(analysis, term->body, port.effect).node;
  return built(analysis, term->type, SIDE_ONLY, port);
}

static Values visit_application(Analysis *analysis, Term *term, Flag *effect) {
  Values subject = visit(analysis, term->body ? term->body : term->operands.items[0], effect);
  Values argument = {0};
  if (term->kind == TERM_APPLY)
    argument = visit(analysis, term->operands.items[1], effect);
  else if (term->kind == TERM_TYPE_APPLY)
    argument.type = term->type_argument;
  else
    subject =
        selected(analysis, subject, choose_fields(analysis->types, subject.type, term->label), 0);
  Flag *own = flag_new(analysis->flow, term);
  flag_imply(analysis->flow, own, effect);
  return applied(analysis, subject, argument, own);
}

static Values visit_merge(Analysis *analysis, Term *term, Flag *effect) {
  Values merge = {NULL, analysis->types->top};
  VECTOR_EACH (Term *, operand, term->operands) {
    Values side = visit(analysis, *operand, effect);
    if (side.type == analysis->types->top) continue;
    merge = merge.type == analysis->types->top ? side : merged(analysis, merge, side);
  }
  return merge;
}

// The values of all the operands from `first` on, which have one type.
static Values visit_alternatives(Analysis *analysis, Term *term, uint32_t first, const Type *type,
                                 Flag *effect) {
  Values all = fresh(analysis, type);
  for (uint32_t i = first; i < term->operands.count; i++)
    pour(analysis, visit(analysis, term->operands.items[i], effect), all);
  return all;
}

static Values visit_switch(Analysis *analysis, Term *term, Flag *effect) {
  Values subject = visit(analysis, term->operands.items[0], effect);
  Values result = visit_alternatives(analysis, term, 1, term->type, effect);
  for (uint32_t i = 0; subject.node && i < type_width(subject.type, TYPE_OR); i++) {
    Values member = member_of(analysis, subject, i);
    const Variable *variable = choose_case(analysis->types, term, member.type)->variable;
    flow_connect(analysis->flow, cast(analysis, member, variable->type, NULL).node,
                 map_get(&analysis->variables, MAP_KEY(variable)));
  }
  return result;
}

static Values visit_primitive(Analysis *analysis, Term *term, Flag *effect) {
  if (term->primitive == PRIMITIVE_APPEND)
    return visit_alternatives(analysis, term, 0, term->type, effect);
  Values first = visit(analysis, term->operands.items[0], effect);
  Values second =
      term->operands.count > 1 ? visit(analysis, term->operands.items[1], effect) : (Values){0};
  if (term->primitive == PRIMITIVE_SEQUENCE) return second;
  if (term->primitive == PRIMITIVE_INDEX || term->primitive == PRIMITIVE_READ)
    return (Values){use(analysis, first).out, term->type};
  if (term->primitive == PRIMITIVE_WRITE)
    flow_connect(analysis->flow, second.node, use(analysis, first).in);
  if (term->primitive != PRIMITIVE_NEW_REF) return (Values){NULL, term->type};
  Values content = fresh(analysis, first.type);
  pour(analysis, first, content);
  return built(analysis, term->type, SIDE_ONLY, (Port){.in = content.node, .out = content.node});
}

static Values visit_fix(Analysis *analysis, Term *term, Flag *effect) {
  Values self = bind_node(analysis, term->variable, fresh(analysis, term->type));
  pour(analysis, visit(analysis, term->body, effect), self);
  return self;
}

static Values holding(Analysis *analysis, const Term *term, Values content) {
  return built(analysis, term->type, SIDE_ONLY, (Port){.out = content.node});
}

static Values visit(Analysis *analysis, Term *term, Flag *effect) {
  for (; term->kind == TERM_LET; term = term->operands.items[1])
    bind_node(analysis, term->variable, visit(analysis, term->operands.items[0], effect));
  if (term_is_effect(term)) flag_raise(analysis->flow, effect);
  switch (term->kind) {
  case TERM_VARIABLE:
    return (Values){map_get(&analysis->variables, MAP_KEY(term->variable)), term->type};
  case TERM_LAMBDA:
  case TERM_TYPE_LAMBDA: return visit_delayed(analysis, term);
  case TERM_RECORD:
    if (term->is_deferred) return visit_delayed(analysis, term);
    return holding(analysis, term, visit(analysis, term->body, effect));
  case TERM_APPLY:
  case TERM_TYPE_APPLY:
  case TERM_PROJECT: return visit_application(analysis, term, effect);
  case TERM_MERGE: return visit_merge(analysis, term, effect);
  case TERM_CAST: return cast(analysis, visit(analysis, term->body, effect), term->type, NULL);
  case TERM_FIX: return visit_fix(analysis, term, effect);
  case TERM_IF:
    visit(analysis, term->operands.items[0], effect);
    return visit_alternatives(analysis, term, 1, term->type, effect);
  case TERM_SWITCH: return visit_switch(analysis, term, effect);
  case TERM_CASE:
    bind_node(analysis, term->variable, fresh(analysis, term->variable->type));
    return visit(analysis, term->body, effect);
  case TERM_ARRAY:
    return holding(analysis, term,
                   visit_alternatives(analysis, term, 0, term->type->element, effect));
  case TERM_FOLD: return holding(analysis, term, visit(analysis, term->body, effect));
  case TERM_UNFOLD:
    return (Values){use(analysis, visit(analysis, term->body, effect)).out, term->type};
  case TERM_PRIMITIVE: return visit_primitive(analysis, term, effect);
  case TERM_FOREIGN: return visit_alternatives(analysis, term, 0, term->type, effect);
  case TERM_INTEGER:
  case TERM_REAL:
  case TERM_STRING:
  case TERM_BOOLEAN:
  case TERM_UNIT:
  case TERM_TOP:
  case TERM_UNDEFINED:
  case TERM_LET: break;
  }
  return (Values){NULL, term->type};
}

void analysis_add(Analysis *analysis, const Variable *variable, Term *term) {
  Values values = visit(analysis, term, NULL);
  if (variable) bind_node(analysis, variable, values);
}

bool term_is_effect(const Term *term) {
  if (term->kind == TERM_FOREIGN) return term->foreign->has_effect;
  return term->kind == TERM_PRIMITIVE &&
         (term->primitive == PRIMITIVE_NEW_REF || term->primitive == PRIMITIVE_READ ||
          term->primitive == PRIMITIVE_WRITE);
}
