// Values as C expressions, and the conversions between a raw value and a word.
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "backend/emit/emitter.h"
#include "backend/emit/tables.h"

bool sort_is_number(Sort sort) { return sort == SORT_INTEGER || sort == SORT_REAL; }

const char *block_kind(bool has_pointers) { return has_pointers ? "CP_SCANNED" : "CP_ATOMIC"; }

Sort variable_sort(Emitter *emitter, const Value *variable) {
  flow_of(emitter->graph, variable);
  return place_sort(flow_place(emitter->graph, variable));
}

Sort element_sort(Emitter *emitter, const Value *holder) {
  const Flow *flow = flow_of(emitter->graph, holder);
  return flow && flow->elements.count ? place_sort(flow->elements.items[0]) : SORT_WORD;
}

const char *sort_word(Sort sort) {
  if (sort == SORT_WORD) return "word";
  if (sort == SORT_INTEGER) return "integer";
  return sort == SORT_REAL ? "real" : "pointer";
}

const char *convert(Emitter *emitter, Expression expression, Sort sort) {
  const char *text = expression.text;
  if (expression.sort == sort) return text;
  if (expression.sort != SORT_WORD)
    text = format_text(emitter->arena, "cp_from_%s(%s)", sort_word(expression.sort), text);
  if (sort == SORT_WORD) return text;
  if (sort_is_number(sort))
    return format_text(emitter->arena, "cp_to_%s(%s)", sort_word(sort), text);
  return format_text(emitter->arena, "((%s)cp_to_pointer(%s))", c_type(sort), text);
}

static const char *integer_text(Emitter *emitter, int64_t integer) {
  if (integer == INT64_MIN) return "INT64_MIN";
  return format_text(emitter->arena, integer < 0 ? "(%" PRId64 ")" : "%" PRId64, integer);
}

static const char *real_text(Emitter *emitter, double real) {
  if (isinf(real)) return real < 0 ? "(-1.0 / 0.0)" : "(1.0 / 0.0)";
  const char *text = format_text(emitter->arena, "%.15g", real);
  if (strtod(text, NULL) != real) text = format_text(emitter->arena, "%.17g", real);
  return format_text(emitter->arena, *text == '-' ? "(%s%s)" : "%s%s", text,
                     strpbrk(text, ".e") ? "" : ".0");
}

static const char *string_text(Emitter *emitter, const Value *value) {
  void **name =
      map_place(emitter->arena, &emitter->strings, value->string.bytes, value->string.length);
  if (*name) return *name;
  Definition *text = definition_new(&emitter->table, DEFINITION_REPEATED, "text",
                                    identity_with(0, value->string.bytes, value->string.length));
  text->declaration = format_text(emitter->arena, "static CpString %s = CP_LITERAL(%zu, %s)",
                                  text->mention, value->string.length,
                                  c_string(emitter, value->string.bytes, value->string.length));
  const char *literal = format_text(emitter->arena, "(&%s)", text->mention);
  return *name = (void *)packed_if_short(emitter, value, literal);
}

// A static object is written out only if something takes its address.
static const char *static_address(Emitter *emitter, const Value *variable) {
  Spelling *spelling = &emitter->spellings[variable->id];
  if (!spelling->is_defined) VECTOR_PUSH(emitter->arena, &emitter->undefined, variable->definition);
  spelling->is_defined = true;
  const char *name = variable_name(emitter, variable);
  return value_made_by(variable, STATEMENT_ARRAY) ? format_text(emitter->arena, "(&%s)", name)
                                                  : name;
}

static Expression variable_expression(Emitter *emitter, const Value *variable) {
  if (placed(&emitter->placement, variable)->home != HOME_STATIC)
    return (Expression){variable_name(emitter, variable), variable_sort(emitter, variable)};
  const char *address = static_address(emitter, variable);
  if (value_made_by(variable, STATEMENT_THUNK))
    return (Expression){format_text(emitter->arena, "cp_from_thunk(%s)", address), SORT_WORD};
  return (Expression){address, value_made_by(variable, STATEMENT_ARRAY) ? SORT_ARRAY : SORT_OBJECT};
}

static Expression expression_of(Emitter *emitter, const Value *value) {
  switch (value->kind) {
  case VALUE_VARIABLE: return variable_expression(emitter, value);
  case VALUE_INTEGER: return (Expression){integer_text(emitter, value->integer), SORT_INTEGER};
  case VALUE_REAL: return (Expression){real_text(emitter, value->real), SORT_REAL};
  case VALUE_STRING: return (Expression){string_text(emitter, value), SORT_STRING};
  case VALUE_NOTHING: break;
  }
  return (Expression){"0", SORT_WORD};
}

Sort natural_sort(Emitter *emitter, const Value *value) {
  return expression_of(emitter, value).sort;
}

const char *value_as(Emitter *emitter, const Value *value, Sort sort) {
  Expression expression = expression_of(emitter, value);
  const char *slot = holding_slot(emitter, value, (Span){0});
  if (slot)
    expression.text = format_text(emitter->arena, "((%s)%s)", c_type(expression.sort),
                                  slot_load(emitter, slot, expression.sort).text);
  return convert(emitter, expression, sort);
}

bool is_number_conversion(Emitter *emitter, const Value *value, Sort sort) {
  Sort own = expression_of(emitter, value).sort;
  return own != sort && (sort_is_number(own) || sort_is_number(sort));
}

Expression slot_load(Emitter *emitter, const char *slot, Sort sort) {
  return (Expression){format_text(emitter->arena, "%s.%s", slot, sort_word(sort)), sort};
}

void slot_store(Emitter *emitter, const char *slot, Sort sort, const Value *value) {
  const char *text = value_as(emitter, value, sort);
  // Converting a number may be a call. The slot's address would wait for it in a saved register or
  // in the frame, and then stay there, keeping a stream alive.
  if ((emitter->is_naive || emitter->out.held.count) &&
      is_number_conversion(emitter, value, sort)) {
    const char *number = fresh_name(emitter, "number");
    write_line(emitter, "%s = %s;", c_declaration(emitter, sort, number), text);
    text = number;
  }
  write_line(emitter, "%s = %s;", slot_load(emitter, slot, sort).text, text);
}

const char *slot_constant(Emitter *emitter, const Value *value, Sort sort) {
  Arena *arena = emitter->arena;
  if (value->kind == VALUE_NOTHING) return "{0}";
  if (value_made_by(value, STATEMENT_THUNK))
    return format_text(arena, "CP_STATIC_THUNK(%s)", static_address(emitter, value));
  Expression expression = expression_of(emitter, value);
  if (sort != SORT_WORD || !sort_is_number(expression.sort))
    return format_text(arena, "{.%s = %s}", sort_word(expression.sort), expression.text);
  if (value->kind == VALUE_INTEGER)
    return format_text(arena, "CP_STATIC_INTEGER(%s)", expression.text);
  uint64_t bits = 0;
  memcpy(&bits, &value->real, sizeof bits);
  return format_text(arena, "CP_STATIC_REAL(0x%" PRIX64 "U)", bits);
}

void bind_c_variable(Emitter *emitter, const Value *variable, Expression expression) {
  if (variable->usage.count == 0) {
    write_line(emitter, "(void)%s;", expression.text);
    return;
  }
  Sort sort = variable_sort(emitter, variable);
  bool is_global = placed(&emitter->placement, variable)->home == HOME_GLOBAL;
  write_line(emitter, "%s%s = %s;", is_global ? "" : local_type(emitter, variable),
             variable_name(emitter, variable), convert(emitter, expression, sort));
}

void bind_to_slot(Emitter *emitter, const Value *variable, const char *slot, Sort sort) {
  bind_c_variable(emitter, variable, slot_load(emitter, slot, sort));
  if (emitter->is_naive) return; // it would keep the slot's object alive during the force
  emitter->spellings[variable->id].slot = slot;
  emitter->spellings[variable->id].slot_owner = emitter->out.closure;
}
