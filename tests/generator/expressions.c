// The forms that can have any type, and the choice among all the rules.
#include "core/disjoint.h"
#include "core/subtype.h"
#include "tests/generator/writer.h"

static const char *write_cast(Writer *writer, const Type *type) {
  return compose(writer, "(%b : %t)", type, type);
}

// A value that a cast makes from one whose parts lie apart.
static const char *write_distribution(Writer *writer, const Type *type) {
  Halves halves = type_split(writer->types, type);
  if (!halves.left || type->kind == TYPE_AND) return NULL;
  const Type *apart = type_and(writer->types, halves.left, halves.right);
  if (!is_buildable(&writer->chooser, apart)) return NULL;
  note_cast(writer, apart, type);
  return compose(writer, "((%b : %t) : %t)", apart, apart, type);
}

static const char *write_let(Writer *writer, const Type *type) {
  const char *name = fresh_name(writer, "x");
  const Type *bound = some_type(writer);
  if (chance_of(writer, FEATURE_UNIT_PARAMETER, 10))
    return compose(writer, "(let %s () = %d in %+%e)", name, bound, name,
                   type_arrow(writer->types, writer->types->unit, bound), type);
  const char *mark = chance_of(writer, FEATURE_STRICTNESS, 20) ? "!" : "";
  return compose(writer, "(let %s%s = %e in %+%e)", mark, name, bound, name, bound, type);
}

static const char *write_chained(Writer *writer, const Type *type) {
  if (is_portable(writer) || writer->fuel < 3) return NULL;
  const char *name = fresh_name(writer, "x");
  uint32_t fuel = writer->fuel;
  writer->fuel /= 2;
  Subject chain = write_chain(writer);
  writer->fuel = fuel;
  if (type->kind == TYPE_STRING)
    return compose(writer, "(let %s = %s in %o)", name, chain.text, name, chain.type);
  return compose(writer, "(let %s = %s in %+%e)", name, chain.text, name, chain.type, type);
}

static const char *write_call(Writer *writer, const Type *type) {
  const Type *parameter = some_type(writer);
  return compose(writer, "(%e %b)", type_arrow(writer->types, parameter, type), parameter);
}

// Two types whose intersection is `type` or below it.
static Halves two_parts(Writer *writer, const Type *type) {
  Halves halves = type_split(writer->types, type);
  return halves.left ? halves : (Halves){some_sibling(writer, type), type};
}

static const char *write_merged_call(Writer *writer, const Type *type) {
  TypeTable *types = writer->types;
  Halves results = two_parts(writer, type);
  const Type *first = some_type(writer);
  const Type *second = chance(writer, 50) ? first : some_disjoint(writer, first);
  if (first != second && !may_merge(&writer->chooser, first, second)) second = first;
  const Type *functions = type_and(types, type_arrow(types, first, results.left),
                                   type_arrow(types, second, results.right));
  if (!is_buildable(&writer->chooser, functions)) return NULL;
  note_feature(writer, FEATURE_MERGED_FUNCTIONS);
  note_order(writer, type_and(types, results.left, results.right), type);
  return compose(writer, "(%e %b : %t)", functions, type_as_arrow(types, functions)->parameter,
                 type);
}

static const char *write_projection(Writer *writer, const Type *type) {
  TypeTable *types = writer->types;
  const char *label = random_label(&writer->chooser)->text;
  const Type *record = field_type(writer, label, type);
  if (chance(writer, 40)) {
    Halves fields = two_parts(writer, type);
    record = type_and(types, field_type(writer, label, fields.left),
                      field_type(writer, label, fields.right));
    if (!is_buildable(&writer->chooser, record)) return NULL;
    note_feature(writer, FEATURE_MERGED_FIELDS);
    note_order(writer, type_and(types, fields.left, fields.right), type);
  }
  record = type_and(types, field_type(writer, "e", some_type(writer)), record);
  return compose(writer, "(%e.%s : %t)", record, label, type);
}

// The type is an instance of a polymorphic function's result. Where the type argument stands in an
// intersection, the other side is its constraint.
static const char *write_instance(Writer *writer, const Type *type) {
  TypeTable *types = writer->types;
  const Type *argument = type;
  const Type *constraint = NULL;
  while (argument->right && argument->kind != TYPE_FORALL && argument->kind != TYPE_FIX &&
         chance(writer, 70)) {
    bool goes_left = argument->left && chance(writer, 50);
    if (argument->kind == TYPE_AND)
      constraint =
          type_and_optional(types, constraint, goes_left ? argument->right : argument->left);
    argument = goes_left ? argument->left : argument->right;
  }
  if (!constraint) constraint = chance(writer, 50) ? some_disjoint(writer, argument) : types->top;
  const Type *variable = fresh_type_variable(&writer->chooser, constraint);
  const Type *parameter = chance(writer, 40) ? type_and(types, constraint, variable) : variable;
  const Type *body = type_arrow(types, parameter, abstracted(writer, type, argument, variable));
  const Type *forall = type_forall(types, variable, body);
  const Type *instance = type_instantiate(types, forall, argument);
  if (!type_is_disjoint(types, argument, constraint) || !is_buildable(&writer->chooser, forall) ||
      !is_buildable(&writer->chooser, instance))
    return NULL;
  if (chance(writer, 70))
    return compose(writer, "(%e @(%t) %b)", forall, argument, instance->parameter);
  note_feature(writer, FEATURE_HIGHER_RANK);
  const char *name = fresh_name(writer, "f");
  const char *call =
      compose(writer, "%+%s @(%t) %b", name, forall, name, argument, instance->parameter);
  return compose(writer, "((\\(%s : %t) -> %s) %b)", name, forall, call, forall);
}

static const char *write_if(Writer *writer, const Type *type) {
  return compose(writer, "(if %b then %e else %b)", writer->types->boolean, type, type);
}

static const char *write_switch(Writer *writer, const Type *type) {
  const Type *first = some_type(writer);
  const Type *second = is_portable(writer) ? some_disjoint(writer, first) : some_type(writer);
  const Type *subject = type_or(writer->types, second, first);
  if (!is_portable(writer) && chance(writer, 30)) first = some_variant(writer, first, ABOVE);
  const char *name = fresh_name(writer, "x");
  const char *last = compose(writer, "%+%e", name, second, type);
  note_feature(writer, FEATURE_UNION);
  note_order(writer, subject, type_or(writer->types, first, second));
  return compose(writer, "(switch %e as %s case %t => %+%e case %t => %s)", subject, name, first,
                 name, first, type, second, last);
}

static const char *write_named_call(Writer *writer, const Type *type) {
  const char *required = fresh_name(writer, "k");
  const char *optional = fresh_name(writer, "k");
  const Type *integer = writer->types->integer;
  const Type *other = some_type(writer);
  const char *given = chance(writer, 50) ? compose(writer, "%s = %e; ", optional, integer) : "";
  given = compose(writer, "{%s%s = %b}", given, required, other);
  note_feature(writer, FEATURE_NAMED_ARGUMENTS);
  return compose(writer, "((\\{%s : %t; %s = %e} -> %+%+%e) %s)", required, other, optional,
                 integer, required, other, optional, integer, type, given);
}

static const char *write_unused_failure(Writer *writer, const Type *type) {
  const Type *other = some_type(writer);
  const char *name = fresh_name(writer, "unused");
  uint32_t roll = random_below(&writer->chooser, 4);
  const char *failure = write_failure(writer, roll == 3 ? type : other);
  if (roll == 0) return compose(writer, "(let %s = %s in %e)", name, failure, type);
  if (roll == 1) return compose(writer, "((\\(%s : %t) -> %e) %s)", name, other, type, failure);
  if (roll == 2) return compose(writer, "({a = %s; b = %e}.b)", failure, type);
  return compose(writer, "([%s; %e] !! 1)", failure, type);
}

// A failing value that only a branch which is not taken needs. It tempts strictness analysis.
static const char *write_guarded_failure(Writer *writer, const Type *type) {
  if (!writer->zero) return NULL;
  const Type *other = chance(writer, 60) ? writer->types->integer : type;
  const char *name = fresh_name(writer, "unused");
  const char *failure = write_failure(writer, other);
  const char *skipped =
      other == type ? name : compose(writer, "(if %s < 9 then %e else %e)", name, type, type);
  const char *choice =
      chance(writer, 50)
          ? compose(writer, "if %s == 0 then %e else %s", writer->zero, type, skipped)
          : compose(writer, "if %s != 0 then %s else %e", writer->zero, skipped, type);
  if (chance(writer, 50)) return compose(writer, "(let %s = %s in %s)", name, failure, choice);
  const char *go = fresh_name(writer, "go");
  return compose(
      writer,
      "(letrec %s (n : Int) (%s : %t) : %t = if n == 0 then (%s) else %s (n - 1) %s in %s 2 %s)",
      go, name, other, type, choice, go, name, go, failure);
}

static const char *write_risk(Writer *writer, const Type *type) {
  return writer->takes_risks ? write_failure(writer, type) : NULL;
}

const char *write_expression(Writer *writer, const Type *type) {
  static const struct {
    Rule *write;
    uint32_t weight;
  } rules[] = {
      {write_value, 20},
      {write_use, 26},
      {write_cast, 8},
      {write_distribution, 14},
      {write_let, 5},
      {write_chained, 2},
      {write_call, 4},
      {write_merged_call, 3},
      {write_projection, 3},
      {write_instance, 6},
      {write_if, 3},
      {write_switch, 2},
      {write_named_call, 1},
      {write_loop, 3},
      {write_polymorphic_loop, 1},
      {write_general_loop, 3},
      {write_array_fold, 2},
      {write_mutual_methods, 1},
      {write_unused_failure, 2},
      {write_guarded_failure, 3},
      {write_risk, 2},
      {write_effect, 12},
      {write_cell, 2},
      {write_object, 4},
      {write_family, 2},
      {write_record_operation, 3},
      {write_match, 2},
      {write_let_pattern, 1},
      {write_local_functions, 1},
      {write_tree, 1},
      {write_escape, 4},
      {write_leave, 30},
      {write_interruption, 1},
  };
  enum { RULE_COUNT = sizeof rules / sizeof *rules };
  if (!writer->fuel) {
    const char *use = chance(writer, 70) ? write_use(writer, type) : NULL;
    return use ? use : write_value(writer, type);
  }
  uint32_t total = 0;
  for (size_t i = 0; i < RULE_COUNT; i++) total += rules[i].weight;
  for (;;) {
    size_t i = 0;
    for (uint32_t roll = random_below(&writer->chooser, total); roll >= rules[i].weight; i++)
      roll -= rules[i].weight;
    const char *text = rules[i].write(writer, type);
    if (text) return text;
  }
}
