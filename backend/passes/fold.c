// Doing at compile time what needs only constants and known objects.
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "backend/passes/simplifier.h"
#include "support/buffer.h"

// Longer literals are left apart, so that a doubling string cannot fill the compiler's memory.
enum { LONGEST_JOINED_LITERAL = 256 };

static Value *wrapped(Program *program, uint64_t bits) {
  return constant_integer(program, (int64_t)bits);
}

static Value *fold_division(Program *program, Operator operation, int64_t a, int64_t b) {
  int64_t remainder = a % b < 0 ? a % b + b : a % b;
  return constant_integer(program,
                          operator_is_remainder(operation) ? remainder : a / b - (a % b < 0));
}

// `order` is the sign of the first operand less the second.
static Value *fold_comparison(Program *program, Operator operation, int order) {
  bool answers[] = {order == 0, order != 0, order<0, order <= 0, order> 0, order >= 0};
  return constant_integer(program, answers[operation - OPERATOR_EQUAL]);
}

static Value *fold_integers(Program *program, Operator operation, int64_t a, int64_t b) {
  if (operation == OPERATOR_ADD) return wrapped(program, (uint64_t)a + (uint64_t)b);
  if (operation == OPERATOR_SUBTRACT) return wrapped(program, (uint64_t)a - (uint64_t)b);
  if (operation == OPERATOR_MULTIPLY) return wrapped(program, (uint64_t)a * (uint64_t)b);
  if (operation == OPERATOR_INTEGER_TO_STRING) {
    const char *digits = format_text(program->constants, "%" PRId64, a);
    return constant_string(program, digits, strlen(digits));
  }
  if (operation == OPERATOR_NEGATE) return wrapped(program, -(uint64_t)a);
  if ((operator_is_quotient(operation) || operator_is_remainder(operation)) && b > 0)
    return fold_division(program, operation, a, b);
  if (operation >= OPERATOR_EQUAL && operation <= OPERATOR_GREATER_EQUAL)
    return fold_comparison(program, operation, (a > b) - (a < b));
  return NULL;
}

static Value *fold_reals(Program *program, Operator operation, double a, double b) {
  if (operation >= OPERATOR_REAL_EQUAL && operation <= OPERATOR_REAL_GREATER_EQUAL)
    return fold_comparison(program, operation - OPERATOR_REAL_EQUAL + OPERATOR_EQUAL,
                           (a > b) - (a < b));
  double result = NAN;
  if (operation == OPERATOR_REAL_ADD) result = a + b;
  if (operation == OPERATOR_REAL_SUBTRACT) result = a - b;
  if (operation == OPERATOR_REAL_MULTIPLY) result = a * b;
  if (operation == OPERATOR_REAL_DIVIDE && b != 0) result = a / b;
  if (operation == OPERATOR_REAL_NEGATE) result = -a;
  return isfinite(result) ? constant_real(program, result) : NULL;
}

static void add_piece(Program *program, Values *pieces, Value *piece) {
  if (piece->kind == VALUE_STRING && piece->string.length == 0) return;
  Value **last = pieces->count ? &pieces->items[pieces->count - 1] : NULL;
  if (!last || (*last)->kind != VALUE_STRING || piece->kind != VALUE_STRING ||
      (*last)->string.length + piece->string.length > LONGEST_JOINED_LITERAL) {
    VECTOR_PUSH(&program->arena, pieces, piece);
    return;
  }
  size_t before = (*last)->string.length;
  char *bytes = arena_allocate(program->constants, before + piece->string.length);
  memcpy(bytes, (*last)->string.bytes, before);
  memcpy(bytes + before, piece->string.bytes, piece->string.length);
  *last = constant_string(program, bytes, before + piece->string.length);
}

// A chain of appends becomes one node of a rope.
static Value *fold_join(Program *program, Statement *join, unsigned used_once) {
  Values pieces = {0};
  for (uint32_t i = 0; i < join->operands.count; i++) {
    Value *operand = statement_operand(join, i);
    const Statement *inner = value_made_by(operand, STATEMENT_OPERATE);
    bool is_absorbed =
        inner && inner->operation == OPERATOR_JOIN && used_once >> i & 1 &&
        pieces.count + inner->operands.count + join->operands.count - i - 1 <= JOIN_OPERANDS;
    Values parts = is_absorbed ? inner->operands : (Values){&operand, 1, 1};
    VECTOR_EACH (Value *, part, parts) add_piece(program, &pieces, *part);
  }
  join->operands = pieces;
  if (pieces.count > 1) return NULL;
  return pieces.count ? pieces.items[0] : constant_string(program, "", 0);
}

static Value *fold_append(Program *program, Statement *append) {
  for (uint32_t side = 2; side-- > 0;) {
    const Statement *literal = value_made_by(statement_operand(append, side), STATEMENT_ARRAY);
    Value *other = statement_operand(append, 1 - side);
    if (!literal || literal->operands.count > 1) continue;
    if (literal->operands.count == 0) return other;
    append->operation = side ? OPERATOR_PUSH_BACK : OPERATOR_PUSH_FRONT;
    append->operands = VALUES(program, other, statement_operand(literal, 0));
    break;
  }
  return NULL;
}

static Value *fold_array_access(Program *program, Operator operation, const Statement *literal,
                                const Value *index) {
  if (operation == OPERATOR_LENGTH) return constant_integer(program, literal->operands.count);
  bool is_known = operation == OPERATOR_INDEX && index->kind == VALUE_INTEGER &&
                  (uint64_t)index->integer < literal->operands.count;
  return is_known ? statement_operand(literal, (uint32_t)index->integer) : NULL;
}

Value *fold_operation(Program *program, Statement *statement, unsigned used_once) {
  const Value *first = statement_operand(statement, 0);
  const Value *last = statement_operand(statement, statement->operands.count - 1);
  if (last->kind == VALUE_INTEGER && last->integer > 0) {
    if (statement->operation == OPERATOR_DIVIDE) statement->operation = OPERATOR_DIVIDE_BY_POSITIVE;
    if (statement->operation == OPERATOR_REMAINDER)
      statement->operation = OPERATOR_REMAINDER_BY_POSITIVE;
  }
  Operator operation = statement->operation;
  if (first->kind == VALUE_INTEGER && last->kind == VALUE_INTEGER)
    return fold_integers(program, operation, first->integer, last->integer);
  if (first->kind == VALUE_REAL && last->kind == VALUE_REAL)
    return fold_reals(program, operation, first->real, last->real);
  if (operation == OPERATOR_STRING_SIZE && first->kind == VALUE_STRING)
    return constant_integer(program, (int64_t)first->string.length);
  if (operation == OPERATOR_JOIN) return fold_join(program, statement, used_once);
  if (operation == OPERATOR_APPEND) return fold_append(program, statement);
  const Statement *literal = value_made_by(first, STATEMENT_ARRAY);
  return literal ? fold_array_access(program, operation, literal, last) : NULL;
}

// A test for a fused thunk fails on a value, and one for a fused function fails on any other.
static Value *fold_fusion_test(Program *program, const Statement *test, const Statement *object) {
  return constant_integer(program, object && object->fusion == test->fusion);
}

Value *fold_access(Program *program, const Statement *statement) {
  Value *operand = statement_operand(statement, 0);
  const Statement *object = operand->definition;
  if (statement->kind == STATEMENT_IS_FUSED && !value_is_variable(operand))
    return fold_fusion_test(program, statement, NULL);
  if (operand->kind == VALUE_NOTHING) return operand;
  if (!object || !statement_is_allocation(object)) return NULL;
  if (statement->kind == STATEMENT_IS_FUSED) return fold_fusion_test(program, statement, object);
  if (statement->kind == STATEMENT_TAG) return constant_integer(program, object->index);
  uint32_t index = statement->kind == STATEMENT_PAYLOAD ? 0 : statement->index;
  return index < object->operands.count ? statement_operand(object, index) : NULL;
}
