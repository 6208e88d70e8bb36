// The constructors of the IR.
#include "backend/ir/build.h"

static Value *constant(Program *program, Value value) {
  value.is_evaluated = true;
  return arena_copy(program->constants, &value, sizeof value);
}

Value *constant_integer(Program *program, int64_t integer) {
  return constant(program, (Value){.kind = VALUE_INTEGER, .integer = integer});
}

Value *constant_real(Program *program, double real) {
  return constant(program, (Value){.kind = VALUE_REAL, .real = real});
}

Value *constant_string(Program *program, const char *bytes, size_t length) {
  return constant(program, (Value){.kind = VALUE_STRING, .string = {bytes, length}});
}

Value *constant_nothing(Program *program) {
  return constant(program, (Value){.kind = VALUE_NOTHING});
}

Value *program_variable(Program *program, const char *name, bool is_evaluated) {
  Value *variable = ARENA_NEW(&program->arena, Value);
  variable->id = program->value_count++;
  variable->name = name;
  variable->is_evaluated = is_evaluated;
  return variable;
}

Values values_of(Program *program, Value *const *items, uint32_t count) {
  if (count == 0) return (Values){0};
  return (Values){arena_copy(&program->arena, items, count * sizeof(void *)), count, count};
}

// The values up to the first NULL.
static Values up_to_two(Builder at, Value *first, Value *second) {
  return values_of(at.program, (Value *[]){first, second}, (first != NULL) + (second != NULL));
}

Builder build_inside(Builder at) {
  at.block = ARENA_NEW(&at.program->arena, Block);
  return at;
}

Builder build_instead_of(Program *program, const Statement *statement) {
  return build_inside((Builder){program, NULL, statement->span, statement->origin});
}

Block *build_end(Builder inside, Value *result) {
  inside.block->results = VALUES(inside.program, result);
  return inside.block;
}

Statement *build_statement(Builder at, Statement statement) {
  Statement *copy = arena_copy(&at.program->arena, &statement, sizeof statement);
  copy->id = at.program->statement_count++;
  if (!copy->span.source) copy->span = at.span;
  if (copy->origin == ORIGIN_SOURCE) copy->origin = at.origin;
  VECTOR_EACH (Value *, result, copy->results) {
    (*result)->definition = copy;
    (*result)->block = at.block;
  }
  VECTOR_PUSH(&at.program->arena, &at.block->statements, copy);
  return copy;
}

Value *build_value(Builder at, Statement statement, bool is_evaluated) {
  Value *result = program_variable(at.program, NULL, is_evaluated);
  statement.results = VALUES(at.program, result);
  build_statement(at, statement);
  return result;
}

void statement_replace(Statement *statement, Block *block) {
  *statement = (Statement){.kind = STATEMENT_INLINE,
                           .id = statement->id,
                           .span = statement->span,
                           .results = statement->results,
                           .body = block,
                           .owner = statement->owner};
}

Statement *statement_wrap(Builder at, Statement *statement) {
  Statement copy = *statement;
  copy.results = values_of(at.program, copy.results.items, copy.results.count);
  VECTOR_EACH (Value *, result, copy.results)
    *result = program_variable(at.program, (*result)->name, (*result)->is_evaluated);
  at.block->results = values_of(at.program, copy.results.items, copy.results.count);
  statement_replace(statement, at.block);
  return build_statement(at, copy);
}

Value *build_operation(Builder at, Operator operation, Value *first, Value *second) {
  Statement statement = {
      .kind = STATEMENT_OPERATE, .operation = operation, .operands = up_to_two(at, first, second)};
  if (operation != OPERATOR_WRITE && operation != OPERATOR_PRINT)
    return build_value(at, statement, operation != OPERATOR_INDEX);
  build_statement(at, statement);
  return constant_integer(at.program, 0);
}

Value *build_call_with(Builder at, Values operands, bool is_evaluated) {
  return build_value(at, (Statement){.kind = STATEMENT_CALL, .operands = operands}, is_evaluated);
}

Value *build_call(Builder at, Value *function, Value *argument) {
  return build_call_with(at, up_to_two(at, function, argument), true);
}

Value *build_force(Builder at, Value *value) {
  if (value->is_evaluated) return value;
  Values operands = VALUES(at.program, value);
  Value *result = build_value(at, (Statement){.kind = STATEMENT_FORCE, .operands = operands}, true);
  result->name = value->name;
  return result;
}

Value *build_record(Builder at, Values fields) {
  return build_value(at, (Statement){.kind = STATEMENT_RECORD, .operands = fields}, true);
}

Value *build_field(Builder at, Value *record, uint32_t index) {
  Statement field = {.kind = STATEMENT_FIELD, .index = index};
  field.operands = VALUES(at.program, record);
  return build_value(at, field, false);
}

Value *build_variant(Builder at, uint32_t tag, Value *payload) {
  Statement variant = {.kind = STATEMENT_VARIANT, .index = tag};
  variant.operands = VALUES(at.program, payload);
  return build_value(at, variant, true);
}

Value *build_tag(Builder at, Value *variant) {
  Statement tag = {.kind = STATEMENT_TAG, .operands = VALUES(at.program, variant)};
  return build_value(at, tag, true);
}

Value *build_payload(Builder at, Value *variant, uint32_t tag) {
  Statement payload = {.kind = STATEMENT_PAYLOAD, .index = tag};
  payload.operands = VALUES(at.program, variant);
  return build_value(at, payload, true);
}

Value *build_is_fused(Builder at, Value *closure, uint32_t fusion) {
  Statement test = {.kind = STATEMENT_IS_FUSED, .fusion = fusion};
  test.operands = VALUES(at.program, closure);
  return build_value(at, test, true);
}

Value *build_side(Builder at, Value *closure, uint32_t fusion, uint32_t index) {
  Statement side = {.kind = STATEMENT_SIDE, .fusion = fusion, .index = index};
  side.operands = VALUES(at.program, closure);
  return build_value(at, side, false);
}

Value *build_array(Builder at, Values elements) {
  return build_value(at, (Statement){.kind = STATEMENT_ARRAY, .operands = elements}, true);
}

void build_function_as(Builder at, Value *variable, Values parameters, Block *body) {
  build_statement(at, (Statement){.kind = STATEMENT_FUNCTION,
                                  .results = VALUES(at.program, variable),
                                  .parameters = parameters,
                                  .body = body});
}

Value *build_function(Builder at, Value *parameter, Block *body) {
  Value *function = program_variable(at.program, NULL, true);
  build_function_as(at, function, up_to_two(at, parameter, NULL), body);
  return function;
}

Value *build_thunk(Builder at, Block *body) {
  return build_value(at, (Statement){.kind = STATEMENT_THUNK, .body = body}, false);
}

Value *build_if(Builder at, Value *condition, Block *then, Block *otherwise) {
  Statement choice = {.kind = STATEMENT_IF, .body = then, .otherwise = otherwise};
  choice.operands = VALUES(at.program, condition);
  return build_value(at, choice,
                     then->results.items[0]->is_evaluated &&
                         otherwise->results.items[0]->is_evaluated);
}

Value *build_failure(Builder at) {
  build_statement(at, (Statement){.kind = STATEMENT_FAIL});
  return constant_nothing(at.program);
}

void build_group(Builder at, Builder members) {
  build_statement(at, (Statement){.kind = STATEMENT_GROUP, .body = members.block});
}
