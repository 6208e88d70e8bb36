// A search of growing depth. To show that a sum is not negative, it takes away something that is
// known not to be, or replaces a variable by each value that it can have. For a parameter those are
// the arguments of all calls, and the proof is by induction: the goal is assumed of the caller.
#include "backend/analysis/prover.h"

enum { DEEPEST_PROOF = 9, MOST_CALLS = 8, LEAST_STEPS = 200000, STEPS_FOR_A_STATEMENT = 5 };

// It holds only inside its function, of a call that came before the one in question.
typedef struct Assumption {
  Linear sum;
  const Statement *function;
  const struct Assumption *next;
} Assumption;

typedef struct Context {
  const Statement *owner;
  const Fact *facts;
  const Assumption *assumptions;
  int depth_left;
} Context;

static bool prove(Prover *prover, const Linear *goal, Context context);

static bool is_inside(const Statement *closure, const Statement *function) {
  while (closure && closure != function) closure = closure->owner;
  return closure;
}

// Whether taking `known` from the goal brings some variable closer to cancelling.
static bool helps(const Linear *goal, const Linear *known, int64_t sign) {
  for (uint32_t i = 0; i < known->count; i++)
    if (linear_factor(goal, known->summands[i]) * known->summands[i].factor * sign > 0) return true;
  return false;
}

static bool prove_from(Prover *prover, const Linear *goal, const Linear *known, Context context) {
  if (!helps(goal, known, 1)) return false;
  Linear rest = linear_combine(goal, 1, known, -1);
  return prove(prover, &rest, context);
}

// A difference that is neither zero nor negative is at least one.
static bool prove_from_difference(Prover *prover, const Linear *goal, const Linear *difference,
                                  Context context) {
  for (int64_t sign = -1; sign <= 1; sign += 2) {
    if (!helps(goal, difference, sign)) continue;
    Linear natural = linear_combine(difference, sign, &(Linear){0}, 0);
    Linear rest = linear_combine(goal, 1, &natural, -1);
    rest.constant++;
    if (prove(prover, &rest, context) && prove(prover, &natural, context)) return true;
  }
  return false;
}

static bool prove_by_facts(Prover *prover, const Linear *goal, Context context) {
  for (const Assumption *each = context.assumptions; each; each = each->next)
    if (is_inside(context.owner, each->function) && prove_from(prover, goal, &each->sum, context))
      return true;
  const Fact *fact = context.facts;
  for (int i = 0; fact && i < NEAREST_FACTS; i++, fact = fact->next) {
    Linear difference = {.constant = -(fact->relation == RELATION_BELOW)};
    linear_add(prover->intervals, &difference, (Summand){fact->right, false, 1});
    linear_add(prover->intervals, &difference, (Summand){fact->left, false, -1});
    if (fact->relation == RELATION_DIFFERS
            ? prove_from_difference(prover, goal, &difference, context)
            : prove_from(prover, goal, &difference, context))
      return true;
  }
  return false;
}

static Linear without(const Linear *goal, Summand summand) {
  return linear_combine(goal, 1, &(Linear){.count = 1, .summands = {summand}}, -1);
}

// A quotient q of x by c has c q <= x < c q + c, and a remainder is below a positive divisor.
static bool prove_by_division(Prover *prover, const Linear *goal, Summand summand,
                              const Statement *division, Context context) {
  Linear rest = without(goal, summand), bound = {0};
  if (operator_is_remainder(division->operation) && summand.factor < 0) {
    bound.constant = -1;
    linear_add(prover->intervals, &bound, (Summand){statement_operand(division, 1), false, 1});
    rest = linear_combine(&rest, 1, &bound, summand.factor);
    // The divisor is not zero, or there would be no remainder.
    Linear divisor = bound;
    divisor.constant++;
    return prove(prover, &rest, context) && prove(prover, &divisor, context);
  }
  if (!operator_is_quotient(division->operation)) return false;
  const Value *divisor = statement_operand(division, 1);
  if (divisor->kind != VALUE_INTEGER || divisor->integer <= 0 || divisor->integer > INT8_MAX)
    return false;
  bound.constant = summand.factor > 0 ? 1 - divisor->integer : 0;
  linear_add(prover->intervals, &bound, (Summand){statement_operand(division, 0), false, 1});
  rest = linear_combine(&rest, divisor->integer, &bound, summand.factor);
  // The goal is an integer, so it is enough that its multiple is above minus the divisor.
  rest.constant += divisor->integer - 1;
  return prove(prover, &rest, context);
}

// `values` take the places of `variables`, all at once.
static Linear substitute(const Prover *prover, const Linear *goal, Values variables,
                         Value *const *values) {
  Linear sum = {.constant = goal->constant};
  for (uint32_t i = 0; i < goal->count; i++) {
    Summand summand = goal->summands[i];
    for (uint32_t j = 0; j < variables.count; j++)
      if (variables.items[j] == goal->summands[i].variable) summand.variable = values[j];
    linear_add(prover->intervals, &sum, summand);
  }
  return sum;
}

static bool prove_by_branches(Prover *prover, const Linear *goal, const Statement *choice,
                              Context context) {
  for (int truth = 0; truth < 2; truth++) {
    const Block *branch = truth ? choice->body : choice->otherwise;
    Linear there = substitute(prover, goal, choice->results, branch->results.items);
    Context inside = context;
    inside.facts = facts_given(&prover->intervals->graph->arena, context.facts,
                               statement_operand(choice, 0), truth);
    if (!prove(prover, &there, inside)) return false;
  }
  return true;
}

static bool is_local_to(const Prover *prover, const Value *variable, const Statement *function) {
  const Statement *binder = prover->binders[variable->id];
  return binder == function ? variable->definition != NULL : is_inside(binder, function);
}

static bool prove_by_calls(Prover *prover, const Linear *goal, const Statement *function,
                           Context context) {
  const Value *name = statement_result(function);
  Statements calls = flow_of(prover->intervals->graph, name)->calls;
  if (name->usage.calls != name->usage.count || calls.count > MOST_CALLS) return false;
  for (uint32_t i = 0; i < goal->count; i++)
    if (is_local_to(prover, goal->summands[i].variable, function)) return false;
  Assumption assumption = {*goal, function, context.assumptions};
  context.assumptions = &assumption;
  VECTOR_EACH (Statement *, call, calls) {
    Linear there = substitute(prover, goal, function->parameters, (*call)->operands.items + 1);
    context.owner = (*call)->owner;
    context.facts = prover->intervals->facts[(*call)->id];
    if (!prove(prover, &there, context)) return false;
  }
  return true;
}

static bool prove_by_definitions(Prover *prover, const Linear *goal, Context context) {
  const Statement *tried = NULL;
  for (uint32_t i = 0; i < goal->count; i++) {
    Summand summand = goal->summands[i];
    const Statement *maker = summand.variable->definition;
    if (!maker) maker = prover->binders[summand.variable->id];
    if (maker == tried) continue;
    tried = maker;
    if (!summand.variable->definition ? prove_by_calls(prover, goal, maker, context)
        : maker->kind == STATEMENT_IF
            ? prove_by_branches(prover, goal, maker, context)
            : maker->kind == STATEMENT_OPERATE &&
                  prove_by_division(prover, goal, summand, maker, context))
      return true;
  }
  return false;
}

static bool prove(Prover *prover, const Linear *goal, Context context) {
  if (goal->is_unknown || --prover->steps_left < 0) return false;
  if (linear_is_natural(prover->intervals, goal)) return true;
  return context.depth_left-- > 0 &&
         (prove_by_facts(prover, goal, context) || prove_by_definitions(prover, goal, context));
}

Prover prover_for(const Intervals *intervals) {
  FlowGraph *graph = intervals->graph;
  const Program *program = graph->program;
  Prover prover = {intervals, ARENA_ARRAY(&graph->arena, const Statement *, program->value_count),
                   0, LEAST_STEPS + (int64_t)program->statement_count * STEPS_FOR_A_STATEMENT};
  VECTOR_EACH (Statement *, each, graph->statements) {
    VECTOR_EACH (Value *, result, (*each)->results) prover.binders[(*result)->id] = (*each)->owner;
    VECTOR_EACH (Value *, parameter, (*each)->parameters) prover.binders[(*parameter)->id] = *each;
  }
  return prover;
}

bool prove_natural(Prover *prover, const Linear *goal, const Statement *at, int64_t steps) {
  enum { FREE_STEPS = 8 };
  prover->steps_left = steps = prover->all_steps_left > 0 ? steps : FREE_STEPS;
  bool is_proved = false;
  for (int depth = 1; depth <= DEEPEST_PROOF && !is_proved && prover->steps_left > 0; depth++)
    is_proved =
        prove(prover, goal, (Context){at->owner, prover->intervals->facts[at->id], NULL, depth});
  prover->all_steps_left -= steps - prover->steps_left;
  return is_proved;
}
