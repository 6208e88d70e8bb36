// Functions and definitions. The parameters are bound from left to right, each taking what it lacks
// from the expected type; then the body is elaborated and the lambdas are put around it.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/elaborate/coerce.h"
#include "frontend/elaborate/fold.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/older.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/failures.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"

// One parameter: a type variable, or a variable with the lets that choose its defaults.
typedef struct Layer {
  Span span;
  const Type *type_variable;
  Variable *variable;
  Lets defaults;
} Layer;

typedef struct Header {
  VECTOR(Layer) layers;
  const Type *expected; // of what follows the parameters so far
  bool is_broken;
  bool lacks_type; // of some parameter, which the context may yet supply
} Header;

static Layer bind_type_parameter(Elaborator *elaborator, Header *header,
                                 const Parameter *parameter) {
  const Type *forall = expected_forall(elaborator, header->expected);
  const Type *constraint = elaborator->types->top;
  if (parameter->type)
    constraint = resolve_type(elaborator, parameter->type);
  else if (forall == elaborator->broken)
    constraint = NULL;
  else if (forall && is_known(elaborator, forall->constraint))
    constraint = forall->constraint;
  Attempts *attempts = &elaborator->attempts;
  void **place = map_place(elaborator->arena, &attempts->type_parameters,
                           MAP_KEY(parameter, constraint, attempts->copy));
  const Type *variable = *place ? rebind_type_variable(elaborator, parameter->name, *place)
                                : bind_type_variable(elaborator, parameter->name, constraint);
  *place = (void *)variable;
  if (forall && forall != elaborator->broken && variable)
    header->expected = type_instantiate(elaborator->types, forall, variable);
  else
    header->expected = forall ? elaborator->broken : NULL;
  return (Layer){.type_variable = variable};
}

static void lack_type(Elaborator *elaborator, Header *header, const Parameter *parameter) {
  if (!header->lacks_type) explain_untyped(elaborator, parameter, header->expected);
  header->lacks_type = elaborator->lacks_expected = true;
}

static Layer bind_term_parameter(Elaborator *elaborator, Header *header,
                                 const Parameter *parameter) {
  ExpectedArrow arrow = expected_arrow(elaborator, header->expected);
  const Type *type = NULL;
  if (parameter->type)
    type = resolve_type(elaborator, parameter->type);
  else if (is_known(elaborator, arrow.parameter))
    type = arrow.parameter;
  else if (arrow.parameter != elaborator->broken)
    lack_type(elaborator, header, parameter);
  header->expected = arrow.result;
  return (Layer){.variable = bind_variable(elaborator, parameter->name, type)};
}

// Named parameters

typedef struct Named {
  Name label;
  const Type *type; // of the name; NULL after an error
  Term *fallback;   // the default of an optional one
} Named;

typedef VECTOR(Named) NamedList;

// The T of `T | ()`.
static const Type *without_unit(TypeTable *types, const Type *type) {
  if (!is_optional(types, type)) return type;
  if (type->kind == TYPE_AND) {
    const Type *left = without_unit(types, type->left);
    const Type *right = without_unit(types, type->right);
    return left == right ? left : type_and(types, left, right);
  }
  if (type->right == types->unit) return type->left;
  return type_or(types, type->left, without_unit(types, type->right));
}

// The name has the type of its default, or the expected one if that is above it.
static Named elaborate_default(Elaborator *elaborator, const Entry *entry, const Type *record) {
  TypeTable *types = elaborator->types;
  const Type *wanted = expected_field(elaborator, record, entry->label.symbol);
  if (wanted) wanted = without_unit(types, wanted);
  Term *fallback =
      fold_towards(elaborator, elaborate(elaborator, entry->value, expecting(wanted)), wanted);
  if (!fallback) return (Named){.label = entry->label};
  bool widens = is_known(elaborator, wanted) && type_is_subtype(types, fallback->type, wanted) &&
                !type_is_subtype(types, wanted, fallback->type);
  return (Named){entry->label, widens ? wanted : fallback->type, fallback};
}

// Adds the names that `..` stands for.
static bool add_wildcard(Elaborator *elaborator, Header *header, const Parameter *parameter,
                         const Type *record, NamedList *list) {
  if (!is_known(elaborator, record)) {
    if (record == elaborator->broken) return false;
    explain_empty_wildcard(elaborator, parameter);
    header->lacks_type = elaborator->lacks_expected = true;
    return false;
  }
  Map listed = {0};
  VECTOR_EACH (Entry, entry, parameter->entries)
    label_set_add(elaborator->arena, &listed, entry->label.symbol);
  bool is_sound = true;
  const Parts *parts = type_parts(elaborator->types, record);
  VECTOR_EACH (const Field, field, parts->fields) {
    if (map_get(&listed, MAP_KEY(field->label))) continue;
    if (is_optional(elaborator->types, field->type)) {
      explain_missing_default(elaborator, parameter, field->label);
      is_sound = false;
    }
    VECTOR_PUSH(elaborator->arena, list,
                (Named){{field->label, parameter->wildcard}, field->type, NULL});
  }
  return is_sound;
}

// switch record.label case () => fallback case T => the member
static Term *choose_default(Elaborator *elaborator, Variable *record, Named named) {
  Site at = site(elaborator, named.label.span);
  Variable *given = variable_new(at, NULL, named.type);
  Terms cases = {0};
  VECTOR_PUSH(elaborator->arena, &cases,
              term_case(at, variable_new(at, NULL, at.types->unit), named.fallback, named.type));
  VECTOR_PUSH(elaborator->arena, &cases,
              term_case(at, given, term_variable(at, given), named.type));
  return term_switch(at, term_project(at, term_variable(at, record), named.label.symbol), cases);
}

// NULL if some name has an error or occurs twice.
static const Type *named_record_type(Elaborator *elaborator, NamedList list) {
  TypeTable *types = elaborator->types;
  const Type *record = types->top;
  Map seen = {0};
  VECTOR_EACH (Named, named, list) {
    const Symbol *label = named->label.symbol;
    if (map_get(&seen, MAP_KEY(label))) explain_repeated_parameter(elaborator, named->label);
    if (!named->type || map_get(&seen, MAP_KEY(label))) return NULL;
    label_set_add(elaborator->arena, &seen, label);
    const Type *field = named->fallback ? type_or(types, named->type, types->unit) : named->type;
    record = type_of_merge(types, record, type_record(types, label, field));
  }
  return record;
}

static Layer bind_named_parameters(Elaborator *elaborator, Header *header,
                                   const Parameter *parameter) {
  ExpectedArrow arrow = expected_arrow(elaborator, header->expected);
  header->expected = arrow.result;
  NamedList list = {0};
  VECTOR_EACH (Entry, entry, parameter->entries) {
    Named named = entry->value ? elaborate_default(elaborator, entry, arrow.parameter)
                               : (Named){entry->label, resolve_type(elaborator, entry->type), NULL};
    VECTOR_PUSH(elaborator->arena, &list, named);
  }
  bool is_sound = !parameter->wildcard.source ||
                  add_wildcard(elaborator, header, parameter, arrow.parameter, &list);
  const Type *type = is_sound ? named_record_type(elaborator, list) : NULL;
  if (!type) {
    if (parameter->wildcard.source) scope_open_record(elaborator, NULL);
    VECTOR_EACH (Named, named, list) bind_variable(elaborator, named->label, NULL);
    return (Layer){0};
  }
  Layer layer = {.variable = variable_new(site(elaborator, parameter->span), NULL, type)};
  VECTOR_EACH (Named, named, list) {
    if (named->fallback) {
      Let let = {bind_variable(elaborator, named->label, named->type),
                 choose_default(elaborator, layer.variable, *named)};
      VECTOR_PUSH(elaborator->arena, &layer.defaults, let);
    } else {
      bind_local(elaborator,
                 (Binding){BINDING_FIELD, .name = named->label, .variable = layer.variable});
    }
  }
  return layer;
}

// The function as a whole

static Layer bind_parameter(Elaborator *elaborator, Header *header, const Parameter *parameter) {
  switch (parameter->kind) {
  case PARAMETER_TYPE: return bind_type_parameter(elaborator, header, parameter);
  case PARAMETER_TERM: return bind_term_parameter(elaborator, header, parameter);
  case PARAMETER_NAMED: break;
  }
  return bind_named_parameters(elaborator, header, parameter);
}

static Header bind_parameters(Elaborator *elaborator, Span span, Parameters parameters,
                              const Type *expected) {
  Header header = {.expected = expected};
  VECTOR_EACH (Parameter *, parameter, parameters) {
    Layer layer = bind_parameter(elaborator, &header, *parameter);
    layer.span = header.layers.count ? span_join((*parameter)->span, span) : span;
    header.is_broken |= !layer.type_variable && !layer.variable;
    VECTOR_PUSH(elaborator->arena, &header.layers, layer);
  }
  return header;
}

static const Type *function_type(TypeTable *types, const Header *header, const Type *type) {
  VECTOR_EACH_REVERSED (Layer, layer, header->layers)
    type = layer->variable ? type_arrow(types, layer->variable->type, type)
                           : type_forall(types, layer->type_variable, type);
  return type;
}

static Term *abstract(Elaborator *elaborator, const Header *header, Term *body) {
  if (!body || header->is_broken) return NULL;
  VECTOR_EACH_REVERSED (Layer, layer, header->layers) {
    Site at = site(elaborator, layer->span);
    body = layer->variable
               ? term_lambda(at, layer->variable, wrap_in_lets(elaborator, layer->defaults, body))
               : term_type_lambda(at, layer->type_variable, body);
  }
  return body;
}

// Without the type of a parameter the body is left alone: inference may come back with that type,
// and would otherwise go through nested lambdas an exponential number of times.
Term *elaborate_function(Elaborator *elaborator, Span span, const Function *function,
                         const Type *expected) {
  ScopeMark mark = scope_mark(elaborator);
  Header header = bind_parameters(elaborator, span, function->parameters, expected);
  Term *body =
      header.lacks_type ? NULL : elaborate(elaborator, function->body, expecting(header.expected));
  scope_leave(elaborator, mark);
  return abstract(elaborator, &header, fold_towards(elaborator, body, header.expected));
}

// f A (x : T) : R = e  is  fix f. /\A. \(x : T) -> (e : R), without the fix if e has no use for it.
Defined elaborate_definition(Elaborator *elaborator, const Definition *definition) {
  const Function *function = &definition->function;
  Site at = site(elaborator, span_join(definition->name.span, function->body->span));
  ScopeMark mark = scope_mark(elaborator);
  Binding *itself = bind_local(
      elaborator,
      (Binding){BINDING_PENDING, .name = definition->sees_itself ? definition->name : (Name){0}});
  Header header = bind_parameters(elaborator, at.span, function->parameters,
                                  borrowed_type(elaborator, definition->name, function));
  const Type *result = function->result ? resolve_type(elaborator, function->result) : NULL;
  const Type *type = result && !header.is_broken ? function_type(at.types, &header, result) : NULL;
  if (definition->sees_itself && !function->result) {
    explain_untyped_recursion(elaborator, definition);
    header.is_broken = true;
  }
  itself->kind = type ? BINDING_VARIABLE : BINDING_BROKEN;
  itself->variable =
      type ? variable_new(site(elaborator, definition->name.span), definition->name.symbol, type)
           : NULL;

  const Enclosing *outer = elaborator->enclosing;
  elaborator->enclosing = &(Enclosing){.definition = definition, .outer = outer};
  Term *body = function->result ? check(elaborator, function->body, result,
                                        (Role){ROLE_BODY, .definition = definition})
                                : infer(elaborator, function->body);
  elaborator->enclosing = outer;
  scope_leave(elaborator, mark);
  Term *value = abstract(elaborator, &header, body);
  if (value && itself->is_used) value = term_fix(at, itself->variable, value);
  return (Defined){value, value ? value->type : type};
}

const Type *declared_type(Elaborator *elaborator, const Definition *definition) {
  const Function *function = &definition->function;
  if (!function->result) return NULL;
  ReportMark reported = report_mark(elaborator->session);
  ScopeMark mark = scope_mark(elaborator);
  Header header = bind_parameters(elaborator, definition->name.span, function->parameters, NULL);
  const Type *result = resolve_type(elaborator, function->result);
  scope_leave(elaborator, mark);
  if (!elaborator->is_stopped) report_rewind(elaborator->session, reported);
  return result && !header.is_broken ? function_type(elaborator->types, &header, result) : NULL;
}

// The two types differ only if a default uses a name that has been defined in between.
Term *elaborate_declared(Elaborator *elaborator, const Definition *definition,
                         const Type *declared) {
  Term *value = elaborate_definition(elaborator, definition).value;
  if (value && !declared) explain_undeclarable(elaborator, definition);
  return coerce(elaborator, value, declared, (Role){ROLE_BODY, .definition = definition});
}
