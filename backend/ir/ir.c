// What the passes need to know about each kind of statement.
#include "backend/ir/ir.h"

Sort sort_of_type(const Type *type) {
  if (type->kind == TYPE_STRING) return SORT_STRING;
  return type->kind == TYPE_DOUBLE ? SORT_REAL : SORT_INTEGER;
}

bool statement_is_cell(const Statement *statement) {
  return statement->kind == STATEMENT_OPERATE && statement->operation == OPERATOR_NEW_CELL;
}

bool statement_is_push(const Statement *statement) {
  return statement && statement->kind == STATEMENT_OPERATE &&
         (statement->operation == OPERATOR_PUSH_BACK ||
          statement->operation == OPERATOR_PUSH_FRONT ||
          statement->operation == OPERATOR_PUSH_BYTE);
}

bool statement_runs_once(const Statement *statement) {
  while (statement->owner && statement->owner->kind == STATEMENT_THUNK)
    statement = statement->owner;
  return !statement->owner;
}

bool statement_is_removable(const Statement *statement) {
  switch (statement->kind) {
  case STATEMENT_OPERATE:
    return operator_info(statement->operation)->safety == SAFETY_TOTAL || statement->cannot_fail;
  case STATEMENT_RECORD:
  case STATEMENT_FIELD:
  case STATEMENT_VARIANT:
  case STATEMENT_TAG:
  case STATEMENT_PAYLOAD:
  case STATEMENT_ARRAY:
  case STATEMENT_FUNCTION:
  case STATEMENT_THUNK:
  case STATEMENT_GLUE:
  case STATEMENT_IS_FUSED:
  case STATEMENT_SIDE:
  case STATEMENT_GROUP: return true;
  case STATEMENT_FOREIGN:
  case STATEMENT_CALL:
  case STATEMENT_FORCE:
  case STATEMENT_IF:
  case STATEMENT_TRY:
  case STATEMENT_PEEK:
  case STATEMENT_GUARD:
  case STATEMENT_INLINE:
  case STATEMENT_FAIL: break;
  }
  return false;
}

bool statement_needs_evaluated(const Statement *statement, uint32_t operand) {
  switch (statement->kind) {
  case STATEMENT_OPERATE: return operator_operand(statement->operation, operand) != SORT_NONE;
  case STATEMENT_CALL: return operand == 0;
  case STATEMENT_FOREIGN:
  case STATEMENT_FIELD:
  case STATEMENT_TAG:
  case STATEMENT_PAYLOAD:
  case STATEMENT_GUARD:
  case STATEMENT_IF: return true;
  case STATEMENT_TRY:
  case STATEMENT_PEEK:
  case STATEMENT_FORCE:
  case STATEMENT_RECORD:
  case STATEMENT_VARIANT:
  case STATEMENT_ARRAY:
  case STATEMENT_FUNCTION:
  case STATEMENT_THUNK:
  case STATEMENT_GLUE:
  case STATEMENT_IS_FUSED:
  case STATEMENT_SIDE:
  case STATEMENT_GROUP:
  case STATEMENT_INLINE:
  case STATEMENT_FAIL: break;
  }
  return false;
}

static void follow_aliases(Values values, Value *const *aliases) {
  VECTOR_EACH (Value *, value, values)
    while (value_is_variable(*value) && aliases[(*value)->id]) *value = aliases[(*value)->id];
}

void block_substitute(const Block *block, Value *const *aliases) {
  if (!block) return;
  VECTOR_EACH (Statement *const, each, block->statements) {
    follow_aliases((*each)->operands, aliases);
    block_substitute((*each)->body, aliases);
    block_substitute((*each)->otherwise, aliases);
  }
  follow_aliases(block->results, aliases);
}

Statement *block_tail(const Block *block) {
  if (block->statements.count == 0) return NULL;
  Statement *last = block->statements.items[block->statements.count - 1];
  if (last->results.count != block->results.count) return NULL;
  for (uint32_t i = 0; i < last->results.count; i++)
    if (last->results.items[i] != block->results.items[i]) return NULL;
  return last;
}
