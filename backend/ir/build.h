// Making IR. A builder appends to one block, and each function gives the value that it binds, so
// that code reads like the program that it makes:
//
//   Builder inside = build_inside(at);
//   Value *sum = build_operation(inside, OPERATOR_ADD, build_force(inside, x), one);
//   Value *thunk = build_thunk(at, build_end(inside, sum));
#ifndef CPC_BACKEND_IR_BUILD_H
#define CPC_BACKEND_IR_BUILD_H

#include "backend/ir/ir.h"

typedef struct Builder {
  Program *program;
  Block *block;
  Span span;
  Origin origin;
} Builder;

Value *constant_integer(Program *program, int64_t integer);
Value *constant_real(Program *program, double real);
// The bytes must outlive the program.
Value *constant_string(Program *program, const char *bytes, size_t length);
Value *constant_nothing(Program *program);

Value *program_variable(Program *program, const char *name, bool is_evaluated);
Values values_of(Program *program, Value *const *items, uint32_t count);
#define VALUES(program, ...)                                                                       \
  values_of(program, (Value *[]){__VA_ARGS__}, sizeof((Value *[]){__VA_ARGS__}) / sizeof(void *))

// A builder for a new block.
Builder build_inside(Builder at);
// The same, for a block that will take the place of `statement`.
Builder build_instead_of(Program *program, const Statement *statement);
Block *build_end(Builder inside, Value *result);

// Appends a copy of `statement`, which becomes the definition of its results.
Statement *build_statement(Builder at, Statement statement);
// The same, with one new variable for its result.
Value *build_value(Builder at, Statement statement, bool is_evaluated);
// Makes `statement` run `block` and bind its results.
void statement_replace(Statement *statement, Block *block);

// Appends a copy of `statement` with new results, and makes the statement run the builder's block.
Statement *statement_wrap(Builder at, Statement *statement);

// `second` is NULL if there is only one operand.
Value *build_operation(Builder at, Operator operation, Value *first, Value *second);
// `argument` is NULL for a function of none.
Value *build_call(Builder at, Value *function, Value *argument);
// The first operand is the function.
Value *build_call_with(Builder at, Values operands, bool is_evaluated);
Value *build_force(Builder at, Value *value);
Value *build_record(Builder at, Values fields);
Value *build_field(Builder at, Value *record, uint32_t index);
Value *build_variant(Builder at, uint32_t tag, Value *payload);
Value *build_tag(Builder at, Value *variant);
Value *build_payload(Builder at, Value *variant, uint32_t tag);
Value *build_is_fused(Builder at, Value *closure, uint32_t fusion);
Value *build_side(Builder at, Value *closure, uint32_t fusion, uint32_t index);
Value *build_array(Builder at, Values elements);
Value *build_function(Builder at, Value *parameter, Block *body);
Value *build_thunk(Builder at, Block *body);
Value *build_if(Builder at, Value *condition, Block *then, Block *otherwise);
Value *build_failure(Builder at);

// Binds `variable`, which may be in use already, to a function.
void build_function_as(Builder at, Value *variable, Values parameters, Block *body);
// The statements that `members` has built become a group.
void build_group(Builder at, Builder members);

#endif
