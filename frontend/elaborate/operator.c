// Operators. Which primitive one means is settled here, on the types as written, by casting its
// operands to exactly the types that the primitive takes.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/elaborate/coerce.h"
#include "frontend/elaborate/forms.h"
#include "frontend/explain/mismatch.h"
#include "frontend/explain/show_type.h"

typedef struct Operation {
  Elaborator *elaborator;
  TypeTable *types;
  const Expression *expression;
  Term *left, *right; // `right` is NULL for a prefix
} Operation;

static const char *const spellings[] = {
    [PRIMITIVE_ADD] = "+",
    [PRIMITIVE_SUBTRACT] = "-",
    [PRIMITIVE_MULTIPLY] = "*",
    [PRIMITIVE_DIVIDE] = "/",
    [PRIMITIVE_REMAINDER] = "%",
    [PRIMITIVE_NEGATE] = "-",
    [PRIMITIVE_SQUARE_ROOT] = "√",
    [PRIMITIVE_EQUAL] = "==",
    [PRIMITIVE_NOT_EQUAL] = "!=",
    [PRIMITIVE_LESS] = "<",
    [PRIMITIVE_LESS_EQUAL] = "<=",
    [PRIMITIVE_GREATER] = ">",
    [PRIMITIVE_GREATER_EQUAL] = ">=",
    [PRIMITIVE_APPEND] = "++",
    [PRIMITIVE_LENGTH] = "#",
    [PRIMITIVE_INDEX] = "!!",
    [PRIMITIVE_TO_STRING] = "toString",
    [PRIMITIVE_NEW_REF] = "ref",
    [PRIMITIVE_READ] = "!",
    [PRIMITIVE_WRITE] = ":=",
    [PRIMITIVE_SEQUENCE] = ">>",
};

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

// Messages

static bool has_part(TypeTable *types, const Type *type, TypeKind kind) {
  const Parts *parts = type_parts(types, type);
  VECTOR_EACH (const Type *, atom, parts->atoms)
    if ((*atom)->kind == kind) return true;
  return false;
}

static bool either_is(const Operation *operation, TypeKind kind) {
  return operation->left->type->kind == kind ||
         (operation->right && operation->right->type->kind == kind);
}

static const char *hint_for_pair(const Operation *operation) {
  Primitive primitive = operation->expression->primitive;
  if (either_is(operation, TYPE_INT) && either_is(operation, TYPE_DOUBLE))
    return "`Int` and `Double` never mix: write a `Double` with a point, as in `2.0`";
  if (primitive == PRIMITIVE_ADD &&
      (either_is(operation, TYPE_STRING) || either_is(operation, TYPE_ARRAY)))
    return "strings and arrays are joined with `++`";
  if (primitive == PRIMITIVE_SUBTRACT && operation->left->type->kind == TYPE_ARROW)
    return "a negative argument needs parentheses: `f (-1)`";
  if (primitive == PRIMITIVE_APPEND && either_is(operation, TYPE_ARRAY))
    return "to add one element, put it in brackets: `xs ++ [x]`";
  if (primitive == PRIMITIVE_APPEND &&
      (either_is(operation, TYPE_INT) || either_is(operation, TYPE_DOUBLE) ||
       either_is(operation, TYPE_BOOL)))
    return "`toString` turns a number or a `Bool` into a `String`";
  return NULL;
}

static const char *hint_for_operand(const Operation *operation, const Type *type) {
  Primitive primitive = operation->expression->primitive;
  if (primitive == PRIMITIVE_READ && type->kind == TYPE_BOOL)
    return "`!` is not negation: write `x == false`, or `not x` after `open basics;`";
  if (primitive == PRIMITIVE_READ && type_parts(operation->types, type)->fields.count)
    return "`!r.cell` means `(!r).cell`; a field that is a cell is read with `!(r.cell)`";
  if (primitive == PRIMITIVE_WRITE) return "only a cell made with `ref` can change: `x = ref 0`";
  if (primitive == PRIMITIVE_SEQUENCE) return "to drop a value, write `let _ = a in b`";
  if (primitive == PRIMITIVE_LENGTH && type->kind == TYPE_STRING)
    return "the length of a string is `length s`, after `open string;`";
  if (primitive == PRIMITIVE_SQUARE_ROOT && type->kind == TYPE_INT)
    return "write a `Double` with a point, as in `2.0`";
  return hint_for_value(operation->elaborator, type);
}

// `wanted` finishes "... needs". A kind other than TYPE_TOP is what the operand must be exactly.
static Term *reject_operand(const Operation *operation, const Term *operand, const char *wanted,
                            TypeKind kind) {
  Session *session = operation->elaborator->session;
  const Variable *variable = operand->kind == TERM_VARIABLE ? operand->variable : NULL;
  if (is_blamed(operation->elaborator, variable)) return NULL;
  report_error(session, operand->span, "`%s` needs %s, but %s has type %s",
               spellings[operation->expression->primitive], wanted,
               quote_span(session, operand->span, "this"),
               quote_type(operation->elaborator, operand->type));
  blame(operation->elaborator, variable);
  const char *hint = has_part(operation->types, operand->type, kind)
                         ? "choose the part that you mean with an annotation: `(x : T)`"
                         : hint_for_operand(operation, operand->type);
  if (hint) report_help(session, "%s", hint);
  return NULL;
}

static bool is_plain(const Type *type) {
  return type->kind <= TYPE_BOOL || type->kind == TYPE_ARRAY;
}

// In a long chain of `++` or of arithmetic, the one operand that does not belong.
static Span odd_operand(const Operation *operation) {
  Primitive primitive = operation->expression->primitive;
  const Type *left = operation->left->type;
  const Type *right = operation->right->type;
  const TypeTable *types = operation->types;
  if (primitive == PRIMITIVE_APPEND && (left == types->string || right == types->string))
    return left == types->string ? operation->right->span : operation->left->span;
  if (primitive <= PRIMITIVE_REMAINDER && (left == types->integer || left == types->real))
    return operation->right->span;
  return operation->expression->span;
}

static Term *reject_operands(const Operation *operation, const char *wanted) {
  Elaborator *elaborator = operation->elaborator;
  const Type *left = operation->left->type;
  const Type *right = operation->right->type;
  report_error(elaborator->session, odd_operand(operation), "`%s` needs %s, but gets %s and %s",
               spellings[operation->expression->primitive], wanted, quote_type(elaborator, left),
               quote_type(elaborator, right));
  const char *hint = hint_for_pair(operation);
  if (!hint) hint = hint_for_value(elaborator, is_plain(left) ? right : left);
  if (hint) report_help(elaborator->session, "%s", hint);
  return NULL;
}

// The operators

static Term *arithmetic(const Operation *operation) {
  Term *term = try_on(operation, operation->types->integer);
  if (!term) term = try_on(operation, operation->types->real);
  if (term) return term;
  if (operation->right) return reject_operands(operation, "two `Int`s or two `Double`s");
  return reject_operand(operation, operation->left, "an `Int` or a `Double`", TYPE_TOP);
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

static Term *comparison(const Operation *operation, bool is_equality) {
  const TypeTable *types = operation->types;
  const Type *ordered[] = {types->integer, types->real, types->string, types->boolean};
  Term *term = NULL;
  for (size_t i = 0; i < sizeof ordered / sizeof *ordered && !term; i++)
    term = try_on(operation, ordered[i]);
  if (!term && is_equality) term = compare_references(operation);
  if (term) return term;
  return reject_operands(operation, is_equality
                                        ? "two `Int`s, `Double`s, `String`s, `Bool`s or references"
                                        : "two `Int`s, `Double`s, `String`s or `Bool`s");
}

static Term *append(const Operation *operation) {
  Term *term = try_on(operation, operation->types->string);
  if (term) return term;
  const Type *left = operation->left->type;
  const Type *right = operation->right->type;
  if (left->kind != TYPE_ARRAY || right->kind != TYPE_ARRAY)
    return reject_operands(operation, "two strings or two arrays");
  term = try_on(operation, left);
  if (!term) term = try_on(operation, right);
  if (!term) explain_unrelated(operation->elaborator, operation->right, operation->left, "array");
  return term;
}

static Term *to_string(const Operation *operation) {
  const TypeTable *types = operation->types;
  const Type *type = operation->left->type;
  if (type == types->integer || type == types->real || type == types->string ||
      type == types->boolean)
    return finish(operation, operation->left, NULL);
  TypeKind held = TYPE_INT;
  while (held < TYPE_BOOL && !has_part(operation->types, type, held)) held++;
  return reject_operand(operation, operation->left, "an `Int`, `Double`, `String` or `Bool`", held);
}

// The left operand, if it is of exactly this kind.
static Term *exactly(const Operation *operation, TypeKind kind, const char *wanted) {
  if (!operation->left || operation->left->type->kind == kind) return operation->left;
  return reject_operand(operation, operation->left, wanted, kind);
}

static Term *assignment(const Operation *operation) {
  Term *cell = exactly(operation, TYPE_REF, "a reference on its left");
  return finish(operation, cell,
                check(operation->elaborator, operation->expression->right,
                      cell ? cell->type->element : NULL, "the assigned value"));
}

static Term *indexing(const Operation *operation) {
  Term *array = exactly(operation, TYPE_ARRAY, "an array on its left");
  return finish(operation, array,
                check(operation->elaborator, operation->expression->right,
                      operation->types->integer, "the index"));
}

static Term *sequence(const Operation *operation, Expected expected) {
  // What never returns, such as `exit 1`, leaves no value to lose.
  Term *first = operation->left && operation->left->type->kind == TYPE_BOT
                    ? cast(operation, operation->left, operation->elaborator->types->unit)
                    : exactly(operation, TYPE_UNIT, "`()` on its left");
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
  case PRIMITIVE_SQUARE_ROOT:
    return finish(operation, exactly(operation, TYPE_DOUBLE, "a `Double`"), NULL);
  case PRIMITIVE_LENGTH: return finish(operation, exactly(operation, TYPE_ARRAY, "an array"), NULL);
  case PRIMITIVE_READ: return finish(operation, exactly(operation, TYPE_REF, "a reference"), NULL);
  // `ref e` only infers (Ye et al., section 3.3), so that no cell ever has two types.
  case PRIMITIVE_NEW_REF: return finish(operation, left, NULL);
  case PRIMITIVE_INDEX: return indexing(operation);
  case PRIMITIVE_WRITE: return assignment(operation);
  case PRIMITIVE_SEQUENCE: return sequence(operation, expected);
  }
  return NULL;
}
