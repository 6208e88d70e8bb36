// Building records, variants, arrays, closures and thunks, on the heap or as static data. The
// layouts are in backend/emit/placement.h.
#include <string.h>

#include "backend/emit/emitter.h"
#include "backend/emit/tables.h"

static Placed *placed_object(Emitter *emitter, const Statement *object) {
  return placed(&emitter->placement, statement_result(object));
}

uint32_t first_side(const Statement *closure) { return closure->kind == STATEMENT_THUNK ? 2 : 1; }

static uint32_t first_operand(const Statement *object) {
  if (statement_is_closure(object)) return object->operands.count ? first_side(object) : 1;
  return object->kind == STATEMENT_VARIANT;
}

static uint32_t first_capture(const Statement *object) {
  return first_operand(object) + object->operands.count;
}

uint32_t slot_count(Emitter *emitter, const Statement *object) {
  uint32_t count = first_capture(object) + placed_object(emitter, object)->captures.count;
  uint32_t least = object->kind == STATEMENT_THUNK ? 2 : 1;
  return (count > least ? count : least) + held_count(emitter, object);
}

static Sort operand_sort(Emitter *emitter, const Statement *object, uint32_t index) {
  return place_sort(operand_place(emitter->graph, object, index));
}

// The function or cell that stands in this field, if one does.
static const Statement *guest_at(Emitter *emitter, const Statement *object, uint32_t index) {
  if (object->kind != STATEMENT_RECORD ||
      !emitter->placement.is_hosted[operand_place(emitter->graph, object, index)->id])
    return NULL;
  return statement_operand(object, index)->definition;
}

static bool operand_is_pointer(Emitter *emitter, const Statement *object, uint32_t index) {
  const Statement *guest = guest_at(emitter, object, index);
  if (!guest) return !sort_is_number(operand_sort(emitter, object, index));
  return statement_is_cell(guest) &&
         !sort_is_number(element_sort(emitter, statement_result(guest)));
}

static bool has_pointers(Emitter *emitter, const Statement *object) {
  if (object->kind == STATEMENT_ARRAY || statement_is_cell(object))
    return !sort_is_number(element_sort(emitter, statement_result(object)));
  for (uint32_t i = 0; i < object->operands.count; i++)
    if (operand_is_pointer(emitter, object, i)) return true;
  Values captures = placed_object(emitter, object)->captures;
  VECTOR_EACH (Value *, capture, captures)
    if (!sort_is_number(variable_sort(emitter, *capture))) return true;
  return object->kind == STATEMENT_THUNK;
}

static void count_allocation(Emitter *emitter, const Statement *object) {
  const char *counter = object->origin == ORIGIN_MERGE ? "merges" : "casts";
  if (object->kind == STATEMENT_THUNK)
    counter = "thunks";
  else if (object->origin == ORIGIN_SOURCE)
    return;
  Span span = object->span;
  if (!emitter->options->statistics || !span.source) return;
  const char *line =
      format_text(emitter->arena, "%s:%u", span.source->path, source_line(span.source, span.start));
  void **entry = map_place(emitter->arena, &emitter->counter_by_line, line, strlen(line));
  if (!*entry) {
    *entry = (void *)format_text(emitter->arena, "%s[%u]", emitter->counter_table->mention,
                                 emitter->counter_by_line.count - 1);
    buffer_format(&emitter->counters, "  {%s, 0, 0, 0},\n", c_string(emitter, line, strlen(line)));
  }
  write_line(emitter, "%s.%s++;", (const char *)*entry, counter);
}

// The slots of an object that has been allocated.
static const char *slots_of(Emitter *emitter, const Statement *object) {
  const Value *variable = statement_result(object);
  if (object->kind == STATEMENT_THUNK)
    return format_text(emitter->arena, "cp_to_thunk(%s)", variable_name(emitter, variable));
  if (object->kind == STATEMENT_ARRAY)
    return format_text(emitter->arena, "%s->items", value_as(emitter, variable, SORT_ARRAY));
  return value_as(emitter, variable, SORT_OBJECT);
}

static const char *slot_of(Emitter *emitter, const Statement *object, uint32_t index) {
  return format_text(emitter->arena, "%s[%u]", slots_of(emitter, object), index);
}

static Expression new_block(Emitter *emitter, const Statement *object) {
  const char *kind = block_kind(has_pointers(emitter, object));
  if (object->kind == STATEMENT_ARRAY)
    return (Expression){
        format_text(emitter->arena, "cp_array_new(%u, %s)", object->operands.count, kind),
        SORT_ARRAY};
  const char *block = site_block(emitter, object);
  if (!block) {
    const char *size = format_text(emitter->arena, "%u, %s", slot_count(emitter, object), kind);
    block =
        format_text(emitter->arena, "%s(%s)",
                    restock_aside(emitter, object, size) ? "cp_take_block" : "cp_allocate", size);
  }
  if (object->kind != STATEMENT_THUNK) return (Expression){block, SORT_OBJECT};
  return (Expression){format_text(emitter->arena, "cp_from_thunk(%s)", block), SORT_WORD};
}

// A host is allocated when the first of its guests is.
static void allocate(Emitter *emitter, const Statement *object) {
  const Value *variable = statement_result(object);
  const Placed *placement = placed_object(emitter, object);
  if (placement->host) {
    allocate(emitter, placement->host);
    if (variable->usage.count == 1) return;
    const char *slot = slot_of(emitter, placement->host, placement->host_field);
    bind_c_variable(emitter, variable,
                    (Expression){format_text(emitter->arena, "&%s", slot), SORT_OBJECT});
    write_line(emitter, "(void)%s;", variable_name(emitter, variable));
  } else if (!emitter->spellings[variable->id].is_allocated) {
    emitter->spellings[variable->id].is_allocated = true;
    count_allocation(emitter, object);
    bind_c_variable(emitter, variable, new_block(emitter, object));
  }
}

void emit_new_cell(Emitter *emitter, const Statement *cell) {
  const Placed *placement = placed_object(emitter, cell);
  Sort sort = element_sort(emitter, statement_result(cell));
  if (statement_result(cell)->usage.count == 0) {
    write_line(emitter, "(void)%s;", value_as(emitter, statement_operand(cell, 0), sort));
    return;
  }
  allocate(emitter, cell);
  slot_store(emitter,
             slot_of(emitter, placement->host ? placement->host : cell, placement->host_field),
             sort, statement_operand(cell, 0));
}

static void store_code(Emitter *emitter, const char *slot, const Statement *closure) {
  write_line(emitter, "%s.code = (CpCode)%s;", slot, code_name(emitter, closure));
}

static bool contains(Values values, const Value *wanted) {
  VECTOR_EACH (Value *, value, values)
    if (*value == wanted) return true;
  return false;
}

// `holder` is the closure itself, or its host.
static void store_captures(Emitter *emitter, const Statement *closure, const Statement *holder) {
  Values held = placed_object(emitter, holder)->captures;
  for (uint32_t i = 0; i < held.count; i++) {
    const Value *capture = held.items[i];
    Spelling *spelling = &emitter->spellings[capture->id];
    if (holder != closure && (spelling->stored_in == holder ||
                              !contains(placed_object(emitter, closure)->captures, capture)))
      continue;
    spelling->stored_in = holder;
    slot_store(emitter, slot_of(emitter, holder, first_capture(holder) + i),
               variable_sort(emitter, capture), capture);
  }
}

static void fill_operands(Emitter *emitter, const Statement *object) {
  if (held_count(emitter, object)) store_held(emitter, object, slots_of(emitter, object));
  if (object->kind == STATEMENT_ARRAY &&
      fill_from_table(emitter, object, slots_of(emitter, object)))
    return;
  for (uint32_t i = 0; i < object->operands.count; i++) {
    const char *slot = slot_of(emitter, object, first_operand(object) + i);
    const Statement *guest = guest_at(emitter, object, i);
    if (!guest)
      slot_store(emitter, slot, operand_sort(emitter, object, i), statement_operand(object, i));
    else if (!placed_object(emitter, guest)->host)
      store_code(emitter, slot, guest);
  }
}

static void fill(Emitter *emitter, const Statement *object) {
  if (object->kind == STATEMENT_VARIANT)
    write_line(emitter, "%s.integer = %u;", slot_of(emitter, object, 0), object->index);
  if (statement_is_closure(object)) {
    const Placed *closure = placed_object(emitter, object);
    const Statement *holder = closure->host ? closure->host : object;
    store_code(emitter, slot_of(emitter, holder, closure->host_field), object);
    store_captures(emitter, object, holder);
  }
  fill_operands(emitter, object);
  emit_site_result(emitter, object);
}

static bool is_on_heap(Emitter *emitter, const Statement *object) {
  Home home = placed_object(emitter, object)->home;
  return home == HOME_LOCAL || home == HOME_GLOBAL;
}

void emit_allocations(Emitter *emitter, Statements members) {
  bool has_shortcut = members.count == 1 && open_shortcut(emitter, members.items[0]);
  VECTOR_EACH (Statement *, member, members) {
    if (!is_on_heap(emitter, *member)) continue;
    write_place(emitter, (*member)->span);
    allocate(emitter, *member);
  }
  VECTOR_EACH (Statement *, member, members)
    if (is_on_heap(emitter, *member)) fill(emitter, *member);
  if (has_shortcut) close_shortcut(emitter);
}

void add_static_slot(Buffer *slots, uint32_t index, const char *text) {
  enum { SLOTS_ON_A_LINE = 4 };
  if (index) buffer_add_text(slots, index % SLOTS_ON_A_LINE ? ", " : ",\n  ");
  buffer_add_text(slots, text);
}

static const char *static_code(Emitter *emitter, const Statement *closure) {
  return format_text(emitter->arena, "{.code = (CpCode)%s}", code_name(emitter, closure));
}

static const char *static_slots(Emitter *emitter, const Statement *object) {
  Buffer slots = {.arena = emitter->arena};
  if (statement_is_closure(object)) add_static_slot(&slots, 0, static_code(emitter, object));
  if (object->kind == STATEMENT_VARIANT) buffer_format(&slots, "{.integer = %u}", object->index);
  if (first_operand(object) > 1) add_static_slot(&slots, 1, "{0}");
  for (uint32_t i = 0; i < object->operands.count; i++) {
    const Statement *guest = guest_at(emitter, object, i);
    add_static_slot(&slots, first_operand(object) + i,
                    guest ? static_code(emitter, guest)
                          : slot_constant(emitter, statement_operand(object, i),
                                          operand_sort(emitter, object, i)));
  }
  add_static_held(emitter, object, &slots);
  return slots.length ? buffer_text(&slots) : "{0}";
}

void emit_static_object(Emitter *emitter, const Statement *object) {
  enum { SLOTS_IN_A_STATEMENT = 8 }; // by the C compiler's time
  Arena *arena = emitter->arena;
  Definition *data = data_of(emitter, statement_result(object));
  const char *slots = static_slots(emitter, object);
  uint32_t count = slot_count(emitter, object);
  data->is_unique = object->kind == STATEMENT_THUNK;
  data->weight += count / SLOTS_IN_A_STATEMENT;
  if (object->kind == STATEMENT_ARRAY)
    define_data(emitter, data, format_text(arena, "CpArray %s", data->mention),
                format_text(arena, "{.length = %u, .items = (CpSlot[]){%s}}",
                            object->operands.count, slots));
  else
    define_data(emitter, data, format_text(arena, "CpSlot %s[%u]", data->mention, count),
                format_text(arena, "{%s}", slots));
}

// A variable that the closure can find from its own address: itself, its host or a fellow guest.
static void bind_if_near(Emitter *emitter, const Value *variable) {
  const Statement *closure = emitter->out.closure;
  const Placed *own = placed_object(emitter, closure);
  const Placed *other = placed(&emitter->placement, variable);
  if (other->home != HOME_LOCAL) return;
  if (variable->definition == closure && closure->kind == STATEMENT_THUNK) {
    bind_c_variable(emitter, variable, (Expression){"cp_from_thunk(self)", SORT_WORD});
  } else if (variable->definition == closure ||
             (own->host && (variable->definition == own->host || other->host == own->host))) {
    int distance = (int)(other->host == own->host ? other->host_field : 0) - (int)own->host_field;
    bind_c_variable(emitter, variable,
                    (Expression){format_text(emitter->arena, "&self[%d]", distance), SORT_OBJECT});
  } else {
    return;
  }
  write_line(emitter, "(void)%s;", variable_name(emitter, variable));
}

void emit_captures(Emitter *emitter) {
  const Statement *closure = emitter->out.closure;
  const Placed *own = placed_object(emitter, closure);
  const Statement *holder = own->host ? own->host : closure;
  Values held = placed_object(emitter, holder)->captures;
  for (uint32_t i = 0; i < held.count; i++) {
    const Value *capture = held.items[i];
    if (holder != closure && !contains(own->captures, capture)) continue;
    const char *slot = format_text(emitter->arena, "%s[%u]", self_at_entry(emitter),
                                   first_capture(holder) + i - own->host_field);
    Sort sort = variable_sort(emitter, capture);
    if (closure->kind == STATEMENT_FUNCTION) {
      bind_to_slot(emitter, capture, slot, sort);
      continue;
    }
    bind_c_variable(emitter, capture, slot_load(emitter, slot, sort));
    if (!sort_is_number(sort) && !may_leave(emitter, closure))
      write_line(emitter, "%s.word = 0;", slot);
  }
  VECTOR_EACH (Value *const, variable, own->captures) bind_if_near(emitter, *variable);
  if (own->refers_to_itself) bind_if_near(emitter, statement_result(closure));
}

void release_captures(Emitter *emitter) {
  const Statement *thunk = emitter->out.closure;
  Values captures = placed_object(emitter, thunk)->captures;
  for (uint32_t i = 0; i < captures.count && may_leave(emitter, thunk); i++)
    if (!sort_is_number(variable_sort(emitter, captures.items[i])))
      write_line(emitter, "self[%u].word = 0;", first_capture(thunk) + i);
}
