// Where in the C the collector may run. Only there need a pointer into a stream be held (held.c),
// so a wrong answer costs space and never a value.
#include "backend/emit/emitter.h"

enum { DEEPEST_LOOK = 3 }; // in calls

bool inlines_runtime(const Emitter *emitter) {
  const Statement *closure = emitter->out.closure;
  return emitter->options->optimise && !emitter->is_cut && closure &&
         (closure->kind == STATEMENT_FUNCTION || !statement_runs_once(closure));
}

bool may_box(Emitter *emitter, const Value *value, Sort place) {
  return place == SORT_WORD &&
         (!value_is_variable(value) || sort_is_number(variable_sort(emitter, value)));
}

bool is_filled_at_once(Emitter *emitter, const Statement *object) {
  if (object->kind == STATEMENT_THUNK) return !object->site && !object->fusion;
  if (object->kind != STATEMENT_RECORD) return false;
  for (uint32_t i = 0; i < object->operands.count; i++) {
    const Place *place = operand_place(emitter->graph, object, i);
    if (emitter->placement.is_hosted[place->id] ||
        may_box(emitter, statement_operand(object, i), place_sort(place)))
      return false;
  }
  return true;
}

bool is_load(const Statement *statement) {
  return statement && (statement->kind == STATEMENT_FIELD || statement->kind == STATEMENT_TAG ||
                       statement->kind == STATEMENT_PAYLOAD);
}

bool is_inline(Emitter *emitter, const Statement *statement) {
  if (statement->kind != STATEMENT_OPERATE || !inlines_runtime(emitter)) return is_load(statement);
  Operator operation = statement->operation;
  if (operation == OPERATOR_DIVIDE || operation == OPERATOR_REMAINDER) return false;
  if (operation == OPERATOR_WRITE)
    return !may_box(emitter, statement_operand(statement, 1),
                    element_sort(emitter, statement_operand(statement, 0)));
  return operation <= OPERATOR_SHIFT_RIGHT || operation == OPERATOR_LENGTH ||
         operation == OPERATOR_INDEX || operation == OPERATOR_CELL_AT ||
         operation == OPERATOR_READ || operation == OPERATOR_BURN;
}

bool hands_over(Emitter *emitter, const Statement *statement) {
  if (statement->kind != STATEMENT_CALL || !inlines_runtime(emitter))
    return statement->kind == STATEMENT_FORCE;
  Places parameters = flow_of_operand(emitter->graph, statement)->parameters;
  for (uint32_t i = 1; i < statement->operands.count; i++)
    if (may_box(emitter, statement_operand(statement, i), place_sort(parameters.items[i - 1])))
      return false;
  return true;
}

// The functions whose bodies are being looked through, innermost first.
typedef struct Callers {
  const Statement *function;
  const struct Callers *outer;
  uint32_t depth;
} Callers;

static bool never_collects(Emitter *emitter, const Block *block, const Callers *callers);

static bool function_never_collects(Emitter *emitter, const Statement *function,
                                    const Callers *callers) {
  for (const Callers *caller = callers; caller; caller = caller->outer)
    if (caller->function == function) return true;
  Callers inner = {function, callers, callers ? callers->depth + 1 : 1};
  return function && inlines_runtime(emitter) && inner.depth <= DEEPEST_LOOK &&
         never_collects(emitter, function->body, &inner);
}

static bool call_never_collects(Emitter *emitter, const Statement *call, const Callers *callers) {
  return function_never_collects(
      emitter, value_made_by(statement_operand(call, 0), STATEMENT_FUNCTION), callers);
}

static bool is_lifted_group(Emitter *emitter, const Statement *statement) {
  if (statement->kind != STATEMENT_GROUP) return false;
  VECTOR_EACH (Statement *const, member, statement->body->statements)
    if (placed(&emitter->placement, statement_result(*member))->home != HOME_LIFTED) return false;
  return true;
}

static bool never_collects(Emitter *emitter, const Block *block, const Callers *callers) {
  VECTOR_EACH (Statement *const, each, block->statements) {
    const Statement *statement = *each;
    bool holds = is_inline(emitter, statement) || is_lifted_group(emitter, statement);
    if (statement->kind == STATEMENT_CALL) holds = call_never_collects(emitter, statement, callers);
    if (statement->kind == STATEMENT_IF)
      holds = never_collects(emitter, statement->body, callers) &&
              never_collects(emitter, statement->otherwise, callers);
    if (!holds) return false;
  }
  return true;
}

bool ends_before_any_collection(Emitter *emitter, const Statement *closure) {
  return closure && closure->kind == STATEMENT_FUNCTION &&
         function_never_collects(emitter, closure, NULL);
}

// What earlier calls left below this frame shows through the gaps in later ones, and a loop whose
// rounds make the same calls never overwrites it. So each round, and what starts a walk, clears it.
bool sweeps_stack(Emitter *emitter, const Statement *call) {
  if (call->kind != STATEMENT_CALL || !emitter->placement.streams.are_present || emitter->is_naive)
    return false;
  if (call_never_collects(emitter, call, NULL)) return false;
  for (uint32_t i = call->owner && is_self_tail_call(call); i < call->operands.count; i++)
    if (leads_to_stream(&emitter->placement.streams, statement_operand(call, i)))
      return statement_runs_once(call) || statement_may_loop(emitter->graph, call);
  return false;
}

void emit_stack_sweep(Emitter *emitter, const Statement *call) {
  if (sweeps_stack(emitter, call)) write_line(emitter, "CP_SWEEP_STACK();");
}
