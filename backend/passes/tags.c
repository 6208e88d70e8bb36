// Unions without boxes. A variant is a block of its own, [tag, payload], unless this pass finds:
//
//   one member is an object and the other holds nothing   the variant is that pointer, or null
//   a member's records are the payload of nothing else     they hold the tag in front of their
//   fields
//
// Either way the payload becomes the variant, so their classes become one. The simplifier would
// take a null for a value that nothing looks at, and must not run after this.
#include "backend/ir/build.h"
#include "backend/passes/passes.h"

// Where the records of a class go if they become variants.
typedef struct Absorbed {
  const Flow *variants;
  uint32_t tag, first_payload;
} Absorbed;

typedef struct Class {
  bool is_unfit;
  uint32_t memberships; // how many members of unions its values are
  uint32_t made_tags, first_tag, last_tag;
  bool is_nullable;
  uint32_t full_tag, empty_tag;
  Absorbed absorbed;
} Class;

typedef struct Tagging {
  FlowGraph *graph;
  Class *classes;
  bool *is_made; // by place, for a payload
  Value **aliases;
} Tagging;

static bool is_only_variants(const Flow *flow) {
  return flow->sort == SORT_OBJECT && flow->payloads.count &&
         flow->fields.count + flow->elements.count + flow->results.count == 0;
}

static bool is_never_null(const Flow *flow) {
  return flow->sort == SORT_OBJECT && !flow->has_nothing && !flow->payloads.count;
}

// A record that holds its methods and cells itself is worth more than one that holds its tag.
static bool can_take_a_tag(const Tagging *tagging, const Flow *flow) {
  VECTOR_EACH (Place *const, field, flow->fields)
    if ((*field)->flow->functions.count ||
        ((*field)->flow->sort == SORT_OBJECT && (*field)->flow->elements.count))
      return false;
  return is_never_null(flow) && flow_is_records(flow) &&
         tagging->classes[flow->id].memberships == 1;
}

static void note_variant(Tagging *tagging, const Statement *variant) {
  const Flow *flow = flow_of_result(tagging->graph, variant);
  const Place *payload = flow->payloads.items[variant->index];
  tagging->classes[flow->id].is_unfit |= !statement_operand(variant, 0)->is_evaluated;
  if (tagging->is_made[payload->id]) return;
  tagging->is_made[payload->id] = true;
  tagging->classes[payload->flow->id].memberships++;
  Class *class = &tagging->classes[flow->id];
  *(class->made_tags++ ? &class->last_tag : &class->first_tag) = variant->index;
}

static bool choose_null(const Flow *flow, Class *class, uint32_t full, uint32_t empty) {
  const Place *payload = flow->payloads.items[full];
  class->full_tag = full;
  class->empty_tag = empty;
  return class->is_nullable = class->made_tags == 2 && !flow->payloads.items[empty]->out &&
                              payload->out && is_never_null(payload->flow);
}

static void choose_form(Tagging *tagging, const Flow *flow) {
  Class *class = &tagging->classes[flow->id];
  if (class->is_unfit || !is_only_variants(flow) ||
      choose_null(flow, class, class->first_tag, class->last_tag) ||
      choose_null(flow, class, class->last_tag, class->first_tag))
    return;
  uint32_t next_payload = flow->payloads.count;
  for (uint32_t tag = 0; tag < flow->payloads.count; tag++) {
    const Flow *records = flow->payloads.items[tag]->flow;
    if (!tagging->is_made[flow->payloads.items[tag]->id] || !can_take_a_tag(tagging, records))
      continue;
    tagging->classes[records->id].absorbed = (Absorbed){flow, tag, next_payload};
    next_payload += records->fields.count;
  }
}

// Whether the member with this tag is its own variant.
static bool is_unboxed(const Tagging *tagging, const Flow *flow, uint32_t tag) {
  const Class *class = &tagging->classes[flow->id];
  if (class->is_nullable) return tag == class->full_tag;
  Absorbed absorbed = tagging->classes[flow->payloads.items[tag]->flow->id].absorbed;
  return absorbed.variants == flow && absorbed.tag == tag;
}

static bool rewrite_record(const Tagging *tagging, Statement *statement, const Flow *flow) {
  Absorbed absorbed = tagging->classes[flow->id].absorbed;
  if (!absorbed.variants) return false;
  bool makes = statement->kind == STATEMENT_RECORD;
  statement->kind = makes ? STATEMENT_VARIANT : STATEMENT_PAYLOAD;
  statement->position = makes ? 0 : statement->index;
  statement->index = absorbed.tag;
  statement->payload_shift = absorbed.first_payload - absorbed.tag;
  return true;
}

static bool rewrite_variant(Tagging *tagging, Statement *statement, const Flow *flow) {
  Program *program = tagging->graph->program;
  const Class *class = &tagging->classes[flow->id];
  Value *operand = statement_operand(statement, 0);
  Value **alias = &tagging->aliases[statement_result(statement)->id];
  if (statement->kind != STATEMENT_TAG) {
    // The payload of a member that nothing makes is never read, and is left as it is.
    if (is_unboxed(tagging, flow, statement->index))
      *alias = operand;
    else if (class->is_nullable && statement->index == class->empty_tag)
      *alias = constant_nothing(program);
    return *alias;
  }
  if (!class->is_nullable) return false;
  statement->kind = STATEMENT_OPERATE;
  statement->operation = OPERATOR_UNLESS_NULL;
  statement->operands = VALUES(program, operand, constant_integer(program, class->full_tag),
                               constant_integer(program, class->empty_tag));
  return true;
}

static bool rewrite(Tagging *tagging, Statement *statement) {
  StatementKind kind = statement->kind;
  bool makes = kind == STATEMENT_RECORD || kind == STATEMENT_VARIANT;
  if (!makes && kind != STATEMENT_FIELD && kind != STATEMENT_TAG && kind != STATEMENT_PAYLOAD)
    return false;
  const Flow *flow = (makes ? flow_of_result : flow_of_operand)(tagging->graph, statement);
  if (!flow) return false;
  if (kind == STATEMENT_RECORD || kind == STATEMENT_FIELD)
    return rewrite_record(tagging, statement, flow);
  return rewrite_variant(tagging, statement, flow);
}

bool unbox_unions(FlowGraph *graph) {
  Tagging tagging = {graph, ARENA_ARRAY(&graph->arena, Class, graph->flow_count),
                     ARENA_ARRAY(&graph->arena, bool, graph->place_count),
                     ARENA_ARRAY(&graph->arena, Value *, graph->program->value_count)};
  VECTOR_EACH (Statement *, each, graph->statements)
    if ((*each)->kind == STATEMENT_VARIANT) note_variant(&tagging, *each);
  VECTOR_EACH (Flow *, flow, graph->flows)
    if (tagging.classes[(*flow)->id].made_tags) choose_form(&tagging, *flow);
  bool has_changed = false;
  VECTOR_EACH (Statement *, each, graph->statements) has_changed |= rewrite(&tagging, *each);
  if (has_changed) block_substitute(graph->program->body, tagging.aliases);
  return has_changed;
}
