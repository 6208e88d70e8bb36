// Narrowing without a copy. If every record of a class is just some fields of a record of one other
// class, and always the same ones, the class can use those wider records as they are and read its
// fields where they stand there. The cast is then nothing at all, and so is any thunk around it.
//
// This is what nested composition needs: each merged interpretation takes its own narrow view of
// the children of a node.
#include "backend/ir/build.h"
#include "backend/passes/passes.h"

typedef struct View {
  const Statement *model; // one record of the class, if all are made as that is
  bool is_viewed;
} View;

static const Statement *field_at(const Statement *record, uint32_t index) {
  return value_made_by(statement_operand(record, index), STATEMENT_FIELD);
}

// The record from which this one takes all its fields, at the same positions as `model` does.
static Value *original_of(const Statement *record, const Statement *model) {
  Value *original = NULL;
  for (uint32_t i = 0; i < record->operands.count; i++) {
    const Statement *field = field_at(record, i);
    if (!field || record->is_recursive || field->index != field_at(model, i)->index ||
        (original && original != statement_operand(field, 0)))
      return NULL;
    original = statement_operand(field, 0);
  }
  return original;
}

// The class that all the records of this one are narrowed from, or NULL.
static const Flow *wider_class(FlowGraph *graph, const Flow *flow) {
  const Flow *wider = NULL;
  VECTOR_EACH (Statement *const, record, flow->records) {
    const Value *original = original_of(*record, flow->records.items[0]);
    if (!original || (wider && wider != flow_of(graph, original))) return NULL;
    wider = flow_of(graph, original);
  }
  return wider != flow && wider && flow_is_records(wider) ? wider : NULL;
}

// The loop of a cast on an array may by now be copying the elements as they are.
static bool skip_plain_copy(Program *program, const Statement *push) {
  if (push->kind != STATEMENT_OPERATE || push->operation != OPERATOR_PUSH_BACK ||
      push->origin != ORIGIN_CAST)
    return false;
  const Statement *element = value_made_by(statement_operand(push, 1), STATEMENT_OPERATE);
  if (!element || element->operation != OPERATOR_INDEX) return false;
  Builder body = build_instead_of(program, push->owner);
  push->owner->body = build_end(body, statement_operand(element, 0));
  return true;
}

bool share_narrowed(FlowGraph *graph) {
  View *views = ARENA_ARRAY(&graph->arena, View, graph->flow_count);
  Statements copies = {0};
  VECTOR_EACH (Flow *, each, graph->flows) {
    const Flow *flow = *each;
    const Flow *wider = flow_is_records(flow) ? wider_class(graph, flow) : NULL;
    // A view of a view waits for the next round.
    if (!wider || views[wider->id].model || views[flow->id].is_viewed) continue;
    views[wider->id].is_viewed = true;
    views[flow->id].model = flow->records.items[0];
    VECTOR_EACH (Statement *const, record, flow->records)
      VECTOR_PUSH(&graph->arena, &copies, *record);
  }
  VECTOR_EACH (Statement *, each, graph->statements) {
    const Flow *flow = (*each)->kind == STATEMENT_FIELD ? flow_of_operand(graph, *each) : NULL;
    if (flow && views[flow->id].model)
      (*each)->index = field_at(views[flow->id].model, (*each)->index)->index;
  }
  VECTOR_EACH (Statement *, copy, copies) {
    Builder instead = build_instead_of(graph->program, *copy);
    statement_replace(*copy, build_end(instead, original_of(*copy, *copy)));
  }
  bool has_changed = copies.count > 0;
  VECTOR_EACH (Statement *, each, graph->statements)
    has_changed |= skip_plain_copy(graph->program, *each);
  return has_changed;
}
