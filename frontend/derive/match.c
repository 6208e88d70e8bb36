// A decision or an action that the tree reaches in several ways becomes a local function, of the
// members that it needs or of its variables. All else is written where it stands.
#include "frontend/derive/match.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "core/subtype.h"
#include "frontend/names/labels.h"

// More values than this are found by halving.
enum { FEW_VALUES = 8 };

typedef struct Writer {
  Elaborator *elaborator;
  Site at;
  const Clause *clauses;
  const Actions *actions;
  const Type *result;
  Map variables; // of the subject, and of the members that are known at this point
  Map functions; // of the shared decisions and actions
  Map fields;    // from the variable of a captured field to its Capture
  Lets lets;
} Writer;

static Term *write_decision(Writer *writer, const Decision *decision);

// Places

static Variable **variable_at(Writer *writer, const Place *place) {
  return (Variable **)map_place(writer->at.types->arena, &writer->variables, MAP_KEY(place));
}

static Term *write_place(Writer *writer, const Place *place);

// A member or an unfolding, beside the other parts of the intersection that it came from.
static Term *with_rest(Writer *writer, const Place *place, Term *inner) {
  if (inner->type == place->type) return inner;
  const Type *rest = opening_of(writer->at.types, place->parent->type).rest;
  return term_merge(writer->at, term_cast(writer->at, write_place(writer, place->parent), rest),
                    inner);
}

static Term *write_array(Writer *writer, const Place *place) {
  return term_cast(writer->at, write_place(writer, place),
                   array_part(writer->at.types, place->type));
}

static Term *write_place(Writer *writer, const Place *place) {
  Site at = writer->at;
  switch (place->kind) {
  case PLACE_SUBJECT:
  case PLACE_MEMBER:
    return with_rest(writer, place, term_variable(at, *variable_at(writer, place)));
  case PLACE_UNFOLDED:
    return with_rest(writer, place,
                     term_unfold(at, write_place(writer, place->parent),
                                 opening_of(at.types, place->parent->type).atom));
  case PLACE_FIELD:
    return project(writer->elaborator, at.span, write_place(writer, place->parent), place->label);
  case PLACE_ELEMENT: break;
  }
  return term_primitive(at, PRIMITIVE_INDEX, write_array(writer, place->parent),
                        term_integer(at, place->index));
}

// Local functions

typedef VECTOR(Variable *) Variables;

static Variable *define_function(Writer *writer, Variables parameters, Term *body) {
  Site at = writer->at;
  if (!parameters.count) body = term_lambda(at, variable_new(at, NULL, at.types->unit), body);
  VECTOR_EACH_REVERSED (Variable *, parameter, parameters) body = term_lambda(at, *parameter, body);
  Variable *function = variable_new(at, NULL, body->type);
  VECTOR_PUSH(at.types->arena, &writer->lets, (Let){function, body});
  return function;
}

static Term *call_function(Site at, Variable *function, Terms arguments) {
  Term *call = term_variable(at, function);
  VECTOR_EACH (Term *, argument, arguments) call = term_apply(at, call, *argument);
  return arguments.count ? call : term_apply(at, call, term_unit(at));
}

// Clauses

static Term *write_capture(Writer *writer, const Row *row, const Capture *capture) {
  const Placed *found = row->variables;
  while (found && found->pattern != capture->pattern) found = found->next;
  Term *part = write_place(writer, found ? found->place : widest_left(row->clause, row->subject));
  const Type *type = capture->variable->type;
  if (!capture->label) return term_cast(writer->at, part, type);
  return term_carried_field(writer->at, capture->label, term_cast(writer->at, part, type->field));
}

// Gives each use of a captured field a variable of this term's own, and adds its `let`.
static void rebind_fields(Writer *writer, const Row *row, Term *term, Map *renamed, Lets *lets) {
  Arena *arena = writer->at.types->arena;
  const Capture *capture =
      term->kind == TERM_VARIABLE ? map_get(&writer->fields, MAP_KEY(term->variable)) : NULL;
  if (capture) {
    void **own = map_place(arena, renamed, MAP_KEY(capture));
    if (!*own) {
      *own = arena_copy(arena, capture->variable, sizeof(Variable));
      Let let = {*own, write_capture(writer, row, capture)};
      VECTOR_PUSH(arena, lets, let);
    }
    term->variable = *own;
  }
  VECTOR_EACH (Term *, operand, term->operands) rebind_fields(writer, row, *operand, renamed, lets);
  if (term->body) rebind_fields(writer, row, term->body, renamed, lets);
}

// Fields are bound in the branches that use them. Read ahead of a condition, they would all stay in
// the frame for as long as that takes, which in a lazy structure is a deep recursion.
static Term *bind_fields(Writer *writer, const Row *row, Term *term) {
  TermKind kind = term->kind;
  if (kind == TERM_IF || kind == TERM_SWITCH || kind == TERM_CASE || kind == TERM_CAST) {
    VECTOR_EACH (Term *, operand, term->operands) *operand = bind_fields(writer, row, *operand);
    if (term->body) term->body = bind_fields(writer, row, term->body);
    return term;
  }
  Lets lets = {0};
  rebind_fields(writer, row, term, &(Map){0}, &lets);
  return wrap_in_lets(writer->elaborator, lets, term);
}

static Term *write_action(Writer *writer, const Row *row, const Action *action, const Type *type) {
  Arena *arena = writer->at.types->arena;
  bool is_shared = row->clause->leaves > 1;
  Variables variables = {0};
  Terms values = {0};
  VECTOR_EACH (const Capture, capture, action->captures) {
    if (capture->label && !is_shared) {
      *map_place(arena, &writer->fields, MAP_KEY(capture->variable)) = (void *)capture;
      continue;
    }
    Term *value = write_capture(writer, row, capture);
    VECTOR_PUSH(arena, &variables, capture->variable);
    VECTOR_PUSH(arena, &values, value);
  }
  Term *term = term_cast(site(writer->elaborator, action->term->span), action->term, type);
  if (is_shared) {
    void **function = map_place(arena, &writer->functions, MAP_KEY(action));
    if (!*function) *function = define_function(writer, variables, term);
    return call_function(writer->at, *function, values);
  }
  if (values.count < action->captures.count) term = bind_fields(writer, row, term);
  for (uint32_t i = values.count; i > 0; i--)
    term = term_let(writer->at, variables.items[i - 1], values.items[i - 1], term);
  return term;
}

static Term *write_clause(Writer *writer, const Decision *decision) {
  const Row *row = decision->rows;
  assert(row);
  const Actions *actions = &writer->actions[row->clause - writer->clauses];
  Term *body = write_action(writer, row, &actions->body, writer->result);
  if (!decision->otherwise) return body;
  Term *guard = write_action(writer, row, &actions->guard, writer->at.types->boolean);
  return term_if(writer->at, guard, body, write_decision(writer, decision->otherwise),
                 writer->result);
}

// Tests

static Term *write_members(Writer *writer, const Decision *decision) {
  Site at = writer->at;
  const Type *type = opening_of(at.types, decision->place->type).atom;
  Types members = members_of(writer->elaborator, type)->all;
  Terms cases = {0};
  VECTOR_EACH (Branch, branch, decision->branches) {
    Variable *member = variable_new(at, NULL, members.items[branch->member->index]);
    Variable **place = variable_at(writer, branch->member);
    Variable *outer = *place;
    *place = member;
    Term *body = write_decision(writer, branch->next);
    *place = outer;
    VECTOR_PUSH(at.types->arena, &cases, term_case(at, member, body, writer->result));
  }
  return switch_on_member(writer->elaborator, at,
                          term_cast(at, write_place(writer, decision->place), type), cases);
}

// The place, or its length, compared with the value of a branch.
static Term *compare(Writer *writer, Primitive primitive, const Place *place,
                     const Pattern *value) {
  Site at = writer->at;
  if (!value->literal)
    return term_primitive(at, primitive,
                          term_primitive(at, PRIMITIVE_LENGTH, write_array(writer, place), NULL),
                          term_integer(at, value->parts.count));
  return term_primitive(at, primitive, term_cast(at, write_place(writer, place), value->type),
                        literal_term(at, value->literal));
}

static int compare_branches(const void *first, const void *second) {
  const Expression *left = ((const Branch *)first)->value->literal;
  const Expression *right = ((const Branch *)second)->value->literal;
  if (left->kind == EXPRESSION_INTEGER)
    return (left->integer > right->integer) - (left->integer < right->integer);
  if (left->kind == EXPRESSION_REAL) return (left->real > right->real) - (left->real < right->real);
  Text a = left->string;
  Text b = right->string;
  int order = memcmp(a.bytes, b.bytes, a.length < b.length ? a.length : b.length);
  return order ? order : (a.length > b.length) - (a.length < b.length);
}

static bool is_halved(const Decision *decision) {
  return decision->kind == DECISION_VALUE && decision->branches.count > FEW_VALUES;
}

static Term *call_decision(Writer *writer, const Decision *decision);

static Term *write_values(Writer *writer, const Decision *decision, Branch *first, uint32_t count) {
  Site at = writer->at;
  if (count == 0)
    return is_halved(decision) ? call_decision(writer, decision->otherwise)
                               : write_decision(writer, decision->otherwise);
  if (count == 1 && !decision->otherwise) return write_decision(writer, first->next);
  bool halves = is_halved(decision) && count > FEW_VALUES;
  uint32_t before = halves ? count / 2 : 1;
  Term *test = NULL;
  if (halves)
    test = compare(writer, PRIMITIVE_LESS, decision->place, first[before].value);
  else
    test = compare(writer, PRIMITIVE_EQUAL, decision->place, first->value);
  Term *then =
      halves ? write_values(writer, decision, first, before) : write_decision(writer, first->next);
  return term_if(at, test, then, write_values(writer, decision, first + before, count - before),
                 writer->result);
}

// The tree

static Term *write_in_place(Writer *writer, const Decision *decision) {
  Branches branches = decision->branches;
  switch (decision->kind) {
  case DECISION_NONE:
  case DECISION_ABSURD: break;
  case DECISION_CLAUSE: return write_clause(writer, decision);
  case DECISION_MEMBER: return write_members(writer, decision);
  case DECISION_VALUE:
  case DECISION_LENGTH:
    if (is_halved(decision))
      qsort(branches.items, branches.count, sizeof *branches.items, compare_branches);
    return write_values(writer, decision, branches.items, branches.count);
  }
  return term_cast(writer->at, write_place(writer, decision->place), writer->result);
}

static void add_members(Arena *arena, Places *members, Map *seen, Place *place) {
  for (; place; place = place->parent) {
    void **mark = map_place(arena, seen, MAP_KEY(place));
    if (*mark) return;
    *mark = mark;
    if (place->kind == PLACE_MEMBER) VECTOR_PUSH(arena, members, place);
  }
}

// A shared decision as a function of the members that its rows have come through.
typedef struct Shared {
  Variable *function;
  Places members;
} Shared;

static Shared *share(Writer *writer, const Decision *decision) {
  Arena *arena = writer->at.types->arena;
  Shared *shared = ARENA_NEW(arena, Shared);
  Map seen = {0};
  for (const Row *row = decision->rows; row; row = row->next) {
    add_members(arena, &shared->members, &seen, row->subject);
    for (const Placed *each = row->tests; each; each = each->next)
      add_members(arena, &shared->members, &seen, each->place);
    for (const Placed *each = row->variables; each; each = each->next)
      add_members(arena, &shared->members, &seen, each->place);
  }
  Variables outer = {0};
  Variables parameters = {0};
  VECTOR_EACH (Place *, member, shared->members) {
    Variable **place = variable_at(writer, *member);
    VECTOR_PUSH(arena, &outer, *place);
    *place = variable_new(writer->at, NULL, (*place)->type);
    VECTOR_PUSH(arena, &parameters, *place);
  }
  shared->function = define_function(writer, parameters, write_in_place(writer, decision));
  for (uint32_t i = 0; i < outer.count; i++)
    *variable_at(writer, shared->members.items[i]) = outer.items[i];
  return shared;
}

static Term *call_decision(Writer *writer, const Decision *decision) {
  Site at = writer->at;
  void **known = map_place(at.types->arena, &writer->functions, MAP_KEY(decision));
  if (!*known) *known = share(writer, decision);
  const Shared *shared = *known;
  Terms arguments = {0};
  VECTOR_EACH (Place *, member, shared->members)
    VECTOR_PUSH(at.types->arena, &arguments, term_variable(at, *variable_at(writer, *member)));
  return call_function(at, shared->function, arguments);
}

static Term *write_decision(Writer *writer, const Decision *decision) {
  return decision->uses > 1 ? call_decision(writer, decision) : write_in_place(writer, decision);
}

// A function with a top-like result would not run, so such a result travels in a union.
Term *match_term(const DecisionTree *tree, Term *subject, const Clause *clauses,
                 const Actions *actions, const Type *result) {
  Elaborator *elaborator = tree->fitting->elaborator;
  Site at = site(elaborator, tree->span);
  Writer writer = {elaborator, at, clauses, actions, .result = result};
  if (type_is_top_like(at.types, result)) writer.result = type_or(at.types, result, at.types->unit);
  Variable *whole =
      subject->kind == TERM_VARIABLE ? subject->variable : variable_new(at, NULL, subject->type);
  *variable_at(&writer, tree->subject) = whole;
  if (subject->kind != TERM_VARIABLE)
    VECTOR_PUSH(elaborator->arena, &writer.lets, (Let){whole, subject});
  Term *body = write_in_place(&writer, tree->root);
  return term_cast(at, wrap_in_lets(elaborator, writer.lets, body), result);
}
