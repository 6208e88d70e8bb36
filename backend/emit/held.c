// Making the C forget its pointers into streams (backend/analysis/streams.h). The collector takes
// any word in a register or on the stack for a pointer, and a C compiler leaves dead values in
// both. So a variable that may lead to a stream, and that lives across a call, is *held*: it is
// volatile, so that no copy of it outlasts a statement, and it is set to zero after its last use.
// Where that use is a call, the call gets a copy and the variable is cleared first.
//
// An allocation seldom calls the collector. So a variable that lives across nothing else stays
// plain, and is *put aside* in static memory for that call.
#include "backend/emit/emitter.h"

enum { ASIDE_SLOTS = 6, MOST_SMALL_SLOTS = 48 }; // as runtime/cp_memory.h has them

// Works backwards through one C function. `live` has only variables that lead to a stream.
typedef struct Walk {
  Emitter *emitter;
  const Statement *closure;
  Values live;
} Walk;

static bool contains(Values values, const Value *wanted) {
  VECTOR_EACH (Value *const, value, values)
    if (*value == wanted) return true;
  return false;
}

// A guest is a pointer into its host, which is held instead.
static bool may_be_held(Emitter *emitter, const Value *value) {
  if (!leads_to_stream(&emitter->placement.streams, value)) return false;
  const Placed *placement = placed(&emitter->placement, value);
  return placement->home == HOME_LOCAL && !placement->host &&
         !sort_is_number(variable_sort(emitter, value));
}

static Values *list_at(Emitter *emitter, Map *lists, const void *key) {
  void **place = map_place(emitter->arena, lists, MAP_KEY(key));
  if (!*place) *place = ARENA_NEW(emitter->arena, Values);
  return *place;
}

// The key is the statement or the block that ends with this use.
static void use(Walk *walk, const void *key, Values values) {
  Emitter *emitter = walk->emitter;
  VECTOR_EACH (Value *const, value, values) {
    if (!value_is_variable(*value)) continue;
    const Placed *placement = placed(&emitter->placement, *value);
    if (placement->home == HOME_LIFTED) use(walk, key, placement->captures);
    if (!may_be_held(emitter, *value) || contains(walk->live, *value)) continue;
    VECTOR_PUSH(emitter->arena, &walk->live, *value);
    if (key) VECTOR_PUSH(emitter->arena, list_at(emitter, &emitter->out.last_uses, key), *value);
  }
}

static void define(Walk *walk, Values variables) {
  uint32_t kept = 0;
  VECTOR_EACH (Value *, variable, walk->live)
    if (!contains(variables, *variable)) walk->live.items[kept++] = *variable;
  walk->live.count = kept;
}

static void hold_live(Walk *walk) {
  Emitter *emitter = walk->emitter;
  VECTOR_EACH (Value *, variable, walk->live) {
    if (!is_held(emitter, *variable)) VECTOR_PUSH(emitter->arena, &emitter->out.held, *variable);
    emitter->spellings[(*variable)->id].held_in = emitter->out.function;
  }
}

// Says whether the object is on the heap.
static bool use_in_allocation(Walk *walk, const Statement *key, const Statement *object) {
  const Placed *placement = placed(&walk->emitter->placement, statement_result(object));
  if (placement->home != HOME_LOCAL && placement->home != HOME_GLOBAL) return false;
  use(walk, key, object->operands);
  if (statement_result(object)->usage.count) use(walk, key, object->results);
  if (statement_is_closure(object)) use(walk, key, placement->captures);
  return true;
}

static Values copy_of(Arena *arena, Values values) {
  Values copy = {0};
  VECTOR_EACH (Value *, value, values) VECTOR_PUSH(arena, &copy, *value);
  return copy;
}

static bool may_put_aside(const Walk *walk, const Statement *object) {
  return walk->live.count <= ASIDE_SLOTS && slot_count(walk->emitter, object) <= MOST_SMALL_SLOTS;
}

// An allocation may call the collector before it has stored anything, and again while it does.
static void walk_allocations(Walk *walk, const Statement *key, Statements members) {
  bool allocates = false;
  VECTOR_EACH (Statement *, member, members) allocates |= use_in_allocation(walk, key, *member);
  Emitter *emitter = walk->emitter;
  bool is_simple = allocates && inlines_runtime(emitter) && is_filled_at_once(emitter, key);
  if (is_simple) define(walk, key->results);
  if (is_simple && may_put_aside(walk, key))
    *list_at(emitter, &emitter->out.aside, key) = copy_of(emitter->arena, walk->live);
  else if (allocates)
    hold_live(walk);
  VECTOR_EACH (Statement *, member, members) define(walk, (*member)->results);
}

static void walk_block(Walk *walk, const Block *block);

static void note_unused(Walk *walk, const Block *branch, Values needed) {
  Emitter *emitter = walk->emitter;
  VECTOR_EACH (Value *, variable, walk->live)
    if (!contains(needed, *variable))
      VECTOR_PUSH(emitter->arena, list_at(emitter, &emitter->out.unused, branch), *variable);
}

static void walk_if(Walk *walk, const Statement *choice) {
  Arena *arena = walk->emitter->arena;
  Walk other = *walk;
  other.live = copy_of(arena, walk->live);
  walk_block(walk, choice->body);
  walk_block(&other, choice->otherwise);
  Values in_body = copy_of(arena, walk->live);
  use(walk, NULL, other.live);
  // Generic code can put a truth value in one class with a stream.
  use(walk, NULL, choice->operands);
  note_unused(walk, choice->body, in_body);
  note_unused(walk, choice->otherwise, other.live);
}

// An attempt may be left from anywhere, so nothing is held or cleared within it.
static void use_within(Walk *walk, const Statement *attempt, const Block *block) {
  use(walk, attempt, block->results);
  VECTOR_EACH_REVERSED (Statement *const, each, block->statements) {
    const Statement *statement = *each;
    if (statement_is_allocation(statement)) {
      use_in_allocation(walk, attempt, statement);
      continue;
    }
    use(walk, attempt, statement->operands);
    if (statement->body) use_within(walk, attempt, statement->body);
    if (statement->otherwise) use_within(walk, attempt, statement->otherwise);
  }
}

static bool is_within(const Value *variable, const Block *block) {
  for (uint32_t i = 0; block && i < block->statements.count; i++) {
    const Statement *statement = block->statements.items[i];
    if (statement == variable->definition) return true;
    if (!statement_is_closure(statement) &&
        (is_within(variable, statement->body) || is_within(variable, statement->otherwise)))
      return true;
  }
  return false;
}

static void walk_attempt(Walk *walk, const Statement *attempt) {
  use_within(walk, attempt, attempt->body);
  use_within(walk, attempt, attempt->otherwise);
  Values inner = {0};
  VECTOR_EACH (Value *, variable, walk->live)
    if (is_within(*variable, attempt->body) || is_within(*variable, attempt->otherwise))
      VECTOR_PUSH(walk->emitter->arena, &inner, *variable);
  define(walk, inner);
  hold_live(walk);
}

// The next round needs what the function has captured, and the parameters that stay as they are.
static void walk_jump(Walk *walk, const Statement *call) {
  use(walk, NULL, placed(&walk->emitter->placement, statement_result(call->owner))->free);
  Values parameters = call->owner->parameters;
  bool boxes = false;
  for (uint32_t i = 0; i < parameters.count; i++) {
    Values argument = {&call->operands.items[i + 1], 1, 1};
    use(walk, contains(parameters, argument.items[0]) ? NULL : call, argument);
    boxes |= parameters.items[i]->usage.count &&
             may_box(walk->emitter, argument.items[0],
                     variable_sort(walk->emitter, parameters.items[i]));
  }
  if (boxes || !inlines_runtime(walk->emitter)) hold_live(walk);
}

// Forcing a variable writes its value back to the slot that it came from. That must not be what
// keeps the slot's object alive.
static void check_home(Walk *walk, const Statement *force) {
  Emitter *emitter = walk->emitter;
  const Value *operand = statement_operand(force, 0);
  const Statement *field = is_load(operand->definition) ? operand->definition : NULL;
  const Value *home = field && field->owner == walk->closure ? statement_operand(field, 0)
                      : walk->closure                        ? statement_result(walk->closure)
                                                             : NULL;
  if (home && leads_to_stream(&emitter->placement.streams, home) && !contains(walk->live, home))
    *map_place(emitter->arena, &emitter->out.homeless, MAP_KEY(force)) = emitter;
}

static void walk_statement(Walk *walk, Statement *statement) {
  if (statement->kind == STATEMENT_GROUP || statement_is_allocation(statement)) {
    walk_allocations(walk, statement,
                     statement->kind == STATEMENT_GROUP ? statement->body->statements
                                                        : (Statements){&statement, 1, 1});
    return;
  }
  define(walk, statement->results);
  if (statement->kind == STATEMENT_FORCE) check_home(walk, statement);
  if (statement->kind == STATEMENT_IF) {
    walk_if(walk, statement);
  } else if (statement->kind == STATEMENT_TRY) {
    walk_attempt(walk, statement);
  } else if (statement->kind == STATEMENT_CALL && is_self_tail_call(statement)) {
    walk_jump(walk, statement);
  } else {
    walk->emitter->out.has_sibling_call |=
        statement->kind == STATEMENT_CALL && leaves_function(statement);
    bool is_handed_over = hands_over(walk->emitter, statement);
    if (is_handed_over) hold_live(walk);
    use(walk, statement, statement->operands);
    if (!is_handed_over && !is_inline(walk->emitter, statement)) hold_live(walk);
  }
  if (sweeps_stack(walk->emitter, statement)) hold_live(walk);
}

static void walk_block(Walk *walk, const Block *block) {
  use(walk, block, block->results);
  VECTOR_EACH_REVERSED (Statement *const, statement, block->statements)
    walk_statement(walk, *statement);
}

void find_held(Emitter *emitter, const Block *body) {
  if (!emitter->placement.streams.are_present || emitter->is_naive) return;
  const Statement *closure = emitter->out.closure;
  emitter->out.holds_self = closure && closure->kind == STATEMENT_THUNK &&
                            leads_to_stream(&emitter->placement.streams, statement_result(closure));
  if (ends_before_any_collection(emitter, closure)) return;
  walk_block(&(Walk){emitter, closure, {0}}, body);
}

bool is_held(const Emitter *emitter, const Value *variable) {
  return emitter->spellings[variable->id].held_in == emitter->out.function;
}

// clang marks the end of a volatile variable's scope, and makes no jump of a call that such marks
// follow. It leaves them out for variables that a `goto` passes, unless it inlines the function.
static bool declares_held_first(const Emitter *emitter) {
  return emitter->out.has_sibling_call && emitter->out.held.count;
}

const char *held_attribute(const Emitter *emitter) {
  return declares_held_first(emitter) ? "CP_NOT_INLINED " : "";
}

void declare_held(Emitter *emitter) {
  if (!declares_held_first(emitter)) return;
  const char *start = fresh_name(emitter, "start");
  write_line(emitter, "goto %s;", start);
  VECTOR_EACH (Value *, variable, emitter->out.held)
    write_line(emitter, "%svolatile %s;", c_type(variable_sort(emitter, *variable)),
               variable_name(emitter, *variable));
  write_line(emitter, "%s:;", start);
}

const char *local_type(Emitter *emitter, const Value *variable) {
  if (variable == emitter->out.declared) return "";
  if (is_held(emitter, variable) && declares_held_first(emitter)) return "";
  const char *type = c_type(variable_sort(emitter, variable));
  return is_held(emitter, variable) ? format_text(emitter->arena, "%svolatile ", type) : type;
}

static Values held_at(Emitter *emitter, const Map *lists, const void *key) {
  const Values *all = map_get(lists, MAP_KEY(key));
  Values held = {0};
  for (uint32_t i = 0; all && i < all->count; i++)
    if (is_held(emitter, all->items[i])) VECTOR_PUSH(emitter->arena, &held, all->items[i]);
  return held;
}

static void clear(Emitter *emitter, Values variables) {
  VECTOR_EACH (Value *, variable, variables)
    write_line(emitter, "%s = 0;", variable_name(emitter, *variable));
}

void clear_unused(Emitter *emitter, const Block *branch) {
  clear(emitter, held_at(emitter, &emitter->out.unused, branch));
}

bool has_last_uses(const Emitter *emitter, const void *user) {
  return map_get(&emitter->out.last_uses, MAP_KEY(user));
}

void clear_last_uses(Emitter *emitter, const void *user) {
  clear(emitter, held_at(emitter, &emitter->out.last_uses, user));
}

void copy_last_uses(Emitter *emitter, const void *user) {
  Values variables = held_at(emitter, &emitter->out.last_uses, user);
  VECTOR_EACH (Value *, variable, variables) {
    const char *name = variable_name(emitter, *variable);
    const char *copy = fresh_name(emitter, format_text(emitter->arena, "last_%s", name));
    write_line(emitter, "%s = %s;", c_declaration(emitter, variable_sort(emitter, *variable), copy),
               name);
    write_line(emitter, "%s = 0;", name);
    Spelling *spelling = &emitter->spellings[(*variable)->id];
    spelling->own_name = name;
    spelling->name = copy;
  }
}

bool restock_aside(Emitter *emitter, const Statement *object, const char *arguments) {
  const Values *live = map_get(&emitter->out.aside, MAP_KEY(object));
  Values aside = {0};
  for (uint32_t i = 0; live && i < live->count; i++)
    if (!is_held(emitter, live->items[i])) VECTOR_PUSH(emitter->arena, &aside, live->items[i]);
  if (!aside.count) return false;
  write_line(emitter, "if (CP_UNLIKELY(!*cp_free_list(%s))) {", arguments);
  for (uint32_t i = 0; i < aside.count; i++)
    write_line(emitter, "  cp_aside[%u].%s = %s;", i,
               sort_word(variable_sort(emitter, aside.items[i])),
               variable_name(emitter, aside.items[i]));
  write_line(emitter, "  cp_restock(%s);", arguments);
  for (uint32_t i = 0; i < aside.count; i++) {
    write_line(emitter, "  %s = cp_aside[%u].%s;", variable_name(emitter, aside.items[i]), i,
               sort_word(variable_sort(emitter, aside.items[i])));
    write_line(emitter, "  cp_aside[%u].word = 0;", i);
  }
  write_line(emitter, "}");
  return true;
}

const char *self_at_entry(const Emitter *emitter) {
  return emitter->out.holds_self && !emitter->out.closure->fuel ? "self_passed" : "self";
}

const char *copy_last_self(Emitter *emitter) {
  const char *copy = fresh_name(emitter, "last_self");
  write_line(emitter, "CpSlot *%s = self;", copy);
  write_line(emitter, "self = 0;");
  return copy;
}

void forget_copies(Emitter *emitter, const void *user) {
  Values variables = held_at(emitter, &emitter->out.last_uses, user);
  VECTOR_EACH (Value *, variable, variables) {
    Spelling *spelling = &emitter->spellings[(*variable)->id];
    spelling->name = spelling->own_name;
  }
}

bool may_update_home(const Emitter *emitter, const Statement *force) {
  return !map_get(&emitter->out.homeless, MAP_KEY(force));
}
