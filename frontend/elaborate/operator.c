// Operators. Which primitive one means is settled here, on the types as written, by casting its
// operands to exactly the types that the primitive takes.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/derive/by_type.h"
#include "frontend/elaborate/coerce.h"
#include "frontend/elaborate/forms.h"
#include "frontend/explain/bad_operand.h"
#include "frontend/explain/mismatch.h"

static Term *finish(const Operation *operation, Term *left, Term *right) {
  if (!left || (operation->expression->right && !right)) return NULL;
  return term_primitive(site(operation->elaborator, operation->expression->span),
                        operation->expression->primitive, left, right);
}

static Term *cast(const Operation *operation, Term *operand, const Type *type) {
  return operand ? term_cast(site(operation->elaborator, operand->span), operand, type) : NULL;
}

// NULL, without an error, if some operand does not fit.
static Term *try_on(const Operation *operation, const Type *type) {
  if (!type_is_subtype(operation->types, operation->left->type, type) ||
      (operation->right && !type_is_subtype(operation->types, operation->right->type, type)))
    return NULL;
  return finish(operation, cast(operation, operation->left, type),
                cast(operation, operation->right, type));
}

static Term *arithmetic(const Operation *operation) {
  Term *term = try_on(operation, operation->types->integer);
  if (!term) term = try_on(operation, operation->types->real);
  if (!term && operation->right) explain_operands(operation);
  if (!term && !operation->right) explain_operand(operation, TYPE_TOP);
  return term;
}

static Types references_in(TypeTable *types, const Type *type) {
  Types references = {0};
  const Parts *parts = type_parts(types, type);
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if ((*atom)->kind == TYPE_REF) VECTOR_PUSH(types->arena, &references, *atom);
  return references;
}

static Term *compare_references(const Operation *operation) {
  Types left = references_in(operation->types, operation->left->type);
  Types right = references_in(operation->types, operation->right->type);
  if (left.count == 1 && right.count == 1)
    return finish(operation, cast(operation, operation->left, left.items[0]),
                  cast(operation, operation->right, right.items[0]));
  Term *term = NULL;
  Types candidates = left.count ? left : right;
  VECTOR_EACH (const Type *, reference, candidates)
    if (!term) term = try_on(operation, *reference);
  return term;
}

// Both sides at the type of the one that is above the other, if need be after folding.
static Term *compare_by_parts(const Operation *operation) {
  Elaborator *elaborator = operation->elaborator;
  Term *left = operation->left;
  Term *right = operation->right;
  const Type *type =
      greatest_type(operation->types, (Types){(const Type *[]){left->type, right->type}, 2, 2});
  if (!type && try_coerce(elaborator, right, left->type)) type = left->type;
  if (!type && try_coerce(elaborator, left, right->type)) type = right->type;
  const Type *obstacle = type ? incomparable_part(operation->types, type) : NULL;
  if (!type) explain_operands(operation);
  if (obstacle) explain_incomparable(operation, type, obstacle);
  if (!type || obstacle) return NULL;
  Site at = site(elaborator, operation->expression->span);
  Term *is_equal = equality_of(elaborator, at.span, try_coerce(elaborator, left, type),
                               try_coerce(elaborator, right, type));
  if (operation->expression->primitive == PRIMITIVE_EQUAL) return is_equal;
  return term_if(at, is_equal, term_boolean(at, false), term_boolean(at, true), is_equal->type);
}

static Term *comparison(const Operation *operation, bool is_equality) {
  const TypeTable *types = operation->types;
  const Type *ordered[] = {types->integer, types->real, types->string, types->boolean};
  Term *term = NULL;
  for (size_t i = 0; i < sizeof ordered / sizeof *ordered && !term; i++)
    term = try_on(operation, ordered[i]);
  if (!term && is_equality) term = compare_references(operation);
  if (!term && is_equality) return compare_by_parts(operation);
  if (!term) explain_operands(operation);
  return term;
}

static Term *append(const Operation *operation) {
  Term *term = try_on(operation, operation->types->string);
  if (term) return term;
  const Type *left = operation->left->type;
  const Type *right = operation->right->type;
  if (left->kind != TYPE_ARRAY || right->kind != TYPE_ARRAY) {
    explain_operands(operation);
    return NULL;
  }
  term = try_on(operation, left);
  if (!term) term = try_on(operation, right);
  if (!term)
    explain_unrelated(operation->elaborator, operation->right, operation->left, role(ROLE_ARRAY));
  return term;
}

static Term *to_string(const Operation *operation) {
  if (operation->left->type->kind <= TYPE_BOOL) return finish(operation, operation->left, NULL);
  Term *text = text_of(operation->elaborator, operation->left);
  text->span = operation->expression->span;
  return text;
}

// The left operand, if it is of exactly this kind.
static Term *exactly(const Operation *operation, TypeKind kind) {
  if (!operation->left || operation->left->type->kind == kind) return operation->left;
  explain_operand(operation, kind);
  return NULL;
}

static Term *assignment(const Operation *operation) {
  Term *cell = exactly(operation, TYPE_REF);
  return finish(operation, cell,
                check(operation->elaborator, operation->expression->right,
                      cell ? cell->type->element : NULL, role(ROLE_ASSIGNED)));
}

static Term *indexing(const Operation *operation) {
  Term *array = exactly(operation, TYPE_ARRAY);
  return finish(operation, array,
                check(operation->elaborator, operation->expression->right,
                      operation->types->integer, role(ROLE_INDEX)));
}

static Term *sequence(const Operation *operation, Expected expected) {
  // What never returns, such as `exit 1`, leaves no value to lose.
  Term *first = operation->left && operation->left->type->kind == TYPE_BOT
                    ? cast(operation, operation->left, operation->elaborator->types->unit)
                    : exactly(operation, TYPE_UNIT);
  return finish(operation, first,
                elaborate(operation->elaborator, operation->expression->right, eagerly(expected)));
}

// Elaborates the right operand, and tells whether both are free of errors.
static bool has_operands(Operation *operation, const Type *expected) {
  operation->right =
      elaborate(operation->elaborator, operation->expression->right, expecting(expected));
  return operation->left && operation->right;
}

Term *elaborate_primitive(Elaborator *elaborator, const Expression *expression, Expected expected) {
  Primitive primitive = expression->primitive;
  Term *left = elaborate(elaborator, expression->left,
                         expecting(primitive == PRIMITIVE_APPEND ? expected.type : NULL));
  Operation *operation = &(Operation){elaborator, elaborator->types, expression, left, NULL};
  switch (primitive) {
  case PRIMITIVE_ADD:
  case PRIMITIVE_SUBTRACT:
  case PRIMITIVE_MULTIPLY:
  case PRIMITIVE_DIVIDE:
  case PRIMITIVE_REMAINDER: return has_operands(operation, NULL) ? arithmetic(operation) : NULL;
  case PRIMITIVE_NEGATE: return left ? arithmetic(operation) : NULL;
  case PRIMITIVE_EQUAL:
  case PRIMITIVE_NOT_EQUAL:
    return has_operands(operation, NULL) ? comparison(operation, true) : NULL;
  case PRIMITIVE_LESS:
  case PRIMITIVE_LESS_EQUAL:
  case PRIMITIVE_GREATER:
  case PRIMITIVE_GREATER_EQUAL:
    return has_operands(operation, NULL) ? comparison(operation, false) : NULL;
  case PRIMITIVE_APPEND: return has_operands(operation, expected.type) ? append(operation) : NULL;
  case PRIMITIVE_TO_STRING: return left ? to_string(operation) : NULL;
  case PRIMITIVE_SQUARE_ROOT: return finish(operation, exactly(operation, TYPE_DOUBLE), NULL);
  case PRIMITIVE_LENGTH: return finish(operation, exactly(operation, TYPE_ARRAY), NULL);
  case PRIMITIVE_READ: return finish(operation, exactly(operation, TYPE_REF), NULL);
  // `ref e` only infers (Ye et al., section 3.3), so that no cell ever has two types.
  case PRIMITIVE_NEW_REF: return finish(operation, left, NULL);
  case PRIMITIVE_INDEX: return indexing(operation);
  case PRIMITIVE_WRITE: return assignment(operation);
  case PRIMITIVE_SEQUENCE: return sequence(operation, expected);
  }
  return NULL;
}
