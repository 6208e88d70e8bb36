// The way into the evaluator: definitions, and a result laid out by its type.
#include "core/eval/eval.h"

#include <gc.h>

// LeakSanitizer does not look into the collected heap, where the evaluator holds on to its arena.
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define TELL_SANITIZER(call) call
#else
#define TELL_SANITIZER(call)
#endif

#include "core/eval/machine.h"

// With the collector's own choice, a short program spends most of its time collecting.
enum { FIRST_HEAP_SIZE = 16 << 20 };

// The language promises five million levels of recursion, or of suspended values.
enum { MOST_CALLS = 6 * 1000 * 1000 };

static void start_collector(void) {
  if (GC_is_init_called()) return;
  // The caller's thread need not be the first one.
  struct GC_stack_base base;
  if (GC_get_stack_base(&base) == GC_SUCCESS) GC_set_stackbottom(NULL, &base);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_all_interior_pointers(0);
  GC_set_free_space_divisor(1);
  GC_INIT();
  GC_expand_hp(FIRST_HEAP_SIZE);
}

Evaluator *evaluator_new(TypeTable *types, const EvalOptions *options) {
  start_collector();
  Evaluator *evaluator = GC_MALLOC_UNCOLLECTABLE(sizeof *evaluator);
  if (!evaluator) return NULL;
  TELL_SANITIZER(__lsan_register_root_region(evaluator, sizeof *evaluator));
  *evaluator = (Evaluator){.types = types,
                           .options = *options,
                           .arena = {.on_exhaustion = types->arena->on_exhaustion},
                           .text = {.arena = &evaluator->arena}};
  if (!options->most_calls) evaluator->options.most_calls = MOST_CALLS;
  evaluator->top = arena_copy(&evaluator->arena, &(Value){.kind = VALUE_TOP}, sizeof(Value));
  evaluator->unit = arena_copy(&evaluator->arena, &(Value){.kind = VALUE_UNIT}, sizeof(Value));
  for (int truth = 0; truth < 2; truth++) {
    Value boolean = {.kind = VALUE_BOOLEAN, .boolean = truth};
    evaluator->booleans[truth] = arena_copy(&evaluator->arena, &boolean, sizeof boolean);
  }
  return evaluator;
}

void evaluator_free(Evaluator *evaluator) {
  arena_free(&evaluator->arena);
  TELL_SANITIZER(__lsan_unregister_root_region(evaluator, sizeof *evaluator));
  GC_FREE(evaluator);
}

static Value *evaluate(Evaluator *evaluator, const Term *term) {
  machine_evaluate(evaluator, term, NULL);
  return machine_run(evaluator);
}

static void define(Evaluator *evaluator, const Variable *variable, const Term *value) {
  VECTOR_PUSH(&evaluator->arena, &evaluator->roots, (Root){variable->name, value});
  Thunk *thunk = value->has_effect ? thunk_of(evaluator, evaluate(evaluator, value))
                                   : suspend_term(evaluator, value, NULL);
  evaluator->global_list =
      HEAP_NEW(evaluator, Environment, variable, thunk, evaluator->global_list);
  *map_place(&evaluator->arena, &evaluator->globals, MAP_KEY(variable)) = thunk;
}

static void write_result(Evaluator *evaluator, Buffer *output, Typed result);

static void write_array(Evaluator *evaluator, Buffer *output, Typed array) {
  buffer_add_char(output, '[');
  for (size_t i = 0; i < array_length(array.value); i++) {
    if (i > 0) buffer_add_text(output, "; ");
    machine_force(evaluator, array_elements(array.value)[i]);
    write_result(evaluator, output, (Typed){machine_run(evaluator), array.type->element});
  }
  buffer_add_char(output, ']');
}

static void write_result(Evaluator *evaluator, Buffer *output, Typed result) {
  const Type *type = result.type;
  switch (type->kind) {
  case TYPE_INT:
  case TYPE_DOUBLE:
  case TYPE_STRING:
  case TYPE_BOOL:
  case TYPE_UNIT: print_value(output, result.value); break;
  case TYPE_TOP: buffer_add_text(output, "{}"); break;
  case TYPE_ARROW:
  case TYPE_FORALL: buffer_add_text(output, "<function>"); break;
  case TYPE_REF: buffer_add_text(output, "<ref>"); break;
  case TYPE_FIX: buffer_add_text(output, "<object>"); break;
  case TYPE_OR: write_result(evaluator, output, member_held(result)); break;
  case TYPE_ARRAY: write_array(evaluator, output, result); break;
  case TYPE_AND:
    buffer_add_char(output, '(');
    write_result(evaluator, output, (Typed){merge_left(result.value), type->left});
    buffer_add_text(output, " , ");
    write_result(evaluator, output, (Typed){merge_right(result.value), type->right});
    buffer_add_char(output, ')');
    break;
  case TYPE_RECORD:
    buffer_format(output, "{ %s = ", type->name->text);
    apply_value(evaluator, result, (Argument){0});
    write_result(evaluator, output, (Typed){machine_run(evaluator), type->field});
    buffer_add_text(output, " }");
    break;
  case TYPE_BOT:
  case TYPE_VARIABLE:
  case TYPE_BOUND: break; // no closed value has such a type
  }
}

static void run(Evaluator *evaluator, const Term *term, Buffer *output) {
  for (; term->kind == TERM_LET; term = term->operands.items[1])
    define(evaluator, term->variable, term->operands.items[0]);
  VECTOR_PUSH(&evaluator->arena, &evaluator->roots, (Root){NULL, term});
  Value *value = evaluate(evaluator, term);
  if (term->type->kind == TYPE_UNIT) return;
  if (term->type->kind == TYPE_STRING && evaluator->options.raw)
    buffer_add(output, string_bytes(value), value->sequence.size);
  else
    write_result(evaluator, output, (Typed){value, term->type});
  buffer_add_char(output, '\n');
}

void evaluator_set_raw(Evaluator *evaluator, bool raw) { evaluator->options.raw = raw; }

EvalOutcome evaluator_define(Evaluator *evaluator, const Variable *variable, const Term *value) {
  if (setjmp(evaluator->escape)) return evaluator->outcome;
  define(evaluator, variable, value);
  return (EvalOutcome){.status = EVAL_DONE};
}

EvalOutcome evaluator_run(Evaluator *evaluator, const Term *term, Buffer *output) {
  const size_t length = output->length;
  if (setjmp(evaluator->escape)) {
    output->length = length;
    buffer_add(output, "", 0);
    return evaluator->outcome;
  }
  run(evaluator, term, output);
  return (EvalOutcome){.status = EVAL_DONE};
}
