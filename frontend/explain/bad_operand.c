// What each operator needs, and the usual reasons for giving it something else.
#include "frontend/explain/bad_operand.h"

#include "core/parts.h"
#include "frontend/explain/mismatch.h"
#include "frontend/explain/show_type.h"

typedef struct Wording {
  const char *spelling, *need;
} Wording;

static const char numbers[] = "two `Int`s or two `Double`s";
static const char comparable[] = "two values of related types";
static const char ordered[] = "two `Int`s, `Double`s, `String`s or `Bool`s";

static const Wording wordings[] = {
    [PRIMITIVE_ADD] = {"+", numbers},
    [PRIMITIVE_SUBTRACT] = {"-", numbers},
    [PRIMITIVE_MULTIPLY] = {"*", numbers},
    [PRIMITIVE_DIVIDE] = {"/", numbers},
    [PRIMITIVE_REMAINDER] = {"%", numbers},
    [PRIMITIVE_NEGATE] = {"-", "an `Int` or a `Double`"},
    [PRIMITIVE_SQUARE_ROOT] = {"√", "a `Double`"},
    [PRIMITIVE_EQUAL] = {"==", comparable},
    [PRIMITIVE_NOT_EQUAL] = {"!=", comparable},
    [PRIMITIVE_LESS] = {"<", ordered},
    [PRIMITIVE_LESS_EQUAL] = {"<=", ordered},
    [PRIMITIVE_GREATER] = {">", ordered},
    [PRIMITIVE_GREATER_EQUAL] = {">=", ordered},
    [PRIMITIVE_APPEND] = {"++", "two strings or two arrays"},
    [PRIMITIVE_LENGTH] = {"#", "an array"},
    [PRIMITIVE_INDEX] = {"!!", "an array on its left"},
    [PRIMITIVE_TO_STRING] = {"toString", "a value"},
    [PRIMITIVE_NEW_REF] = {"ref", "a value"},
    [PRIMITIVE_READ] = {"!", "a reference"},
    [PRIMITIVE_WRITE] = {":=", "a reference on its left"},
    [PRIMITIVE_SEQUENCE] = {">>", "`()` on its left"},
};

static Wording wording(const Operation *operation) {
  return wordings[operation->expression->primitive];
}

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

void explain_operand(const Operation *operation, TypeKind kind) {
  const Term *operand = operation->left;
  Session *session = operation->elaborator->session;
  const Variable *variable = operand->kind == TERM_VARIABLE ? operand->variable : NULL;

  if (is_blamed(operation->elaborator, variable)) return;
  report_error(session, operand->span, "`%s` needs %s, but %s has type %s",
               wording(operation).spelling, wording(operation).need,
               quote_span(session, operand->span, "this"),
               quote_type(operation->elaborator, operand->type));
  blame(operation->elaborator, variable);
  const char *hint = has_part(operation->types, operand->type, kind)
                         ? "choose the part that you mean with an annotation: `(x : T)`"
                         : hint_for_operand(operation, operand->type);
  if (hint) report_help(session, "%s", hint);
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

void explain_operands(const Operation *operation) {
  Elaborator *elaborator = operation->elaborator;
  const Type *left = operation->left->type;
  const Type *right = operation->right->type;
  report_error(elaborator->session, odd_operand(operation), "`%s` needs %s, but gets %s and %s",
               wording(operation).spelling, wording(operation).need, quote_type(elaborator, left),
               quote_type(elaborator, right));
  const char *hint = hint_for_pair(operation);
  if (!hint) hint = hint_for_value(elaborator, is_plain(left) ? right : left);
  if (hint) report_help(elaborator->session, "%s", hint);
}

void explain_incomparable(const Operation *operation, const Type *type, const Type *part) {
  Session *session = operation->elaborator->session;
  bool is_variable = part->kind == TYPE_VARIABLE;
  report_error(session, operation->expression->span, "`%s` cannot compare values of type %s",
               wording(operation).spelling, quote_type(operation->elaborator, type));
  if (is_variable) {
    report_note(session, "nothing is known about `%s`", part->name->text);
    report_help(session, "take the comparison as a parameter: `(equal : %s -> %s -> Bool)`",
                part->name->text, part->name->text);
  } else if (part == type) {
    report_help(session, "%s", hint_for_value(operation->elaborator, type));
  } else {
    report_note(session, "they hold a function");
    report_help(session, "cast one side to a type without it");
  }
}
