// A `let` is written from its body back to its value, so by then it is known whether anything uses
// it. A general definition is copied at the first use that needs it in a new way.
#include "core/effects/copies.h"

#include "core/effects/callers.h"

// Copies within copies multiply. Once they make the program this many times larger, and by this
// many terms, each definition gets only one more.
enum { MOST_GROWTH = 16, FREE_GROWTH = 200000 };

// The type variables that are bound around a term being copied, and their replacements.
typedef struct Renaming {
  const Type *old, *new;
  const struct Renaming *outer;
} Renaming;

typedef struct Marked {
  const Flag *flag;
  Term *term;
} Marked;

typedef struct Link {
  const Use *use;
  struct Copy *copy;
} Link;

typedef struct Copy {
  const Way *way;
  const Term *caller; // where its failures are reported, if not where they stand
  bool is_first;      // no other has been made of the text that it holds
  Variable *variable;
  Term *value;
  VECTOR(Marked) marked; // these two only if the copier is open
  VECTOR(Link) links;
} Copy;

// The copies that stand in the place of one `let`, each after those that it uses.
typedef struct Family {
  const Renaming *renaming;
  const Term *caller;
  bool is_first;
  VECTOR(Copy *) copies;
  Map by_way;
} Family;

// What a variable of the original stands for in the copy that is being written.
typedef struct Binding {
  Variable *variable;
  bool is_used;
  Family *family;
} Binding;

typedef struct Context {
  Copier *copier;
  TypeTable *types;
  Copy *copy;
  const Renaming *renaming;
} Context;

static const Type *renamed(Context context, const Type *type) {
  for (const Renaming *each = context.renaming; each && type->has_variables; each = each->outer)
    type = type_substitute(context.types, type, each->old, each->new);
  return type;
}

static Variable *renamed_variable(Context context, const Variable *original) {
  Variable *variable = arena_copy(context.types->arena, original, sizeof *original);
  variable->type = renamed(context, original->type);
  return variable;
}

static Binding *bind_variable(Context context, const Variable *original) {
  Copier *copier = context.copier;
  void **place = map_place(copier->arena, &copier->bindings, MAP_KEY(original));
  if (!*place) *place = ARENA_NEW(copier->arena, Binding);
  *(Binding *)*place = (Binding){.variable = renamed_variable(context, original)};
  return *place;
}

// A term has an effect if a part of it has one and does not wait for a use.
static Term *take_marks_of_parts(Term *term) {
  if (term->body && !term_delays_body(term)) term->has_effect |= term->body->has_effect;
  VECTOR_EACH (Term *, operand, term->operands) term->has_effect |= (*operand)->has_effect;
  return term;
}

static Term *write_term(Context context, const Term *original);

static const Term *caller_for(Context context, const Family *family, const Term *use) {
  Copier *copier = context.copier;
  if (!fails_at_caller(copier->analysis->survey, &copier->risks, use->variable))
    return family->caller;
  return context.copy->caller ? context.copy->caller : use;
}

static Copy *copy_for(Context context, Family *family, const Variable *original, const Way *way,
                      const Term *caller) {
  Copier *copier = context.copier;
  void **place = map_place(copier->arena, &family->by_way, MAP_KEY(original, way, caller));
  if (*place) return *place;
  context.renaming = family->renaming;
  Copy *copy = *place = context.copy = ARENA_NEW(copier->arena, Copy);
  *copy = (Copy){.way = way,
                 .caller = caller,
                 .is_first = family->is_first && family->by_way.count == 1,
                 .variable = renamed_variable(context, original)};
  copy->value = write_term(context, survey_definition(copier->analysis->survey, original)->value);
  VECTOR_PUSH(copier->arena, &family->copies, copy);
  return copy;
}

static Variable *choose_copy(Context context, Family *family, const Term *original) {
  Copier *copier = context.copier;
  const Use *use = map_get(&copier->analysis->uses, MAP_KEY(original));
  const Way *way = use ? way_of_use(use, context.copy->way, NULL) : NULL;
  const Term *caller = caller_for(context, family, original);
  if (use && copier->size > FREE_GROWTH + MOST_GROWTH * copier->first_size && !copier->is_open &&
      !map_get(&family->by_way, MAP_KEY(original->variable, way, caller)))
    way = way_for_all(use);
  Copy *copy = copy_for(context, family, original->variable, way, caller);
  if (use && copier->is_open) VECTOR_PUSH(copier->arena, &context.copy->links, (Link){use, copy});
  return copy->variable;
}

static Variable *variable_for(Context context, const Term *original) {
  Copier *copier = context.copier;
  Binding *binding = map_get(&copier->bindings, MAP_KEY(original->variable));
  if (binding && binding->family) return choose_copy(context, binding->family, original);
  if (binding) {
    binding->is_used = true;
    return binding->variable;
  }
  const Definition *earlier = survey_definition(copier->analysis->survey, original->variable);
  if (earlier && earlier->is_general) return choose_copy(context, copier->outside, original);
  return original->variable;
}

static Term *define(Context context, Span span, Variable *variable, Term *value, Term *body) {
  return take_marks_of_parts(term_let((Site){context.types, span}, variable, value, body));
}

static Term *define_family(Context context, Span span, const Family *family, Term *body) {
  VECTOR_EACH_REVERSED (Copy *const, copy, family->copies)
    body = define(context, span, (*copy)->variable, (*copy)->value, body);
  return body;
}

static Term *close_let(Context context, const Term *let, Term *body) {
  const Copier *copier = context.copier;
  const Binding *binding = map_get(&copier->bindings, MAP_KEY(let->variable));
  if (binding->family) return define_family(context, let->span, binding->family, body);
  const Flag *effect =
      analysis_flag(copier->analysis, survey_definition(copier->analysis->survey, let->variable));
  if (!binding->is_used && !way_raises(context.copy->way, effect) && !(effect && copier->is_open))
    return body;
  Term *value = write_term(context, let->operands.items[0]);
  return define(context, let->span, binding->variable, value, body);
}

static Term *write_lets(Context context, const Term *term) {
  Copier *copier = context.copier;
  VECTOR(const Term *) lets = {0};
  for (; term->kind == TERM_LET; term = term->operands.items[1]) {
    VECTOR_PUSH(copier->arena, &lets, term);
    Binding *binding = bind_variable(context, term->variable);
    Family family = {.renaming = context.renaming,
                     .caller = context.copy->caller,
                     .is_first = context.copy->is_first};
    if (survey_definition(copier->analysis->survey, term->variable)->is_general)
      binding->family = arena_copy(copier->arena, &family, sizeof family);
  }
  Term *body = write_term(context, term);
  VECTOR_EACH_REVERSED (const Term *, let, lets) body = close_let(context, *let, body);
  return body;
}

// Every binder needs a type variable of its own. The first copy can keep the original's.
static const Type *type_variable_for(Context context, const Type *original) {
  if (context.copy->is_first) return original;
  return type_variable(context.types, original->name, renamed(context, original->constraint));
}

static void mark(Context context, Term *term, const Term *original) {
  Copier *copier = context.copier;
  const Flag *flag = analysis_flag(copier->analysis, original);
  term->has_effect = way_raises(context.copy->way, flag);
  if (flag && copier->is_open)
    VECTOR_PUSH(copier->arena, &context.copy->marked, (Marked){flag, term});
}

static Term *write_term(Context context, const Term *original) {
  if (original->kind == TERM_LET) return write_lets(context, original);
  Arena *arena = context.types->arena;
  context.copier->size += !context.copy->caller;
  context.copier->first_size += context.copy->is_first;
  Term *term = arena_copy(arena, original, sizeof *term);
  term->type = renamed(context, term->type);
  if (context.copy->caller && term_can_fail(term)) term->span = context.copy->caller->span;
  Renaming inner = {.outer = context.renaming};
  if (term->kind == TERM_TYPE_LAMBDA) {
    inner.old = term->type_variable;
    inner.new = term->type_variable = type_variable_for(context, inner.old);
    if (inner.new != inner.old) context.renaming = &inner;
  } else if (term->kind == TERM_TYPE_APPLY) {
    term->type_argument = renamed(context, term->type_argument);
  } else if (term->kind == TERM_VARIABLE) {
    term->variable = variable_for(context, original);
  } else if (term->kind == TERM_LAMBDA || term->kind == TERM_FIX || term->kind == TERM_CASE) {
    term->variable = bind_variable(context, term->variable)->variable;
  }
  if (term->body) term->body = write_term(context, term->body);
  uint32_t count = term->operands.count;
  if (count) term->operands = (Terms){ARENA_ARRAY(arena, Term *, count), count, count};
  for (uint32_t i = 0; i < count; i++)
    term->operands.items[i] = write_term(context, original->operands.items[i]);
  mark(context, term, original);
  return take_marks_of_parts(term);
}

Term *copier_write(Copier *copier, const Term *term) {
  if (!copier->program)
    copier->program = arena_copy(copier->arena, &(Copy){.is_first = true}, sizeof(Copy));
  copier->outside = ARENA_NEW(copier->arena, Family);
  Context context = {copier, copier->analysis->survey->carriers.types, copier->program, NULL};
  Term *written = define_family(context, term->span, copier->outside, write_term(context, term));
  VECTOR_PUSH(copier->arena, &copier->written, written);
  return written;
}

static void refresh_copy(const Copy *copy) {
  VECTOR_EACH (const Marked, each, copy->marked)
    each->term->has_effect |= way_raises(copy->way, each->flag);
  VECTOR_EACH (const Link, link, copy->links) {
    const Way *way = way_of_use(link->use, copy->way, link->copy->way);
    if (way == link->copy->way) continue;
    link->copy->way = way;
    refresh_copy(link->copy);
  }
}

static void refresh_term(Term *term) {
  if (term->body) refresh_term(term->body);
  VECTOR_EACH (Term *, operand, term->operands) refresh_term(*operand);
  take_marks_of_parts(term);
}

void copier_refresh(Copier *copier) {
  refresh_copy(copier->program);
  VECTOR_EACH (Term *, term, copier->written) refresh_term(*term);
}
