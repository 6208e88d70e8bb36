// Types are evaluated. The value of a piece of syntax is a type, or an alias that waits for more
// arguments. Expansions are remembered, so each alias runs once for each list of arguments.
#include "frontend/elaborate/resolve.h"

#include <assert.h>

#include "core/disjoint.h"
#include "frontend/derive/recursion.h"
#include "frontend/elaborate/items.h"
#include "frontend/explain/conflict.h"
#include "frontend/explain/failures.h"
#include "frontend/explain/origin.h"
#include "frontend/explain/unknown_name.h"
#include "frontend/names/observer.h"
#include "frontend/report/limits.h"
#include "frontend/warn/warnings.h"

// With neither a type nor an alias, there was an error.
typedef struct Value {
  const Type *type;
  Spelling partial;
} Value;

static Value evaluate(Elaborator *elaborator, TypeSyntax *syntax);

// Aliases

static uint32_t arity(const Alias *alias) {
  return sort_arguments(alias) + alias->syntax->parameters.count;
}

static Value evaluate_body(Elaborator *elaborator, Spelling use) {
  const AliasSyntax *syntax = use.alias->syntax;
  const Type **argument = use.arguments.items;
  ScopeMark mark = scope_mark(elaborator);
  Bindings sorts = {0};
  for (uint32_t i = 0; i < syntax->sorts.count; i++, argument += 2) {
    Binding sort = {BINDING_SORT,
                    .is_type = true,
                    .name = syntax->sorts.items[i],
                    .type = use.alias->sorts.items[i],
                    .input = argument[0],
                    .output = argument[1]};
    VECTOR_PUSH(elaborator->arena, &sorts, bind_local(elaborator, sort));
  }
  VECTOR_EACH (Name, name, syntax->parameters)
    bind_local(elaborator,
               (Binding){BINDING_TYPE, .is_type = true, .name = *name, .type = *argument++});
  Value value = sorts.count || use.alias->cycle
                    ? (Value){.type = resolve_type(elaborator, syntax->body)}
                    : evaluate(elaborator, syntax->body);
  scope_leave(elaborator, mark);
  VECTOR_EACH (Binding *, sort, sorts)
    if (value.type) value.type = distinguish_sort(elaborator->types, *sort, value.type);
  return value;
}

static void **expansion_place(Elaborator *elaborator, Spelling use) {
  const void **key = ARENA_ARRAY(elaborator->arena, const void *, use.arguments.count + 1);
  key[0] = use.alias;
  for (uint32_t i = 0; i < use.arguments.count; i++) key[i + 1] = use.arguments.items[i];
  return map_place(elaborator->arena, &elaborator->expansions, key,
                   (use.arguments.count + 1) * sizeof *key);
}

// At a prompt, an alias may be defined again, or be taken back with the rest of a faulty input.
static bool is_replaced(Elaborator *elaborator, const Alias *old, const Alias *new) {
  const Session *session = elaborator->session;
  if (!(session->options.allows_redefinition || session->dialect->allows_redefinition) ||
      old == new)
    return false;
  const Binding *binding = look_up_type(elaborator, old->syntax->name.symbol).binding;
  return !binding || binding->alias != old || old->syntax->name.symbol == new->syntax->name.symbol;
}

static void remember(Elaborator *elaborator, Spelling use, Value value) {
  *expansion_place(elaborator, use) = arena_copy(elaborator->arena, &value, sizeof value);
  void **spelling = map_place(elaborator->arena, &elaborator->spellings, MAP_KEY(value.type));
  if (!elaborator->is_trying_alias &&
      (!*spelling || is_replaced(elaborator, ((Spelling *)*spelling)->alias, use.alias)))
    *spelling = arena_copy(elaborator->arena, &use, sizeof use);
}

// An interface brings its own `fix`. If it extends another, that part gets an equation to itself.
static void add_equations(Elaborator *elaborator, TypeEquations *equations, const Alias *alias,
                          const Type *body) {
  TypeTable *types = elaborator->types;
  assert(equations->items);
  TypeEquation *own = &equations->items[alias->index];
  if (!is_interface(alias->syntax)) {
    own->body = body;
  } else if (body->kind == TYPE_FIX) {
    own->body = type_instantiate(types, body, own->variable);
  } else {
    const Type *part = type_variable(types, own->variable->name, types->top);
    *own = (TypeEquation){own->variable, type_and(types, body->left, part), false};
    VECTOR_PUSH(elaborator->arena, equations,
                (TypeEquation){part, type_instantiate(types, body->right, part), true});
  }
}

// The type of each member, or none after an error.
static Types expand_cycle(Elaborator *elaborator, Cycle *cycle, Types arguments) {
  TypeTable *types = elaborator->types;
  TypeEquations equations = {0};
  cycle->arguments = arguments;
  VECTOR_EACH (Alias *, member, cycle->members) {
    const Type *variable = type_variable(types, (*member)->syntax->name.symbol, types->top);
    VECTOR_PUSH(elaborator->arena, &cycle->variables, variable);
    VECTOR_PUSH(elaborator->arena, &equations, (TypeEquation){variable, .is_fix = true});
  }
  bool is_sound = true;
  VECTOR_EACH (Alias *, member, cycle->members) {
    const Type *body = evaluate_body(elaborator, (Spelling){*member, arguments}).type;
    if (body) add_equations(elaborator, &equations, *member, body);
    is_sound &= body != NULL;
  }
  cycle->variables = (Types){0};
  Types solutions = {0};
  if (!is_sound) return solutions;
  assert(cycle->members.items && equations.items);
  Solving solving = solve_type_equations(types, equations, &cycle->form);
  if (solving.unguarded) explain_unguarded(elaborator, cycle, solving.unguarded->variable->name);
  if (solving.is_too_large)
    report_excess(elaborator->session, cycle->members.items[0]->syntax->name.span,
                  TOO_LARGE_A_TYPE);
  if (solving.unguarded || solving.is_too_large) return solutions;
  for (uint32_t i = 0; i < cycle->members.count; i++)
    VECTOR_PUSH(elaborator->arena, &solutions, equations.items[i].body);
  return solutions;
}

static Value expand(Elaborator *elaborator, Spelling use) {
  void **place = expansion_place(elaborator, use);
  if (*place) return *(Value *)*place;
  uint32_t guesses = elaborator->guessed_differences;
  Cycle *cycle = use.alias->cycle;
  if (!cycle) {
    Value value = evaluate_body(elaborator, use);
    if (guesses == elaborator->guessed_differences && (value.type || value.partial.alias))
      remember(elaborator, use, value);
    return value;
  }
  Types all = expand_cycle(elaborator, cycle, use.arguments);
  for (uint32_t i = 0; i < all.count && guesses == elaborator->guessed_differences; i++)
    remember(elaborator, (Spelling){cycle->members.items[i], use.arguments},
             (Value){.type = all.items[i]});
  return (Value){.type = all.count ? all.items[use.alias->index] : NULL};
}

// Inside its own cycle, an alias is a variable.
static Value recur(Elaborator *elaborator, Span span, Spelling use) {
  const Cycle *cycle = use.alias->cycle;
  for (uint32_t i = 0; i < use.arguments.count; i++) {
    if (use.arguments.items[i] == cycle->arguments.items[i]) continue;
    explain_irregular_use(elaborator, span, use.alias->syntax);
    return (Value){0};
  }
  return (Value){.type = cycle->variables.items[use.alias->index]};
}

static Value expand_if_complete(Elaborator *elaborator, Span span, Spelling use) {
  if (use.arguments.count < arity(use.alias)) return (Value){.partial = use};
  if (use.alias->cycle && use.alias->cycle->variables.count) return recur(elaborator, span, use);
  Span outer = elaborator->expansion_site;
  if (!outer.source) elaborator->expansion_site = span;
  Value value = expand(elaborator, use);
  elaborator->expansion_site = outer;
  return value;
}

static void add_placeholders(Elaborator *elaborator, Types *list, Name name, int count) {
  TypeTable *types = elaborator->types;
  for (; count > 0; count--)
    VECTOR_PUSH(elaborator->arena, list, type_variable(types, name.symbol, types->top));
}

static Alias *alias_new(Elaborator *elaborator, const AliasSyntax *syntax) {
  Alias *alias = SYNTAX_NEW(elaborator->arena, Alias, .syntax = syntax);
  VECTOR_EACH (Name, name, syntax->sorts) {
    add_placeholders(elaborator, &alias->sorts, *name, 1);
    add_placeholders(elaborator, &alias->placeholders, *name, 2);
  }
  VECTOR_EACH (Name, name, syntax->parameters)
    add_placeholders(elaborator, &alias->placeholders, *name, 1);
  return alias;
}

// The body is tried once on placeholders, which finds its errors and settles what its names mean.
// Tells whether it is sound.
static bool define_alias(Elaborator *elaborator, Binding binding, bool is_sound) {
  Alias *alias = binding.alias;
  uint32_t guesses = elaborator->guessed_differences;
  elaborator->is_trying_alias = arity(alias) > 0;
  Value value = is_sound ? expand(elaborator, (Spelling){alias, alias->placeholders}) : (Value){0};
  elaborator->is_trying_alias = false;
  if (guesses == elaborator->guessed_differences) alias->pattern = value.type;
  binding.type = value.type;
  if (binding.is_private) alias->hider = elaborator->library;
  if (alias->hider && alias->pattern && alias->pattern->kind == TYPE_FIX)
    VECTOR_PUSH(elaborator->arena, &elaborator->private_aliases, alias);
  if (!value.type && !value.partial.alias) binding.kind = BINDING_BROKEN;
  define_once(elaborator, binding);
  if (alias->pattern && arity(alias) > 0)
    VECTOR_PUSH(elaborator->arena, &elaborator->aliases, alias);
  return binding.kind != BINDING_BROKEN;
}

// Makes a cycle of a component, if it is one. Tells whether its members have the same parameters.
static bool join_cycle(Elaborator *elaborator, Positions component, AliasUses uses,
                       Binding *bindings) {
  Cycle *cycle = ARENA_NEW(elaborator->arena, Cycle);
  const Alias *first = bindings[component.items[0]].alias;
  bool is_cycle = component.count > 1;
  VECTOR_EACH (uint32_t, used, uses.edges[component.items[0]])
    is_cycle |= *used == component.items[0];
  if (!is_cycle) return true;
  VECTOR_EACH (uint32_t, member, component) {
    Alias *alias = bindings[*member].alias;
    if (sort_arguments(alias) != sort_arguments(first) || arity(alias) != arity(first)) {
      explain_uneven_cycle(elaborator, first->syntax, alias->syntax);
      return false;
    }
    alias->placeholders = first->placeholders;
    alias->cycle = cycle;
    alias->index = cycle->members.count;
    VECTOR_PUSH(elaborator->arena, &cycle->members, alias);
  }
  VECTOR_EACH (uint32_t, member, component) {
    Positions edges = uses.edges[*member];
    for (uint32_t i = 0; i < edges.count; i++)
      if (bindings[edges.items[i]].alias->cycle == cycle)
        uses.mentions[*member].items[i]->alias = &bindings[edges.items[i]];
  }
  return true;
}

void define_aliases(Elaborator *elaborator, const Item *first, uint32_t count) {
  AliasUses uses = find_alias_uses(elaborator, first, count);
  Binding *bindings = ARENA_ARRAY(elaborator->arena, Binding, count);
  for (uint32_t i = 0; i < count; i++)
    bindings[i] = (Binding){BINDING_ALIAS, .is_type = true, .is_private = first[i].is_private,
                            .name = first[i].name, .alias = alias_new(elaborator, first[i].alias)};
  Components components = find_components(elaborator->arena, uses.edges, count);
  VECTOR_EACH (Positions, component, components) {
    if (elaborator->is_stopped || report_is_full(elaborator->session)) return;
    bool is_sound = join_cycle(elaborator, *component, uses, bindings);
    VECTOR_EACH (uint32_t, member, *component) {
      elaborator->item = &first[*member];
      is_sound = define_alias(elaborator, bindings[*member], is_sound);
    }
  }
}

static bool sort_argument(Elaborator *elaborator, const TypeSyntax *syntax, const Type **pair) {
  const Type *input = syntax->input ? resolve_type(elaborator, syntax->input) : NULL;
  const Type *output = resolve_type(elaborator, syntax->right);
  if (!output || (syntax->input && !input)) return false;
  pair[0] = type_and_optional(elaborator->types, input, output);
  pair[1] = output;
  if (input || syntax->right->kind != SYNTAX_NAME || syntax->right->alias) return true;
  const Binding *binding = look_up_type(elaborator, syntax->right->name.symbol).binding;
  if (binding->kind == BINDING_SORT) {
    pair[0] = binding->input;
    pair[1] = binding->output;
  }
  return true;
}

static Value evaluate_application(Elaborator *elaborator, TypeSyntax *syntax) {
  Value function = evaluate(elaborator, syntax->left);
  bool is_sort = syntax->kind == SYNTAX_SORT;
  const Type *given[2] = {0};
  if (is_sort)
    sort_argument(elaborator, syntax, given);
  else
    given[0] = resolve_type(elaborator, syntax->right);
  if (function.type) explain_extra_argument(elaborator, syntax);
  Spelling before = function.partial;
  if (!before.alias || !given[0]) return (Value){0};
  if (is_sort != (before.arguments.count < sort_arguments(before.alias))) {
    explain_missing_argument(elaborator, syntax->span, before);
    return (Value){0};
  }
  Spelling use = {.alias = before.alias};
  VECTOR_EACH (const Type *, earlier, before.arguments)
    VECTOR_PUSH(elaborator->arena, &use.arguments, *earlier);
  for (int i = 0; i <= is_sort; i++) VECTOR_PUSH(elaborator->arena, &use.arguments, given[i]);
  return expand_if_complete(elaborator, syntax->span, use);
}

static const Binding *find_binding(Elaborator *elaborator, Name name) {
  announce(elaborator, (LookUp){LOOK_UP_TYPE, .name = name});
  Meaning meaning = look_up_type(elaborator, name.symbol);
  if (meaning.overloads.count)
    explain_ambiguous_type(elaborator, name, meaning.overloads);
  else if (!meaning.binding && !meaning.is_broken)
    report_unknown_type(elaborator, name);
  return meaning.binding;
}

static Value evaluate_name(Elaborator *elaborator, TypeSyntax *syntax) {
  const Binding *binding = syntax->alias ? syntax->alias : find_binding(elaborator, syntax->name);
  if (!binding) return (Value){0};
  warn_of_standard_namesake(elaborator, syntax->name, binding);
  if (!elaborator->expansion_site.source)
    report_occurrence(elaborator->session,
                      (Occurrence){OCCURRENCE_TYPE, syntax->name.symbol, syntax->name.span,
                                   binding->name.span, binding->type});
  if (binding->kind != BINDING_ALIAS) return (Value){.type = binding->type};
  syntax->alias = binding;
  return expand_if_complete(elaborator, syntax->span, (Spelling){.alias = binding->alias});
}

// The other forms

const Type *subtract_type(Elaborator *elaborator, Span span, const Type *type,
                          const Type *removed) {
  Difference difference = type_difference(elaborator->types, type, removed);
  if (difference.type) return difference.type;
  if (elaborator->is_trying_alias && (type->has_variables || removed->has_variables)) {
    elaborator->guessed_differences++;
    return type;
  }
  explain_obstacle(elaborator,
                   elaborator->expansion_site.source ? elaborator->expansion_site : span, removed,
                   difference.obstacle);
  return NULL;
}

typedef const Type *(*Combiner)(TypeTable *types, const Type *left, const Type *right);

static const Type *resolve_pair(Elaborator *elaborator, TypeSyntax *first, TypeSyntax *second,
                                Combiner combine) {
  const Type *left = first ? resolve_type(elaborator, first) : NULL;
  const Type *right = resolve_type(elaborator, second);
  if (!first) left = right;
  return left && right ? combine(elaborator->types, left, right) : NULL;
}

static const Type *resolve_difference(Elaborator *elaborator, const TypeSyntax *syntax) {
  const Type *left = resolve_type(elaborator, syntax->left);
  const Type *right = resolve_type(elaborator, syntax->right);
  return left && right ? subtract_type(elaborator, syntax->span, left, right) : NULL;
}

static const Type *resolve_record(Elaborator *elaborator, Entries entries) {
  TypeTable *types = elaborator->types;
  const Type *record = NULL;
  bool is_sound = true;
  VECTOR_EACH (Entry, entry, entries) {
    const Type *field = resolve_type(elaborator, entry->type);
    is_sound &= field != NULL;
    if (!field) continue;
    if (entry->is_optional) field = type_or(types, field, types->unit);
    note_label_declaration(elaborator, entry->label, field);
    record = type_and_optional(types, record, type_record(types, entry->label.symbol, field));
  }
  return is_sound ? record : NULL;
}

static const Type *resolve_container(Elaborator *elaborator, const TypeSyntax *syntax) {
  const Type *element = resolve_type(elaborator, syntax->right);
  if (!element) return NULL;
  return syntax->kind == SYNTAX_ARRAY ? type_array(elaborator->types, element)
                                      : type_ref(elaborator->types, element);
}

static const Type *resolve_forall(Elaborator *elaborator, const TypeSyntax *syntax) {
  ScopeMark mark = scope_mark(elaborator);
  Types variables = {0};
  VECTOR_EACH (Parameter *, parameter, syntax->parameters) {
    TypeSyntax *stated = (*parameter)->type;
    const Type *constraint = stated ? resolve_type(elaborator, stated) : elaborator->types->top;
    VECTOR_PUSH(elaborator->arena, &variables,
                bind_type_variable(elaborator, (*parameter)->name, constraint));
  }
  const Type *type = resolve_type(elaborator, syntax->right);
  scope_leave(elaborator, mark);
  VECTOR_EACH_REVERSED (const Type *, variable, variables)
    type = type && *variable ? type_forall(elaborator->types, *variable, type) : NULL;
  return type;
}

static const Type *resolve_fix(Elaborator *elaborator, const TypeSyntax *syntax) {
  ScopeMark mark = scope_mark(elaborator);
  const Type *variable = bind_type_variable(elaborator, syntax->name, elaborator->types->top);
  const Type *body = resolve_type(elaborator, syntax->right);
  scope_leave(elaborator, mark);
  return body ? type_fix(elaborator->types, variable, body) : NULL;
}

static Value evaluate_form(Elaborator *elaborator, TypeSyntax *syntax) {
  const Type *type = NULL;
  switch (syntax->kind) {
  case SYNTAX_NAME: return evaluate_name(elaborator, syntax);
  case SYNTAX_APPLY:
  case SYNTAX_SORT: return evaluate_application(elaborator, syntax);
  case SYNTAX_BASE: type = syntax->base; break;
  case SYNTAX_ARROW:
    type = resolve_pair(elaborator, syntax->left, syntax->right, type_arrow);
    break;
  case SYNTAX_AND: type = resolve_pair(elaborator, syntax->left, syntax->right, type_and); break;
  case SYNTAX_OR:
    elaborator->has_unions |= !elaborator->library && !elaborator->expansion_site.source;
    type = resolve_pair(elaborator, syntax->left, syntax->right, type_or);
    warn_of_hidden_member(elaborator, type, syntax->right->span);
    break;
  case SYNTAX_TRAIT:
    type = resolve_pair(elaborator, syntax->input, syntax->right, type_trait);
    break;
  case SYNTAX_DIFFERENCE: type = resolve_difference(elaborator, syntax); break;
  case SYNTAX_RECORD: type = resolve_record(elaborator, syntax->entries); break;
  case SYNTAX_ARRAY:
  case SYNTAX_REF: type = resolve_container(elaborator, syntax); break;
  case SYNTAX_FORALL: type = resolve_forall(elaborator, syntax); break;
  case SYNTAX_FIX: type = resolve_fix(elaborator, syntax); break;
  }
  return (Value){.type = type};
}

static Value evaluate(Elaborator *elaborator, TypeSyntax *syntax) {
  if (!descend(elaborator, syntax->span)) return (Value){0};
  Value value = evaluate_form(elaborator, syntax);
  ascend(elaborator);
  return value.type && !check_type_size(elaborator, syntax->span, value.type) ? (Value){0} : value;
}

const Type *resolve_type(Elaborator *elaborator, TypeSyntax *syntax) {
  Value value = evaluate(elaborator, syntax);
  if (value.partial.alias) explain_missing_argument(elaborator, syntax->span, value.partial);
  return value.type;
}
