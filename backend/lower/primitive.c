// Picks the operator for a primitive by the type of its operands.
#include "backend/lower/lowering.h"
#include "backend/lower/show.h"

static const Operator on_integers[] = {
    [PRIMITIVE_ADD] = OPERATOR_ADD,
    [PRIMITIVE_SUBTRACT] = OPERATOR_SUBTRACT,
    [PRIMITIVE_MULTIPLY] = OPERATOR_MULTIPLY,
    [PRIMITIVE_DIVIDE] = OPERATOR_DIVIDE,
    [PRIMITIVE_REMAINDER] = OPERATOR_REMAINDER,
    [PRIMITIVE_NEGATE] = OPERATOR_NEGATE,
    [PRIMITIVE_EQUAL] = OPERATOR_EQUAL,
    [PRIMITIVE_NOT_EQUAL] = OPERATOR_NOT_EQUAL,
    [PRIMITIVE_LESS] = OPERATOR_LESS,
    [PRIMITIVE_LESS_EQUAL] = OPERATOR_LESS_EQUAL,
    [PRIMITIVE_GREATER] = OPERATOR_GREATER,
    [PRIMITIVE_GREATER_EQUAL] = OPERATOR_GREATER_EQUAL,
    [PRIMITIVE_TO_STRING] = OPERATOR_INTEGER_TO_STRING,
};

static const Operator on_reals[] = {
    [PRIMITIVE_ADD] = OPERATOR_REAL_ADD,
    [PRIMITIVE_SUBTRACT] = OPERATOR_REAL_SUBTRACT,
    [PRIMITIVE_MULTIPLY] = OPERATOR_REAL_MULTIPLY,
    [PRIMITIVE_DIVIDE] = OPERATOR_REAL_DIVIDE,
    [PRIMITIVE_REMAINDER] = OPERATOR_REAL_REMAINDER,
    [PRIMITIVE_NEGATE] = OPERATOR_REAL_NEGATE,
    [PRIMITIVE_SQUARE_ROOT] = OPERATOR_SQUARE_ROOT,
    [PRIMITIVE_EQUAL] = OPERATOR_REAL_EQUAL,
    [PRIMITIVE_NOT_EQUAL] = OPERATOR_REAL_NOT_EQUAL,
    [PRIMITIVE_LESS] = OPERATOR_REAL_LESS,
    [PRIMITIVE_LESS_EQUAL] = OPERATOR_REAL_LESS_EQUAL,
    [PRIMITIVE_GREATER] = OPERATOR_REAL_GREATER,
    [PRIMITIVE_GREATER_EQUAL] = OPERATOR_REAL_GREATER_EQUAL,
    [PRIMITIVE_TO_STRING] = OPERATOR_REAL_TO_STRING,
};

static Value *negated_if(Builder at, bool is_negated, Value *boolean) {
  if (!is_negated) return boolean;
  return build_operation(at, OPERATOR_EQUAL, boolean, constant_integer(at.program, 0));
}

static Value *on_strings(Builder at, Primitive primitive, Value *first, Value *second) {
  if (primitive == PRIMITIVE_TO_STRING) return first;
  if (primitive == PRIMITIVE_APPEND) return build_operation(at, OPERATOR_JOIN, first, second);
  if (primitive == PRIMITIVE_EQUAL || primitive == PRIMITIVE_NOT_EQUAL)
    return negated_if(at, primitive == PRIMITIVE_NOT_EQUAL,
                      build_operation(at, OPERATOR_STRING_EQUAL, first, second));
  Value *order = build_operation(at, OPERATOR_STRING_COMPARE, first, second);
  return build_operation(at, on_integers[primitive], order, constant_integer(at.program, 0));
}

static Value *on_arrays(Builder at, Primitive primitive, Value *first, Value *second) {
  if (primitive == PRIMITIVE_LENGTH) return build_operation(at, OPERATOR_LENGTH, first, NULL);
  if (primitive == PRIMITIVE_APPEND) return build_operation(at, OPERATOR_APPEND, first, second);
  return build_force(at, build_operation(at, OPERATOR_INDEX, first, second));
}

static Value *on_cells(Glue *glue, Builder at, Primitive primitive, Value *first, Value *second) {
  if (primitive == PRIMITIVE_READ) return glue_cell_operation(glue, at, OPERATOR_READ, first, NULL);
  if (primitive == PRIMITIVE_WRITE)
    return glue_cell_operation(glue, at, OPERATOR_WRITE, first, second);
  return negated_if(at, primitive == PRIMITIVE_NOT_EQUAL,
                    glue_cell_operation(glue, at, OPERATOR_SAME_CELL, first, second));
}

Value *lower_primitive(Lowering *lowering, Builder at, const Term *term) {
  Primitive primitive = term->primitive;
  TypeKind kind = term->operands.items[0]->type->kind;
  Value *first = lower(lowering, at, term->operands.items[0]);
  Value *second = term->operands.count > 1 ? lower(lowering, at, term->operands.items[1]) : NULL;
  if (primitive == PRIMITIVE_SEQUENCE) return second;
  if (primitive == PRIMITIVE_NEW_REF)
    return glue_cell_operation(&lowering->glue, at, OPERATOR_NEW_CELL, first, NULL);
  if (kind == TYPE_REF) return on_cells(&lowering->glue, at, primitive, first, second);
  if (kind == TYPE_ARRAY) return on_arrays(at, primitive, first, second);
  if (kind == TYPE_STRING) return on_strings(at, primitive, first, second);
  if (kind == TYPE_BOOL && primitive == PRIMITIVE_TO_STRING) return show_boolean(at, first);
  return build_operation(at, (kind == TYPE_DOUBLE ? on_reals : on_integers)[primitive], first,
                         second);
}
