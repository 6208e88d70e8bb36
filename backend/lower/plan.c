// The subtyping algorithm of core/subtype.c once more, this time keeping its derivation. A
// conversion is the same walk, in which every part is made from itself.
#include "backend/lower/plan.h"

#include "core/parts.h"
#include "core/subtype.h"

// The two scopes differ only in a conversion, and there the two types are the same.
typedef struct Planner {
  CoercionTable *table;
  TypeTable *types;
  const Scope *from, *to;
} Planner;

static const Coercion *plan(Planner planner, const Type *sub, const Type *super);

static bool is_conversion(Planner planner) { return planner.from != planner.to; }

static Planner reversed(Planner planner) {
  return (Planner){planner.table, planner.types, planner.to, planner.from};
}

static const Layout *source_layout(Planner planner, const Type *type) {
  return layout_of(planner.table->layouts, type, planner.from);
}

static const Layout *target_layout(Planner planner, const Type *type) {
  return layout_of(planner.table->layouts, type, planner.to);
}

static uint32_t unused_opaque(Planner planner) {
  uint32_t from = scope_next_opaque(planner.from);
  uint32_t to = scope_next_opaque(planner.to);
  return from > to ? from : to;
}

// A step between two types that have one slot each.
static Step step_between(Planner planner, StepKind kind, const Type *sub, const Type *super) {
  return (Step){.kind = kind,
                .source = source_layout(planner, sub)->slots.items[0],
                .target = target_layout(planner, super)->slots.items[0],
                .opaque = unused_opaque(planner)};
}

// DS-rcd and DS-distRcd
static const Coercion *plan_record(Planner planner, const Type *sub, const Type *record) {
  const Type *field = type_field(planner.types, sub, record->name);
  Step step =
      step_between(planner, STEP_INSIDE, type_record(planner.types, record->name, field), record);
  step.content = plan(planner, field, record->field);
  return coercion_of_step(planner.table, step);
}

// DS-arrow and DS-distArrow
static const Coercion *plan_arrow(Planner planner, const Type *sub, const Type *arrow) {
  Coercions inputs = {0};
  const Type *result = NULL;
  const Parts *parts = type_parts(planner.types, sub);
  VECTOR_EACH (const Type *, part, parts->arrows) {
    if (!type_is_subtype(planner.types, arrow->parameter, (*part)->parameter)) continue;
    const Coercion *input = plan(reversed(planner), arrow->parameter, (*part)->parameter);
    VECTOR_PUSH(planner.table->arena, &inputs, input);
    result = type_and_optional(planner.types, result, (*part)->result);
  }
  Step step = step_between(planner, STEP_INSIDE, parts->arrows.items[0], arrow);
  step.input = coercion_combine(planner.table, inputs);
  step.content = plan(planner, result, arrow->result);
  return coercion_of_step(planner.table, step);
}

static Planner under_forall(Planner planner, const Type *variable) {
  LayoutTable *layouts = planner.table->layouts;
  const Layout *opaque = layout_opaque(layouts, unused_opaque(planner));
  Planner inner = planner;
  inner.from = scope_bind(layouts, planner.from, variable, opaque);
  inner.to =
      is_conversion(planner) ? scope_bind(layouts, planner.to, variable, opaque) : inner.from;
  return inner;
}

// DS-all and DS-distAll
static const Coercion *plan_forall(Planner planner, const Type *sub, const Type *forall) {
  TypeTable *types = planner.types;
  const Type *variable = type_opener(types, sub, forall, forall->constraint);
  const Type *body = NULL;
  const Parts *parts = type_parts(types, sub);
  VECTOR_EACH (const Type *, part, parts->foralls)
    if (type_is_subtype(types, forall->constraint, (*part)->constraint))
      body = type_and_optional(types, body, type_instantiate(types, *part, variable));
  Step step = step_between(planner, STEP_INSIDE, parts->foralls.items[0], forall);
  step.content =
      plan(under_forall(planner, variable), body, type_instantiate(types, forall, variable));
  return coercion_of_step(planner.table, step);
}

static const Unfolding *plan_unfolding(Planner planner, const Type *sub, const Type *super) {
  CoercionTable *table = planner.table;
  void **place =
      map_place(table->arena, &table->unfoldings,
                MAP_KEY(sub, super, source_layout(planner, sub), target_layout(planner, super)));
  if (*place) return *place;
  Unfolding *unfolding = *place = ARENA_NEW(table->arena, Unfolding);
  sub = type_unfold(planner.types, sub);
  super = type_unfold(planner.types, super);
  unfolding->from = source_layout(planner, sub);
  unfolding->to = target_layout(planner, super);
  unfolding->coercion = plan(planner, sub, super);
  return unfolding;
}

static const Type *leftmost_below(TypeTable *types, const Type *sub, const Type *super) {
  const Parts *parts = type_parts(types, sub);
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if ((*atom)->kind == super->kind && type_is_subtype(types, *atom, super)) return *atom;
  return NULL;
}

// An array, a reference or a `fix` type.
static const Coercion *plan_container(Planner planner, const Type *sub, const Type *super) {
  sub = leftmost_below(planner.types, sub, super);
  Step step = step_between(planner, STEP_FIX, sub, super);
  if (super->kind == TYPE_FIX) {
    step.unfolding = plan_unfolding(planner, sub, super);
    return coercion_of_step(planner.table, step);
  }
  step.kind = super->kind == TYPE_REF ? STEP_REF : STEP_ARRAY;
  step.content = plan(planner, sub->element, super->element);
  if (step.kind == STEP_REF) step.input = plan(reversed(planner), super->element, sub->element);
  return coercion_of_step(planner.table, step);
}

static const Coercion *plan_injection(Planner planner, const Type *sub, const Type *whole,
                                      Member member) {
  Step step = {.kind = STEP_INJECT, .member = member};
  step.target = target_layout(planner, whole)->slots.items[0];
  step.content = plan(planner, sub, member.type);
  return coercion_of_step(planner.table, step);
}

static const Coercion *plan_leftmost_member(Planner planner, const Type *sub, const Type *whole) {
  const Member *member = layout_members(planner.table->layouts, whole, planner.to).items;
  while (!type_is_subtype(planner.types, sub, member->type)) member++;
  return plan_injection(planner, sub, whole, *member);
}

// The intersection with `part` replaced, or with every union replaced if `part` is NULL.
static const Type *replace_part(TypeTable *types, const Type *type, const Type *part,
                                const Type *replacement) {
  if (type->kind == TYPE_AND)
    return type_and(types, replace_part(types, type->left, part, replacement),
                    replace_part(types, type->right, part, replacement));
  return (part ? type == part : type->kind == TYPE_OR) ? replacement : type;
}

// What the cast does depends on the member that a union in `sub` holds.
static const Coercion *plan_match(Planner planner, const Type *sub, const Type *held,
                                  const Type *super) {
  LayoutTable *layouts = planner.table->layouts;
  Piece piece = {.kind = PIECE_MATCH,
                 .source = source_layout(planner, held)->slots.items[0],
                 .target = target_layout(planner, super),
                 .members = layout_members(layouts, held, planner.from),
                 .reads_rest = sub != held};
  Members same = is_conversion(planner) ? layout_members(layouts, held, planner.to) : (Members){0};
  for (uint32_t i = 0; i < piece.members.count; i++) {
    const Type *known = replace_part(planner.types, sub, held, piece.members.items[i].type);
    const Coercion *arm = same.count ? plan_injection(planner, known, held, same.items[i])
                                     : plan(planner, known, super);
    VECTOR_PUSH(planner.table->arena, &piece.arms, arm);
  }
  return coercion_of_piece(planner.table, piece);
}

static const Coercion *plan_variable_conversion(Planner planner, const Type *variable) {
  const Layout *from = source_layout(planner, variable);
  const Layout *to = target_layout(planner, variable);
  if (!layout_is(to, SLOT_OPAQUE))
    return coercion_of_piece(
        planner.table, (Piece){.kind = PIECE_UNBOX, .source = from->slots.items[0], .target = to});
  Step step = {.kind = STEP_BOX, .target = to->slots.items[0], .member = {.layout = from}};
  step.content = coercion_embedding(planner.table, from, unused_opaque(planner));
  return coercion_of_step(planner.table, step);
}

// The union in `sub` that has to be looked at to reach `super`, if any does.
static const Type *union_needed(Planner planner, const Type *sub, const Type *super) {
  TypeTable *types = planner.types;
  const Type *first = NULL;
  const Parts *parts = type_parts(types, sub);
  VECTOR_EACH_REVERSED (const Type *, atom, parts->atoms) {
    if ((*atom)->kind != TYPE_OR) continue;
    if (*atom == super) return super;
    first = *atom;
  }
  if (!first || super->kind == TYPE_OR) return first;
  return type_is_subtype(types, replace_part(types, sub, NULL, types->top), super) ? NULL : first;
}

// `super` is no intersection.
static const Coercion *plan_part(Planner planner, const Type *sub, const Type *super) {
  const Type *held = union_needed(planner, sub, super);
  if (held == super && !is_conversion(planner)) return plan(planner, super, super);
  if (held) return plan_match(planner, sub, held, super);
  switch (super->kind) {
  case TYPE_RECORD: return plan_record(planner, sub, super);
  case TYPE_ARROW: return plan_arrow(planner, sub, super);
  case TYPE_FORALL: return plan_forall(planner, sub, super);
  case TYPE_ARRAY:
  case TYPE_REF:
  case TYPE_FIX: return plan_container(planner, sub, super);
  case TYPE_OR: return plan_leftmost_member(planner, sub, super);
  case TYPE_VARIABLE:
    if (is_conversion(planner)) return plan_variable_conversion(planner, super);
    break;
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
  return plan(planner, super, super);
}

static void add_part(Planner planner, Coercions *all, const Type *sub, const Type *part) {
  const Coercion *coercion = plan(planner, is_conversion(planner) ? part : sub, part);
  VECTOR_PUSH(planner.table->arena, all, coercion);
}

// DS-and
static const Coercion *plan_intersection(Planner planner, const Type *sub, const Type *super) {
  const Parts *parts = type_parts(planner.types, super);
  Coercions all = {0};
  VECTOR_EACH (const Field, field, parts->fields)
    add_part(planner, &all, sub, type_record(planner.types, field->label, field->type));
  VECTOR_EACH (const Type *, part, parts->arrows) add_part(planner, &all, sub, *part);
  VECTOR_EACH (const Type *, part, parts->foralls) add_part(planner, &all, sub, *part);
  VECTOR_EACH (const Type *, part, parts->atoms) add_part(planner, &all, sub, *part);
  return coercion_combine(planner.table, all);
}

static const Coercion *compute_plan(Planner planner, const Type *sub, const Type *super) {
  bool is_invented = !is_conversion(planner) && type_is_top_like(planner.types, super);
  if (is_invented || type_parts(planner.types, sub)->has_bot)
    return coercion_combine(planner.table, (Coercions){0});
  if (super->kind == TYPE_AND) return plan_intersection(planner, sub, super);
  return plan_part(planner, sub, super);
}

static const Coercion *plan(Planner planner, const Type *sub, const Type *super) {
  CoercionTable *table = planner.table;
  if (sub == super && source_layout(planner, sub) == target_layout(planner, sub))
    return coercion_embedding(table, source_layout(planner, sub), unused_opaque(planner));
  void **place =
      map_place(table->arena, &table->plans, MAP_KEY(sub, super, planner.from, planner.to));
  if (!*place) *place = (void *)compute_plan(planner, sub, super);
  return *place;
}

const Coercion *plan_cast(CoercionTable *table, const Type *sub, const Type *super,
                          const Scope *scope) {
  return plan((Planner){table, table->layouts->types, scope, scope}, sub, super);
}

const Coercion *plan_conversion(CoercionTable *table, const Type *type, const Scope *from,
                                const Scope *to) {
  return plan((Planner){table, table->layouts->types, from, to}, type, type);
}
