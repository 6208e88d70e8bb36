// The forms that take a value apart: a random way into it, or an observation of all of it.
#include "core/parts.h"
#include "core/subtype.h"
#include "tests/generator/writer.h"

static Subject applied(Writer *writer, Subject function, const Type *arrow) {
  if (function.type->kind == TYPE_AND) note_feature(writer, FEATURE_MERGED_FUNCTIONS);
  return (Subject){compose(writer, "(%s %b)", function.text, arrow->parameter), arrow->result};
}

static Subject instantiated(Writer *writer, Subject function) {
  TypeTable *types = writer->types;
  const Type *argument =
      some_type_argument(writer, function.type->constraint, function.type->constraint);
  if (!is_buildable(&writer->chooser, type_instantiate(types, function.type, argument)))
    argument = types->top;
  const Type *instance = type_instantiate(types, function.type, argument);
  if (!is_buildable(&writer->chooser, instance)) return (Subject){"{}", types->top};
  if (argument->kind == TYPE_FORALL) note_feature(writer, FEATURE_HIGHER_RANK);
  return (Subject){compose(writer, "(%s @(%t))", function.text, argument), instance};
}

Subject cast_to(Writer *writer, Subject subject, const Type *type) {
  if (subject.type == type) return subject;
  note_cast(writer, subject.type, type);
  return (Subject){compose(writer, "(%s : %t)", subject.text, type), type};
}

static Subject projected(Writer *writer, Subject record, Field field) {
  if (record.type->kind == TYPE_AND && field.type->kind == TYPE_AND)
    note_feature(writer, FEATURE_MERGED_FIELDS);
  return (Subject){compose(writer, "(%s.%s)", record.text, field.label->text), field.type};
}

// An intersection of functions that can be called as a whole, as one arrow; or NULL.
static const Type *as_callable(Writer *writer, const Type *type) {
  const Type *arrow = type_as_arrow(writer->types, type);
  return arrow && is_buildable(&writer->chooser, arrow) ? arrow : NULL;
}

// One step into a value, by a form that needs no case distinction. It is the subject itself if
// there is no such step.
Subject step_into(Writer *writer, Subject subject) {
  const Type *type = subject.type;
  const Parts *parts = type_parts(writer->types, type);
  const Type *arrow = as_callable(writer, type);
  if (arrow) return applied(writer, subject, arrow);
  if (parts->fields.count && (type->kind == TYPE_RECORD || chance(writer, 70)))
    return projected(writer, subject,
                     parts->fields.items[random_below(&writer->chooser, parts->fields.count)]);
  if (type->kind == TYPE_AND)
    return cast_to(writer, subject, chance(writer, 50) ? type->left : type->right);
  if (type->kind == TYPE_FORALL) return instantiated(writer, subject);
  if (type->kind == TYPE_FIX)
    return (Subject){compose(writer, "(unfold @(%t) %s)", type, subject.text),
                     type_unfold(writer->types, type)};
  if (type->kind == TYPE_REF && !writer->chooser.is_pure)
    return (Subject){compose(writer, "(!%s)", subject.text), type->element};
  return subject;
}

// A condition on a value of a base type, or NULL.
static const char *condition_on(Writer *writer, Subject subject) {
  TypeKind kind = subject.type->kind;
  if (kind == TYPE_BOOL) return subject.text;
  if (kind != TYPE_INT && kind != TYPE_STRING && kind != TYPE_DOUBLE) return NULL;
  return compose(writer,
                 kind == TYPE_INT      ? "%s %% 2 == 0"
                 : kind == TYPE_STRING ? "%s < \"m\""
                                       : "%s < 1.0",
                 subject.text);
}

// A switch may cast any member of a union to any other.
void note_cases(Writer *writer, const Type *type) {
  Types members = type_members(writer->types, type);
  VECTOR_EACH (const Type *, held, members)
    VECTOR_EACH (const Type *, other, members)
      if (type_is_subtype(writer->types, *held, *other)) note_order(writer, *held, *other);
  if (type->kind != TYPE_OR) return;
  VECTOR_EACH (const Type *, held, members)
    if (type_is_subtype(writer->types, *held, type->left)) note_order(writer, *held, type->left);
}

static const char *use_leaf(Writer *writer, Subject leaf, const Type *type) {
  const char *name = fresh_name(writer, "y");
  const char *condition = condition_on(writer, leaf);
  if (condition && type->kind == TYPE_STRING) return compose(writer, "(toString %s)", leaf.text);
  if (condition) return compose(writer, "(if %s then %e else %e)", condition, type, type);
  if (leaf.type->kind == TYPE_UNIT && !is_portable(writer))
    return compose(writer, "(%s >> %e)", leaf.text, type);
  note_cases(writer, leaf.type);
  if (leaf.type->kind == TYPE_OR)
    return compose(writer, "(switch %s as %s case %t => %+%e case %t => %s)", leaf.text, name,
                   leaf.type->left, name, leaf.type->left, type, leaf.type->right,
                   compose(writer, "%+%e", name, leaf.type->right, type));
  if (leaf.type->kind == TYPE_ARRAY)
    return compose(writer, "(let %s = %s in if #%s == 0 then %e else %+%e)", name, leaf.text, name,
                   type, compose(writer, "(%s !! (#%s - 1))", name, name), leaf.type->element,
                   type);
  return compose(writer, "(let %s = %s in %+%e)", name, leaf.text, name, leaf.type, type);
}

// A binding that the seed picks whatever other bindings there are, and likely a recent one.
static const Binding *some_binding(Writer *writer, const Type *below) {
  uint64_t salt = random_bits(&writer->chooser.state);
  uint32_t runnable = 1U << TYPE_ARROW | 1U << TYPE_RECORD;
  const Binding *best = NULL;
  uint64_t best_score = 0;
  for (uint32_t i = below ? 0 : writer->sealed; i < writer->scope.count; i++) {
    const Binding *binding = &writer->scope.items[i];
    if (below && !(type_is_subtype(writer->types, binding->type, below) &&
                   may_cast(writer, binding->type, below)))
      continue;
    if (i < writer->sealed && (!is_name(binding) || type_contains(below, runnable))) continue;
    uint64_t state = salt ^ binding->key;
    uint64_t score = random_bits(&state) / (writer->scope.count - i > 2 ? 2 : 1);
    if (score >= best_score) best = binding, best_score = score;
  }
  return best;
}

const char *write_use(Writer *writer, const Type *type) {
  enum { MOST_STEPS = 6 };
  const Binding *binding = some_binding(writer, type);
  if (binding && (!writer->fuel || chance(writer, 40)))
    return cast_to(writer, (Subject){binding->text, binding->type}, type).text;
  binding = some_binding(writer, NULL);
  if (!binding || !writer->fuel) return NULL;
  Subject subject = {binding->text, binding->type};
  for (int step = 0; step < MOST_STEPS; step++) {
    if (subject.type->kind == TYPE_REF && !writer->chooser.is_pure && chance(writer, 50))
      return compose(writer, "(%s >> %e)",
                     write_assignment(writer, subject.text, subject.type->element), type);
    if (chance(writer, 15))
      subject = cast_to(writer, subject, some_variant(writer, subject.type, ABOVE));
    subject = step_into(writer, subject);
    if (type_is_subtype(writer->types, subject.type, type))
      return cast_to(writer, subject, type).text;
  }
  return use_leaf(writer, subject, type);
}

static const char *observe(Writer *writer, Subject subject) {
  return compose(writer, "%o", subject.text, subject.type);
}

static const char *observe_intersection(Writer *writer, Subject subject) {
  const Type *type = subject.type;
  const Parts *parts = type_parts(writer->types, type);
  Subject whole = {fresh_name(writer, "v"), type};
  const char *text = NULL;
  if (parts->arrows.count + parts->foralls.count + parts->atoms.count > 0 || chance(writer, 20)) {
    text = observe(writer, cast_to(writer, whole, type->left));
    text = compose(writer, "%s ++ %s", text, observe(writer, cast_to(writer, whole, type->right)));
  } else {
    text = "\"{\"";
    VECTOR_EACH (const Field, field, parts->fields)
      text = compose(writer, "%s ++ %s", text, observe(writer, projected(writer, whole, *field)));
  }
  return compose(writer, "(let %s = %s in %s)", whole.text, subject.text, text);
}

static const char *observe_union(Writer *writer, Subject subject) {
  const char *name = fresh_name(writer, "v");
  const char *text = compose(writer, "switch %s as %s", subject.text, name);
  Types members = type_members(writer->types, subject.type);
  note_cases(writer, subject.type);
  for (uint32_t i = 0; i < members.count; i++)
    text = compose(writer, "%s case %t => (\"|%u\" ++ %o)", text, members.items[i], i, name,
                   members.items[i]);
  return compose(writer, "(%s)", text);
}

// Patterns, `toString` and `==` leave some of a value unseen, so they come beside another
// observation.
static const char *observe_twice(Writer *writer, Subject subject) {
  Subject whole = {fresh_name(writer, "v"), subject.type};
  const char *usual = observe(writer, whole);
  bool is_endless = type_contains(subject.type, 1U << TYPE_FIX);
  writer->fuel /= 3;
  const char *other = !is_endless && chance_of(writer, FEATURE_COMPOSITE_TEXT, 65)
                          ? compose(writer, "toString %s", whole.text)
                          : write_cases(writer, whole, writer->types->string);
  if (is_comparable(subject.type) && chance_of(writer, FEATURE_COMPOSITE_EQUALITY, 50))
    other = compose(writer, "%s ++ toString (%s == %+%e)", other, whole.text, whole.text,
                    whole.type, whole.type);
  return compose(writer, "(let %s = %s in %s ++ %s)", whole.text, subject.text, other, usual);
}

const char *write_observation(Writer *writer, const char *text, const Type *type) {
  Subject subject = {text, type};
  if (condition_on(writer, subject))
    return compose(
        writer, chance_of(writer, FEATURE_INTERPOLATION, 3) ? "\"\\(%s)\"" : "(toString %s)", text);
  if (type->kind == TYPE_UNIT && !is_portable(writer))
    return compose(writer, "(%s >> \"u\")", text);
  bool has_parts = type->kind == TYPE_OR || type->kind == TYPE_ARRAY ||
                   type_parts(writer->types, type)->fields.count;
  if (has_parts && may_look_inside(writer) && chance(writer, 8))
    return observe_twice(writer, subject);
  if (type->kind == TYPE_OR) return observe_union(writer, subject);
  if (type->kind == TYPE_AND && (!as_callable(writer, type) || chance(writer, 30)))
    return observe_intersection(writer, subject);
  const char *name = fresh_name(writer, "v");
  if (type->kind == TYPE_ARRAY)
    return compose(writer, "(let %s = %s in toString (#%s) ++ (if #%s == 0 then \"\" else %o))",
                   name, text, name, name, compose(writer, "(%s !! (#%s / 2))", name, name),
                   type->element);
  if (type->kind == TYPE_REF && may_have_effect(writer) && chance(writer, 40)) {
    const char *content = compose(writer, "(!%s)", name);
    const char *before = compose(writer, "%o", content, type->element);
    const char *assignment = write_assignment(writer, name, type->element);
    return compose(writer, "(let %s = %s in %s ++ (%s >> %o))", name, text, before, assignment,
                   content, type->element);
  }
  // Fuel bounds the way into a recursive type.
  if (type->kind == TYPE_FIX) writer->fuel /= 3;
  if (type->kind == TYPE_FIX && !writer->fuel) return "\"..\"";
  if (chance(writer, 12)) {
    // What a cast has dropped would clash here.
    const Type *extra = some_sibling(writer, type);
    const Type *merge = type_of_merge(writer->types, type, extra);
    return observe(writer, (Subject){compose(writer, "(%s , %e)", text, extra), merge});
  }
  Subject inner = step_into(writer, subject);
  return inner.text == text ? compose(writer, "(let %s = %s in \"_\")", name, text)
                            : observe(writer, inner);
}
