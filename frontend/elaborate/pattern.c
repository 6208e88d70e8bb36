// Method patterns, which are rewritten to the plain fields that they stand for:
//
//   [self]@(C a b).m p = e    is    C a b = trait [self] => { m p = e }
//
// A default pattern is one such pattern for each constructor that has none for its method.
#include "core/parts.h"
#include "frontend/elaborate/forms.h"
#include "frontend/explain/failures.h"
#include "frontend/names/expected.h"
#include "frontend/names/labels.h"
#include "frontend/syntax/lexer.h"

// The parameters that the expected type gives a constructor before its trait, as blanks.
typedef struct Arity {
  Parameters blanks;
  uint32_t count; // of those that are not types
  bool ends_in_trait;
} Arity;

static Arity arity_of(Elaborator *elaborator, Span span, const Type *constructor) {
  Arity arity = {0};
  while (constructor && constructor != elaborator->broken) {
    const Parts *parts = type_parts(elaborator->types, constructor);
    if (!parts->arrows.count && !parts->foralls.count) break;
    const Type *forall = parts->foralls.count ? expected_forall(elaborator, constructor) : NULL;
    ExpectedArrow arrow = expected_arrow(elaborator, constructor);
    arity.ends_in_trait = arrow.is_trait;
    if (arrow.is_trait) break;
    Parameter *blank =
        SYNTAX_NEW(elaborator->arena, Parameter, .kind = forall ? PARAMETER_TYPE : PARAMETER_TERM,
                   .span = span, .name = {NULL, span});
    VECTOR_PUSH(elaborator->arena, &arity.blanks, blank);
    arity.count += !forall;
    constructor =
        forall ? type_instantiate(elaborator->types, forall, elaborator->hole) : arrow.result;
  }
  return arity;
}

static Term *expand_pattern(Elaborator *elaborator, const FieldSyntax *pattern, Expected expected) {
  Arena *arena = elaborator->arena;
  Span span = span_join(pattern->span, pattern->function.body->span);
  Expression *body = SYNTAX_NEW(arena, Expression, .kind = EXPRESSION_RECORD, .span = span);
  VECTOR_PUSH(arena, &body->fields,
              SYNTAX_NEW(arena, FieldSyntax, .kind = FIELD_PLAIN, .span = pattern->label.span,
                         .label = pattern->label, .function = pattern->function));
  TraitSyntax *trait =
      SYNTAX_NEW(arena, TraitSyntax, .self = pattern->self, .body = body, .heading = pattern->span);
  FieldSyntax field = {.kind = FIELD_PLAIN,
                       .is_override = pattern->is_override,
                       .span = pattern->span,
                       .label = pattern->constructor,
                       .function = {.parameters = pattern->arguments,
                                    .body = SYNTAX_NEW(arena, Expression, .kind = EXPRESSION_TRAIT,
                                                       .span = span, .trait = trait)}};
  return elaborate_field(elaborator, &field, expected);
}

Term *elaborate_pattern(Elaborator *elaborator, const FieldSyntax *field, Expected expected) {
  const Symbol *constructor = field->constructor.symbol;
  Arity arity =
      arity_of(elaborator, field->span, expected_field(elaborator, expected.type, constructor));
  uint32_t given = 0;
  VECTOR_EACH (Parameter *, argument, field->arguments)
    given += (*argument)->kind != PARAMETER_TYPE;
  if (!arity.ends_in_trait || given == arity.count)
    return expand_pattern(elaborator, field, expected);
  explain_pattern_arity(elaborator, field, arity.count, given);
  return NULL;
}

// Default patterns

typedef struct Search {
  Elaborator *elaborator;
  const Expression *literal; // that holds the default pattern
  const Symbol *method;
  Map constructors; // the set of those that have the method
} Search;

// Goes through the literals that an expression ends in. Inside the value of a constructor, it looks
// for the method itself.
static void search_in(Search *search, const Expression *expression, const Symbol *constructor) {
  ExpressionKind kind = expression->kind;
  if (only_binds(expression)) {
    search_in(search, expression->right, constructor);
  } else if (kind == EXPRESSION_ANNOTATION) {
    search_in(search, expression->left, constructor);
  } else if (kind == EXPRESSION_IF) {
    if (!span_holds(expression->right->span, search->literal->span))
      search_in(search, expression->left, constructor);
    if (!span_holds(expression->left->span, search->literal->span))
      search_in(search, expression->right, constructor);
  } else if (kind == EXPRESSION_MERGE) {
    VECTOR_EACH (MergeOperand, operand, expression->operands)
      if (operand->kind != MERGE_SUBTRACT) search_in(search, operand->value, constructor);
  } else if (constructor && (kind == EXPRESSION_FUNCTION || kind == EXPRESSION_TRAIT)) {
    search_in(search,
              kind == EXPRESSION_TRAIT ? expression->trait->body : expression->function->body,
              constructor);
  } else if (kind == EXPRESSION_RECORD) {
    VECTOR_EACH (FieldSyntax *, each, expression->fields) {
      const FieldSyntax *field = *each;
      const Symbol *owner = field->kind == FIELD_PATTERN ? field->constructor.symbol : NULL;
      if (field->kind == FIELD_PLAIN && !constructor)
        search_in(search, field->function.body, field->label.symbol);
      else if (field->label.symbol == search->method && !owner != !constructor)
        label_set_add(search->elaborator->arena, &search->constructors,
                      owner ? owner : constructor);
    }
  }
}

// Whether the objects that a constructor of this type makes have the method.
static bool makes_method(Elaborator *elaborator, const Type *constructor, const Symbol *method) {
  if (!constructor) return false;
  if (constructor->kind == TYPE_AND)
    return makes_method(elaborator, constructor->left, method) ||
           makes_method(elaborator, constructor->right, method);
  if (constructor->kind == TYPE_FORALL)
    return makes_method(elaborator,
                        type_instantiate(elaborator->types, constructor, elaborator->hole), method);
  if (constructor->kind != TYPE_ARROW) return false;
  return constructor->is_trait ? has_label(elaborator, constructor->result, method)
                               : makes_method(elaborator, constructor->result, method);
}

void elaborate_default_pattern(Elaborator *elaborator, const Expression *literal,
                               const FieldSyntax *field, Expected expected, Terms others,
                               Terms *fields) {
  if (!expected.type || expected.type == elaborator->broken || expected.type == elaborator->hole) {
    VECTOR_PUSH(elaborator->arena, fields, NULL);
    if (expected.type == elaborator->broken) return;
    explain_default_without_signature(elaborator, field);
    elaborator->lacks_expected = true;
    return;
  }
  Search search = {elaborator, literal, field->label.symbol, {0}};
  search_in(&search, expected.trait ? expected.trait->body : literal, NULL);
  VECTOR_EACH (Term *, other, others)
    if (*other && makes_method(elaborator, (*other)->body->type, search.method))
      label_set_add(elaborator->arena, &search.constructors, (*other)->label);

  const Type *inherited = expected.trait ? expected.trait->inherited : NULL;
  Symbols labels = visible_labels(elaborator, expected.type);
  VECTOR_EACH (const Symbol *, label, labels) {
    if (!name_is_upper_case(*label) || map_get(&search.constructors, MAP_KEY(*label))) continue;
    FieldSyntax pattern = *field;
    pattern.constructor = (Name){*label, field->span};
    pattern.arguments =
        arity_of(elaborator, field->span, expected_field(elaborator, expected.type, *label)).blanks;
    pattern.is_override =
        field->is_override && inherited &&
        makes_method(elaborator, expected_field(elaborator, inherited, *label), search.method);
    const void *outer = elaborator->attempts.copy;
    elaborator->attempts.copy =
        map_place(elaborator->arena, &elaborator->attempts.type_parameters, MAP_KEY(*label, outer));
    Term *term = expand_pattern(elaborator, &pattern, expected);
    elaborator->attempts.copy = outer;
    VECTOR_PUSH(elaborator->arena, fields, term);
    if (!term) return; // the same error would come again for each constructor
  }
}
