// `switch`, and `let` with a pattern. A switch whose cases are plain types is one of core already.
// Any other goes through a decision tree, which is built first: it tells which members are left for
// a case that names the subject.
#include "core/parts.h"
#include "core/subtype.h"
#include "frontend/derive/match.h"
#include "frontend/elaborate/coerce.h"
#include "frontend/elaborate/forms.h"
#include "frontend/elaborate/resolve.h"
#include "frontend/explain/failures.h"
#include "frontend/names/labels.h"
#include "frontend/names/observer.h"
#include "frontend/warn/warnings.h"

// The type of a switch, which of equivalent types is the last, as in the reference.
static const Type *join_cases(Elaborator *elaborator, Terms bodies, const Type *expected) {
  const Type *type = join_branches(elaborator, bodies, expected, role(ROLE_CASE));
  if (!type) return NULL;
  VECTOR_EACH (Term *, body, bodies)
    if (type_is_subtype(elaborator->types, type, (*body)->type)) type = (*body)->type;
  return type;
}

// Cases that are types

static bool has_case_for(TypeTable *types, Types cases, const Type *member) {
  VECTOR_EACH (const Type *, type, cases)
    if (type_is_subtype(types, member, *type)) return true;
  return false;
}

// The subject, such that each of its members fits a case. A union inside an intersection is only
// covered by the cases together, and is brought out by a cast to their union.
static Term *cover(Elaborator *elaborator, const Expression *expression, Term *subject,
                   Types cases) {
  TypeTable *types = elaborator->types;
  const Type *any_case = NULL;
  VECTOR_EACH (const Type *, type, cases)
    any_case = any_case ? type_or(types, any_case, *type) : *type;
  Types members = type_members(types, subject->type);
  Types missing = {0};
  bool needs_cast = false;
  VECTOR_EACH (const Type *, member, members) {
    if (has_case_for(types, cases, *member)) continue;
    needs_cast = true;
    if (!type_is_subtype(types, *member, any_case))
      VECTOR_PUSH(elaborator->arena, &missing, *member);
  }
  if (!missing.count)
    return needs_cast ? term_cast(site(elaborator, subject->span), subject, any_case) : subject;
  explain_uncovered(elaborator, expression, missing);
  return NULL;
}

static Term *switch_on_types(Elaborator *elaborator, const Expression *expression, Term *subject,
                             const Clause *clauses, Expected expected) {
  Arena *arena = elaborator->arena;
  VECTOR(Variable *) variables = {0};
  Types case_types = {0};
  Terms bodies = {0};
  VECTOR_EACH (Case, each, expression->cases) {
    const Type *type = clauses++->pattern->type;
    Name name = expression->name.symbol ? expression->name : (Name){NULL, each->type->span};
    ScopeMark mark = scope_mark(elaborator);
    Variable *variable = bind_variable(elaborator, name, type);
    Term *body = elaborate(elaborator, each->body, eagerly(expected));
    scope_leave(elaborator, mark);
    VECTOR_PUSH(arena, &variables, variable);
    VECTOR_PUSH(arena, &case_types, type);
    VECTOR_PUSH(arena, &bodies, body);
  }
  if (subject) subject = cover(elaborator, expression, subject, case_types);
  const Type *type = join_cases(elaborator, bodies, expected.type);
  if (!subject || !type) return NULL;
  warn_of_impossible_cases(elaborator, subject->type, case_types, expression->cases);
  for (uint32_t i = 0; i < bodies.count; i++)
    bodies.items[i] = term_case(site(elaborator, bodies.items[i]->span), variables.items[i],
                                bodies.items[i], type);
  return term_switch(site(elaborator, expression->span), subject, bodies);
}

static bool has_recursive_member(TypeTable *types, Types members) {
  VECTOR_EACH (const Type *, member, members) {
    const Parts *parts = type_parts(types, *member);
    VECTOR_EACH (const Type *, atom, parts->atoms)
      if ((*atom)->kind == TYPE_FIX) return true;
  }
  return false;
}

// A type case unfolds the subject only if it could otherwise never be chosen. Tells whether one
// does.
static bool let_cases_unfold(Elaborator *elaborator, Cases cases, Pattern **patterns,
                             const Type *subject) {
  Types left = type_members(elaborator->types, subject);
  if (!has_recursive_member(elaborator->types, left)) return false;
  Fitting folded = {.elaborator = elaborator};
  Fitting unfolded = {.elaborator = elaborator};
  bool some_unfolds = false;
  for (uint32_t i = 0; i < cases.count; i++) {
    if (!cases.items[i].type) continue;
    Pattern *pattern = patterns[i];
    bool is_chosen = false;
    Types still_left = {0};
    VECTOR_EACH (const Type *, member, left) {
      is_chosen |= may_match(&folded, pattern, *member);
      if (cases.items[i].guard || !head_fits(elaborator, pattern, *member))
        VECTOR_PUSH(elaborator->arena, &still_left, *member);
    }
    pattern->leaves_folded = is_chosen;
    if (!is_chosen)
      VECTOR_EACH (const Type *, member, left)
        some_unfolds |= may_match(&unfolded, pattern, *member);
    left = still_left;
  }
  return some_unfolds;
}

// Patterns

// Resolves the types in a pattern, and tells whether it is free of errors.
static bool resolve_pattern(Elaborator *elaborator, Pattern *pattern, Map *names) {
  if (!descend(elaborator, pattern->span)) return false;
  if (pattern->stated) pattern->type = resolve_type(elaborator, pattern->stated);
  if (pattern->literal)
    pattern->type = literal_term(site(elaborator, pattern->span), pattern->literal)->type;
  bool is_sound = !pattern->stated || pattern->type;
  if (pattern->name.symbol && map_get(names, MAP_KEY(pattern->name.symbol))) {
    explain_repeated_variable(elaborator, pattern->name);
    is_sound = false;
  }
  label_set_add(elaborator->arena, names, pattern->name.symbol);
  Map labels = {0};
  VECTOR_EACH (Pattern *, part, pattern->parts) {
    Name label = (*part)->label;
    bool is_repeated = label.symbol && map_get(&labels, MAP_KEY(label.symbol));
    if (is_repeated) explain_repeated_label(elaborator, label);
    is_sound &= !is_repeated && resolve_pattern(elaborator, *part, names);
    label_set_add(elaborator->arena, &labels, label.symbol);
  }
  ascend(elaborator);
  return is_sound;
}

// The fields of all the members of a type, whichever of them is held.
static const Type *all_fields(TypeTable *types, const Type *type) {
  Opening opening = opening_of(types, type);
  if (!opening.atom) return type;
  if (opening.atom->kind == TYPE_FIX)
    return type_and_optional(types, opening.rest,
                             all_fields(types, type_unfold(types, opening.atom)));
  const Type *members = type_and(types, all_fields(types, opening.atom->left),
                                 all_fields(types, opening.atom->right));
  return type_and_optional(types, opening.rest, members);
}

static void announce_labels(Elaborator *elaborator, const Pattern *pattern, const Type *type) {
  if (!elaborator->observer || !pattern->parts.count || !descend(elaborator, pattern->span)) return;
  const Type *record = all_fields(elaborator->types, type);
  const Type *array = array_part(elaborator->types, record);
  VECTOR_EACH (Pattern *, part, pattern->parts) {
    Name label = (*part)->label;
    announce(elaborator, (LookUp){LOOK_UP_LABEL, label, .record = record});
    const Type *inner = label.symbol ? type_field(elaborator->types, record, label.symbol) : NULL;
    if (!label.symbol && array) inner = array->element;
    if (inner) announce_labels(elaborator, *part, inner);
  }
  ascend(elaborator);
}

// A name that a case binds.
typedef struct Bound {
  Capture capture;
  Binding *binding;
} Bound;

typedef VECTOR(Bound) Bounds;

static void bind(Elaborator *elaborator, Bounds *bounds, const Pattern *pattern, Name name,
                 const Type *type) {
  if (!name.symbol) return;
  const Symbol *label = pattern && pattern->label.symbol ? name.symbol : NULL;
  Binding binding = {BINDING_BROKEN, .name = name};
  if (type) {
    binding.kind = label ? BINDING_FIELD : BINDING_VARIABLE;
    binding.variable = variable_new(site(elaborator, name.span), name.symbol,
                                    label ? type_record(elaborator->types, label, type) : type);
    report_binding(elaborator, name, type);
  }
  VECTOR_PUSH(elaborator->arena, bounds,
              (Bound){{pattern, binding.variable, label}, bind_local(elaborator, binding)});
}

// With no fitting, there was an error, and only a variable with a stated type is of any use.
static void bind_variables(Elaborator *elaborator, Bounds *bounds, const Fitting *fitting,
                           const Pattern *pattern) {
  if (!descend(elaborator, pattern->span)) return;
  if (pattern->name.symbol)
    bind(elaborator, bounds, pattern, pattern->name,
         fitting ? variable_type(fitting, pattern) : pattern->type);
  VECTOR_EACH (Pattern *, part, pattern->parts) bind_variables(elaborator, bounds, fitting, *part);
  ascend(elaborator);
}

// What the cases of one switch share. The tree is NULL after an error.
typedef struct Match {
  Elaborator *elaborator;
  const Expression *expression;
  const DecisionTree *tree;
} Match;

static Action elaborate_action(const Match *match, Clause *clause, const Expression *expression,
                               Expected expected) {
  Elaborator *elaborator = match->elaborator;
  const DecisionTree *tree = match->tree;
  const Pattern *pattern = clause->pattern;

  const Type *left = tree && clause->names_subject ? subject_left(tree, clause) : NULL;
  if (tree && !clause->leaves) left = tree->subject->type;
  ScopeMark mark = scope_mark(elaborator);
  Bounds bounds = {0};
  if (clause->names_subject) bind(elaborator, &bounds, NULL, match->expression->name, left);
  if (pattern->kind == PATTERN_ANY)
    bind(elaborator, &bounds, NULL, pattern->name, left);
  else
    bind_variables(elaborator, &bounds, tree ? tree->fitting : NULL, pattern);
  Action action = {.term = elaborate(elaborator, expression, expected)};
  scope_leave(elaborator, mark);
  VECTOR_EACH (Bound, bound, bounds)
    if (bound->binding->is_used) VECTOR_PUSH(elaborator->arena, &action.captures, bound->capture);
  return action;
}

// The tree, if the clauses cover the subject; otherwise NULL.
static const DecisionTree *decide_on(Elaborator *elaborator, const Expression *expression,
                                     const Type *subject, Clause *clauses, uint32_t count) {
  Fitting *fitting = SYNTAX_NEW(elaborator->arena, Fitting, .elaborator = elaborator);
  for (uint32_t i = 0; i < count; i++) type_variables_of(fitting, clauses[i].pattern, subject);
  const DecisionTree *tree = decide(fitting, expression->span, subject, clauses, count);
  if (!tree->root) return NULL;
  bool all_may_match = true;
  for (uint32_t i = 0; i < count; i++) {
    const Pattern *pattern = clauses[i].pattern;
    if (clauses[i].leaves) continue;
    bool fits = pattern->stated || may_match(fitting, pattern, subject);
    all_may_match &= fits;
    if (!fits)
      explain_misfit(elaborator, pattern, subject, tree->has_gap);
    else if (!tree->has_gap && subject->kind != TYPE_BOT && pattern->kind != PATTERN_ANY)
      warn_of_unreachable(elaborator, pattern);
  }
  if (tree->has_gap && all_may_match) explain_gap(elaborator, expression, uncovered_value(tree));
  return tree->has_gap && !all_may_match ? NULL : tree;
}

static Term *switch_on_patterns(Elaborator *elaborator, const Expression *expression, Term *subject,
                                Clause *clauses, Expected expected) {
  Cases cases = expression->cases;
  Match match = {elaborator, expression,
                 subject ? decide_on(elaborator, expression, subject->type, clauses, cases.count)
                         : NULL};
  bool is_sound = match.tree && !match.tree->has_gap;
  Actions *actions = ARENA_ARRAY(elaborator->arena, Actions, cases.count);
  Terms bodies = {0};
  for (uint32_t i = 0; i < cases.count; i++) {
    const Type *boolean = elaborator->types->boolean;
    if (cases.items[i].guard) {
      Action *guard = &actions[i].guard;
      *guard = elaborate_action(&match, &clauses[i], cases.items[i].guard, expecting(boolean));
      guard->term = coerce(elaborator, guard->term, boolean, role(ROLE_GUARD));
      is_sound &= guard->term != NULL;
    }
    actions[i].body = elaborate_action(&match, &clauses[i], cases.items[i].body, eagerly(expected));
    VECTOR_PUSH(elaborator->arena, &bodies, actions[i].body.term);
  }
  const Type *type = join_cases(elaborator, bodies, expected.type);
  if (!is_sound || !type) return NULL;
  for (uint32_t i = 0; i < cases.count; i++) actions[i].body.term = bodies.items[i];
  Term *term = match_term(match.tree, subject, clauses, actions, type);
  term->span = expression->span;
  return term;
}

// `case T` under `as x` is the pattern `(x : T)`.
Term *elaborate_switch(Elaborator *elaborator, const Expression *expression, Expected expected) {
  elaborator->has_unions |= !elaborator->library;
  Cases cases = expression->cases;
  Term *subject = infer(elaborator, expression->left);
  Clause *clauses = ARENA_ARRAY(elaborator->arena, Clause, cases.count);
  Pattern **patterns = ARENA_ARRAY(elaborator->arena, Pattern *, cases.count);
  bool needs_tree = false;
  for (uint32_t i = 0; i < cases.count; i++) {
    Case each = cases.items[i];
    patterns[i] = each.pattern ? each.pattern
                               : SYNTAX_NEW(elaborator->arena, Pattern, PATTERN_TYPED,
                                            each.type->span, .name = expression->name,
                                            .stated = each.type, .leaves_folded = true);
    if (subject) announce_labels(elaborator, patterns[i], subject->type);
    if (!resolve_pattern(elaborator, patterns[i], &(Map){0})) subject = NULL;
    clauses[i] = (Clause){patterns[i], .has_guard = each.guard,
                          .names_subject = each.pattern && (expression->name.symbol ||
                                                            (each.pattern->kind == PATTERN_ANY &&
                                                             each.pattern->name.symbol))};
    needs_tree |= each.pattern || each.guard;
  }
  warn_of_swallowed_sequence(elaborator, cases.items[cases.count - 1].body, "the last case");
  if (subject && let_cases_unfold(elaborator, cases, patterns, subject->type)) needs_tree = true;
  return needs_tree ? switch_on_patterns(elaborator, expression, subject, clauses, expected)
                    : switch_on_types(elaborator, expression, subject, clauses, expected);
}

// let { a; b } = e in body  =  let r = e in let a = (switch r case { a; b } => a) in ... body
Term *elaborate_let_pattern(Elaborator *elaborator, const Expression *expression,
                            Expected expected) {
  Site at = site(elaborator, expression->span);
  Term *value = infer(elaborator, expression->left);
  Clause clause = {.pattern = expression->pattern};
  if (value) announce_labels(elaborator, clause.pattern, value->type);
  bool is_sound = resolve_pattern(elaborator, expression->pattern, &(Map){0}) && value;
  const DecisionTree *tree =
      is_sound ? decide_on(elaborator, expression, value->type, &clause, 1) : NULL;
  ScopeMark mark = scope_mark(elaborator);
  Bounds bounds = {0};
  bind_variables(elaborator, &bounds, tree ? tree->fitting : NULL, clause.pattern);
  Term *body = elaborate(elaborator, expression->right, expected);
  scope_leave(elaborator, mark);
  if (!body || !tree || tree->has_gap) return NULL;
  Variable *whole = variable_new(at, NULL, value->type);
  VECTOR_EACH (Bound, bound, bounds) {
    if (!bound->binding->is_used) continue;
    Capture capture = bound->capture;
    Variable *part = variable_new(at, NULL, variable_type(tree->fitting, capture.pattern));
    Actions actions = {
        .body = {term_variable(at, part), {&(Capture){capture.pattern, part, NULL}, 1, 1}}};
    Term *found = match_term(tree, term_variable(at, whole), &clause, &actions, part->type);
    body = term_let(at, capture.variable,
                    capture.label ? term_carried_field(at, capture.label, found) : found, body);
  }
  return term_let(at, whole, value, body);
}
