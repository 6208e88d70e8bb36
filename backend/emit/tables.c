// Long runs of data, and of code that is really data.
//
// A long array of calls is thousands of thunks that differ only in their constants. So in a *crowd*
// of thunks each holds its constants in slots of its own, after its captures, and its code loads
// them from there. The code of many then comes out the same, and is written once.
#include "backend/emit/tables.h"

enum {
  CROWD_MADE_ONCE = 100,
  CROWD = 500, // a thunk that may be made often is better off with its constants in its code
  MOST_HELD = 24,
  LONG_ARRAY = 16,
};

typedef struct Held {
  const Value *value; // NULL for a position
  Span position;
} Held;

struct Holdings {
  VECTOR(Held) all;
};

static Holdings **holdings_of(Emitter *emitter, const Statement *object) {
  return &emitter->spellings[statement_result(object)->id].holdings;
}

static const Held *held_in(const Holdings *holdings, Held wanted) {
  VECTOR_EACH (const Held, held, holdings->all)
    if (held->value == wanted.value && held->position.source == wanted.position.source &&
        held->position.start == wanted.position.start)
      return held;
  return NULL;
}

static void hold(Emitter *emitter, Holdings *holdings, Held held) {
  if (holdings->all.count < MOST_HELD && !held_in(holdings, held))
    VECTOR_PUSH(emitter->arena, &holdings->all, held);
}

static bool is_static(const Emitter *emitter, const Value *value) {
  if (value_is_variable(value)) return placed(&emitter->placement, value)->home == HOME_STATIC;
  return value->kind != VALUE_NOTHING;
}

static void hold_values(Emitter *emitter, Holdings *holdings, Values values, uint32_t first) {
  for (uint32_t i = first; i < values.count; i++)
    if (is_static(emitter, values.items[i]))
      hold(emitter, holdings, (Held){.value = values.items[i]});
}

static bool can_fail(const Statement *statement) {
  return statement->kind == STATEMENT_FAIL ||
         (statement->kind == STATEMENT_OPERATE &&
          operator_info(statement->operation)->safety == SAFETY_PARTIAL);
}

static void hold_for(Emitter *emitter, Holdings *holdings, const Statement *statement) {
  if (statement_is_allocation(statement) && is_static(emitter, statement_result(statement))) return;
  hold_values(emitter, holdings, statement->operands, statement->kind == STATEMENT_CALL);
  if (can_fail(statement) && statement->span.source)
    hold(emitter, holdings, (Held){.position = statement->span});
  if (statement_is_choice(statement)) {
    hold_values(emitter, holdings, statement->body->results, 0);
    hold_values(emitter, holdings, statement->otherwise->results, 0);
  }
  const Holdings *inner =
      statement->kind == STATEMENT_THUNK ? *holdings_of(emitter, statement) : NULL;
  for (uint32_t i = 0; inner && i < inner->all.count; i++)
    hold(emitter, holdings, inner->all.items[i]);
}

// The closure that makes it, in its own code or in one of its parts. NULL at the top level.
static const Statement *maker_of(const Statement *thunk) {
  const Statement *maker = thunk->owner;
  while (maker && maker->is_part) maker = maker->owner;
  return maker;
}

void find_crowds(Emitter *emitter) {
  Statements statements = emitter->graph->statements;
  uint32_t top_level = emitter->graph->program->statement_count;
  uint32_t *thunks = ARENA_ARRAY(emitter->arena, uint32_t, top_level + 1); // by maker
  VECTOR_EACH (Statement *, each, statements)
    if ((*each)->kind == STATEMENT_THUNK)
      thunks[maker_of(*each) ? maker_of(*each)->id : top_level]++;
  VECTOR_EACH (Statement *, each, statements) {
    const Statement *thunk = *each, *owner = thunk->owner;
    if (thunk->kind != STATEMENT_THUNK || thunk->fusion) continue;
    uint32_t fellows = thunks[maker_of(thunk) ? maker_of(thunk)->id : top_level];
    if (!(owner && *holdings_of(emitter, owner)) && fellows <= CROWD &&
        (fellows <= CROWD_MADE_ONCE || !statement_runs_once(thunk)))
      continue;
    Holdings *holdings = *holdings_of(emitter, thunk) = ARENA_NEW(emitter->arena, Holdings);
    hold_values(emitter, holdings, thunk->body->results, 0);
  }
  // Inner thunks come first, since what makes a thunk passes its constants on.
  VECTOR_EACH_REVERSED (Statement *, each, statements)
    if ((*each)->owner && *holdings_of(emitter, (*each)->owner))
      hold_for(emitter, *holdings_of(emitter, (*each)->owner), *each);
}

uint32_t held_count(Emitter *emitter, const Statement *object) {
  const Holdings *holdings = *holdings_of(emitter, object);
  return holdings ? holdings->all.count : 0;
}

const char *holding_slot(Emitter *emitter, const Value *value, Span position) {
  const Statement *thunk = emitter->out.closure;
  const Holdings *holdings = thunk ? *holdings_of(emitter, thunk) : NULL;
  const Held *held = holdings ? held_in(holdings, (Held){value, position}) : NULL;
  if (!held) return NULL;
  uint32_t first = slot_count(emitter, thunk) - holdings->all.count;
  return format_text(emitter->arena, "self[%u]", first + (uint32_t)(held - holdings->all.items));
}

void store_held(Emitter *emitter, const Statement *object, const char *slots) {
  uint32_t count = held_count(emitter, object), first = slot_count(emitter, object) - count;
  for (uint32_t i = 0; i < count; i++) {
    Held held = (*holdings_of(emitter, object))->all.items[i];
    const char *slot = format_text(emitter->arena, "%s[%u]", slots, first + i);
    if (held.value)
      slot_store(emitter, slot, natural_sort(emitter, held.value), held.value);
    else
      write_line(emitter, "%s.pointer = (void *)%s;", slot, c_position(emitter, held.position));
  }
}

void add_static_held(Emitter *emitter, const Statement *object, Buffer *slots) {
  uint32_t count = held_count(emitter, object), first = slot_count(emitter, object) - count;
  for (uint32_t i = 0; i < count; i++) {
    Held held = (*holdings_of(emitter, object))->all.items[i];
    buffer_format(slots, ", [%u] = ", first + i);
    if (held.value)
      buffer_add_text(slots, slot_constant(emitter, held.value, natural_sort(emitter, held.value)));
    else
      buffer_format(slots, "{.pointer = (void *)%s}", c_position(emitter, held.position));
  }
}

bool fill_from_table(Emitter *emitter, const Statement *array, const char *slots) {
  Values elements = array->operands;
  if (array->kind != STATEMENT_ARRAY || elements.count < LONG_ARRAY) return false;
  const Statement *owner = emitter->out.closure;
  if (owner && *holdings_of(emitter, owner)) return false;
  const Place *place = operand_place(emitter->graph, array, 0);
  uint32_t constants = 0;
  VECTOR_EACH (Value *, element, elements)
    constants += is_static_operand(&emitter->placement, *element, place);
  if (constants < LONG_ARRAY) return false;
  Arena *arena = emitter->arena;
  Definition *table =
      definition_new(&emitter->table, DEFINITION_DATA, "elements", next_identity(emitter));
  write_line(emitter, "cp_copy_slots(%s, %s, %u);", slots, table->mention, elements.count);
  Buffer text = {.arena = arena};
  for (uint32_t i = 0; i < elements.count; i++) {
    bool is_constant = is_static_operand(&emitter->placement, elements.items[i], place);
    add_static_slot(&text, i,
                    is_constant ? slot_constant(emitter, elements.items[i], place_sort(place))
                                : "{0}");
    if (!is_constant)
      slot_store(emitter, format_text(arena, "%s[%u]", slots, i), place_sort(place),
                 elements.items[i]);
  }
  define_data(emitter, table, format_text(arena, "CpSlot %s[%u]", table->mention, elements.count),
              format_text(arena, "{%s}", buffer_text(&text)));
  return true;
}
