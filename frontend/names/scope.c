// Locals are a stack for each symbol, and top-level names a map for each namespace. An opened
// record is asked for a label only when a name is looked up, so opening a wide one costs nothing.
#include "frontend/names/scope.h"

#include "frontend/names/labels.h"
#include "frontend/report/limits.h"
#include "frontend/syntax/lexer.h"

enum { FEW_RECORDS = 64 };

ScopeMark scope_mark(const Elaborator *elaborator) {
  const Scope *scope = &elaborator->scope;
  return (ScopeMark){scope->locals.count, scope->opened.count, scope->selves.count,
                     scope->type_variables};
}

static uint32_t slot_of(const Symbol *name, bool is_type) { return 2 * name->id + is_type; }

void scope_leave(Elaborator *elaborator, ScopeMark mark) {
  Scope *scope = &elaborator->scope;
  while (scope->locals.count > mark.locals) {
    Binding *binding = scope->locals.items[--scope->locals.count];
    scope->innermost.items[slot_of(binding->name.symbol, binding->is_type)] = binding->hidden;
  }
  scope->opened.count = mark.opened;
  scope->selves.count = mark.selves;
  scope->type_variables = mark.type_variables;
}

void report_binding(Elaborator *elaborator, Name name, const Type *type) {
  if (!name.symbol) return;
  OccurrenceKind kind = name_is_upper_case(name.symbol) ? OCCURRENCE_TYPE : OCCURRENCE_TERM;
  report_occurrence(elaborator->session,
                    (Occurrence){kind, name.symbol, name.span, name.span, type});
}

Binding *bind_local(Elaborator *elaborator, Binding binding) {
  Scope *scope = &elaborator->scope;
  Binding *copy = arena_copy(elaborator->arena, &binding, sizeof binding);
  if (!binding.name.symbol) return copy;
  uint32_t slot = slot_of(binding.name.symbol, binding.is_type);
  while (scope->innermost.count <= slot) VECTOR_PUSH(elaborator->arena, &scope->innermost, NULL);
  copy->level = scope->locals.count;
  copy->hidden = scope->innermost.items[slot];
  scope->innermost.items[slot] = copy;
  VECTOR_PUSH(elaborator->arena, &scope->locals, copy);
  return copy;
}

Variable *bind_variable(Elaborator *elaborator, Name name, const Type *type) {
  Variable *variable = type ? variable_new(site(elaborator, name.span), name.symbol, type) : NULL;
  bind_local(elaborator, (Binding){type ? BINDING_VARIABLE : BINDING_BROKEN, .name = name,
                                   .variable = variable});
  if (type) report_binding(elaborator, name, type);
  return variable;
}

const Type *bind_type_variable(Elaborator *elaborator, Name name, const Type *constraint) {

  const Symbol *shown = name.symbol ? name.symbol : elaborator->hole->name;
  const Type *type = constraint ? type_variable(elaborator->types, shown, constraint) : NULL;
  return rebind_type_variable(elaborator, name, type);
}

const Type *rebind_type_variable(Elaborator *elaborator, Name name, const Type *type) {
  if (++elaborator->scope.type_variables > LIMIT_TYPE_VARIABLES && !elaborator->is_stopped) {
    report_excess(elaborator->session, name.span, TOO_MANY_TYPE_VARIABLES);
    elaborator->is_stopped = true;
  }
  bind_local(elaborator, (Binding){type ? BINDING_TYPE : BINDING_BROKEN, .is_type = true,
                                   .name = name, .type = type});
  if (type && !elaborator->expansion_site.source) report_binding(elaborator, name, type);
  return type;
}

void scope_open_record(Elaborator *elaborator, Variable *record) {
  Scope *scope = &elaborator->scope;
  VECTOR_PUSH(elaborator->arena, &scope->opened, (OpenRecord){record, scope->locals.count});
}

void scope_add_self(Elaborator *elaborator, Variable *self) {
  VECTOR_PUSH(elaborator->arena, &elaborator->scope.selves, (OpenRecord){self, 0});
}

// A library's private name may hide any other for as long as the library lasts.
static bool clashes(const Elaborator *elaborator, const Binding *earlier, const Binding *later) {
  if (!earlier || earlier->kind == BINDING_BROKEN) return false;
  if (elaborator->session->dialect->allows_redefinition) return false;
  if (earlier->library == later->library)
    return earlier->name.span.source == later->name.span.source ||
           !elaborator->session->options.allows_redefinition;
  return !later->is_private && !earlier->is_private &&
         !elaborator->session->options.allows_redefinition;
}

const Binding *define_top_level(Elaborator *elaborator, Binding binding) {
  Namespace *names = elaborator->scope.top_level;
  void **place = map_place(elaborator->arena, &names->by_name, MAP_KEY(binding.name.symbol));
  binding.library = elaborator->library;
  binding.hidden = *place;
  const Binding *rival = clashes(elaborator, binding.hidden, &binding) ? binding.hidden : NULL;
  if (rival) binding.kind = BINDING_BROKEN;
  *place = arena_copy(elaborator->arena, &binding, sizeof binding);
  VECTOR_PUSH(elaborator->arena, &names->all, *place);
  if (binding.kind != BINDING_BROKEN)
    report_binding(elaborator, binding.name,
                   binding.variable ? binding.variable->type : binding.type);
  return rival;
}

void undefine_from(Elaborator *elaborator, uint32_t first) {
  Namespace *names = elaborator->scope.top_level;
  while (names->all.count > first) {
    const Binding *binding = names->all.items[--names->all.count];
    void **place = map_place(elaborator->arena, &names->by_name, MAP_KEY(binding->name.symbol));
    if (*place == binding) *place = binding->hidden;
  }
}

void hide_private_names(Elaborator *elaborator, const Library *library, uint32_t first) {
  Namespace *names = elaborator->scope.top_level;
  for (uint32_t i = names->all.count; i > first; i--) {
    Binding *binding = names->all.items[i - 1];
    if (!binding->is_private || binding->library != library) continue;
    void **place = map_place(elaborator->arena, &names->by_name, MAP_KEY(binding->name.symbol));
    if (*place == binding) *place = binding->hidden;
  }
}

// A pending function cannot be used in its own parameters' defaults.
static Binding *find_local(const Scope *scope, uint32_t slot) {
  Binding *binding = slot < scope->innermost.count ? scope->innermost.items[slot] : NULL;
  while (binding && binding->kind == BINDING_PENDING) binding = binding->hidden;
  return binding;
}

static Meaning meaning_of(Binding *binding) {
  if (binding && binding->kind == BINDING_BROKEN) return (Meaning){.is_broken = true};
  return (Meaning){.binding = binding};
}

// A program's own definition hides the standard ones. In a standard library it is one more of them.
static Meaning find_top_level(Elaborator *elaborator, const Symbol *name) {
  const Namespace *names = elaborator->scope.top_level;
  Binding *own = map_get(&names->by_name, MAP_KEY(name));
  bool is_standard = own && own->library && own->library->is_standard;
  if (own && (!is_standard || name_is_upper_case(name))) return meaning_of(own);
  Bindings found = {0};
  if (own) VECTOR_PUSH(elaborator->arena, &found, own);
  VECTOR_EACH (Library *, library, names->standard) {
    Binding *binding = map_get(&(*library)->names.by_name, MAP_KEY(name));
    if (binding) VECTOR_PUSH(elaborator->arena, &found, binding);
  }
  VECTOR_EACH (Binding *, binding, found)
    if ((*binding)->kind == BINDING_BROKEN) return (Meaning){.is_broken = true};
  if (found.count > 1) return (Meaning){.overloads = found};
  return meaning_of(found.count ? found.items[0] : NULL);
}

// Each look counts as a step, since thousands of nested records would make names slow to find.
static bool may_have_label(Elaborator *elaborator, OpenRecord record, const Symbol *label) {
  if (elaborator->scope.opened.count + elaborator->scope.selves.count > FEW_RECORDS &&
      elaborator->steps_left > 0)
    elaborator->steps_left--;
  return !record.variable || has_label(elaborator, record.variable->type, label);
}

static Meaning label_of(OpenRecord record) {
  return (Meaning){.record = record.variable, .is_broken = !record.variable};
}

Meaning look_up_term(Elaborator *elaborator, const Symbol *name) {
  const Scope *scope = &elaborator->scope;
  Binding *local = find_local(scope, slot_of(name, false));
  VECTOR_EACH_REVERSED (OpenRecord, record, scope->opened) {
    if (local && local->level >= record->level) break;
    if (may_have_label(elaborator, *record, name)) return label_of(*record);
  }
  if (local) return meaning_of(local);
  Meaning meaning = find_top_level(elaborator, name);
  // At top level an upper-case name is a type, unless it is what a broken item tried to define.
  if (name_is_upper_case(name)) meaning = (Meaning){.is_broken = meaning.is_broken};
  if (meaning.binding || meaning.is_broken || meaning.overloads.count) return meaning;
  VECTOR_EACH_REVERSED (OpenRecord, self, scope->selves)
    if (may_have_label(elaborator, *self, name)) return label_of(*self);
  return meaning;
}

Meaning look_up_type(Elaborator *elaborator, const Symbol *name) {
  Binding *local = find_local(&elaborator->scope, slot_of(name, true));
  return local ? meaning_of(local) : find_top_level(elaborator, name);
}

static void add_bound(Elaborator *elaborator, Symbols *names, Bindings bindings, const Map *visible,
                      bool are_types) {
  VECTOR_EACH_REVERSED (Binding *, binding, bindings) {
    const Symbol *name = (*binding)->name.symbol;
    if ((*binding)->is_type == are_types && (!visible || map_get(visible, MAP_KEY(name))))
      VECTOR_PUSH(elaborator->arena, names, name);
  }
}

static Symbols bound_names(Elaborator *elaborator, bool are_types) {
  const Namespace *top_level = elaborator->scope.top_level;
  Symbols names = {0};
  add_bound(elaborator, &names, elaborator->scope.locals, NULL, are_types);
  add_bound(elaborator, &names, top_level->all, &top_level->by_name, are_types);
  VECTOR_EACH (Library *, library, top_level->standard)
    add_bound(elaborator, &names, (*library)->names.all, &(*library)->names.by_name, are_types);
  return names;
}

static void add_labels(Elaborator *elaborator, Symbols *names, OpenRecord record) {
  if (!record.variable) return;
  Symbols labels = visible_labels(elaborator, record.variable->type);
  VECTOR_EACH (const Symbol *, label, labels) VECTOR_PUSH(elaborator->arena, names, *label);
}

Symbols visible_terms(Elaborator *elaborator) {
  Symbols names = bound_names(elaborator, false);
  VECTOR_EACH (OpenRecord, record, elaborator->scope.opened)
    add_labels(elaborator, &names, *record);
  VECTOR_EACH (OpenRecord, self, elaborator->scope.selves) add_labels(elaborator, &names, *self);
  return names;
}

Symbols visible_types(Elaborator *elaborator) { return bound_names(elaborator, true); }
