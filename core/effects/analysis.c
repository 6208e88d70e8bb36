// Building the flow graphs, with one function for each kind of term.
#include "core/effects/analysis.h"

#include "core/choice.h"
#include "core/effects/trial.h"
#include "core/subtype.h"

enum { FEW_FREE_VARIABLES = 8 };

// A definition while it is being analysed.
typedef struct Graph {
  Analysis *analysis;
  TypeTable *types;
  Judgement *judgement;
  Flow *flow;
  Map variables; // to their Values
  Nodes free;
} Graph;

Flag *analysis_flag(const Analysis *analysis, const void *subject) {
  return map_get(&analysis->flags, MAP_KEY(subject));
}

// A flag for `subject`, which raises `effect` in turn.
static Flag *flag_for(Graph *graph, const void *subject, const Term *term, Flag *effect) {
  Analysis *analysis = graph->analysis;
  Flag *flag = flag_new(graph->flow->board, term);
  flag_imply(graph->flow->board, flag, effect);
  *map_place(analysis->arena, &analysis->flags, MAP_KEY(subject)) = flag;
  return flag;
}

static const Question *questions_about(const Graph *graph, const void *subject) {
  const Map *questions = &graph->analysis->survey->questions;
  return questions->count ? map_get(questions, MAP_KEY(subject)) : NULL;
}

static Flag *flag_for_question(Graph *graph, const Question *question, Flag *effect) {
  Flag *flag = flag_for(graph, question, NULL, effect);
  flag->is_observed = true;
  return flag;
}

static void ask_about_calls(Graph *graph, const void *subject, Values values) {
  for (const Question *each = questions_about(graph, subject); each; each = each->next)
    if (each->kind == QUESTION_CALL)
      trial_of_calls(graph->flow, each, values, flag_for_question(graph, each, NULL));
}

static Values bind_values(Graph *graph, const Variable *variable, Values values) {
  if (!type_carries(graph->flow->carriers, variable->type)) return values;
  *map_place(graph->flow->arena, &graph->variables, MAP_KEY(variable)) =
      arena_copy(graph->flow->arena, &values, sizeof values);
  ask_about_calls(graph, variable, values);
  return values;
}

// No effect can come out of it, or get into it, so there is nothing to find.
static bool is_sealed(Graph *graph, const Definition *definition) {
  return definition->is_inert && !type_receives(graph->flow->carriers, definition->value->type);
}

// Of a variable that is not general.
static Node *node_of(Graph *graph, const Variable *variable) {
  Arena *arena = graph->flow->arena;
  void **place = map_place(arena, &graph->variables, MAP_KEY(variable));
  if (!*place) {
    Values values = values_fresh(graph->flow, variable->type);
    *place = arena_copy(arena, &values, sizeof values);
    VECTOR_PUSH(arena, &graph->free, values.node);
    VECTOR_PUSH(graph->analysis->arena, &graph->judgement->free, variable);
  }
  return ((const Values *)*place)->node;
}

static Graph *graph_new(Analysis *analysis, Arena *arena) {
  Judgement *judgement = ARENA_NEW(analysis->arena, Judgement);
  judgement->board.arena = analysis->arena;
  Carriers *carriers = &analysis->survey->carriers;
  Flow flow = {.arena = arena, .carriers = carriers, .board = &judgement->board};
  Graph graph = {.analysis = analysis,
                 .types = carriers->types,
                 .judgement = judgement,
                 .flow = arena_copy(arena, &flow, sizeof flow)};
  return arena_copy(arena, &graph, sizeof graph);
}

// In all that follows, `effect` is the flag of the function or deferred field around the term.
static Values visit(Graph *graph, const Term *term, Flag *effect);

static Judgement *judge(Analysis *analysis, Definition *definition) {
  if (definition->judgement) return definition->judgement;
  Arena scratch = {.on_exhaustion = analysis->arena->on_exhaustion};
  Graph *graph = graph_new(analysis, &scratch);
  Values values = visit(graph, definition->value, NULL);
  flow_solve(graph->flow);
  graph->judgement->summary = summary_new(graph->flow, values.node, graph->free);
  definition->judgement = graph->judgement;
  VECTOR_PUSH(analysis->arena, &analysis->definitions, definition);
  arena_free(&scratch);
  return definition->judgement;
}

// `term` is the variable, or NULL if only a question makes the use.
static Values instantiate(Graph *graph, Definition *definition, const Term *term) {
  Analysis *analysis = graph->analysis;
  Use *use = ARENA_NEW(analysis->arena, Use);
  *use = (Use){.term = term, .judgement = judge(analysis, definition)};
  Nodes free = {0};
  VECTOR_EACH (const Variable *, variable, use->judgement->free)
    VECTOR_PUSH(graph->flow->arena, &free, node_of(graph, *variable));
  Node *node = summary_instantiate(use->judgement->summary, graph->flow, free, &use->inputs);
  VECTOR_PUSH(analysis->arena, &graph->judgement->uses, use);
  if (term) *map_place(analysis->arena, &analysis->uses, MAP_KEY(term)) = use;
  return (Values){node, definition->value->type};
}

static Values visit_variable(Graph *graph, const Term *term) {
  Definition *definition = survey_definition(graph->analysis->survey, term->variable);
  if (!type_carries(graph->flow->carriers, term->type) ||
      (definition && is_sealed(graph, definition)))
    return (Values){NULL, term->type};
  if (definition && definition->is_general) return instantiate(graph, definition, term);
  return (Values){node_of(graph, term->variable), term->type};
}

// Free variables pile up along a chain of calls. Where nothing can be handed to a definition, all
// its uses are judged alike, so it can stand for them as one variable that is not general.
static bool is_better_shared(Graph *graph, Definition *definition) {
  return !type_receives(graph->flow->carriers, definition->value->type) &&
         judge(graph->analysis, definition)->free.count > FEW_FREE_VARIABLES;
}

static void define(Graph *graph, const Variable *variable, Flag *effect) {
  Analysis *analysis = graph->analysis;
  Definition *definition = survey_definition(analysis->survey, variable);
  if (!definition->is_live || is_sealed(graph, definition)) return;
  if (definition->is_general && is_better_shared(graph, definition)) definition->is_general = false;
  if (definition->is_general) {
    if (definition->holds_question)
      ask_about_calls(graph, variable, instantiate(graph, definition, NULL));
    return;
  }
  VECTOR_PUSH(analysis->arena, &analysis->definitions, definition);
  bind_values(graph, variable,
              visit(graph, definition->value, flag_for(graph, definition, NULL, effect)));
}

static Values visit_delayed(Graph *graph, const Term *term) {
  bool never_runs = !term->is_deferred && type_is_top_like(graph->types, term->body->type);
  if (never_runs && !questions_about(graph, term->body)) return (Values){NULL, term->type};
  Port port = {.effect = flag_new(graph->flow->board, NULL)};
  if (term->kind == TERM_LAMBDA)
    port.in =
        bind_values(graph, term->variable, values_fresh(graph->flow, term->variable->type)).node;
  port.out = visit(graph, term->body, port.effect).node;
  if (never_runs) port.effect = NULL;
  return values_built(graph->flow, term->type, SIDE_ONLY, port);
}

static Values visit_application(Graph *graph, const Term *term, Flag *effect) {
  Values subject = visit(graph, term->body ? term->body : term->operands.items[0], effect);
  Values argument = {0};
  if (term->kind == TERM_APPLY) argument = visit(graph, term->operands.items[1], effect);
  if (term->kind == TERM_TYPE_APPLY) argument.type = term->type_argument;
  Flag *own = flag_for(graph, term, term, effect);
  if (!subject.node) return (Values){NULL, term->type};
  if (term->kind == TERM_PROJECT) return values_projected(graph->flow, subject, term->label, own);
  return values_applied(graph->flow, subject, argument, own);
}

static Values visit_merge(Graph *graph, const Term *term, Flag *effect) {
  const Type *top = graph->types->top;
  Values merge = {NULL, top};
  VECTOR_EACH (Term *const, operand, term->operands) {
    Values side = visit(graph, *operand, effect);
    if (side.type != top)
      merge = merge.type == top ? side : values_merged(graph->flow, merge, side);
  }
  return merge;
}

// The values of all the operands from `first` on, which have one type.
static Values visit_alternatives(Graph *graph, const Term *term, uint32_t first, const Type *type,
                                 Flag *effect) {
  Values all = values_fresh(graph->flow, type);
  for (uint32_t i = first; i < term->operands.count; i++)
    values_pour(graph->flow, visit(graph, term->operands.items[i], effect), all);
  return all;
}

static Values visit_switch(Graph *graph, const Term *term, Flag *effect) {
  Values subject = visit(graph, term->operands.items[0], effect);
  Values result = visit_alternatives(graph, term, 1, term->type, effect);
  for (uint32_t i = 0; subject.node && i < type_width(subject.type, TYPE_OR); i++) {
    Values member = values_member(graph->flow, subject, i);
    const Variable *variable = choose_case(graph->types, term, member.type)->variable;
    Node *chosen = values_cast(graph->flow, member, variable->type).node;
    if (chosen) flow_connect(graph->flow, chosen, node_of(graph, variable));
  }
  return result;
}

static Values visit_primitive(Graph *graph, const Term *term, Flag *effect) {
  Flow *flow = graph->flow;
  if (term->primitive == PRIMITIVE_APPEND)
    return visit_alternatives(graph, term, 0, term->type, effect);
  Values first = visit(graph, term->operands.items[0], effect);
  Values second =
      term->operands.count > 1 ? visit(graph, term->operands.items[1], effect) : (Values){0};
  if (term->primitive == PRIMITIVE_SEQUENCE) return second;
  if (term->primitive == PRIMITIVE_INDEX || term->primitive == PRIMITIVE_READ)
    return (Values){values_use(flow, first).out, term->type};
  if (term->primitive == PRIMITIVE_WRITE)
    flow_connect(flow, second.node, values_use(flow, first).in);
  if (term->primitive != PRIMITIVE_NEW_REF) return (Values){NULL, term->type};
  Values content = values_fresh(flow, first.type);
  values_pour(flow, first, content);
  return values_built(flow, term->type, SIDE_ONLY, (Port){.in = content.node, .out = content.node});
}

static Values visit_fix(Graph *graph, const Term *term, Flag *effect) {
  Values self = bind_values(graph, term->variable, values_fresh(graph->flow, term->type));
  values_pour(graph->flow, visit(graph, term->body, effect), self);
  return self;
}

static Values holding(Graph *graph, const Term *term, Values content) {
  return values_built(graph->flow, term->type, SIDE_ONLY, (Port){.out = content.node});
}

static bool counts_as_effect(const Analysis *analysis, const Term *term) {
  return term_is_effect(term) && (!analysis->counts_only_changes || term->kind == TERM_FOREIGN ||
                                  term->primitive == PRIMITIVE_WRITE);
}

static Values visit_by_kind(Graph *graph, const Term *term, Flag *effect) {
  if (counts_as_effect(graph->analysis, term))
    flag_raise(graph->flow->board, flag_for(graph, term, term, effect), NULL);
  switch (term->kind) {
  case TERM_VARIABLE: return visit_variable(graph, term);
  case TERM_LAMBDA:
  case TERM_TYPE_LAMBDA: return visit_delayed(graph, term);
  case TERM_RECORD:
    if (term->is_deferred) return visit_delayed(graph, term);
    return holding(graph, term, visit(graph, term->body, effect));
  case TERM_APPLY:
  case TERM_TYPE_APPLY:
  case TERM_PROJECT: return visit_application(graph, term, effect);
  case TERM_MERGE: return visit_merge(graph, term, effect);
  case TERM_CAST: return values_cast(graph->flow, visit(graph, term->body, effect), term->type);
  case TERM_LET:
    define(graph, term->variable, effect);
    return visit(graph, term->operands.items[1], effect);
  case TERM_FIX: return visit_fix(graph, term, effect);
  case TERM_IF:
    visit(graph, term->operands.items[0], effect);
    return visit_alternatives(graph, term, 1, term->type, effect);
  case TERM_SWITCH: return visit_switch(graph, term, effect);
  case TERM_CASE:
    bind_values(graph, term->variable, values_fresh(graph->flow, term->variable->type));
    return visit(graph, term->body, effect);
  case TERM_ARRAY:
    return holding(graph, term, visit_alternatives(graph, term, 0, term->type->element, effect));
  case TERM_FOLD: return holding(graph, term, visit(graph, term->body, effect));
  case TERM_UNFOLD:
    return (Values){values_use(graph->flow, visit(graph, term->body, effect)).out, term->type};
  case TERM_PRIMITIVE: return visit_primitive(graph, term, effect);
  case TERM_FOREIGN: return visit_alternatives(graph, term, 0, term->type, effect);
  case TERM_INTEGER:
  case TERM_REAL:
  case TERM_STRING:
  case TERM_BOOLEAN:
  case TERM_UNIT:
  case TERM_TOP:
  case TERM_UNDEFINED: break;
  }
  return (Values){NULL, term->type};
}

static Values visit(Graph *graph, const Term *term, Flag *effect) {
  for (; term->kind == TERM_LET && !questions_about(graph, term); term = term->operands.items[1])
    define(graph, term->variable, effect);
  for (const Question *each = questions_about(graph, term); each; each = each->next)
    if (each->kind == QUESTION_EVALUATION) effect = flag_for_question(graph, each, effect);
  Values values = visit_by_kind(graph, term, effect);
  ask_about_calls(graph, term, values);
  return values;
}

void analysis_add(Analysis *analysis, const Variable *variable, const Term *term) {
  if (!analysis->graph) analysis->graph = graph_new(analysis, analysis->arena);
  analysis->program = analysis->graph->judgement;
  if (variable)
    define(analysis->graph, variable, NULL);
  else
    visit(analysis->graph, term, NULL);
  flow_solve(analysis->graph->flow);
}
