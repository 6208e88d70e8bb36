// The census walks backwards, so that by the time it reaches a binding it has seen every use of it,
// and it never looks inside dead code.
#include "backend/analysis/leaving.h"
#include "backend/passes/passes.h"

typedef struct Member Member;

// Tarjan's search for the cycles of one group. It finds each member's uses as it first reaches it.
typedef struct Group {
  Block *block;
  Member *current;
  VECTOR(Member *) stack;
  Statements ordered; // what the group becomes, definitions before their uses
  uint32_t visits;
} Group;

struct Member {
  Statement *statement;
  Group *group;
  VECTOR(Member *) used;
  uint32_t number, lowest;
  bool is_on_stack;
};

typedef struct Census {
  Program *program;
  Arena scratch;
  Member **members; // by statement
  uint32_t function_depth;
  uint32_t work;
  CensusReport report;
} Census;

static void visit_block(Census *census, Block *block, Values parameters);

static bool is_join(const Statement *statement) {
  return statement && statement->kind == STATEMENT_OPERATE && statement->operation == OPERATOR_JOIN;
}

static bool consumes(const Statement *user, const Value *value) {
  return user->kind == STATEMENT_FORCE || (is_join(user) && is_join(value->definition));
}

// `user` is NULL unless it looks inside the value.
static void count_use(Census *census, Value *value, const Statement *user) {
  if (!value_is_variable(value)) return;
  Usage *usage = &value->usage;
  Block *child = value->block->current_child;
  usage->sole_child = usage->count == 0 || usage->sole_child == child ? child : NULL;
  usage->count++;
  usage->calls += user && user->kind == STATEMENT_CALL;
  usage->is_consumed |= user && consumes(user, value);
  usage->is_in_function |= census->function_depth > value->block->function_depth;
  Member *member = value->definition ? census->members[value->definition->id] : NULL;
  if (member && member->group->current)
    VECTOR_PUSH(&census->scratch, &member->group->current->used, member);
}

static void declare(Block *block, Values variables) {
  VECTOR_EACH (Value *, variable, variables) {
    (*variable)->usage = (Usage){0};
    (*variable)->block = block;
  }
}

static void declare_statements(Block *block, Statements statements) {
  VECTOR_EACH (Statement *, statement, statements) {
    declare(block, (*statement)->results);
    if ((*statement)->kind == STATEMENT_GROUP)
      declare_statements(block, (*statement)->body->statements);
  }
}

static void visit_closure(Census *census, Statement *closure) {
  uint32_t outer_work = census->work;
  census->work = 0;
  bool repeats =
      closure->kind == STATEMENT_FUNCTION || thunk_may_run_again(census->program, closure);
  census->function_depth += repeats;
  visit_block(census, closure->body, closure->parameters);
  census->function_depth -= repeats;
  closure->work = census->work;
  census->work = outer_work;
}

static void drop_unused_results(Statement *statement) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < statement->results.count; i++) {
    if (statement->results.items[i]->usage.count == 0) continue;
    statement->results.items[kept] = statement->results.items[i];
    statement->body->results.items[kept] = statement->body->results.items[i];
    statement->otherwise->results.items[kept++] = statement->otherwise->results.items[i];
  }
  statement->results.count = statement->body->results.count = kept;
  statement->otherwise->results.count = kept;
}

// Says whether anything is left of it.
static bool visit_branches(Census *census, Block *block, Statement *choice) {
  drop_unused_results(choice);
  visit_block(census, block->current_child = choice->body, (Values){0});
  visit_block(census, block->current_child = choice->otherwise, (Values){0});
  block->current_child = NULL;
  return choice->results.count || choice->body->statements.count ||
         choice->otherwise->statements.count;
}

// `into` is the child block that the statement moves to, if it does.
static bool visit_statement(Census *census, Block *block, Statement *statement, Block *into) {
  bool runs_once =
      statement->kind == STATEMENT_THUNK && !thunk_may_run_again(census->program, statement);
  block->current_child = into || !runs_once ? into : statement->body;
  if (statement_is_closure(statement)) visit_closure(census, statement);
  if (statement->kind == STATEMENT_INLINE) visit_block(census, statement->body, (Values){0});
  if (statement_is_choice(statement) && !visit_branches(census, block, statement)) return false;
  block->current_child = into;
  for (uint32_t i = 0; i < statement->operands.count; i++)
    count_use(census, statement_operand(statement, i),
              i == 0 || is_join(statement) ? statement : NULL);
  census->work += statement_is_work(statement);
  return true;
}

static bool uses_itself(const Member *member) {
  VECTOR_EACH (Member *const, used, member->used)
    if (*used == member) return true;
  return false;
}

static void finish_cycle(Census *census, Group *group, Member *root) {
  Arena *arena = &census->program->arena;
  Statements cycle = {0};
  for (Member *member = NULL; member != root;) {
    member = group->stack.items[--group->stack.count];
    member->is_on_stack = false;
    member->statement->is_recursive = member != root || cycle.count || uses_itself(root);
    VECTOR_PUSH(arena, &cycle, member->statement);
  }
  Statement *statement = root->statement;
  if (statement->is_recursive) {
    statement = ARENA_NEW(arena, Statement);
    *statement = (Statement){.kind = STATEMENT_GROUP,
                             .id = census->program->statement_count++,
                             .body = ARENA_NEW(arena, Block)};
    statement->body->statements = cycle;
  }
  VECTOR_PUSH(&census->scratch, &group->ordered, statement);
}

static void visit_member(Census *census, Member *member) {
  Group *group = member->group;
  member->number = member->lowest = ++group->visits;
  member->is_on_stack = true;
  VECTOR_PUSH(&census->scratch, &group->stack, member);
  group->current = member;
  visit_statement(census, group->block, member->statement, NULL);
  group->current = NULL;
  census->report.is_ripe |= member->statement->kind == STATEMENT_THUNK && !member->statement->work;
  VECTOR_EACH (Member *, each, member->used) {
    Member *used = *each;
    if (!used->number) visit_member(census, used);
    if (used->is_on_stack && used->lowest < member->lowest) member->lowest = used->lowest;
  }
  if (member->lowest == member->number) finish_cycle(census, group, member);
}

// A pass may have made a group of a member.
static void add_members(Census *census, Statements *members, const Block *block) {
  VECTOR_EACH (Statement *const, each, block->statements) {
    if ((*each)->kind == STATEMENT_GROUP)
      add_members(census, members, (*each)->body);
    else
      VECTOR_PUSH(&census->scratch, members, *each);
  }
}

static void visit_group(Census *census, Block *block, const Block *body, Statements *kept) {
  Statements members = {0};
  add_members(census, &members, body);
  Group *group = ARENA_NEW(&census->scratch, Group);
  group->block = block;
  VECTOR_EACH (Statement *, statement, members) {
    Member member = {.statement = *statement, .group = group};
    census->members[(*statement)->id] = arena_copy(&census->scratch, &member, sizeof member);
  }
  VECTOR_EACH (Statement *, statement, members) {
    Member *member = census->members[(*statement)->id];
    if (!member->number && statement_result(*statement)->usage.count) visit_member(census, member);
  }
  census->report.has_changed |= group->ordered.count != 1 || group->visits != members.count ||
                                group->ordered.items[0]->kind != STATEMENT_GROUP;
  VECTOR_EACH_REVERSED (Statement *, statement, group->ordered)
    VECTOR_PUSH(&census->scratch, kept, *statement);
}

static bool is_dead(const Statement *statement) {
  return statement_is_removable(statement) && statement_result(statement)->usage.count == 0;
}

// Whether the simplifier is likely to do something with a statement, now that its uses are known.
static bool is_ripe(const Statement *statement) {
  if (statement->kind == STATEMENT_IF)
    return (block_fails(statement->body) || block_fails(statement->otherwise)) &&
           (statement->results.count ||
            (statement->body->statements.count && statement->otherwise->statements.count));
  if (!is_join(statement) && !statement_is_closure(statement)) return false;
  Usage usage = statement_result(statement)->usage;
  if (usage.count != 1) return false;
  return usage.calls == 1 || (usage.is_consumed && !usage.is_in_function);
}

// What the top level allocates costs nothing, and stays there.
static Block *destination(const Census *census, const Block *block, const Statement *statement) {
  if (block == census->program->body || !statement_is_allocation(statement)) return NULL;
  return statement_result(statement)->usage.sole_child;
}

// Makes a block of the statements in `reversed`, followed by those of `rest`.
static void set_statements(Census *census, Block *block, Statements reversed, Statements rest) {
  uint32_t count = reversed.count + rest.count;
  if (count > block->statements.capacity || rest.count)
    block->statements =
        (Statements){ARENA_ARRAY(&census->program->arena, Statement *, count), 0, count};
  block->statements.count = 0;
  VECTOR_EACH_REVERSED (Statement *, statement, reversed)
    block->statements.items[block->statements.count++] = *statement;
  VECTOR_EACH (Statement *, statement, rest)
    block->statements.items[block->statements.count++] = *statement;
}

static void visit_block(Census *census, Block *block, Values parameters) {
  block->function_depth = census->function_depth;
  block->current_child = NULL;
  declare(block, parameters);
  declare_statements(block, block->statements);
  VECTOR_EACH (Value *, result, block->results) count_use(census, *result, NULL);

  Statements kept = {0};
  VECTOR(Block *) receivers = {0};
  VECTOR_EACH_REVERSED (Statement *, each, block->statements) {
    if ((*each)->kind == STATEMENT_GROUP) {
      visit_group(census, block, (*each)->body, &kept);
      continue;
    }
    Block *into = destination(census, block, *each);
    bool stays = !is_dead(*each) && visit_statement(census, block, *each, into);
    census->report.has_changed |= !stays || into;
    census->report.is_ripe |= stays && is_ripe(*each);
    if (into && into->arrivals.count == 0) VECTOR_PUSH(&census->scratch, &receivers, into);
    if (into) statement_result(*each)->block = into;
    if (stays) VECTOR_PUSH(&census->scratch, into ? &into->arrivals : &kept, *each);
  }
  set_statements(census, block, kept, (Statements){0});
  VECTOR_EACH (Block *, receiver, receivers) {
    set_statements(census, *receiver, (*receiver)->arrivals, (*receiver)->statements);
    (*receiver)->arrivals = (Statements){0};
  }
}

CensusReport take_census(Program *program) {
  Census census = {.program = program, .scratch = {.on_exhaustion = program->arena.on_exhaustion}};
  census.members = ARENA_ARRAY(&census.scratch, Member *, program->statement_count);
  visit_block(&census, program->body, (Values){0});
  arena_free(&census.scratch);
  return census.report;
}
