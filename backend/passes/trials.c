// Chooses the sites of runtime/cp_trial.h: the thunks that, when they run, make or force more of
// their own kind, as the children of a tree and a running total do. Those are
// where one trial saves many thunks. Nothing is copied for a site, so it costs little C.
#include "backend/analysis/generations.h"
#include "backend/passes/metering.h"
#include "backend/passes/passes.h"

// Beyond these, and one more for so many statements, a site is unlikely to be worth its C.
enum { LEAST_SITES = 300, STATEMENTS_FOR_A_SITE = 500 };

enum { WIDEST_LIST_CELL = 8, DEEPEST_LINK = 4 };

typedef struct Survey {
  bool has_effect, uses_own_class, works, forces_list;
} Survey;

static bool may_outlive_its_maker(FlowGraph *graph, const Statement *thunk) {
  const Place *place = flow_place(graph, statement_result(thunk));
  for (const Edge *edge = place->out; edge; edge = edge->next_out) {
    const Value *user = edge->to->variable;
    const Statement *force = user ? value_made_by(user, STATEMENT_FORCE) : NULL;
    if (!force || force->owner != thunk->owner) return true;
  }
  return false;
}

// In how many ways an object of one class holds one of another, this deep at most.
static uint32_t count_links(const Flow *from, const Flow *to, uint32_t depth) {
  uint32_t links = 0;
  Places lists[] = {from->fields, from->payloads};
  for (size_t i = 0; i < 2; i++)
    for (uint32_t j = 0; j < lists[i].count && j < WIDEST_LIST_CELL && links < 2; j++) {
      const Flow *inner = lists[i].items[j]->flow;
      links += inner == to ? 1 : depth > 1 ? count_links(inner, to, depth - 1) : 0;
    }
  return links;
}

// A list or a stream is quickest one cell at a time: a trial of it is only a deep recursion.
static bool is_list(const Flow *flow) { return count_links(flow, flow, DEEPEST_LINK) == 1; }

static void survey_statement(FlowGraph *graph, const Statement *statement, Survey *survey) {
  survey->has_effect |= flow_effects(graph, statement) != EFFECTS_NONE;
  survey->works |= statement_is_work(statement);
  if (statement->kind == STATEMENT_FORCE && statement->owner->kind == STATEMENT_THUNK)
    survey->forces_list |= is_list(flow_of_result(graph, statement));
  if (statement->kind != STATEMENT_FORCE && statement->kind != STATEMENT_CALL) return;
  VECTOR_EACH (Value *const, operand, statement->operands)
    if (!(*operand)->is_evaluated)
      survey->uses_own_class |= flow_of(graph, *operand) == flow_of_result(graph, statement->owner);
}

static SiteKind site_kind(FlowGraph *graph, const Statement *thunk, Survey survey) {
  if (thunk->is_recursive || thunk->fusion || statement_runs_once(thunk) ||
      (survey.has_effect && !thunk->is_pure) || !may_outlive_its_maker(graph, thunk))
    return SITE_NONE;
  // What only reads from a list would gain nothing, and make all of the list's code burn fuel.
  if (is_list(flow_of_result(graph, thunk)) || (survey.forces_list && !survey.works))
    return SITE_NONE;
  Sort sort = flow_of_result(graph, thunk)->sort;
  bool is_number = sort == SORT_INTEGER || sort == SORT_REAL;
  return is_number && survey.uses_own_class ? SITE_ACCUMULATOR : SITE_LEARNER;
}

bool choose_trials(FlowGraph *graph) {
  flow_find_effects(graph);
  CallGraph calls = call_graph_of(graph);
  Survey *surveys = ARENA_ARRAY(&graph->arena, Survey, graph->program->statement_count);
  VECTOR_EACH (Statement *, each, graph->statements)
    if ((*each)->owner) survey_statement(graph, *each, &surveys[(*each)->owner->id]);
  uint32_t most = LEAST_SITES + graph->program->statement_count / STATEMENTS_FOR_A_SITE;
  CallNodes sites = {0};
  VECTOR_EACH (Statement *, each, graph->statements) {
    CallNode *node = calls.closures[(*each)->id];
    if ((*each)->kind != STATEMENT_THUNK || !node->is_on_cycle || sites.count == most) continue;
    (*each)->site = site_kind(graph, *each, surveys[(*each)->id]);
    if ((*each)->site) VECTOR_PUSH(&graph->arena, &sites, node);
  }
  find_generations(&calls, &sites);
  if (sites.count == 0) return false;
  meter_from(&calls, sites);
  take_census(graph->program);
  return true;
}
