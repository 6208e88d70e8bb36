// Type application. A type abstraction that has a name is a template: it is lowered once for each
// list of layouts that it is applied to, beside its definition, and never if it is not used.
//
// Any other takes the general path. It is lowered once, with its variable opaque, and each
// application converts its result to the layout that the type argument gives. So does a template
// that is used as a value, or that would need instances without end.
#include "backend/lower/lowering.h"

enum {
  // How many times over an instance may ask for a new one of its own template.
  DEEPEST_GENERATION = 2,
  MOST_INSTANCES = 256,
  // Templates inside templates multiply.
  MOST_INSTANCES_IN_ALL = 20000,
};

typedef struct Instance {
  Value *variable;
  const Term *body; // under the type abstractions that it has arguments for
  const Scope *scope;
  uint32_t generation;
} Instance;

struct Template {
  const Variable *variable;
  const Term *abstraction;
  const Scope *scope;
  Map by_arguments;
  VECTOR(Instance *) instances;
  uint32_t next_generation; // of an instance asked for now
};

static const Term *under_fix(const Term *term) {
  return term->kind == TERM_FIX ? term->body : term;
}

bool is_template(const Term *let) {
  return under_fix(let->operands.items[0])->kind == TERM_TYPE_LAMBDA;
}

// Any other body runs at each type application, so it becomes a function of no argument.
static bool is_shared(const Instance *instance) {
  return instance->body->kind == TERM_LAMBDA || instance->body->kind == TERM_TYPE_LAMBDA;
}

static void define_instance(Lowering *lowering, Builder group, const Instance *instance) {
  lowering->scope = instance->scope;
  if (is_shared(instance)) {
    lower_function_as(lowering, group, instance->variable, instance->body);
    return;
  }
  Builder inside = build_inside(group);
  build_end(inside, lower(lowering, inside, instance->body));
  build_function_as(group, instance->variable, (Values){0}, inside.block);
}

Value *lower_template(Lowering *lowering, Builder at, const Term *let) {
  const Term *value = let->operands.items[0];
  Template template = {let->variable, under_fix(value), lowering->scope, {0}, {0}, 0};
  *lowering_binding(lowering, let->variable) = (Binding){.template = &template};
  if (value->kind == TERM_FIX)
    *lowering_binding(lowering, value->variable) = (Binding){.template = &template};
  Builder group = build_inside(at);
  build_group(at, group);

  Value *result = lower(lowering, at, let->operands.items[1]);
  for (uint32_t i = 0; i < template.instances.count; i++) {
    template.next_generation = template.instances.items[i]->generation + 1;
    define_instance(lowering, group, template.instances.items[i]);
  }
  lowering->scope = template.scope;
  return result;
}

// NULL if there would be too many.
static Instance *instance_for(Lowering *lowering, Template *template, Layouts arguments) {
  Arena *arena = lowering->glue.arena;
  void **place =
      map_place(arena, &template->by_arguments, arguments.items, arguments.count * sizeof(void *));
  bool is_exhausted = template->next_generation > DEEPEST_GENERATION ||
                      template->instances.count >= MOST_INSTANCES ||
                      lowering->instance_count >= MOST_INSTANCES_IN_ALL;
  if (*place || (is_exhausted && arguments.count)) return *place;
  Program *program = lowering->glue.helpers.program;
  Instance instance = {program_variable(program, variable_text(template->variable), true),
                       template->abstraction, template->scope, template->next_generation};
  VECTOR_EACH (const Layout *, layout, arguments) {
    instance.scope =
        scope_bind(&lowering->plans.layouts, instance.scope, instance.body->type_variable, *layout);
    instance.body = instance.body->body;
  }
  *place = arena_copy(arena, &instance, sizeof instance);
  VECTOR_PUSH(arena, &template->instances, *place);
  lowering->instance_count += arguments.count > 0;
  return *place;
}

static const Layout *argument_layout(Lowering *lowering, const Term *application) {
  const Layout *layout = lowering_layout(lowering, application->type_argument);
  lowering->has_top_like_argument |= layout->is_top_like;
  return layout;
}

// NULL unless the term is a template with an instance for exactly these type applications.
static Instance *instance_of(Lowering *lowering, const Term *term) {
  uint32_t count = 0;
  const Term *head = term;
  for (; head->kind == TERM_TYPE_APPLY; head = head->body) count++;
  if (head->kind != TERM_VARIABLE) return NULL;
  Template *template = lowering_binding(lowering, head->variable)->template;
  if (!template) return NULL;
  Layouts arguments = {ARENA_ARRAY(lowering->glue.arena, const Layout *, count), count, count};
  for (const Term *abstraction = template->abstraction; count > 0;
       abstraction = abstraction->body) {
    if (abstraction->kind != TERM_TYPE_LAMBDA) return NULL;
    arguments.items[--count] = argument_layout(lowering, term);
    term = term->body;
  }
  return instance_for(lowering, template, arguments);
}

static Value *apply_generally(Lowering *lowering, Builder at, const Term *term) {
  TypeTable *types = lowering->types;
  LayoutTable *layouts = &lowering->plans.layouts;
  const Scope *scope = lowering->scope;
  const Type *forall = type_as_forall(types, term->body->type);
  const Type *variable = type_opener(types, forall, forall, forall->constraint);
  const Type *body = type_instantiate(types, forall, variable);
  const Layout *opaque = layout_opaque(layouts, layout_of(layouts, forall, scope)->next_opaque);
  const Scope *general = scope_bind(layouts, scope, variable, opaque);
  const Scope *known = scope_bind(layouts, scope, variable, argument_layout(lowering, term));
  const Route *conversion = plan_conversion(&lowering->plans, body, general, known);
  Value *result = build_call(at, lower_abstraction(lowering, at, term->body), NULL);
  return glue_cast(&lowering->glue, at, lowering_accept(lowering, conversion), result,
                   layout_of(layouts, body, general), layout_of(layouts, body, known));
}

Value *lower_instance(Lowering *lowering, Builder at, const Term *term) {
  const Instance *instance = instance_of(lowering, term);
  if (instance)
    return is_shared(instance) ? instance->variable : build_call(at, instance->variable, NULL);
  if (term->kind == TERM_TYPE_APPLY) return apply_generally(lowering, at, term);
  return build_force(at, lowering_binding(lowering, term->variable)->value);
}
