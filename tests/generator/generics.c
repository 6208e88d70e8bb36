// Passing a value through a polymorphic function that knows only some of its type. The function
// casts and merges with type variables where the caller has functions, records and unions.
#include "core/disjoint.h"
#include "core/parts.h"
#include "core/subtype.h"
#include "tests/generator/writer.h"

enum { MOST_VARIABLES = 3, ATTEMPTS = 4 };

typedef struct Generic {
  Types variables, arguments;
  const Type *parameter; // the subject's type, with variables for some of its parts
} Generic;

// `type`, with some occurrences of `part` replaced by `variable`.
const Type *abstracted(Writer *writer, const Type *type, const Type *part, const Type *variable) {
  if (type == part && chance(writer, 85)) return variable;
  if (!type->right || type->kind == TYPE_FORALL || type->kind == TYPE_FIX) return type;
  const Type *right = abstracted(writer, type->right, part, variable);
  if (!type->left) return type_with_right(writer->types, type, right);
  const Type *left = abstracted(writer, type->left, part, variable);
  if (type->kind == TYPE_ARROW) return type_arrow(writer->types, left, right);
  return (type->kind == TYPE_AND ? type_and : type_or)(writer->types, left, right);
}

static const Type *any_type_argument(Writer *writer, const Type *near) {
  Chooser *chooser = &writer->chooser;
  uint32_t roll = random_below(chooser, 100);
  if (roll < 20) return random_top_like(chooser);
  const Type *first = roll < 25 ? random_top_like(chooser) : random_sibling(chooser, near);
  if (roll < 40) return type_or(writer->types, first, random_sibling(chooser, first));
  if (roll < 60) return join_if_allowed(chooser, TYPE_AND, first, random_sibling(chooser, first));
  return roll < 80 ? first : random_siblings(chooser, 1);
}

const Type *some_type_argument(Writer *writer, const Type *constraint, const Type *near) {
  if (is_portable(writer)) return some_disjoint(writer, constraint);
  const Type *argument = NULL;
  for (int i = 0; i < ATTEMPTS && !argument; i++) {
    argument = any_type_argument(writer, near);
    if (!type_is_disjoint(writer->types, argument, constraint) ||
        !is_buildable(&writer->chooser, argument))
      argument = NULL;
  }
  if (!argument) argument = random_top_like(&writer->chooser);
  if (!type_is_top_like(writer->types, argument)) return argument;
  note_feature(writer, FEATURE_TOP_LIKE_ARGUMENT);
  return chance(writer, 15) ? type_or(writer->types, argument, writer->types->top) : argument;
}

static const Type *instance_of(TypeTable *types, const Generic *generic, const Type *type) {
  for (uint32_t i = 0; i < generic->variables.count; i++)
    type = type_substitute(types, type, generic->variables.items[i], generic->arguments.items[i]);
  return type;
}

// A variable for `argument` that may be merged with `beside`, and with most earlier variables.
// NULL if the argument does not allow that.
static const Type *add_variable(Writer *writer, Generic *generic, const Type *argument,
                                const Type *beside) {
  TypeTable *types = writer->types;
  const Type *constraint = beside;
  for (uint32_t i = 0; i < generic->variables.count; i++)
    if (type_is_disjoint(types, generic->arguments.items[i], argument) && chance(writer, 90))
      constraint = type_and_optional(types, constraint, generic->variables.items[i]);
  if (!constraint) constraint = chance(writer, 50) ? some_sibling(writer, argument) : types->top;
  if (type_is_disjoint(types, argument, types->bot) && chance(writer, 30)) {
    note_feature(writer, FEATURE_BOT_CONSTRAINT);
    constraint = types->bot;
  }
  if (instance_of(types, generic, argument) != argument ||
      !type_is_disjoint(types, argument, instance_of(types, generic, constraint)))
    return NULL;
  const Type *variable = fresh_type_variable(&writer->chooser, constraint);
  VECTOR_PUSH(writer->arena, &generic->variables, variable);
  VECTOR_PUSH(writer->arena, &generic->arguments, argument);
  return variable;
}

// What `beside` has where `shape` has its field, result or element; or NULL.
static const Type *beside_within(TypeTable *types, const Type *beside, const Type *shape) {
  if (!beside) return NULL;
  if (beside->kind == TYPE_AND || beside->kind == TYPE_OR)
    return type_and_optional(types, beside_within(types, beside->left, shape),
                             beside_within(types, beside->right, shape));
  return beside->kind == shape->kind && beside->name == shape->name ? beside->right : NULL;
}

// Puts a new variable in the place of one part of `type`, which stands in a merge with `beside`.
static const Type *with_variable(Writer *writer, Generic *generic, const Type *type,
                                 const Type *beside, uint32_t stop_chance) {
  TypeTable *types = writer->types;
  if (!type->right || type->kind == TYPE_FORALL || type->kind == TYPE_FIX ||
      chance(writer, stop_chance)) {
    const Type *variable = add_variable(writer, generic, type, beside);
    return variable ? variable : type;
  }
  if (type->kind == TYPE_ARROW && chance(writer, 15))
    return type_arrow(types, with_variable(writer, generic, type->left, NULL, 40), type->right);
  if (type->kind != TYPE_AND && type->kind != TYPE_OR) {
    beside = beside_within(types, beside, type);
    return type_with_right(types, type, with_variable(writer, generic, type->right, beside, 40));
  }
  const Type *sides[] = {type->left, type->right};
  uint32_t side = random_below(&writer->chooser, 2);
  if (sides[side]->kind == TYPE_VARIABLE) side = !side;
  if (type->kind == TYPE_AND) beside = type_and_optional(types, beside, sides[!side]);
  sides[side] = with_variable(writer, generic, sides[side], beside, 35);
  return (type->kind == TYPE_AND ? type_and : type_or)(types, sides[0], sides[1]);
}

static Generic generalised(Writer *writer, const Type *type) {
  Generic generic = {.parameter = type};
  const Type *near = type;
  for (uint32_t left = 1 + random_below(&writer->chooser, MOST_VARIABLES); left > 0; left--) {
    uint32_t known = generic.variables.count;
    if (chance(writer, 25)) {
      bool is_top_like = known && type_is_top_like(writer->types, near);
      near = is_top_like ? random_top_like(&writer->chooser)
                         : some_type_argument(writer, known ? near : writer->types->top, near);
      add_variable(writer, &generic, near, NULL);
      continue;
    }
    generic.parameter = with_variable(writer, &generic, generic.parameter, NULL, 8);
    if (generic.variables.count == known) continue;
    near = generic.arguments.items[known];
    if (chance(writer, 50))
      generic.parameter =
          abstracted(writer, generic.parameter, near, generic.variables.items[known]);
  }
  return generic;
}

// The variables under one shape, or bare, in some order.
static Subject merged_variables(Writer *writer, const Generic *generic) {
  TypeTable *types = writer->types;
  const Type *shape = chance(writer, 60) ? random_shape(&writer->chooser, types->top) : NULL;
  if (shape && chance(writer, 25)) shape = type_array(types, types->top);
  const Type *type = NULL;
  VECTOR_EACH (const Type *, variable, generic->variables) {
    const Type *part = shape ? type_with_right(types, shape, *variable) : *variable;
    type = !type                ? part
           : chance(writer, 50) ? join_if_allowed(&writer->chooser, TYPE_AND, type, part)
                                : join_if_allowed(&writer->chooser, TYPE_AND, part, type);
  }
  return (Subject){compose(writer, "%e", type), type};
}

static Subject write_body(Writer *writer, const Generic *generic, Subject parameter) {
  Subject body = chance(writer, 30) ? merged_variables(writer, generic) : parameter;
  body = write_steps(writer, body);
  if (chance(writer, 65)) return body;
  const char *name = fresh_name(writer, "x");
  return (Subject){compose(writer, "(let %s = %s in {seen = %o; kept = %s})", name, body.text, name,
                           body.type, name),
                   type_and(writer->types, field_type(writer, "seen", writer->types->string),
                            field_type(writer, "kept", body.type))};
}

// It takes the types, a value of each, and then the subject. `result` is its body's type.
static Subject write_function(Writer *writer, const Generic *generic, const Type **result) {
  uint32_t bindings = writer->scope.count;
  const char *binders = "";
  const char *parameters = "";
  VECTOR_EACH (const Type *, variable, generic->variables) {
    const char *name = fresh_name(writer, "w");
    binders = compose(writer, "%s/\\(%t * %t). ", binders, *variable, (*variable)->constraint);
    parameters = compose(writer, "%s(%s : %t) ", parameters, name, *variable);
    VECTOR_PUSH(writer->arena, &writer->chooser.variables, *variable);
    bind_text(writer, name, *variable);
  }
  Subject parameter = {fresh_name(writer, "x"), generic->parameter};
  bind_text(writer, parameter.text, parameter.type);
  Subject body = write_body(writer, generic, parameter);
  writer->scope.count = bindings;
  writer->chooser.variables.count -= generic->variables.count;
  *result = body.type;
  const Type *type = type_arrow(writer->types, parameter.type, body.type);
  VECTOR_EACH_REVERSED (const Type *, variable, generic->variables)
    type = type_arrow(writer->types, *variable, type);
  VECTOR_EACH_REVERSED (const Type *, variable, generic->variables)
    type = type_forall(writer->types, *variable, type);
  return (Subject){compose(writer, "(%s\\%s(%s : %t) -> %s)", binders, parameters, parameter.text,
                           parameter.type, body.text),
                   type};
}

// All but the first of these ways hide the function's definition from its call.
static const char *write_route(Writer *writer, Subject function, const char *arguments) {
  const char *name = fresh_name(writer, "f");
  uint32_t roll = random_below(&writer->chooser, 100);
  if (roll < 25)
    return compose(writer, "(let %s = %s in %s%s)", name, function.text, name, arguments);
  note_feature(writer, roll < 70 ? FEATURE_POLYMORPHIC_FIELD : FEATURE_HIGHER_RANK);
  if (roll < 70)
    return compose(writer, "(let %s = %s{pass = %s} in %s.pass%s)", name,
                   roll < 60 ? "" : "new trait => ", function.text, name, arguments);
  if (roll < 78) return compose(writer, "(([%s] !! 0)%s)", function.text, arguments);
  return compose(writer, "((\\(%s : %t) -> %s%s) %s)", name, function.type, name, arguments,
                 function.text);
}

Subject through_generic(Writer *writer, Subject subject) {
  Generic generic = generalised(writer, subject.type);
  if (!generic.variables.count || !is_buildable(&writer->chooser, generic.parameter))
    return subject;
  const Type *result = NULL;
  writer->fuel /= 2;
  Subject function = write_function(writer, &generic, &result);
  result = instance_of(writer->types, &generic, result);
  if (!is_buildable(&writer->chooser, result)) return subject;
  note_feature(writer, FEATURE_DISJOINT_POLYMORPHISM);
  const char *arguments = "";
  VECTOR_EACH (const Type *, argument, generic.arguments)
    arguments = compose(writer, "%s @(%t)", arguments, *argument);
  VECTOR_EACH (const Type *, argument, generic.arguments)
    arguments = compose(writer, "%s %e", arguments, *argument);
  arguments = compose(writer, "%s %s", arguments, subject.text);
  return (Subject){write_route(writer, function, arguments), result};
}
