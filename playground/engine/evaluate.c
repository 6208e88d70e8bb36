// WebAssembly has neither longjmp nor libffi. So a failure ends the engine where it happens, and a
// call to C goes by way of the page, which can call an export with any list of arguments.
#include "playground/engine/evaluate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/stages/foreign_value.h"
#include "driver/system/failure.h"
#include "runtime/cp_program.h"

// Endless recursion should be called that, so it must reach this depth before memory runs out.
enum { MOST_CALLS = 1000 * 1000, DEEPEST_INDENT = 30 };

// In src/foreign.ts. `signature` has a letter for each of `values`: the result, then the arguments.
// Gives false if there is no such function with that signature.
__attribute__((import_module("page"), import_name("call_export"))) bool
call_export(const char *name, const char *signature, CValue *values);

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

_Noreturn static void report_failure(Span span, const char *message) {
  fflush(stdout);
  if (span.source) {
    Position position = source_position(span.source, span.start);
    fprintf(stderr, "%s:%u:%u: runtime error: %s\n", span.source->path, position.line,
            position.column, message);
  } else {
    fprintf(stderr, PROGRAM_PATH ": runtime error: %s\n", message);
  }
  if (strcmp(message, "out of memory") == 0) explain_memory_limit();
  if (starts_with(message, "stack overflow"))
    fprintf(stderr, "  = note: the playground allows %d nested calls\n", MOST_CALLS);
  exit(STATUS_RUNTIME_FAILURE);
}

static void take_failure(void *context, EvalOutcome outcome) {
  (void)context;
  report_failure(outcome.span, outcome.message);
}

static Span latest_call;

static void take_failure_of_primitive(const char *message) { report_failure(latest_call, message); }

// WebAssembly's type for it: i32, i64, f64 or none.
static char letter_of(const Type *type) {
  if (type->kind == TYPE_INT) return 'l';
  if (type->kind == TYPE_DOUBLE) return 'd';
  return type->kind == TYPE_BOOL || type->kind == TYPE_STRING ? 'i' : 'v';
}

static const char *call_foreign(void *context, const Term *call, const ForeignValue *arguments,
                                ForeignValue *result) {
  (void)context;
  latest_call = call->span;
  const char *name = call->foreign->name;
  bool knows_runtime = starts_with(name, "cp_");
  CValue values[MOST_C_PARAMETERS + 1];
  char signature[MOST_C_PARAMETERS + 2] = {letter_of(call->type)};
  uint32_t count = 1;
  for (uint32_t i = 0; i < call->operands.count; i++) {
    const Type *type = call->operands.items[i]->type;
    if (type->kind == TYPE_UNIT) continue;
    if (count > MOST_C_PARAMETERS) return "this C function has too many parameters";
    signature[count] = letter_of(type);
    values[count++] = foreign_to_c(knows_runtime, type, &arguments[i]);
  }
  values[0] = (CValue){0};
  if (!call_export(name, signature, values))
    return format_text(engine_arena,
                       "the playground has no C function `%s` of this type; it has only those of "
                       "the standard library, and C's maths",
                       name);
  *result = foreign_from_c(knows_runtime, call->type, values[0]);
  return NULL;
}

static void print_step(void *context, const char *rule, const char *step, uint32_t depth) {
  (void)context;
  printf("%-12s %*s%s\n", rule, depth < DEEPEST_INDENT ? (int)depth : DEEPEST_INDENT, "", step);
}

void evaluate(Program program, bool is_tracing) {
  // What a program has printed should be on the page even if it then loops.
  setvbuf(stdout, NULL, _IOLBF, 0);
  EvalOptions options = {.call_foreign = call_foreign,
                         .trace = is_tracing ? print_step : NULL,
                         .on_failure = take_failure,
                         .most_calls = MOST_CALLS};
  Evaluator *evaluator = evaluator_new(program.session->types, &options);
  if (!evaluator) report_failure((Span){0}, "out of memory");
  cp_memory_join();
  cp_failure_handler = take_failure_of_primitive;
  Buffer output = {.arena = engine_arena};
  evaluator_run(evaluator, program.term, &output);
  fwrite(buffer_text(&output), 1, output.length, stdout);
}
