// Tarjan's algorithm, and the knot that is tied for each cycle:
//
//   f = a; g = b    is    group = fix group. { f = a'; g = b' }; f = group.f; g = group.g
//
// where a' and b' have `group.f` and `group.g` in place of `f` and `g`.
#include "frontend/derive/recursion.h"

#include <assert.h>

#include "frontend/names/labels.h"
#include "frontend/report/limits.h"

typedef struct Search {
  Arena *arena;
  const Positions *edges;
  uint32_t
      *lowest; // for each node: 0, the earliest place on the stack that it reaches, or UINT32_MAX
  Positions stack;
  Components components;
} Search;

static void visit(Search *search, uint32_t node) {
  VECTOR_PUSH(search->arena, &search->stack, node);
  uint32_t height = search->stack.count;
  search->lowest[node] = height;
  VECTOR_EACH (uint32_t, next, search->edges[node]) {
    if (!search->lowest[*next]) visit(search, *next);
    if (search->lowest[*next] < search->lowest[node]) search->lowest[node] = search->lowest[*next];
  }
  if (search->lowest[node] < height) return;
  Positions component = {0};
  for (uint32_t i = height - 1; i < search->stack.count; i++) {
    VECTOR_PUSH(search->arena, &component, search->stack.items[i]);
    search->lowest[search->stack.items[i]] = UINT32_MAX;
  }
  search->stack.count = height - 1;
  VECTOR_PUSH(search->arena, &search->components, component);
}

Components find_components(Arena *arena, const Positions *edges, uint32_t count) {
  Search search = {arena, edges, .lowest = ARENA_ARRAY(arena, uint32_t, count)};
  for (uint32_t node = 0; node < count; node++)
    if (!search.lowest[node]) visit(&search, node);
  return search.components;
}

typedef struct Graph {
  Elaborator *elaborator;
  Lets lets;
  Map by_variable; // to its Let
  Positions *edges;
  Terms *uses; // the term of each edge
} Graph;

static void add_uses(Graph *graph, uint32_t user, Term *term) {
  Arena *arena = graph->elaborator->arena;
  const Let *used =
      term->kind == TERM_VARIABLE ? map_get(&graph->by_variable, MAP_KEY(term->variable)) : NULL;
  if (used) {
    VECTOR_PUSH(arena, &graph->edges[user], (uint32_t)(used - graph->lets.items));
    VECTOR_PUSH(arena, &graph->uses[user], term);
  }
  VECTOR_EACH (Term *, operand, term->operands) add_uses(graph, user, *operand);
  if (term->body) add_uses(graph, user, term->body);
}

static bool uses_itself(const Graph *graph, uint32_t member) {
  VECTOR_EACH (uint32_t, next, graph->edges[member])
    if (*next == member) return true;
  return false;
}

static void tie(const Graph *graph, Positions cycle, Lets *ordered) {
  Elaborator *elaborator = graph->elaborator;
  const Variable *first = graph->lets.items[cycle.items[0]].variable;
  Site at = site(elaborator, first->span);
  Map labels = {0};
  Terms fields = {0};
  VECTOR_EACH (uint32_t, member, cycle) {
    Let let = graph->lets.items[*member];
    const Symbol *label =
        let.variable->name ? let.variable->name
                           : symbol_named(&elaborator->session->symbols,
                                          format_text(elaborator->arena, "part%u", fields.count));
    *map_place(elaborator->arena, &labels, MAP_KEY(let.variable)) = (void *)label;
    VECTOR_PUSH(elaborator->arena, &fields,
                term_record(at, label, term_cast(at, let.value, let.variable->type), false));
  }
  Term *record = term_merge_all(at, fields);
  Variable *itself = variable_new(at, NULL, record->type);
  VECTOR_EACH (uint32_t, member, cycle) {
    VECTOR_EACH (Term *, use, graph->uses[*member]) {
      const Symbol *label = map_get(&labels, MAP_KEY((*use)->variable));
      Site there = site(elaborator, (*use)->span);
      if (label) **use = *term_project(there, term_variable(there, itself), label);
    }
  }
  Variable *group = variable_new(at, NULL, record->type);
  group->is_standard = first->is_standard;
  VECTOR_PUSH(elaborator->arena, ordered, (Let){group, term_fix(at, itself, record)});
  VECTOR_EACH (uint32_t, member, cycle) {
    Variable *variable = graph->lets.items[*member].variable;
    Term *field = term_project(at, term_variable(at, group), map_get(&labels, MAP_KEY(variable)));
    VECTOR_PUSH(elaborator->arena, ordered, (Let){variable, field});
  }
}

// f = a, where a uses f, is  f = fix f'. a', with f' in place of f.
static Let tie_alone(const Graph *graph, uint32_t member) {
  Let let = graph->lets.items[member];
  Site at = site(graph->elaborator, let.variable->span);
  Variable *itself = variable_new(at, let.variable->name, let.variable->type);
  VECTOR_EACH (Term *, use, graph->uses[member])
    if ((*use)->variable == let.variable) (*use)->variable = itself;
  return (Let){let.variable, term_fix(at, itself, let.value)};
}

Lets order_definitions(Elaborator *elaborator, Lets lets) {
  Arena *arena = elaborator->arena;
  Graph graph = {elaborator, lets, .edges = ARENA_ARRAY(arena, Positions, lets.count),
                 .uses = ARENA_ARRAY(arena, Terms, lets.count)};
  VECTOR_EACH (Let, let, lets) *map_place(arena, &graph.by_variable, MAP_KEY(let->variable)) = let;
  for (uint32_t i = 0; i < lets.count; i++) add_uses(&graph, i, lets.items[i].value);
  Lets ordered = {0};
  Components components = find_components(arena, graph.edges, lets.count);
  VECTOR_EACH (Positions, component, components) {
    uint32_t first = component->items[0];
    if (component->count > 1)
      tie(&graph, *component, &ordered);
    else
      VECTOR_PUSH(arena, &ordered,
                  uses_itself(&graph, first) ? tie_alone(&graph, first) : lets.items[first]);
  }
  return ordered;
}

// Nested `fix` types that have more nodes than this become a group.
enum { LARGEST_NESTED = 20000 };

typedef struct Solver {
  TypeTable *types;
  VECTOR(TypeEquation *) order;
  uint32_t most; // types that there may be
} Solver;

// Tells whether there are still not too many types.
static bool substitute(const Solver *solver, TypeEquation *into, const TypeEquation *solved) {
  into->body = type_substitute(solver->types, into->body, solved->variable, solved->body);
  return solver->types->count <= solver->most;
}

// Takes the variables from `end - 1` down to `first` out of the equations up to their own.
static Solving eliminate(const Solver *solver, uint32_t first, uint32_t end, uint32_t largest) {
  for (uint32_t i = end; i > first; i--) {
    TypeEquation *solved = solver->order.items[i - 1];
    const Type *fix = type_fix(solver->types, solved->variable, solved->body);
    if (!is_guarded(fix)) return (Solving){.unguarded = solved};
    if (solved->is_fix || fix->body->open_depth) solved->body = fix;
    for (uint32_t j = 0; j < i - 1; j++) {
      TypeEquation *into = solver->order.items[j];
      if (!substitute(solver, into, solved) || into->body->size > largest)
        return (Solving){.is_too_large = true};
    }
  }
  return (Solving){0};
}

// Puts the solutions of the earlier equations into those from `first` on.
static Solving substitute_back(const Solver *solver, uint32_t first) {
  for (uint32_t i = first; i < solver->order.count; i++)
    for (uint32_t j = 0; j < i; j++)
      if (!substitute(solver, solver->order.items[i], solver->order.items[j]))
        return (Solving){.is_too_large = true};
  return (Solving){0};
}

// Adds the members that stand in the type under no record, array, cell or arrow.
static void add_exposed(TypeTable *types, Types variables, const Type *type, Positions *exposed) {
  for (uint32_t i = 0; i < variables.count; i++)
    if (!is_guarded(type_fix(types, variables.items[i], type)))
      VECTOR_PUSH(types->arena, exposed, i);
}

static const TypeEquation *find_unguarded(const Solver *solver, Types variables, Types bodies) {
  Arena *arena = solver->types->arena;
  Positions *edges = ARENA_ARRAY(arena, Positions, bodies.count);
  for (uint32_t i = 0; i < bodies.count; i++) {
    add_exposed(solver->types, variables, bodies.items[i], &edges[i]);
    VECTOR_EACH (uint32_t, next, edges[i])
      if (*next == i) return solver->order.items[i];
  }
  Components components = find_components(arena, edges, bodies.count);
  VECTOR_EACH (Positions, component, components)
    if (component->count > 1) return solver->order.items[component->items[0]];
  return NULL;
}

// Solves the first equations, whose bodies were these, all at once.
static Solving solve_as_group(const Solver *solver, Types bodies) {
  Types variables = {0};
  for (uint32_t i = 0; i < bodies.count; i++)
    VECTOR_PUSH(solver->types->arena, &variables, solver->order.items[i]->variable);
  const TypeEquation *unguarded = find_unguarded(solver, variables, bodies);
  if (unguarded) return (Solving){.unguarded = unguarded};
  Types members = type_group(solver->types, variables, bodies);
  for (uint32_t i = 0; i < members.count; i++) solver->order.items[i]->body = members.items[i];
  return substitute_back(solver, members.count);
}

// By elimination and substitution back, after Bekić. Those that need no `fix` go first, so that
// they get none.
Solving solve_type_equations(TypeTable *types, TypeEquations equations, CycleForm *form) {
  Solver solver = {types, .most = types->count + LIMIT_TYPE_SIZE};
  VECTOR_EACH (TypeEquation, each, equations)
    if (each->is_fix) VECTOR_PUSH(types->arena, &solver.order, each);
  uint32_t fixes = solver.order.count;
  VECTOR_EACH (TypeEquation, each, equations)
    if (!each->is_fix) VECTOR_PUSH(types->arena, &solver.order, each);
  assert(solver.order.items);
  Solving solving = eliminate(&solver, fixes, equations.count, UINT32_MAX);
  if (solving.unguarded || solving.is_too_large) return solving;
  Types bodies = {0};
  for (uint32_t i = 0; i < fixes; i++)
    VECTOR_PUSH(types->arena, &bodies, solver.order.items[i]->body);
  if (*form != CYCLE_GROUP)
    solving = eliminate(&solver, 0, fixes, *form == CYCLE_NESTED ? UINT32_MAX : LARGEST_NESTED);
  if (*form == CYCLE_UNDECIDED) *form = solving.is_too_large ? CYCLE_GROUP : CYCLE_NESTED;
  if (*form == CYCLE_GROUP) return solve_as_group(&solver, bodies);
  return solving.unguarded || solving.is_too_large ? solving : substitute_back(&solver, 0);
}
