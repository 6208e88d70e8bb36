// Checking core terms, after the typing rules of Fan et al., figure 7. Every term carries its type,
// so each rule only has to hold between a term and its children.
#include "core/check.h"

#include "core/choice.h"
#include "core/disjoint.h"
#include "core/parts.h"
#include "core/print.h"
#include "core/subtype.h"

typedef struct Checker {
  TypeTable *types;
  Arena scratch;
  Map seen;     // every term and binder so far
  Map in_scope; // term and type variables
  Map well_scoped;
  const Type *innermost; // type variable, which stands for the whole scope of type variables
  CoreFault fault;
} Checker;

// The three ways to state a premise. Each returns whether it holds.
static bool require(Checker *checker, const Term *term, bool holds, const char *message) {
  if (!holds && !checker->fault.message) checker->fault = (CoreFault){message, term->span};
  return holds;
}

static bool relate(Checker *checker, const Term *term, bool holds, const Type *first,
                   const char *relation, const Type *second) {
  if (holds) return true;
  Arena *arena = checker->types->arena;
  return require(checker, term, false,
                 format_text(arena, "%s is not %s %s", type_text(arena, first), relation,
                             type_text(arena, second)));
}

static bool has_type(Checker *checker, const Term *term, const Type *type) {
  return relate(checker, term, term->type == type, term->type, "exactly", type);
}

static bool has_kind(Checker *checker, const Term *term, TypeKind kind) {
  return require(checker, term, term->type->kind == kind, "a term has the wrong kind of type");
}

static bool is_new(Checker *checker, const void *node) {
  void **place = map_place(&checker->scratch, &checker->seen, MAP_KEY(node));
  if (*place) return false;
  *place = checker;
  return true;
}

static bool is_well_scoped(Checker *checker, const Type *type) {
  if (!type || !type->has_variables) return true;
  if (type->kind == TYPE_VARIABLE) return map_get(&checker->in_scope, MAP_KEY(type));
  void **place =
      map_place(&checker->scratch, &checker->well_scoped, MAP_KEY(type, checker->innermost));
  if (!*place && is_well_scoped(checker, type->left) && is_well_scoped(checker, type->right))
    *place = checker;
  return *place;
}

static bool is_well_formed(Checker *checker, const Term *term, const Type *type) {
  return require(checker, term, type && !type->open_depth && is_well_scoped(checker, type),
                 "a type is missing or mentions a variable that is not in scope");
}

static bool check(Checker *checker, const Term *term);

// Checks `body` with a term or type variable of `binder` in scope.
static bool check_under(Checker *checker, const Term *binder, const void *variable,
                        const Term *body) {
  if (!require(checker, binder, is_new(checker, variable), "two binders share a variable"))
    return false;
  void **place = map_place(&checker->scratch, &checker->in_scope, MAP_KEY(variable));
  *place = checker;
  bool holds = check(checker, body);
  *place = NULL;
  return holds;
}

static bool check_children(Checker *checker, const Term *term) {
  if (term->kind == TERM_LET)
    return check(checker, term->operands.items[0]) &&
           check_under(checker, term, term->variable, term->operands.items[1]);
  if (term->kind == TERM_LAMBDA || term->kind == TERM_FIX || term->kind == TERM_CASE)
    return is_well_formed(checker, term, term->variable->type) &&
           check_under(checker, term, term->variable, term->body);
  if (term->kind == TERM_TYPE_LAMBDA) {
    const Type *outer = checker->innermost;
    checker->innermost = term->type_variable;
    bool holds = check_under(checker, term, term->type_variable, term->body);
    checker->innermost = outer;
    return holds;
  }
  for (uint32_t i = 0; i < term->operands.count; i++) {
    const Term *operand = term->operands.items[i];
    bool wants_case = term->kind == TERM_SWITCH && i > 0;
    if (!require(checker, operand, wants_case == (operand->kind == TERM_CASE),
                 "a case is missing or stands outside a switch") ||
        !check(checker, operand))
      return false;
  }
  return !term->body || check(checker, term->body);
}

// Typ-app
static bool check_apply(Checker *checker, const Term *term) {
  const Type *arrow = type_as_arrow(checker->types, term->operands.items[0]->type);
  return require(checker, term, arrow, "what is applied is not a function") &&
         has_type(checker, term->operands.items[1], arrow->parameter) &&
         has_type(checker, term, arrow->result);
}

// Typ-tapp
static bool check_type_apply(Checker *checker, const Term *term) {
  TypeTable *types = checker->types;
  const Type *forall = type_as_forall(types, term->body->type);
  const Type *argument = term->type_argument;
  return require(checker, term, forall, "what is given a type is not polymorphic") &&
         is_well_formed(checker, term, argument) &&
         relate(checker, term, type_is_disjoint(types, argument, forall->constraint), argument,
                "disjoint from", forall->constraint) &&
         has_type(checker, term, type_instantiate(types, forall, argument));
}

// Typ-proj
static bool check_project(Checker *checker, const Term *term) {
  const Type *field = type_field(checker->types, term->body->type, term->label);
  return require(checker, term, field, "a projection names no field") &&
         has_type(checker, term, field);
}

// Typ-merge
static bool check_merge(Checker *checker, const Term *term) {
  Types sides = {0};
  const Type *type = checker->types->top;
  VECTOR_EACH (Term *, operand, term->operands) {
    VECTOR_PUSH(&checker->scratch, &sides, (*operand)->type);
    type = type_of_merge(checker->types, type, (*operand)->type);
  }
  if (sides.count < 2) return require(checker, term, false, "a merge lacks a side");
  Overlap overlap = types_find_overlap(checker->types, sides);
  return relate(checker, term, !overlap.found, sides.items[overlap.earlier], "disjoint from",
                sides.items[overlap.later]) &&
         has_type(checker, term, type);
}

// Whether the operands from the `first` one on all have this type.
static bool operands_have_type(Checker *checker, const Term *term, uint32_t first,
                               const Type *type) {
  for (uint32_t i = first; i < term->operands.count; i++)
    if (!has_type(checker, term->operands.items[i], type)) return false;
  return true;
}

static bool check_switch(Checker *checker, const Term *term) {
  Types members = type_members(checker->types, term->operands.items[0]->type);
  VECTOR_EACH (const Type *, member, members)
    if (!require(checker, term, choose_case(checker->types, term, *member),
                 "a switch has no case for a member"))
      return false;
  return operands_have_type(checker, term, 1, term->type);
}

static bool is_number(const Type *type) {
  return type->kind == TYPE_INT || type->kind == TYPE_DOUBLE;
}

static bool is_printable(const Type *type) {
  return is_number(type) || type->kind == TYPE_STRING || type->kind == TYPE_BOOL;
}

// The type of a primitive's result, or NULL if it takes no such operands. `second` may be NULL.
static const Type *primitive_result(TypeTable *types, Primitive primitive, const Type *first,
                                    const Type *second) {
  bool is_array = first->kind == TYPE_ARRAY;
  bool is_ref = first->kind == TYPE_REF;
  bool fits = false;
  const Type *result = first;
  switch (primitive) {
  case PRIMITIVE_ADD:
  case PRIMITIVE_SUBTRACT:
  case PRIMITIVE_MULTIPLY:
  case PRIMITIVE_DIVIDE:
  case PRIMITIVE_REMAINDER: fits = is_number(first) && second == first; break;
  case PRIMITIVE_NEGATE: fits = is_number(first) && !second; break;
  case PRIMITIVE_SQUARE_ROOT: fits = first == types->real && !second; break;
  case PRIMITIVE_EQUAL:
  case PRIMITIVE_NOT_EQUAL: fits = is_ref && second && second->kind == TYPE_REF; // fall through
  case PRIMITIVE_LESS:
  case PRIMITIVE_LESS_EQUAL:
  case PRIMITIVE_GREATER:
  case PRIMITIVE_GREATER_EQUAL:
    fits |= is_printable(first) && second == first, result = types->boolean;
    break;
  case PRIMITIVE_APPEND: fits = (is_array || first == types->string) && second == first; break;
  case PRIMITIVE_LENGTH: fits = is_array && !second, result = types->integer; break;
  case PRIMITIVE_INDEX: fits = is_array && second == types->integer, result = first->element; break;
  case PRIMITIVE_TO_STRING: fits = is_printable(first) && !second, result = types->string; break;
  case PRIMITIVE_NEW_REF: fits = !second, result = type_ref(types, first); break;
  case PRIMITIVE_READ: fits = is_ref && !second, result = first->element; break;
  case PRIMITIVE_WRITE: fits = is_ref && second == first->element, result = types->unit; break;
  case PRIMITIVE_SEQUENCE: fits = first == types->unit, result = second; break;
  }
  return fits ? result : NULL;
}

static bool check_primitive(Checker *checker, const Term *term) {
  Terms operands = term->operands;
  const Type *result = primitive_result(checker->types, term->primitive, operands.items[0]->type,
                                        operands.count > 1 ? operands.items[1]->type : NULL);
  return require(checker, term, result, "a primitive has the wrong operands") &&
         has_type(checker, term, result);
}

static bool is_foreign_type(Checker *checker, const Term *term) {
  return require(checker, term, is_printable(term->type) || term->type->kind == TYPE_UNIT,
                 "a C function takes or gives something other than a base type");
}

static bool check_foreign(Checker *checker, const Term *term) {
  VECTOR_EACH (Term *, operand, term->operands)
    if (!is_foreign_type(checker, *operand)) return false;
  return is_foreign_type(checker, term);
}

// Whether `whole` has a `fix` type, and `unfolded` has its unfolding.
static bool check_unfolding(Checker *checker, const Term *whole, const Term *unfolded) {
  return has_kind(checker, whole, TYPE_FIX) &&
         has_type(checker, unfolded, type_unfold(checker->types, whole->type));
}

static bool check_rule(Checker *checker, const Term *term) {
  TypeTable *types = checker->types;
  const Term *body = term->body;
  Term **operands = term->operands.items;
  switch (term->kind) {
  case TERM_INTEGER: return has_type(checker, term, types->integer);
  case TERM_REAL: return has_type(checker, term, types->real);
  case TERM_STRING: return has_type(checker, term, types->string);
  case TERM_BOOLEAN: return has_type(checker, term, types->boolean);
  case TERM_UNIT: return has_type(checker, term, types->unit);
  case TERM_TOP: return has_type(checker, term, types->top);
  case TERM_UNDEFINED: return has_type(checker, term, types->bot);
  case TERM_VARIABLE: // Typ-var
    return require(checker, term, map_get(&checker->in_scope, MAP_KEY(term->variable)),
                   "a variable is not in scope") &&
           has_type(checker, term, term->variable->type);
  case TERM_LAMBDA: // Typ-abs
    return has_type(
        checker, term,
        (term->type->is_trait ? type_trait : type_arrow)(types, term->variable->type, body->type));
  case TERM_APPLY: return check_apply(checker, term);
  case TERM_TYPE_LAMBDA: // Typ-tabs
    return has_type(checker, term, type_forall(types, term->type_variable, body->type));
  case TERM_TYPE_APPLY: return check_type_apply(checker, term);
  case TERM_RECORD: // Typ-rcd
    return has_type(checker, term, type_record(types, term->label, body->type));
  case TERM_PROJECT: return check_project(checker, term);
  case TERM_MERGE: return check_merge(checker, term);
  case TERM_CAST: // Typ-anno and Typ-sub
    return relate(checker, term, type_is_subtype(types, body->type, term->type), body->type,
                  "a subtype of", term->type);
  case TERM_LET:
    return has_type(checker, operands[0], term->variable->type) &&
           has_type(checker, operands[1], term->type);
  case TERM_FIX: // Typ-fix
    return has_type(checker, body, term->variable->type) && has_type(checker, term, body->type);
  case TERM_IF:
    return has_type(checker, operands[0], types->boolean) &&
           operands_have_type(checker, term, 1, term->type);
  case TERM_SWITCH: return check_switch(checker, term);
  case TERM_CASE: return has_type(checker, body, term->type);
  case TERM_ARRAY:
    return has_kind(checker, term, TYPE_ARRAY) &&
           operands_have_type(checker, term, 0, term->type->element);
  case TERM_FOLD: return check_unfolding(checker, term, body);
  case TERM_UNFOLD: return check_unfolding(checker, body, term);
  case TERM_PRIMITIVE: return check_primitive(checker, term);
  case TERM_FOREIGN: return check_foreign(checker, term);
  }
  return false;
}

static bool check(Checker *checker, const Term *term) {
  return require(checker, term, is_new(checker, term), "a term has two parents") &&
         is_well_formed(checker, term, term->type) && check_children(checker, term) &&
         check_rule(checker, term);
}

CoreFault core_check(TypeTable *types, const Term *program) {
  Checker checker = {.types = types, .scratch = {.on_exhaustion = types->arena->on_exhaustion}};
  check(&checker, program);
  arena_free(&checker.scratch);
  return checker.fault;
}
