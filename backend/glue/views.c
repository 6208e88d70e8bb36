// Casting an array in constant time. A cast that runs only once, or whose array is written out,
// makes a copy. Any other makes a view, which converts an element when it is read. Only the classes
// that a view reaches pay for that: each of their arrays becomes a variant, plain or a view.
#include "backend/glue/glue.h"
#include "backend/passes/passes.h"

enum { FORM_PLAIN, FORM_VIEW };
// A view of a view is a view of the same plain array. It remembers what it was made from only if
// some converter would undo it.
enum { VIEW_ARRAY, VIEW_FUNCTION, VIEW_CONVERTER, VIEW_SOURCE };

typedef struct Viewing {
  FlowGraph *graph;
  bool *has_views; // by class
  Map converters;
} Viewing;

// An array as it is at run time. `function` is NULL unless it is a view.
typedef struct Form {
  Value *array, *function, *view;
} Form;

// What is being done with an array.
typedef struct Use {
  Viewing *viewing;
  Statement statement;
  Value *(*on_form)(const struct Use *use, Builder at, Form form);
} Use;

static bool has_views(const Viewing *viewing, const Value *array) {
  const Flow *flow = flow_of(viewing->graph, array);
  return flow && viewing->has_views[flow->id];
}

static Value *view_field(Builder at, Value *view, uint32_t index) {
  return build_force(at, build_field(at, view, index));
}

static Value *by_form(const Use *use, Builder at, Value *array) {
  if (!has_views(use->viewing, array)) return use->on_form(use, at, (Form){.array = array});
  Builder plain = build_inside(at);
  build_end(plain,
            use->on_form(use, plain, (Form){.array = build_payload(plain, array, FORM_PLAIN)}));
  Builder viewed = build_inside(at);
  Value *view = build_payload(viewed, array, FORM_VIEW);
  Value *source = view_field(viewed, view, VIEW_ARRAY);
  build_end(viewed, use->on_form(use, viewed,
                                 (Form){source, view_field(viewed, view, VIEW_FUNCTION), view}));
  return build_if(at, build_tag(at, array), viewed.block, plain.block);
}

static Value *converted_later(Builder at, Value *function, Value *element) {
  if (!function) return element;
  Builder inside = build_inside(at);
  return build_thunk(at, build_end(inside, build_call(inside, function, element)));
}

static Value *push_element(void *context, Builder at, Value *so_far, Value *index) {
  const Form *form = context;
  Value *element = build_operation(at, OPERATOR_INDEX, form->array, index);
  return build_operation(at, OPERATOR_PUSH_BACK, so_far,
                         converted_later(at, form->function, element));
}

static Value *as_plain(const Use *use, Builder at, Form form) {
  (void)use;
  if (!form.function) return form.array;
  at.origin = ORIGIN_CAST;
  Value *length = build_operation(at, OPERATOR_LENGTH, form.array, NULL);
  return glue_loop(at, length, build_array(at, (Values){0}), push_element, &form);
}

// The form of the array after the cast.
static Form cast_form(const Use *use, Builder at, Form form) {
  Value *function = statement_operand(&use->statement, 1);
  if (!form.function) return (Form){form.array, function, NULL};
  Builder inside = build_inside(at);
  Value *element = program_variable(at.program, "element", false);
  build_end(inside, build_call(inside, function, converted_later(inside, form.function, element)));
  return (Form){form.array, build_function(at, element, inside.block), NULL};
}

static Value *copy(const Use *use, Builder at, Form form) {
  return as_plain(use, at, cast_form(use, at, form));
}

static bool has_converter(const Viewing *viewing, uint32_t number) {
  return map_get(&viewing->converters, &number, sizeof number);
}

static Value *new_view(const Use *use, Builder at, Form form) {
  Value *source = statement_operand(&use->statement, 0);
  if (!has_converter(use->viewing, use->statement.index ^ 1))
    source = constant_nothing(at.program);
  else if (!has_views(use->viewing, source))
    source = build_variant(at, FORM_PLAIN, source);
  form = cast_form(use, at, form);
  Values fields = VALUES(at.program, form.array, form.function,
                         constant_integer(at.program, use->statement.index), source);
  return build_variant(at, FORM_VIEW, build_record(at, fields));
}

static Value *view_or_source(const Use *use, Builder at, Form form) {
  uint32_t inverse = use->statement.index ^ 1;
  if (!form.view || !has_converter(use->viewing, inverse)) return new_view(use, at, form);
  Builder back = build_inside(at);
  Builder onward = build_inside(at);
  build_end(back, view_field(back, form.view, VIEW_SOURCE));
  build_end(onward, new_view(use, onward, form));
  Value *undoes = build_operation(at, OPERATOR_EQUAL, view_field(at, form.view, VIEW_CONVERTER),
                                  constant_integer(at.program, inverse));
  return build_if(at, undoes, back.block, onward.block);
}

// A view has the length of its plain array, and fails where that does.
static Value *look_through(const Use *use, Builder at, Form form) {
  const Statement *statement = &use->statement;
  Value *index = statement->operands.count > 1 ? statement_operand(statement, 1) : NULL;
  Value *result = build_operation(at, statement->operation, form.array, index);
  return statement->operation == OPERATOR_INDEX ? converted_later(at, form.function, result)
                                                : result;
}

static bool is_cast(const Statement *statement) {
  return statement->kind == STATEMENT_OPERATE && statement->operation == OPERATOR_CONVERT_ELEMENTS;
}

static bool makes_view(const Statement *statement) {
  return is_cast(statement) && !statement_runs_once(statement) &&
         !value_made_by(statement_operand(statement, 0), STATEMENT_ARRAY);
}

static Value *on_plain_arrays(Use *use, Builder at) {
  Statement plain = use->statement;
  plain.operands = values_of(at.program, plain.operands.items, plain.operands.count);
  use->on_form = as_plain;
  for (uint32_t i = 0; i < plain.operands.count; i++)
    if (operator_operand(plain.operation, i) == SORT_ARRAY)
      plain.operands.items[i] = by_form(use, at, plain.operands.items[i]);
  if (plain.results.count) return build_value(at, plain, statement_result(&plain)->is_evaluated);
  build_statement(at, plain);
  return NULL;
}

static void rewrite_operation(Viewing *viewing, Statement *statement) {
  Operator operation = statement->operation;
  Builder at = build_instead_of(viewing->graph->program, statement);
  Use use = {viewing, *statement, .on_form = NULL};
  if (is_cast(statement)) use.on_form = makes_view(statement) ? view_or_source : copy;
  if (operation == OPERATOR_INDEX || operation == OPERATOR_LENGTH ||
      operation == OPERATOR_IN_BOUNDS)
    use.on_form = look_through;
  Value *result =
      use.on_form ? by_form(&use, at, statement_operand(statement, 0)) : on_plain_arrays(&use, at);
  if (operator_info(operation)->result == SORT_ARRAY && use.on_form != view_or_source &&
      has_views(viewing, statement_result(statement)))
    result = build_variant(at, FORM_PLAIN, result);
  statement_replace(statement, result ? build_end(at, result) : at.block);
}

// The literal may be a member of a group, so it becomes one with its variant.
static void rewrite_literal(Program *program, Statement *literal) {
  Builder members = build_instead_of(program, literal);
  Values operands = VALUES(program, build_array(members, literal->operands));
  build_statement(members, (Statement){.kind = STATEMENT_VARIANT,
                                       .index = FORM_PLAIN,
                                       .results = literal->results,
                                       .operands = operands});
  *literal = (Statement){.kind = STATEMENT_GROUP, .id = literal->id, .body = members.block};
}

static bool touches_views(const Viewing *viewing, const Statement *operation) {
  for (uint32_t i = 0; i < operation->operands.count; i++)
    if (operator_operand(operation->operation, i) == SORT_ARRAY &&
        has_views(viewing, statement_operand(operation, i)))
      return true;
  return operator_info(operation->operation)->result == SORT_ARRAY &&
         has_views(viewing, statement_result(operation));
}

bool view_arrays(FlowGraph *graph) {
  Viewing viewing = {graph, ARENA_ARRAY(&graph->arena, bool, graph->flow_count), {0}};
  Statements concerned = {0};
  VECTOR_EACH (Statement *, each, graph->statements) {
    if (!makes_view(*each)) continue;
    viewing.has_views[flow_of_result(graph, *each)->id] = true;
    *map_place(&graph->arena, &viewing.converters, &(*each)->index, sizeof(uint32_t)) = *each;
  }
  VECTOR_EACH (Statement *, each, graph->statements) {
    bool is_literal = (*each)->kind == STATEMENT_ARRAY;
    if (is_literal ? has_views(&viewing, statement_result(*each))
                   : is_cast(*each) ||
                         ((*each)->kind == STATEMENT_OPERATE && touches_views(&viewing, *each)))
      VECTOR_PUSH(&graph->arena, &concerned, *each);
  }
  // Whether a cast makes a view depends on the literals, so they come last.
  VECTOR_EACH (Statement *, each, concerned)
    if ((*each)->kind == STATEMENT_OPERATE) rewrite_operation(&viewing, *each);
  VECTOR_EACH (Statement *, each, concerned)
    if ((*each)->kind == STATEMENT_ARRAY) rewrite_literal(graph->program, *each);
  if (concerned.count) take_census(graph->program);
  return concerned.count;
}
