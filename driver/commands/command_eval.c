// `cpc eval`: runs a program on the evaluator, with no C compiler.
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "core/eval/eval.h"
#include "driver/settings/settings.h"
#include "driver/stages/foreign_call.h"
#include "driver/stages/pipeline.h"
#include "driver/system/failure.h"
#include "driver/system/text.h"

extern const Command eval_command;

enum { DEEPEST_INDENT = 30 };

static bool is_tracing;

static void print_step(void *context, const char *rule, const char *step, uint32_t depth) {
  (void)context;
  fflush(stdout);
  fprintf(stderr, "%-12s %*s%s\n", rule, depth < DEEPEST_INDENT ? (int)depth : DEEPEST_INDENT, "",
          step);
}

static int evaluate(const Arguments *arguments) {
  if (!arguments->operands.count) fail_usage(&eval_command, "no CP file given");
  if (arguments->operands.count > 1)
    fail_usage(&eval_command, "'%s' would be a second program; a program's arguments go after --",
               arguments->operands.items[1]);
  const char *path = arguments->operands.items[0];
  Program program = program_load(path);
  foreign_set_arguments(arguments->passed_on);
  EvalOptions options = {.raw = settings.raw, .trace = is_tracing ? print_step : NULL};
  Evaluator *evaluator = foreign_evaluator_new(program.session->types, options);
  Buffer output = {.arena = driver_arena};
  EvalOutcome outcome = evaluator ? evaluator_run(evaluator, program.term, &output)
                                  : (EvalOutcome){EVAL_FAILED, "out of memory", {0}};
  if (outcome.status == EVAL_DONE) {
    fwrite(buffer_text(&output), 1, output.length, stdout);
    if ((fflush(stdout) == 0 && !ferror(stdout)) || errno == EPIPE) return STATUS_OK;
    outcome = (EvalOutcome){
        EVAL_FAILED, TEXT("cannot write to standard output: %s", strerror(errno)), {0}};
    clearerr(stdout);
  }
  print_failure(path, outcome);
  return STATUS_RUNTIME_FAILURE;
}

const Command eval_command = {
    .name = "eval",
    .operands = "FILE [-- ARGS]",
    .summary = "run a program by the rules of the calculus, without compiling it",
    .description = "Runs a CP program on the evaluator, which follows the operational semantics\n"
                   "step by step and needs no C compiler. The result is the same as that of\n"
                   "'cpc run', but takes longer to reach.",
    .options =
        (const Option[]){
            {"--trace", NULL, "show each step and its rule on standard error", .flag = &is_tracing},
            {"--raw", NULL, "print a result that is a string as it is", .flag = &settings.raw},
            {0},
        },
    .shared_options = {source_options},
    .passes_arguments_on = true,
    .run = evaluate,
};
