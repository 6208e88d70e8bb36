// Operators, and calls to C.
#include <inttypes.h>
#include <string.h>

#include "backend/analysis/counted.h"
#include "backend/emit/emitter.h"

static const char *operand_text(Emitter *emitter, const Statement *statement, uint32_t index) {
  return value_as(emitter, statement_operand(statement, index),
                  operator_operand(statement->operation, index));
}

static const char *element_kind(Emitter *emitter, const Statement *statement) {
  return block_kind(!sort_is_number(element_sort(emitter, statement_result(statement))));
}

static bool owns_operands(Emitter *emitter, const Statement *statement) {
  for (uint32_t i = 0; i < statement->operands.count; i++) {
    const Place *place = flow_place(emitter->graph, statement_operand(statement, i));
    if (place && operator_operand(statement->operation, i) == SORT_ARRAY &&
        emitter->is_shared[place->id])
      return false;
  }
  return true;
}

// How many pushes its loop has left, with this one; 0 if that is not known.
static const char *expected_pushes(Emitter *emitter, const Statement *push) {
  CountedLoop loop;
  if (!owns_operands(emitter, push) || !is_counted_push(push, &loop)) return "0";
  return format_text(
      emitter->arena, "cp_distance(%s, %s)%s", value_as(emitter, loop.counter, SORT_INTEGER),
      value_as(emitter, loop.bound, SORT_INTEGER), loop.includes_bound ? " + 1" : "");
}

static const char *fill_in(Emitter *emitter, const Statement *statement, const char *pattern) {
  Buffer text = {.arena = emitter->arena};
  for (; *pattern; pattern++) {
    if (*pattern != '$')
      buffer_add_char(&text, *pattern);
    else if (*++pattern == 'p')
      buffer_add_text(&text, c_position(emitter, statement->span));
    else if (*pattern == 'o')
      buffer_add_text(&text, owns_operands(emitter, statement) ? "CP_OWNED" : "CP_SHARED");
    else if (*pattern == 'n')
      buffer_add_text(&text, expected_pushes(emitter, statement));
    else if (*pattern == 'k')
      buffer_add_text(&text, element_kind(emitter, statement));
    else
      buffer_add_text(&text, operand_text(emitter, statement, (uint32_t)(*pattern - '0')));
  }
  return buffer_text(&text);
}

static void bind_result(Emitter *emitter, const Statement *statement, const char *pattern) {
  const char *text = fill_in(emitter, statement, pattern);
  if (statement->results.count)
    bind_c_variable(emitter, statement_result(statement),
                    (Expression){text, operator_info(statement->operation)->result});
  else
    write_line(emitter, "%s;", text);
}

const char *packed_if_short(Emitter *emitter, const Value *string, const char *literal) {
  uint64_t word = 0;
  if (string->string.length >= sizeof word) return literal;
  for (size_t i = string->string.length; i > 0; i--)
    word = word << 8 | (unsigned char)string->string.bytes[i - 1];
  return format_text(emitter->arena, "CP_SHORT(%zu, 0x%" PRIX64 ", %s)", string->string.length,
                     word, literal);
}

static void emit_join(Emitter *emitter, const Statement *join) {
  uint32_t count = join->operands.count;
  if (count == 2) {
    bind_result(emitter, join, "cp_string_append($0, $1)");
    return;
  }
  const char *rope = fresh_name(emitter, "rope");
  write_line(emitter, "CpString *%s = cp_rope_new(%u);", rope, count);
  for (uint32_t i = 0; i < count; i++)
    write_line(emitter, "cp_rope_set(%s, %u, %s);", rope, i, operand_text(emitter, join, i));
  bind_result(emitter, join, format_text(emitter->arena, "cp_rope_end(%s, %u)", rope, count));
}

// Under --verify the check stays, so that a wrong proof shows as a failure.
static bool goes_unchecked(const Emitter *emitter, const Statement *index) {
  return index->cannot_fail && !emitter->options->check_ir;
}

// The slot of an element that may be a thunk is kept, since the array may change before the force.
static void emit_index(Emitter *emitter, const Statement *index) {
  const Value *element = statement_result(index);
  Sort sort = element_sort(emitter, statement_operand(index, 0));
  const char *slot = fill_in(emitter, index, "$0->items[$1]");
  if (!goes_unchecked(emitter, index))
    write_line(emitter, "%s;", fill_in(emitter, index, "cp_check_index($0, $1, $p)"));
  if (sort == SORT_WORD) {
    const char *address = fresh_name(emitter, "slot");
    write_line(emitter, "CpSlot *%s = &%s;", address, slot);
    slot = format_text(emitter->arena, "%s[0]", address);
  }
  bind_to_slot(emitter, element, slot, sort);
}

static void emit_push(Emitter *emitter, const Statement *push) {
  bool is_back = push->operation == OPERATOR_PUSH_BACK;
  bind_result(emitter, push,
              is_back ? "cp_array_grow_back($0, $k, $o, $n)"
                      : "cp_array_grow_front($0, $k, $o, $n)");
  const char *array = value_as(emitter, statement_result(push), SORT_ARRAY);
  const char *slot = is_back
                         ? format_text(emitter->arena, "%s->items[%s->length - 1]", array, array)
                         : format_text(emitter->arena, "%s->items[0]", array);
  slot_store(emitter, slot, element_sort(emitter, statement_result(push)),
             statement_operand(push, 1));
}

static void emit_cell_access(Emitter *emitter, const Statement *statement) {
  const Value *cell = statement_operand(statement, 0);
  const char *slot = format_text(emitter->arena, "%s[0]", value_as(emitter, cell, SORT_OBJECT));
  Sort sort = element_sort(emitter, cell);
  if (statement->operation == OPERATOR_READ)
    bind_c_variable(emitter, statement_result(statement), slot_load(emitter, slot, sort));
  else
    slot_store(emitter, slot, sort, statement_operand(statement, 1));
}

void emit_operation(Emitter *emitter, const Statement *statement) {
  Operator operation = statement->operation;
  if (goes_unchecked(emitter, statement) && operation != OPERATOR_INDEX)
    bind_result(emitter, statement,
                operation == OPERATOR_CELL_AT ? "(&$0->items[$1])" : "((void)$1, $0)");
  else if (operator_info(operation)->c)
    bind_result(emitter, statement, operator_info(operation)->c);
  else if (operation == OPERATOR_JOIN)
    emit_join(emitter, statement);
  else if (operation == OPERATOR_INDEX)
    emit_index(emitter, statement);
  else if (operator_info(operation)->result == SORT_ARRAY)
    emit_push(emitter, statement);
  else if (operation == OPERATOR_NEW_CELL)
    emit_new_cell(emitter, statement);
  else
    emit_cell_access(emitter, statement);
}

// A function whose name starts with cp_ knows the runtime, and takes its strings as they are. Any
// other gets and gives C strings.
static bool knows_runtime(const Term *call) { return strncmp(call->foreign->name, "cp_", 3) == 0; }

static const char *foreign_type(const Term *call, const Type *type) {
  if (type->kind == TYPE_STRING) return knows_runtime(call) ? "CpString *" : "const char *";
  if (type->kind == TYPE_BOOL) return "bool ";
  return type->kind == TYPE_UNIT ? "void " : c_type(sort_of_type(type));
}

// A private name for the C function, so that no other declaration of it can disagree with this one.
static const char *declare_foreign(Emitter *emitter, const Term *call) {
  Buffer parameters = {.arena = emitter->arena};
  VECTOR_EACH (Term *const, operand, call->operands)
    if ((*operand)->type->kind != TYPE_UNIT)
      buffer_format(&parameters, "%s%s", parameters.length ? ", " : "",
                    foreign_type(call, (*operand)->type));
  const char *list = parameters.length ? buffer_text(&parameters) : "void";
  const char *result = foreign_type(call, call->type);
  const char *symbol = call->foreign->name;
  const char *key = format_text(emitter->arena, "%s%s(%s)", result, symbol, list);
  void **name = map_place(emitter->arena, &emitter->foreign, key, strlen(key));
  if (*name) return *name;
  *map_place(emitter->arena, &emitter->table.foreign_names, symbol, strlen(symbol)) = emitter;
  Definition *function = definition_new(&emitter->table, DEFINITION_REPEATED,
                                        format_text(emitter->arena, "c_%s", symbol),
                                        identity_with(0, key, strlen(key)));
  function->declaration = format_text(emitter->arena, "%s%s(%s) CP_SYMBOL(\"%s\")", result,
                                      function->mention, list, symbol);
  return *name = (void *)function->mention;
}

static bool is_stop(const Term *call) {
  return strcmp(call->foreign->name, FOREIGN_STOP) == 0 && call->type->kind == TYPE_INT &&
         call->operands.count == 1 && call->operands.items[0]->type->kind == TYPE_STRING;
}

// The C function itself would know no position.
static void emit_stop(Emitter *emitter, const Statement *stop) {
  const char *message = value_as(emitter, statement_operand(stop, 0), SORT_STRING);
  const char *failure = format_text(emitter->arena, "(cp_fail(%s, cp_string_to_c(%s)), 0)",
                                    c_position(emitter, stop->span), message);
  bind_c_variable(emitter, statement_result(stop), (Expression){failure, SORT_INTEGER});
}

void emit_foreign(Emitter *emitter, const Statement *statement) {
  const Term *call = statement->foreign;
  if (emit_escape_part(emitter, statement)) return;
  if (is_stop(call)) {
    emit_stop(emitter, statement);
    return;
  }
  Buffer text = {.arena = emitter->arena};
  buffer_format(&text, "%s(", declare_foreign(emitter, call));
  const char *separator = "";
  for (uint32_t i = 0; i < call->operands.count; i++) {
    const Type *type = call->operands.items[i]->type;
    const char *value = value_as(emitter, statement_operand(statement, i), sort_of_type(type));
    if (type->kind == TYPE_UNIT) {
      if (value_is_variable(statement_operand(statement, i)))
        write_line(emitter, "(void)%s;", value);
      continue;
    }
    bool is_copied = type->kind == TYPE_STRING && !knows_runtime(call);
    buffer_format(&text, is_copied ? "%scp_string_to_c(%s)" : "%s%s", separator, value);
    separator = ", ";
  }
  buffer_add_char(&text, ')');
  Expression result = {buffer_text(&text), sort_of_type(call->type)};
  if (call->type->kind == TYPE_UNIT)
    result.text = format_text(emitter->arena, "(%s, 0)", result.text);
  if (call->type->kind == TYPE_STRING && !knows_runtime(call))
    result.text = format_text(emitter->arena, "cp_string_from_c(%s)", result.text);
  bind_c_variable(emitter, statement_result(statement), result);
}
