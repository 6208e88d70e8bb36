// C functions and calls. All the functions of a class have one C type, taken from the places of its
// parameters and results. A call is direct if its function is known or is the only one of its
// class.
//
// A call of a function to itself in tail position is a jump. Any other tail call is left to the C
// compiler, which can always make it a jump if the arguments fit in registers. So those that do
// not, and every result but the first, travel in the static array cp_extra. For a naive C
// compiler all arguments do, and every call bounces (runtime/cp_bounce.h).
#include "backend/emit/emitter.h"
#include "backend/emit/tables.h"
#include "support/larger.h"

enum {
  MOST_TESTED_CALLEES = 3,
  REAL_REGISTERS = 8,
  LONG_FUNCTION = 300,
  LONG_WITH_STREAMS = 5000,
  LONG_AT_LEAST_EFFORT = 1500
};

typedef struct Passed {
  Sort sort;
  const char *slot; // in cp_extra; NULL if it is a C parameter
} Passed;

// The arguments of a call: the closure if there is one, the parameters, and what was lifted.
typedef struct Signature {
  VECTOR(Passed) passed;
  bool has_closure;
  Values lifted;
  Sort result;
  uint32_t integers, reals, extras;
} Signature;

static const char *extra_slot(Emitter *emitter, uint32_t index) {
  if (index >= emitter->extra_slots) emitter->extra_slots = index + 1;
  return format_text(emitter->arena, "%s[%u]", emitter->extra->mention, index);
}

static void pass(Emitter *emitter, Signature *signature, const Flow *flow, Sort sort) {
  bool fits = sort == SORT_REAL ? signature->reals++ < REAL_REGISTERS
                                : signature->integers++ < INTEGER_REGISTERS;
  uint32_t limit = emitter->options->platform.register_arguments;
  if (limit) fits = signature->passed.count < limit;
  bool is_extra = emitter->is_naive || (!fits && emitter->is_tail_called[flow->id]);
  VECTOR_PUSH(emitter->arena, &signature->passed,
              (Passed){sort, is_extra ? extra_slot(emitter, signature->extras++) : NULL});
}

static const Statement *only_function(const Flow *flow) {
  return flow->functions.count == 1 && flow_is_functions(flow) ? flow->functions.items[0] : NULL;
}

static Signature signature_of(Emitter *emitter, const Flow *flow, uint32_t parameter_count) {
  const Statement *only = emitter->only_functions[flow->id];
  const Placed *function = only ? placed(&emitter->placement, statement_result(only)) : NULL;
  Signature signature = {.result = place_sort(flow->results.items[0])};
  signature.has_closure =
      !function || (function->home != HOME_STATIC && function->home != HOME_LIFTED);
  if (signature.has_closure) pass(emitter, &signature, flow, SORT_OBJECT);
  for (uint32_t i = 0; i < parameter_count; i++)
    pass(emitter, &signature, flow, place_sort(flow->parameters.items[i]));
  if (function && function->home == HOME_LIFTED) signature.lifted = function->captures;
  VECTOR_EACH (Value *, lifted, signature.lifted)
    pass(emitter, &signature, flow, variable_sort(emitter, *lifted));
  return signature;
}

bool is_self_tail_call(const Statement *call) {
  return call->is_tail && statement_operand(call, 0)->definition == call->owner;
}

void survey_calls(Emitter *emitter) {
  VECTOR_EACH (Flow *, flow, emitter->graph->flows) {
    emitter->only_functions[(*flow)->id] = only_function(*flow);
    VECTOR_EACH (Statement *, call, (*flow)->calls)
      if ((*call)->is_tail && (*call)->owner->kind == STATEMENT_FUNCTION &&
          !is_self_tail_call(*call))
        emitter->is_tail_called[(*flow)->id] = true;
  }
}

static void add_item(Buffer *list, const char *item) {
  if (list->length) buffer_add_text(list, ", ");
  buffer_add_text(list, item);
}

static void add_type(Buffer *list, Sort sort) {
  add_item(list, c_type(sort));
  if (list->bytes[list->length - 1] == ' ') list->bytes[--list->length] = '\0';
}

static const char *list_or_void(const Buffer *list) {
  return list->length ? buffer_text(list) : "void";
}

// The variable that the index'th argument is bound to; NULL for the closure.
static const Value *receiver(const Statement *function, const Signature *signature,
                             uint32_t index) {
  if (signature->has_closure && index == 0) return NULL;
  index -= signature->has_closure;
  if (index < function->parameters.count) return function->parameters.items[index];
  return signature->lifted.items[index - function->parameters.count];
}

// gcc forgets that a parameter is volatile when it inlines the function.
static bool is_parameter_itself(Emitter *emitter, const Value *variable, Passed passed) {
  return variable_sort(emitter, variable) == passed.sort && !is_held(emitter, variable);
}

static const char *parameter_name(Emitter *emitter, const Value *variable, Passed passed) {
  if (!variable) return "self";
  const char *name = variable_name(emitter, variable);
  if (is_parameter_itself(emitter, variable, passed)) return name;
  return fresh_name(emitter, format_text(emitter->arena, "%s_passed", name));
}

// A slot of cp_extra that has been read into `variable` must not keep a stream alive.
static void release(Emitter *emitter, const char *slot, Sort sort, const Value *variable) {
  if (slot && !sort_is_number(sort) &&
      (emitter->is_naive || leads_to_stream(&emitter->placement.streams, variable)))
    write_line(emitter, "%s.word = 0;", slot);
}

static void receive(Emitter *emitter, const Value *variable, Passed passed, const char *name) {
  if (passed.slot && !variable)
    write_line(emitter, "CpSlot *self = %s.pointer;", passed.slot);
  else if (passed.slot)
    bind_c_variable(emitter, variable, slot_load(emitter, passed.slot, passed.sort));
  else if (variable && !is_parameter_itself(emitter, variable, passed))
    bind_c_variable(emitter, variable, (Expression){name, passed.sort});
  else if (!variable || variable->usage.count == 0)
    write_line(emitter, "(void)%s;", name);
  release(emitter, passed.slot, passed.sort,
          variable ? variable : statement_result(emitter->out.closure));
}

static bool calls_itself_last(const Block *block) {
  const Statement *tail = block_tail(block);
  if (tail && tail->kind == STATEMENT_IF)
    return calls_itself_last(tail->body) || calls_itself_last(tail->otherwise);
  return tail && tail->kind == STATEMENT_CALL && is_self_tail_call(tail);
}

static void emit_function(Emitter *emitter, const Statement *function) {
  Signature signature =
      signature_of(emitter, flow_of_result(emitter->graph, function), function->parameters.count);
  Buffer parameters = {.arena = emitter->arena}, types = parameters;
  find_held(emitter, function->body);
  const char **names = ARENA_ARRAY(emitter->arena, const char *, signature.passed.count);
  for (uint32_t i = 0; i < signature.passed.count; i++) {
    Passed passed = signature.passed.items[i];
    names[i] = parameter_name(emitter, receiver(function, &signature, i), passed);
    if (passed.slot) continue;
    add_item(&parameters, c_declaration(emitter, passed.sort, names[i]));
    add_type(&types, passed.sort);
  }
  const char *result =
      format_text(emitter->arena, "%s%s", held_attribute(emitter), c_type(signature.result));
  open_function(emitter, result, list_or_void(&parameters), list_or_void(&types));
  declare_held(emitter);
  for (uint32_t i = 0; i < signature.passed.count; i++)
    receive(emitter, receiver(function, &signature, i), signature.passed.items[i], names[i]);
  if (signature.has_closure) emit_captures(emitter);
  if (calls_itself_last(function->body)) write_line(emitter, "again:;");
  emit_body(emitter, function->body);
  close_function(emitter);
}

static uint32_t length_of(const Block *block) {
  uint32_t length = 0;
  for (uint32_t i = 0; block && i < block->statements.count; i++) {
    const Statement *statement = block->statements.items[i];
    if (!statement_is_closure(statement))
      length += length_of(statement->body) + length_of(statement->otherwise);
    length += !statement_is_allocation(statement) && statement->kind != STATEMENT_GROUP;
  }
  return length;
}

const char *effort_for(const Emitter *emitter, const Block *body) {
  uint32_t most = emitter->is_cut ? LONG_AT_LEAST_EFFORT : LONG_FUNCTION;
  // Unoptimised, each copy of a pointer to a stream would stay in the frame.
  bool is_much = length_of(body) > (emitter->out.last_uses.count ? LONG_WITH_STREAMS : most);
  return is_much ? "CP_UNOPTIMISED " : "";
}

// A cast must know a fused thunk even while it runs.
Definition *running_code_of(Emitter *emitter, const Statement *thunk) {
  Spelling *spelling = &emitter->spellings[statement_result(thunk)->id];
  if (!spelling->running_code)
    spelling->running_code = definition_new(&emitter->table, DEFINITION_FUNCTION, "running",
                                            identity_with(spelling->identity, "running", 1));
  return spelling->running_code;
}

static void emit_running_code(Emitter *emitter, const Statement *thunk) {
  start_function(emitter, running_code_of(emitter, thunk), NULL);
  open_function(emitter, c_type(SORT_WORD), "CpSlot *self", "CpSlot *");
  write_line(emitter, "return %s(self);", cycle_code_of(emitter, thunk));
  close_function(emitter);
}

static void emit_body_code(Emitter *emitter, const Statement *thunk, Definition *code) {
  code->repeats = code->is_only_called = true;
  start_function(emitter, code, thunk);
  emitter->out.is_bare = true;
  Buffer parameters = {.arena = emitter->arena}, types = parameters;
  VECTOR_EACH (Value *, capture, placed(&emitter->placement, statement_result(thunk))->captures) {
    Sort sort = variable_sort(emitter, *capture);
    add_item(&parameters, c_declaration(emitter, sort, variable_name(emitter, *capture)));
    add_type(&types, sort);
  }
  open_function(emitter, c_type(SORT_WORD), list_or_void(&parameters), list_or_void(&types));
  emit_catching_up(emitter, thunk);
  emit_body(emitter, thunk->body);
  close_function(emitter);
}

static void emit_thunk(Emitter *emitter, const Statement *thunk) {
  find_held(emitter, thunk->body);
  const char *effort = statement_runs_once(thunk) ? effort_for(emitter, thunk->body) : "";
  open_function(emitter, format_text(emitter->arena, "%s%s", effort, c_type(SORT_WORD)),
                emitter->out.holds_self ? "CpSlot *self_passed" : "CpSlot *self", "CpSlot *");
  if (emitter->out.holds_self)
    write_line(emitter, "CP_MAY_BE_UNUSED CpSlot *volatile self = self_passed;");
  emit_trial_entry(emitter, thunk);
  write_line(emitter, "%s[0].code = (CpCode)%s;", self_at_entry(emitter),
             thunk->fusion ? running_code_of(emitter, thunk)->mention
                           : cycle_code_of(emitter, thunk));
  emit_captures(emitter);
  if (body_code_of(emitter, thunk)) {
    write_line(emitter, "return cp_finish(self, %s);", body_call(emitter, thunk));
  } else {
    emit_catching_up(emitter, thunk);
    emit_body(emitter, thunk->body);
  }
  close_function(emitter);
}

// What one method captures decides where its fellow guests find theirs.
static Definition *first_guest(Emitter *emitter, const Statement *host) {
  for (uint32_t i = 0; host && i < host->operands.count; i++) {
    const Statement *guest = value_made_by(statement_operand(host, i), STATEMENT_FUNCTION);
    if (guest && placed(&emitter->placement, statement_result(guest))->host == host)
      return code_of(emitter, guest);
  }
  return NULL;
}

void emit_closure(Emitter *emitter, const Statement *closure) {
  if (closure->fusion && closure->kind == STATEMENT_THUNK) emit_running_code(emitter, closure);
  Definition *code = code_of(emitter, closure), *body = body_code_of(emitter, closure);
  if (body) emit_body_code(emitter, closure, body);
  Usage usage = statement_result(closure)->usage;
  code->is_unique = closure->fusion;
  code->is_only_called = usage.calls == usage.count;
  code->is_part = closure->is_part;
  code->repeats = closure->kind == STATEMENT_FUNCTION || !statement_runs_once(closure);
  code->alternatives = larger(flow_of_result(emitter->graph, closure)->functions.count,
                              closure->owner ? code_of(emitter, closure->owner)->alternatives : 0);
  code->companion =
      first_guest(emitter, placed(&emitter->placement, statement_result(closure))->host);
  start_function(emitter, code, closure);
  if (closure->kind == STATEMENT_THUNK)
    emit_thunk(emitter, closure);
  else
    emit_function(emitter, closure);
}

void emit_return(Emitter *emitter, Values results) {
  const Statement *closure = emitter->out.closure;
  if (emitter->out.is_bare) {
    write_line(emitter, "return %s;", value_as(emitter, results.items[0], SORT_WORD));
    return;
  }
  if (closure->kind == STATEMENT_THUNK) {
    release_captures(emitter);
    const char *value = value_as(emitter, results.items[0], SORT_WORD);
    // A constant that the thunk holds must be read before `self` is cleared.
    if (emitter->out.holds_self && holding_slot(emitter, results.items[0], (Span){0})) {
      const char *constant = fresh_name(emitter, "constant");
      write_line(emitter, "CpWord %s = %s;", constant, value);
      value = constant;
    }
    const char *self = emitter->out.holds_self ? copy_last_self(emitter) : "self";
    write_line(emitter, "return cp_finish(%s, %s);", self, value);
    return;
  }
  Place **places = flow_of_result(emitter->graph, closure)->results.items;
  for (uint32_t i = 1; i < results.count; i++)
    slot_store(emitter, extra_slot(emitter, i - 1), place_sort(places[i]), results.items[i]);
  write_line(emitter, "return %s;", value_as(emitter, results.items[0], place_sort(places[0])));
}

// An argument may be another parameter, so those are read before any is written.
static void emit_jump(Emitter *emitter, const Statement *call) {
  Values parameters = call->owner->parameters;
  const char **values = ARENA_ARRAY(emitter->arena, const char *, parameters.count);
  for (uint32_t i = 0; i < parameters.count; i++) {
    const Value *argument = statement_operand(call, i + 1);
    if (argument == parameters.items[i] || parameters.items[i]->usage.count == 0) continue;
    Sort sort = variable_sort(emitter, parameters.items[i]);
    values[i] = value_as(emitter, argument, sort);
    if (!value_is_variable(argument) || argument->definition) continue;
    const char *copy = fresh_name(emitter, "next");
    write_line(emitter, "%s = %s;", c_declaration(emitter, sort, copy), values[i]);
    values[i] = copy;
  }
  for (uint32_t i = 0; i < parameters.count; i++)
    if (values[i])
      write_line(emitter, "%s = %s;", variable_name(emitter, parameters.items[i]), values[i]);
  clear_last_uses(emitter, call);
  write_line(emitter, "goto again;");
}

static const char *callee_of(Emitter *emitter, const Statement *call, const Signature *signature) {
  const Value *callee = statement_operand(call, 0);
  const Statement *known = value_made_by(callee, STATEMENT_FUNCTION);
  if (!known) known = emitter->only_functions[flow_of(emitter->graph, callee)->id];
  if (known && !signature->has_closure && known != callee->definition)
    write_line(emitter, "(void)%s;", value_as(emitter, callee, SORT_WORD));
  if (known) return code_name(emitter, known);
  Buffer types = {.arena = emitter->arena};
  VECTOR_EACH (const Passed, passed, signature->passed)
    if (!passed->slot) add_type(&types, passed->sort);
  return format_text(emitter->arena, "((%s(*)(%s))%s->code)", c_type(signature->result),
                     list_or_void(&types), value_as(emitter, callee, SORT_OBJECT));
}

bool leaves_function(const Statement *call) {
  return call->is_tail && call->owner && call->owner->kind == STATEMENT_FUNCTION;
}

static const char *invocation(Emitter *emitter, const Statement *call, const char *callee,
                              const char *arguments, Sort result) {
  Arena *arena = emitter->arena;
  if (!emitter->is_naive) return format_text(arena, "%s(%s)", callee, arguments);
  write_line(emitter, "cp_next_call = (CpCode)%s;", callee);
  if (leaves_function(call)) return "0";
  return format_text(arena, "(%s)cp_land_%s()", c_type(result), sort_word(result));
}

// Where one of a few functions is called, a test for each lets the C compiler inline them. A large
// program is spared the code.
static bool is_worth_testing(const Emitter *emitter, const Statement *call, const Flow *flow) {
  return emitter->options->optimise && !emitter->is_cut && !emitter->is_naive &&
         !value_made_by(statement_operand(call, 0), STATEMENT_FUNCTION) &&
         flow_is_functions(flow) && flow->functions.count > 1 &&
         flow->functions.count <= MOST_TESTED_CALLEES;
}

static const char *tested_invocation(Emitter *emitter, const Statement *call, const Flow *flow,
                                     const char *arguments) {
  const char *closure = value_as(emitter, statement_operand(call, 0), SORT_OBJECT);
  Buffer text = {.arena = emitter->arena};
  for (uint32_t i = 0; i < flow->functions.count; i++) {
    const char *code = code_name(emitter, flow->functions.items[i]);
    bool is_last = i + 1 == flow->functions.count;
    if (!is_last) buffer_format(&text, "%s->code == (CpCode)%s ? ", closure, code);
    buffer_format(&text, "%s(%s)%s", code, arguments, is_last ? "" : " : ");
  }
  return format_text(emitter->arena, "(%s)", buffer_text(&text));
}

static const Value *argument_at(const Statement *call, const Signature *signature, uint32_t i) {
  uint32_t index = i + !signature->has_closure;
  return index < call->operands.count ? statement_operand(call, index)
                                      : signature->lifted.items[index - call->operands.count];
}

// Converting a number may be a call, across which a pointer to a stream must not wait in a
// register. So where there is such a pointer, these arguments are made first; the rest are NULL.
static const char **early_arguments(Emitter *emitter, const Statement *call,
                                    const Signature *signature) {
  const char **texts = ARENA_ARRAY(emitter->arena, const char *, signature->passed.count);
  for (uint32_t i = 0; i < signature->passed.count && has_last_uses(emitter, call); i++) {
    const Value *argument = argument_at(call, signature, i);
    Sort sort = signature->passed.items[i].sort;
    if (!is_number_conversion(emitter, argument, sort)) continue;
    texts[i] = fresh_name(emitter, "number");
    write_line(emitter, "%s = %s;", c_declaration(emitter, sort, texts[i]),
               value_as(emitter, argument, sort));
  }
  return texts;
}

static Expression call_expression(Emitter *emitter, const Statement *call, const Flow *flow) {
  Signature signature = signature_of(emitter, flow, call->operands.count - 1);
  Buffer arguments = {.arena = emitter->arena};
  const char **early = early_arguments(emitter, call, &signature);
  copy_last_uses(emitter, call);
  for (uint32_t i = 0; i < signature.passed.count; i++) {
    Passed passed = signature.passed.items[i];
    const Value *argument = argument_at(call, &signature, i);
    if (passed.slot && early[i])
      write_line(emitter, "%s = %s;", slot_load(emitter, passed.slot, passed.sort).text, early[i]);
    else if (passed.slot)
      slot_store(emitter, passed.slot, passed.sort, argument);
    else
      add_item(&arguments, early[i] ? early[i] : value_as(emitter, argument, passed.sort));
  }
  const char *text = is_worth_testing(emitter, call, flow)
                         ? tested_invocation(emitter, call, flow, buffer_text(&arguments))
                         : invocation(emitter, call, callee_of(emitter, call, &signature),
                                      buffer_text(&arguments), signature.result);
  forget_copies(emitter, call);
  return (Expression){text, signature.result};
}

bool emit_call(Emitter *emitter, const Statement *call) {
  const Flow *flow = flow_of_operand(emitter->graph, call);
  if (call->owner && statement_operand(call, 0)->definition == call->owner)
    emitter->out.function->is_loop = true;
  emit_stack_sweep(emitter, call);
  if (call->owner && is_self_tail_call(call)) {
    emit_jump(emitter, call);
    return true;
  }
  Expression expression = call_expression(emitter, call, flow);
  if (leaves_function(call)) {
    write_line(emitter, "return %s;", expression.text);
    return true;
  }
  bind_c_variable(emitter, statement_result(call), expression);
  emit_leave_test(emitter, call);
  if (call->may_give_up) give_up_if(emitter, "cp_fuel < 0");
  for (uint32_t i = 1; i < call->results.count; i++) {
    const char *slot = extra_slot(emitter, i - 1);
    Sort sort = place_sort(flow->results.items[i]);
    bind_c_variable(emitter, call->results.items[i], slot_load(emitter, slot, sort));
    release(emitter, slot, sort, call->results.items[i]);
  }
  return false;
}
