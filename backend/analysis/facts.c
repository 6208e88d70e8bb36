// One walk, in which each list extends that of the block around it.
#include "backend/analysis/facts.h"

enum { DEEPEST_CONDITION = 4 };

static const Fact *add_fact(Arena *arena, const Fact *facts, Relation relation, const Value *left,
                            const Value *right) {
  Fact fact = {relation, left, right, facts};
  return arena_copy(arena, &fact, sizeof fact);
}

static const Fact *add_comparison(Arena *arena, const Fact *facts, const Statement *test,
                                  bool truth) {
  Operator operation = test->operation;
  if (operation < OPERATOR_EQUAL || operation > OPERATOR_GREATER_EQUAL) return facts;
  const Value *left = statement_operand(test, 0), *right = statement_operand(test, 1);
  if (operation == (truth ? OPERATOR_NOT_EQUAL : OPERATOR_EQUAL))
    return add_fact(arena, facts, RELATION_DIFFERS, left, right);
  if (operation == OPERATOR_EQUAL || operation == OPERATOR_NOT_EQUAL)
    return add_fact(arena, add_fact(arena, facts, RELATION_AT_MOST, left, right), RELATION_AT_MOST,
                    right, left);
  bool is_strict = (operation == OPERATOR_LESS || operation == OPERATOR_GREATER) == truth;
  bool rises = (operation == OPERATOR_LESS || operation == OPERATOR_LESS_EQUAL) == truth;
  return add_fact(arena, facts, is_strict ? RELATION_BELOW : RELATION_AT_MOST, rises ? left : right,
                  rises ? right : left);
}

// &&, || and `not` are an `if` with a constant in one branch, which may rule that branch out.
static const Fact *add_condition(Arena *arena, const Fact *facts, const Value *condition,
                                 bool truth, int depth) {
  const Statement *test = value_made_by(condition, STATEMENT_OPERATE);
  if (test) return add_comparison(arena, facts, test, truth);
  const Statement *choice = value_made_by(condition, STATEMENT_IF);
  if (!choice || choice->results.count != 1 || depth == DEEPEST_CONDITION) return facts;
  const Value *results[] = {choice->otherwise->results.items[0], choice->body->results.items[0]};
  for (int taken = 0; taken < 2; taken++) {
    const Value *other = results[1 - taken];
    if (other->kind != VALUE_INTEGER || (other->integer != 0) == truth) continue;
    facts = add_condition(arena, facts, statement_operand(choice, 0), taken, depth + 1);
    return add_condition(arena, facts, results[taken], truth, depth + 1);
  }
  return facts;
}

const Fact *facts_given(Arena *arena, const Fact *facts, const Value *condition, bool truth) {
  return add_condition(arena, facts, condition, truth, 0);
}

const Value *checked_divisor(const Statement *statement) {
  bool is_checked =
      statement->kind == STATEMENT_OPERATE &&
      (statement->operation == OPERATOR_DIVIDE || statement->operation == OPERATOR_REMAINDER);
  const Value *divisor = is_checked ? statement_operand(statement, 1) : NULL;
  return divisor && value_is_variable(divisor) ? divisor : NULL;
}

static void walk(Arena *arena, const Fact **found, const Block *block, const Fact *facts) {
  static const Value zero = {.kind = VALUE_INTEGER, .is_evaluated = true};
  for (uint32_t i = 0; block && i < block->statements.count; i++) {
    const Statement *statement = block->statements.items[i];
    const Fact *then = facts, *otherwise = facts;
    if (statement->kind != STATEMENT_GROUP) found[statement->id] = facts;
    if (statement->kind == STATEMENT_IF) {
      then = facts_given(arena, facts, statement_operand(statement, 0), true);
      otherwise = facts_given(arena, facts, statement_operand(statement, 0), false);
      if (block_fails(statement->body)) facts = otherwise;
      if (block_fails(statement->otherwise)) facts = then;
    }
    walk(arena, found, statement->body, then);
    walk(arena, found, statement->otherwise, otherwise);
    const Value *divisor = checked_divisor(statement);
    if (divisor) facts = add_fact(arena, facts, RELATION_DIFFERS, divisor, &zero);
  }
}

const Fact **find_facts(FlowGraph *graph) {
  const Fact **found = ARENA_ARRAY(&graph->arena, const Fact *, graph->program->statement_count);
  walk(&graph->arena, found, graph->program->body, NULL);
  return found;
}
