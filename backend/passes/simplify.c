// The simplifier copies the program into a new generation, and on the way it inlines, folds what is
// known, reuses what has been computed, and takes away thunks that only allocate. That is enough to
// run merges, casts and `new` at compile time wherever their operands are known.
//
// A variable of the old generation points at its `replacement`. A closure with one use is
// postponed, and simplified only at that use, so that it is never simplified twice. A function with
// several uses is simplified first, and that new body is what gets copied.
#include "backend/passes/passes.h"
#include "backend/passes/simplifier.h"

enum { DEEPEST_INLINING = 16, LARGEST_EARLY_ALLOCATION = 12, MOST_MOVED_SINGLY = 200 };

// The function or thunk that we are in.
typedef struct Frame {
  uint32_t work;
  uint32_t closure_depth;
  bool is_in_function;
} Frame;

typedef struct Simplifier {
  Program *program;
  Arena scratch;
  Builder at;
  Frame frame;
  Map computed;
  uint32_t inlining_depth, growth_left;
  uint32_t size;   // statements made so far
  bool has_failed; // the current block cannot go on
  bool has_changed;
} Simplifier;

static void simplify_statement(Simplifier *simplifier, Statement *statement);
static Values simplify_in_place(Simplifier *simplifier, const Block *block);
static void simplify_closure(Simplifier *simplifier, const Statement *old, Value *variable);

static Value *best_known(Value *value) {
  Value *forced = value->forced;
  return forced && (!value_is_variable(forced) || forced->block->is_open) ? forced : value;
}

static Value *use(Simplifier *simplifier, Value *value) {
  if (value->is_postponed) {
    value->is_postponed = false;
    simplify_closure(simplifier, value->definition, NULL);
  }
  return best_known(value->replacement ? value->replacement : value);
}

static Values use_all(Simplifier *simplifier, Values old) {
  Values values = values_of(simplifier->program, old.items, old.count);
  VECTOR_EACH (Value *, value, values) *value = use(simplifier, *value);
  return values;
}

static Value *renew(Simplifier *simplifier, Value *old) {
  return old->replacement = program_variable(simplifier->program, old->name, old->is_evaluated);
}

static Values renew_all(Simplifier *simplifier, Values old) {
  Values values = values_of(simplifier->program, old.items, old.count);
  VECTOR_EACH (Value *, value, values) *value = renew(simplifier, *value);
  return values;
}

static Statement *emit(Simplifier *simplifier, Statement statement) {
  simplifier->size++;
  return build_statement(simplifier->at, statement);
}

static Value *force(Simplifier *simplifier, Value *value) {
  if (value->is_evaluated) return value;
  simplifier->size++;
  return value->forced = build_force(simplifier->at, value);
}

// An analysis may know that a variable is evaluated without the same being known of its value.
static void replace(Simplifier *simplifier, Value *old, Value *value) {
  value = best_known(value);
  old->replacement = old->is_evaluated ? force(simplifier, value) : value;
  if (value_is_variable(value) && !value->name) value->name = old->name;
}

static void replace_all(Simplifier *simplifier, Values old, Values values) {
  simplifier->has_changed = true;
  for (uint32_t i = 0; i < old.count; i++) replace(simplifier, old.items[i], values.items[i]);
}

static void splice(Simplifier *simplifier, Values results, const Block *block) {
  replace_all(simplifier, results, simplify_in_place(simplifier, block));
}

static Block *simplify_block(Simplifier *simplifier, const Block *old, bool *fails) {
  Builder outer = simplifier->at;
  simplifier->at = build_inside(outer);
  Block *block = simplifier->at.block;
  block->is_open = true;
  block->function_depth = simplifier->frame.closure_depth;
  block->results = simplify_in_place(simplifier, old);
  block->is_open = false;
  *fails = simplifier->has_failed;
  simplifier->has_failed = false;
  simplifier->at = outer;
  return block;
}

static bool only_allocates(const Block *block) {
  VECTOR_EACH (Statement *const, statement, block->statements)
    if (!statement_is_allocation(*statement) && (*statement)->kind != STATEMENT_GROUP) return false;
  return true;
}

// Many move as one group, so that deeply nested data is not copied again at every level.
static void move_allocations(Simplifier *simplifier, Block *block) {
  if (block->statements.count > MOST_MOVED_SINGLY) {
    Builder members = build_inside(simplifier->at);
    members.block->statements = block->statements;
    build_group(simplifier->at, members);
    return;
  }
  VECTOR_EACH (Statement *, statement, block->statements)
    VECTOR_PUSH(&simplifier->program->arena, &simplifier->at.block->statements, *statement);
}

// A thunk that only forces another is that other, unless a cast could then drop a side of that and
// its effect. One that only allocates is its result.
static bool dissolve_thunk(Simplifier *simplifier, const Statement *thunk, Value *old) {
  const Statement *only = thunk->body->statements.count == 1 ? block_tail(thunk->body) : NULL;
  if (only && only->kind == STATEMENT_FORCE && !thunk->fusion && !thunk->is_impure) {
    old->replacement = statement_operand(only, 0);
    return true;
  }
  bool is_small = thunk->body->statements.count <= LARGEST_EARLY_ALLOCATION;
  if (!only_allocates(thunk->body) || (simplifier->frame.is_in_function && !is_small)) return false;
  move_allocations(simplifier, thunk->body);
  replace(simplifier, old, thunk->body->results.items[0]);
  return true;
}

// `variable` is given for a member of a group, which others may be using already.
static void simplify_closure(Simplifier *simplifier, const Statement *old, Value *variable) {
  Statement closure = *old;
  closure.operands = use_all(simplifier, old->operands);
  closure.parameters = renew_all(simplifier, old->parameters);
  Frame outer = simplifier->frame;
  uint32_t size_before = simplifier->size;
  simplifier->frame = (Frame){old->work, outer.closure_depth + 1,
                              outer.is_in_function || old->kind == STATEMENT_FUNCTION};
  bool fails = false;
  closure.body = simplify_block(simplifier, old->body, &fails);
  simplifier->frame = outer;
  closure.size = simplifier->size - size_before;
  closure.is_recursive = variable != NULL;
  if (!variable && old->kind == STATEMENT_THUNK &&
      dissolve_thunk(simplifier, &closure, statement_result(old))) {
    simplifier->has_changed = true;
    return;
  }
  closure.results =
      VALUES(simplifier->program, variable ? variable : renew(simplifier, statement_result(old)));
  emit(simplifier, closure);
}

static void simplify_or_postpone(Simplifier *simplifier, const Statement *closure) {
  Value *variable = statement_result(closure);
  Usage usage = variable->usage;
  variable->is_postponed =
      usage.count == 1 && !closure->is_kept &&
      (closure->kind == STATEMENT_FUNCTION ? usage.calls == 1 : !usage.is_in_function);
  if (!variable->is_postponed) simplify_closure(simplifier, closure, NULL);
}

// The closure of a postponed variable, if its body may take the place of its one use.
static const Statement *claim(Simplifier *simplifier, Value *variable, StatementKind kind) {
  const Statement *closure = variable->is_postponed ? value_made_by(variable, kind) : NULL;
  if (!closure || simplifier->frame.work + closure->work > MOST_WORK) return NULL;
  variable->is_postponed = false;
  simplifier->frame.work += closure->work;
  return closure;
}

static bool inline_copy(Simplifier *simplifier, const Statement *call, Value *callee,
                        Values arguments) {
  Statement *function = value_made_by(callee, STATEMENT_FUNCTION);
  if (!function || function->is_recursive || simplifier->inlining_depth == DEEPEST_INLINING)
    return false;
  uint32_t cost = inlining_cost(
      function, (CallSite){arguments, !simplifier->frame.is_in_function, simplifier->growth_left});
  if (cost == INLINE_REFUSED) return false;
  simplifier->growth_left -= cost;
  simplifier->inlining_depth++;
  // Its variables can stand for only one copy at a time.
  function->is_recursive = true;
  replace_all(simplifier, function->parameters, arguments);
  splice(simplifier, call->results, function->body);
  function->is_recursive = false;
  simplifier->inlining_depth--;
  return true;
}

static void emit_copy(Simplifier *simplifier, const Statement *old, Values operands) {
  Statement statement = *old;
  statement.operands = operands;
  statement.results = renew_all(simplifier, old->results);
  statement.is_recursive = false;
  emit(simplifier, statement);
}

// A constant can stand for an object only on a path that is never taken.
static bool is_unreachable(Simplifier *simplifier, const Value *object) {
  if (value_is_variable(object)) return false;
  emit(simplifier, (Statement){.kind = STATEMENT_FAIL});
  return simplifier->has_failed = true;
}

static void simplify_call(Simplifier *simplifier, const Statement *call) {
  const Statement *function = claim(simplifier, statement_operand(call, 0), STATEMENT_FUNCTION);
  if (function) {
    Values arguments = {call->operands.items + 1, call->operands.count - 1, 0};
    replace_all(simplifier, function->parameters, use_all(simplifier, arguments));
    splice(simplifier, call->results, function->body);
    return;
  }
  Values operands = use_all(simplifier, call->operands);
  Values arguments = {operands.items + 1, operands.count - 1, 0};
  if (is_unreachable(simplifier, operands.items[0]) ||
      inline_copy(simplifier, call, operands.items[0], arguments))
    return;
  emit_copy(simplifier, call, operands);
  function = value_made_by(operands.items[0], STATEMENT_FUNCTION);
  if (!function || !block_fails(function->body)) return;
  emit(simplifier, (Statement){.kind = STATEMENT_FAIL});
  simplifier->has_failed = true;
}

static void simplify_force(Simplifier *simplifier, const Statement *statement) {
  const Statement *thunk = claim(simplifier, statement_operand(statement, 0), STATEMENT_THUNK);
  if (thunk) {
    splice(simplifier, statement->results, thunk->body);
    return;
  }
  Value *value = use(simplifier, statement_operand(statement, 0));
  simplifier->has_changed |= value->is_evaluated;
  replace(simplifier, statement_result(statement), value);
}

static void simplify_peek(Simplifier *simplifier, const Statement *peek) {
  Value *value = use(simplifier, statement_operand(peek, 0));
  if (value->is_evaluated) {
    replace_all(simplifier, peek->results, (Values){&value, 1, 1});
    return;
  }
  emit_copy(simplifier, peek, VALUES(simplifier->program, value));
  value->forced = statement_result(peek)->replacement;
}

static void simplify_guard(Simplifier *simplifier, const Statement *guard) {
  Value *condition = use(simplifier, statement_operand(guard, 0));
  if (value_is_variable(condition) || !condition->integer)
    emit_copy(simplifier, guard, VALUES(simplifier->program, condition));
  simplifier->has_failed = !value_is_variable(condition) && !condition->integer;
}

static uint64_t identity_of(const Value *value) {
  return value->kind == VALUE_INTEGER ? (uint64_t)value->integer : (uintptr_t)value;
}

// Where the result of the same pure computation is remembered; NULL if it is not worth it.
static void **computed_before(Simplifier *simplifier, const Statement *statement) {
  bool is_operation = statement->kind == STATEMENT_OPERATE;
  if (is_operation ? operator_info(statement->operation)->safety == SAFETY_EFFECT ||
                         statement->operands.count > 2
                   : statement->kind != STATEMENT_FIELD)
    return NULL;
  const Value *first = statement_operand(statement, 0);
  const Value *last = statement_operand(statement, statement->operands.count - 1);
  uint64_t key[] = {identity_of(first), identity_of(last),
                    (uint64_t)(is_operation ? statement->operation : statement->index) << 8 |
                        statement->kind << 4 | (first->kind == VALUE_INTEGER) << 1 |
                        (last->kind == VALUE_INTEGER)};
  return map_place(&simplifier->scratch, &simplifier->computed, key, sizeof key);
}

// A closure may capture what was loaded outside it, but had better redo arithmetic.
static bool is_reusable(const Simplifier *simplifier, const Value *earlier) {
  if (!earlier || !earlier->block->is_open) return false;
  return earlier->block->function_depth == simplifier->frame.closure_depth ||
         earlier->definition->kind == STATEMENT_FIELD ||
         earlier->definition->operation == OPERATOR_INDEX;
}

static unsigned operands_used_once(const Statement *statement) {
  unsigned bits = 0;
  for (uint32_t i = 0; i < statement->operands.count && i < 2; i++) {
    const Value *operand = statement_operand(statement, i);
    if (value_is_variable(operand) && operand->usage.count == 1 && !operand->usage.is_in_function)
      bits |= 1U << i;
  }
  return bits;
}

static void simplify_computation(Simplifier *simplifier, const Statement *old) {
  Statement statement = *old;
  statement.operands = use_all(simplifier, old->operands);
  unsigned used_once = operands_used_once(old);
  Value *known = old->kind == STATEMENT_OPERATE
                     ? fold_operation(simplifier->program, &statement, used_once)
                     : fold_access(simplifier->program, &statement);
  // Arithmetic on an operand with no other use has no twin. A load may, behind another force.
  bool is_alone = used_once && old->kind == STATEMENT_OPERATE && old->operation != OPERATOR_INDEX;
  void **earlier = known || is_alone ? NULL : computed_before(simplifier, &statement);
  if (earlier && is_reusable(simplifier, *earlier)) known = *earlier;
  if (known) {
    replace_all(simplifier, old->results, (Values){&known, 1, 1});
    return;
  }
  if (old->kind != STATEMENT_OPERATE &&
      is_unreachable(simplifier, statement_operand(&statement, 0)))
    return;
  emit_copy(simplifier, &statement, statement.operands);
  if (earlier) *earlier = statement_result(old)->replacement;
}

// A branch that fails is left alone in its `if`, and the other follows that. What the other needs
// is then needed for sure, since any one of several failures may be the one that is reported.
static void simplify_check(Simplifier *simplifier, const Statement *old, Statement check) {
  bool is_body = block_fails(old->body);
  Block failing = *(is_body ? old->body : old->otherwise);
  failing.results = (Values){0};
  const Block empty = {.is_open = false};
  bool fails = false;
  Block *branches[] = {simplify_block(simplifier, &failing, &fails),
                       simplify_block(simplifier, &empty, &fails)};
  check.body = branches[!is_body];
  check.otherwise = branches[is_body];
  check.results = (Values){0};
  emit(simplifier, check);
  const Block *rest = is_body ? old->otherwise : old->body;
  if (rest->statements.count || rest->results.count) splice(simplifier, old->results, rest);
}

static void simplify_choice(Simplifier *simplifier, const Statement *old) {
  Statement choice = *old;
  choice.operands = use_all(simplifier, old->operands);
  const Value *condition = old->kind == STATEMENT_IF ? statement_operand(&choice, 0) : NULL;
  if (condition && !value_is_variable(condition)) {
    splice(simplifier, old->results, condition->integer ? old->body : old->otherwise);
    return;
  }
  if (condition && (block_fails(old->body) || block_fails(old->otherwise))) {
    simplify_check(simplifier, old, choice);
    return;
  }
  bool fails[2];
  choice.body = simplify_block(simplifier, old->body, &fails[0]);
  choice.otherwise = simplify_block(simplifier, old->otherwise, &fails[1]);
  choice.results = renew_all(simplifier, old->results);
  for (uint32_t i = 0; i < choice.results.count; i++)
    choice.results.items[i]->is_evaluated |= choice.body->results.items[i]->is_evaluated &&
                                             choice.otherwise->results.items[i]->is_evaluated;
  emit(simplifier, choice);
  simplifier->has_failed = fails[0] && fails[1];
  simplifier->has_changed |=
      condition && (block_fails(choice.body) || block_fails(choice.otherwise));
}

// A member that is a thunk and only allocates is replaced by those allocations. This is how an
// object comes to refer to itself directly.
static void gather_members(Simplifier *simplifier, const Block *block, Statements *members,
                           Statements *dissolved) {
  VECTOR_EACH (Statement *const, each, block->statements) {
    bool dissolves = (*each)->kind == STATEMENT_THUNK && only_allocates((*each)->body);
    if (dissolves || (*each)->kind == STATEMENT_GROUP)
      gather_members(simplifier, (*each)->body, members, dissolved);
    if ((*each)->kind != STATEMENT_GROUP)
      VECTOR_PUSH(&simplifier->scratch, dissolves ? dissolved : members, *each);
  }
}

static void simplify_members(Simplifier *simplifier, Statements members) {
  // Records come first, so that the closures can see into them.
  VECTOR_EACH (Statement *, member, members) {
    if (statement_is_closure(*member)) continue;
    Statement record = **member;
    record.operands = use_all(simplifier, record.operands);
    record.results = VALUES(simplifier->program, statement_result(*member)->replacement);
    emit(simplifier, record);
  }
  VECTOR_EACH (Statement *, member, members)
    if (statement_is_closure(*member))
      simplify_closure(simplifier, *member, statement_result(*member)->replacement);
}

static void add_members(Builder group, Statement *const *statements, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    if (statements[i]->kind == STATEMENT_GROUP)
      add_members(group, statements[i]->body->statements.items,
                  statements[i]->body->statements.count);
    else
      VECTOR_PUSH(&group.program->arena, &group.block->statements, statements[i]);
  }
}

static void simplify_group(Simplifier *simplifier, const Statement *old) {
  Statements members = {0};
  Statements dissolved = {0};
  Statements *built = &simplifier->at.block->statements;
  uint32_t start = built->count;
  gather_members(simplifier, old->body, &members, &dissolved);
  VECTOR_EACH (Statement *, member, members) renew(simplifier, statement_result(*member));
  VECTOR_EACH (Statement *, thunk, dissolved)
    statement_result(*thunk)->replacement = use(simplifier, (*thunk)->body->results.items[0]);
  simplifier->has_changed |= dissolved.count > 0;
  simplify_members(simplifier, members);

  Builder group = build_inside(simplifier->at);
  add_members(group, built->items + start, built->count - start);
  built->count = start;
  build_group(simplifier->at, group);
}

static void simplify_statement(Simplifier *simplifier, Statement *statement) {
  simplifier->at.span = statement->span;
  switch (statement->kind) {
  case STATEMENT_OPERATE:
  case STATEMENT_FIELD:
  case STATEMENT_TAG:
  case STATEMENT_PAYLOAD:
  case STATEMENT_IS_FUSED:
  case STATEMENT_SIDE: simplify_computation(simplifier, statement); break;
  case STATEMENT_FOREIGN:
  case STATEMENT_RECORD:
  case STATEMENT_VARIANT:
  case STATEMENT_ARRAY:
  case STATEMENT_GLUE:
  case STATEMENT_FAIL:
    emit_copy(simplifier, statement, use_all(simplifier, statement->operands));
    simplifier->has_failed = statement->kind == STATEMENT_FAIL;
    break;
  case STATEMENT_FUNCTION:
  case STATEMENT_THUNK: simplify_or_postpone(simplifier, statement); break;
  case STATEMENT_CALL: simplify_call(simplifier, statement); break;
  case STATEMENT_FORCE: simplify_force(simplifier, statement); break;
  case STATEMENT_IF:
  case STATEMENT_TRY: simplify_choice(simplifier, statement); break;
  case STATEMENT_PEEK: simplify_peek(simplifier, statement); break;
  case STATEMENT_GUARD: simplify_guard(simplifier, statement); break;
  case STATEMENT_GROUP: simplify_group(simplifier, statement); break;
  case STATEMENT_INLINE: splice(simplifier, statement->results, statement->body); break;
  }
}

// Adds the statements to the current block, and gives the results.
static Values simplify_in_place(Simplifier *simplifier, const Block *block) {
  VECTOR_EACH (Statement *const, statement, block->statements)
    if (!simplifier->has_failed) simplify_statement(simplifier, *statement);
  if (!simplifier->has_failed) return use_all(simplifier, block->results);
  Values results = values_of(simplifier->program, block->results.items, block->results.count);
  VECTOR_EACH (Value *, result, results) *result = constant_nothing(simplifier->program);
  return results;
}

bool simplify(Program *program, uint32_t *growth) {
  Program old = *program;
  Arena fresh = {.on_exhaustion = old.arena.on_exhaustion};
  *program =
      (Program){.constants = old.constants, .arena = fresh, .may_cut_thunks = old.may_cut_thunks};
  Simplifier simplifier = {
      .program = program, .scratch = fresh, .at = {.program = program}, .growth_left = *growth};
  bool fails = false;
  program->body = simplify_block(&simplifier, old.body, &fails);
  *growth = simplifier.growth_left;
  arena_free(&simplifier.scratch);
  arena_free(&old.arena);
  return simplifier.has_changed;
}
