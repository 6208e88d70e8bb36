// A variant that can be a record at no cost becomes one: its tag, and a field for each payload that
// is ever read. Flattening can then pass and return it in registers, which is what a function that
// gives `Result | ()` wants. One that is stored is better left to tags.c, unless its only payload
// is a number or a string.
#include "backend/ir/build.h"
#include "backend/passes/passes.h"

enum { MOST_PAYLOADS = 4 };

static bool is_read(const Place *payload) { return payload->out; }

// The field for a tag; for the number of tags, how many fields there are.
static uint32_t field_for(const Flow *flow, uint32_t tag) {
  uint32_t field = 1;
  for (uint32_t i = 0; i < tag; i++) field += is_read(flow->payloads.items[i]);
  return field;
}

static void note_stored(bool *is_stored, Places places) {
  VECTOR_EACH (Place *, place, places) is_stored[(*place)->flow->id] = true;
}

static uint32_t most_payloads(const Flow *flow, bool is_stored) {
  if (!is_stored) return MOST_PAYLOADS;
  VECTOR_EACH (Place *const, payload, flow->payloads)
    if (is_read(*payload) && (*payload)->flow->sort == SORT_OBJECT) return 0;
  return 1;
}

static bool *choose_classes(FlowGraph *graph) {
  bool *is_stored = ARENA_ARRAY(&graph->arena, bool, graph->flow_count);
  VECTOR_EACH (Flow *, flow, graph->flows) {
    note_stored(is_stored, (*flow)->fields);
    note_stored(is_stored, (*flow)->payloads);
    note_stored(is_stored, (*flow)->elements);
  }
  bool *is_chosen = ARENA_ARRAY(&graph->arena, bool, graph->flow_count);
  VECTOR_EACH (Flow *, each, graph->flows) {
    const Flow *flow = *each;
    is_chosen[flow->id] =
        flow->payloads.count && flow->fields.count + flow->records.count == 0 &&
        field_for(flow, flow->payloads.count) - 1 <= most_payloads(flow, is_stored[flow->id]);
  }
  return is_chosen;
}

static void make_record(Program *program, const Flow *flow, Statement *variant) {
  Values fields = VALUES(program, constant_integer(program, variant->index));
  for (uint32_t tag = 0; tag < flow->payloads.count; tag++)
    if (is_read(flow->payloads.items[tag]))
      VECTOR_PUSH(&program->arena, &fields,
                  tag == variant->index ? statement_operand(variant, 0)
                                        : constant_nothing(program));
  variant->kind = STATEMENT_RECORD;
  variant->index = 0;
  variant->operands = fields;
}

bool variants_to_records(FlowGraph *graph) {
  const bool *is_chosen = choose_classes(graph);
  bool has_changed = false;
  VECTOR_EACH (Statement *, each, graph->statements) {
    Statement *statement = *each;
    bool makes = statement->kind == STATEMENT_VARIANT;
    if (!makes && statement->kind != STATEMENT_TAG && statement->kind != STATEMENT_PAYLOAD)
      continue;
    const Flow *flow = makes ? flow_of_result(graph, statement) : flow_of_operand(graph, statement);
    if (!flow || !is_chosen[flow->id]) continue;
    has_changed = true;
    if (makes) {
      make_record(graph->program, flow, statement);
    } else {
      statement->index = statement->kind == STATEMENT_TAG ? 0 : field_for(flow, statement->index);
      statement->kind = STATEMENT_FIELD;
    }
  }
  return has_changed;
}
