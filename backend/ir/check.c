// One walk that tracks which variables are in scope.
#include "backend/ir/check.h"

#include <assert.h>

#include "support/buffer.h"

typedef enum Visibility { NOT_BOUND, IN_SCOPE, OUT_OF_SCOPE } Visibility;

typedef struct Checker {
  const Program *program;
  Visibility *variables;
  const char *problem;
} Checker;

static void check_block(Checker *checker, const Block *block);

static void require(Checker *checker, bool holds, const Value *value, const char *otherwise) {
  if (holds || checker->problem) return;
  checker->problem =
      value ? format_text(checker->program->constants, "%%%u %s", value->id, otherwise) : otherwise;
}

static void bind(Checker *checker, Values variables, const Statement *definition) {
  VECTOR_EACH (Value *, each, variables) {
    Value *variable = *each;
    require(checker, checker->variables[variable->id] == NOT_BOUND, variable, "is bound twice");
    require(checker, variable->definition == definition, variable, "has the wrong definition");
    checker->variables[variable->id] = IN_SCOPE;
  }
}

static void unbind(Checker *checker, Values variables) {
  VECTOR_EACH (Value *, variable, variables) checker->variables[(*variable)->id] = OUT_OF_SCOPE;
}

static void check_use(Checker *checker, const Value *value, bool needs_evaluated) {
  if (!value_is_variable(value)) return;
  require(checker, checker->variables[value->id] == IN_SCOPE, value, "is not in scope");
  require(checker, value->is_evaluated || !needs_evaluated, value, "may be a thunk");
}

static void check_branch(Checker *checker, const Statement *statement, const Block *branch) {
  if (!branch) return;
  check_block(checker, branch);
  if (statement->kind == STATEMENT_FUNCTION) return;
  require(checker, branch->results.count == statement->results.count, NULL,
          "a block has the wrong number of results");
  if (statement->kind != STATEMENT_THUNK || checker->problem) return;
  require(checker, branch->results.items[0]->is_evaluated, statement_result(statement),
          "is a thunk that gives a thunk");
  require(checker, !statement_result(statement)->is_evaluated, statement_result(statement),
          "is a thunk but counts as evaluated");
}

// Where the callee or the record is known, the two must fit.
static void check_known_operand(Checker *checker, const Statement *statement) {
  if (statement->kind != STATEMENT_CALL && statement->kind != STATEMENT_FIELD) return;
  const Value *operand = statement_operand(statement, 0);
  const Statement *function = value_made_by(operand, STATEMENT_FUNCTION);
  const Statement *record = value_made_by(operand, STATEMENT_RECORD);
  if (function)
    require(checker,
            statement->kind == STATEMENT_CALL &&
                function->parameters.count == statement->operands.count - 1 &&
                function->body->results.count == statement->results.count,
            operand, "is not called as it is defined");
  if (record)
    require(checker,
            statement->kind == STATEMENT_FIELD && statement->index < record->operands.count,
            operand, "has no such field");
}

static void check_inside(Checker *checker, const Statement *statement) {
  for (uint32_t i = 0; i < statement->operands.count; i++)
    check_use(checker, statement_operand(statement, i), statement_needs_evaluated(statement, i));
  check_known_operand(checker, statement);
  bind(checker, statement->parameters, NULL);
  check_branch(checker, statement, statement->body);
  check_branch(checker, statement, statement->otherwise);
  unbind(checker, statement->parameters);
}

static void check_group(Checker *checker, Statements members) {
  VECTOR_EACH (Statement *, member, members) {
    require(checker, statement_is_allocation(*member), NULL, "a group does more than allocate");
    bind(checker, (*member)->results, *member);
  }
  VECTOR_EACH (Statement *, member, members) check_inside(checker, *member);
}

static void leave(Checker *checker, const Block *block) {
  VECTOR_EACH (Statement *, statement, block->statements) {
    unbind(checker, (*statement)->results);
    if ((*statement)->kind == STATEMENT_GROUP) leave(checker, (*statement)->body);
  }
}

static void check_block(Checker *checker, const Block *block) {
  VECTOR_EACH (Statement *, each, block->statements) {
    if ((*each)->kind == STATEMENT_GROUP) {
      check_group(checker, (*each)->body->statements);
    } else {
      check_inside(checker, *each);
      bind(checker, (*each)->results, *each);
    }
  }
  VECTOR_EACH (Value *, result, block->results) check_use(checker, *result, false);
  leave(checker, block);
}

const char *ir_check(const Program *program) {
  Arena scratch = {.on_exhaustion = program->constants->on_exhaustion};
  Checker checker = {program, ARENA_ARRAY(&scratch, Visibility, program->value_count), NULL};
  assert(checker.variables);
  check_block(&checker, program->body);
  arena_free(&scratch);
  return checker.problem;
}
