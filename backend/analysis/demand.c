// Each block is walked backwards, gathering what is needed from there on. The needs of parameters
// and results start out as everything, and the whole program is walked until they stop shrinking.
#include "backend/analysis/demand.h"

enum {
  // A need that has not settled by then is given up, first of results and then of parameters too.
  MOST_ROUNDS_FOR_RESULTS = 8,
  MOST_ROUNDS = 20,
  // What forcing one thunk is known to force in turn; a long chain would take quadratic time.
  MOST_PASSED_ON = 24,
};

typedef struct Needed {
  Value *variable;
  Need need;
} Needed;

typedef struct Summary {
  VECTOR(Needed) needed; // before any barrier
  bool has_barrier;
} Summary;

// The needs that are being gathered. An entry counts only if it has the current stamp.
typedef struct Entry {
  uint32_t stamp;
  Need need;
} Entry;

typedef struct Analysis {
  FlowGraph *graph;
  Demands demands;
  Arena round;        // what is worked out anew each time
  Summary *summaries; // by statement: of a closure's body, or of both branches
  Entry *entries;     // by variable
  Values gathered;
  uint32_t stamp;
  bool has_changed;
} Analysis;

static Summary analyse_block(Analysis *analysis, const Block *block, const Flow *function);

static Need need_of(const Analysis *analysis, const Value *variable) {
  const Entry *entry = &analysis->entries[variable->id];
  return entry->stamp == analysis->stamp ? entry->need : 0;
}

static void start_afresh(Analysis *analysis) {
  analysis->stamp++;
  analysis->gathered.count = 0;
}

static void gather(Analysis *analysis, Value *variable, Need need) {
  if (!need) return;
  Need before = need_of(analysis, variable);
  if (!before) VECTOR_PUSH(&analysis->graph->arena, &analysis->gathered, variable);
  analysis->entries[variable->id] = (Entry){analysis->stamp, before | need};
}

static void gather_summary(Analysis *analysis, const Summary *summary, uint32_t most) {
  for (uint32_t i = 0; i < summary->needed.count && i < most; i++)
    gather(analysis, summary->needed.items[i].variable, summary->needed.items[i].need);
}

static void gather_body_of(Analysis *analysis, const Statement *closure) {
  if (closure) gather_summary(analysis, &analysis->summaries[closure->id], MOST_PASSED_ON);
}

static void add_need(Analysis *analysis, Value *value, Need need) {
  if (!value_is_variable(value) || !need) return;
  const Statement *thunk = value_made_by(value, STATEMENT_THUNK);
  if (value->is_evaluated) {
    gather(analysis, value, need & ~(Need)NEED_VALUE);
  } else if ((thunk && thunk->is_pure) || !flow_of(analysis->graph, value)->force_effects) {
    gather(analysis, value, need);
    if (need & NEED_VALUE) gather_body_of(analysis, thunk);
  }
}

// Takes from a place the needs that one of its variables does not have.
static void limit_place(Analysis *analysis, const Place *place, const Value *variable) {
  Need *need = &analysis->demands.needs[place->id];
  Need kept = *need & (need_of(analysis, variable) | (variable->is_evaluated ? NEED_VALUE : 0));
  analysis->has_changed |= kept != *need;
  *need = kept;
}

static void add_call(Analysis *analysis, const Statement *call) {
  const Flow *flow = flow_of_operand(analysis->graph, call);
  if (flow->functions.count == 0) return;
  for (uint32_t i = 1; i < call->operands.count; i++)
    add_need(analysis, statement_operand(call, i),
             analysis->demands.needs[flow->parameters.items[i - 1]->id]);
  gather_body_of(analysis, value_made_by(statement_operand(call, 0), STATEMENT_FUNCTION));
}

static Need field_need(uint32_t index) { return index < NEED_FIELDS ? (Need)2 << index : 0; }

static void add_operands(Analysis *analysis, const Statement *statement) {
  Need need = statement->results.count ? need_of(analysis, statement_result(statement)) : 0;
  if (statement->kind == STATEMENT_CALL) add_call(analysis, statement);
  if (statement->kind == STATEMENT_FORCE)
    add_need(analysis, statement_operand(statement, 0), need | NEED_VALUE);
  if (statement->kind == STATEMENT_FIELD && need & NEED_VALUE)
    add_need(analysis, statement_operand(statement, 0), field_need(statement->index));
  for (uint32_t i = 0; statement->kind == STATEMENT_RECORD && i < statement->operands.count; i++)
    if (need & field_need(i)) add_need(analysis, statement_operand(statement, i), NEED_VALUE);
}

// Says whether nothing may move across the statement.
static bool add_statement(Analysis *analysis, const Statement *statement) {
  const Summary *inner = &analysis->summaries[statement->id];
  for (uint32_t i = 0; statement->kind == STATEMENT_CALL && i < statement->results.count; i++)
    limit_place(analysis, flow_of_operand(analysis->graph, statement)->results.items[i],
                statement->results.items[i]);
  bool is_barrier = flow_effects(analysis->graph, statement) & EFFECTS_OUTSIDE ||
                    (statement->kind == STATEMENT_IF && inner->has_barrier);
  if (is_barrier) start_afresh(analysis);
  bool *is_strict = &analysis->demands.is_strict[statement->id];
  *is_strict = statement->kind == STATEMENT_THUNK &&
               need_of(analysis, statement_result(statement)) & NEED_VALUE;
  if (statement->kind == STATEMENT_IF || *is_strict) gather_summary(analysis, inner, UINT32_MAX);
  add_operands(analysis, statement);
  return is_barrier;
}

static void load(Analysis *analysis, const Summary *summary) {
  start_afresh(analysis);
  gather_summary(analysis, summary, UINT32_MAX);
}

static Summary analyse_branches(Analysis *analysis, const Statement *choice, const Flow *function) {
  Summary then = analyse_block(analysis, choice->body, function);
  Summary otherwise = analyse_block(analysis, choice->otherwise, function);
  load(analysis, &otherwise);
  Summary both = {.has_barrier = then.has_barrier || otherwise.has_barrier};
  VECTOR_EACH (Needed, each, then.needed) {
    Needed shared = {each->variable, each->need & need_of(analysis, each->variable)};
    if (shared.need) VECTOR_PUSH(&analysis->round, &both.needed, shared);
  }
  return both;
}

static Summary analyse_function(Analysis *analysis, const Statement *function) {
  const Flow *flow = flow_of_result(analysis->graph, function);
  Summary body = analyse_block(analysis, function->body, flow);
  load(analysis, &body);
  for (uint32_t i = 0; i < function->parameters.count; i++) {
    limit_place(analysis, flow->parameters.items[i], function->parameters.items[i]);
    analysis->entries[function->parameters.items[i]->id].need = 0;
  }
  Summary free = {0};
  VECTOR_EACH (Needed, each, body.needed)
    if (need_of(analysis, each->variable)) VECTOR_PUSH(&analysis->round, &free.needed, *each);
  return free;
}

static void analyse_children(Analysis *analysis, const Block *block, const Flow *function) {
  VECTOR_EACH (Statement *const, each, block->statements) {
    const Statement *statement = *each;
    if (statement->kind == STATEMENT_GROUP)
      analyse_children(analysis, statement->body, NULL);
    else if (statement->kind == STATEMENT_IF)
      analysis->summaries[statement->id] =
          analyse_branches(analysis, statement, statement->is_tail ? function : NULL);
    else if (statement->kind == STATEMENT_FUNCTION)
      analysis->summaries[statement->id] = analyse_function(analysis, statement);
    else if (statement->kind == STATEMENT_THUNK)
      analysis->summaries[statement->id] = analyse_block(analysis, statement->body, NULL);
  }
}

// `function` is the class of the function whose results the block gives, if it does.
static Summary analyse_block(Analysis *analysis, const Block *block, const Flow *function) {
  analyse_children(analysis, block, function);
  start_afresh(analysis);
  for (uint32_t i = 0; function && function->calls.count && i < block->results.count; i++)
    add_need(analysis, block->results.items[i],
             analysis->demands.needs[function->results.items[i]->id]);
  Summary summary = {0};
  VECTOR_EACH_REVERSED (Statement *const, statement, block->statements)
    if ((*statement)->kind != STATEMENT_GROUP)
      summary.has_barrier |= add_statement(analysis, *statement);
  VECTOR_EACH (Value *, variable, analysis->gathered)
    if ((*variable)->block != block || !(*variable)->definition)
      VECTOR_PUSH(&analysis->round, &summary.needed,
                  (Needed){*variable, need_of(analysis, *variable)});
  return summary;
}

static void set_needs(Analysis *analysis, Places places, bool is_everything) {
  VECTOR_EACH (Place *, place, places) {
    uint32_t fields = (*place)->flow->fields.count;
    analysis->demands.needs[(*place)->id] = is_everything ? field_need(fields) - 1 : 0;
  }
}

Demands find_demands(FlowGraph *graph) {
  Program *program = graph->program;
  Analysis analysis = {.graph = graph,
                       .demands = {ARENA_ARRAY(&graph->arena, bool, program->statement_count),
                                   ARENA_ARRAY(&graph->arena, Need, graph->place_count)},
                       .round = {.on_exhaustion = graph->arena.on_exhaustion},
                       .entries = ARENA_ARRAY(&graph->arena, Entry, program->value_count),
                       .has_changed = true};
  flow_find_effects(graph);
  for (uint32_t round = 0; analysis.has_changed; round++) {
    VECTOR_EACH (Flow *, flow, graph->flows) {
      if (round == 0 || round == MOST_ROUNDS_FOR_RESULTS)
        set_needs(&analysis, (*flow)->results, round == 0);
      if (round == 0 || round == MOST_ROUNDS) set_needs(&analysis, (*flow)->parameters, round == 0);
    }
    analysis.has_changed = false;
    analysis.summaries = ARENA_ARRAY(&analysis.round, Summary, program->statement_count);
    analyse_block(&analysis, program->body, NULL);
    arena_free(&analysis.round);
  }
  return analysis.demands;
}
