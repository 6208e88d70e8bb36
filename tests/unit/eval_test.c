// The evaluator as a REPL uses it. What programs mean is tested by running them with `cpc eval`.
#include "core/effects.h"
#include "core/eval/eval.h"
#include "core/print.h"
#include "tests/unit/core_fixture.h"

TestSuite(eval, .fini = free_arena);

static Evaluator *evaluator;
static EffectSession *effects;
static Term *rest; // the inputs that are yet to come
static volatile sig_atomic_t interrupt;
static Buffer rules = {.arena = &arena};

static void note_rule(void *context, const char *rule, const char *step, uint32_t depth) {
  (void)context, (void)depth;
  buffer_format(&rules, "%s ", rule);
  if (strcmp(step, "stop 0") == 0 && rules.length < 200) interrupt = 1;
}

// Each definition of the source is one input. One whose name starts with "show" is an expression.
static void begin(const char *source) {
  Compiled compiled = compile(source);
  evaluator =
      evaluator_new(compiled.types, &(EvalOptions){.trace = note_rule, .interrupt = &interrupt});
  effects = effect_session_new(compiled.types);
  rest = compiled.term;
}

// What the next input prints, or why it stopped.
static const char *enter(void) {
  Variable *variable = rest->variable;
  Term *value = rest->operands.items[0];
  rest = rest->operands.items[1];
  Buffer output = {.arena = &arena};
  EvalOutcome outcome =
      strncmp(variable->name->text, "show", 4) == 0
          ? evaluator_run(evaluator, effect_session_add(effects, NULL, value), &output)
          : evaluator_define(evaluator, variable, effect_session_add(effects, variable, value));
  interrupt = 0;
  if (outcome.status == EVAL_INTERRUPTED) return "interrupted";
  if (outcome.status == EVAL_FAILED) buffer_add_text(&output, outcome.message);
  return buffer_text(&output);
}

static const char *enter_all(const char *source) {
  begin(source);
  Buffer all = {.arena = &arena};
  while (rest->kind == TERM_LET) buffer_add_text(&all, enter());
  evaluator_free(evaluator);
  return buffer_text(&all);
}

Test(eval, cells_and_definitions_outlast_a_failure) {
  cr_expect_str_eq(enter_all("r = ref 1; show1 = [1; r := 2 >> 1 / 0]; show2 = !r;"),
                   "division by zero2\n");
}

Test(eval, a_failed_result_prints_nothing_and_fails_alike_again) {
  cr_expect_str_eq(enter_all("x = 1 / 0; show1 = [1; x]; show2 = x;"),
                   "division by zerodivision by zero");
}

Test(eval, an_interrupted_value_can_be_asked_for_again) {
  cr_expect_str_eq(enter_all("stop (n : Int) = 7; x = stop 0; show1 = x;"
                             "spin (n : Int) : Int = if n == 0 then 0 else spin (n - 1);"
                             "show2 = spin 50 + x;"),
                   "interrupted7\n");
}

Test(eval, a_later_input_can_give_an_earlier_method_effects) {
  cr_expect_str_eq(enter_all("drop (f : Int -> Int) = let unused = f 1 in 0; r = ref 0;"
                             "o = new trait => { drop (f : Int -> Int) = drop f };"
                             "show1 = o.drop (\\(n : Int) -> r := n >> n) + !r;"),
                   "1\n");
}

Test(eval, each_use_of_a_function_is_judged_alone) {
  cr_expect_str_eq(enter_all("drop (f : Int -> Int) = let unused = f 1 in 0; r = ref 0;"
                             "show1 = drop (\\(n : Int) -> r := n >> n) + !r;"
                             "show2 = drop (\\(n : Int) -> n / 0);"),
                   "1\n0\n");
}

Test(eval, a_missing_mark_is_reported) {
  Compiled unmarked = compile("r = ref 1; !r");
  Buffer output = {.arena = &arena};
  evaluator = evaluator_new(unmarked.types, &(EvalOptions){0});
  EvalOutcome outcome = evaluator_run(evaluator, unmarked.term, &output);
  cr_expect(outcome.status == EVAL_FAILED && strstr(outcome.message, "suspended by mistake"));
  evaluator_free(evaluator);
}

Test(eval, the_trace_names_the_rules) {
  cr_expect_str_eq(enter_all("show = ((\\(n : Int) -> n , true) , (\\(n : Int) -> \"\")) 1 : Int;"),
                   "1\n");
  cr_expect_str_eq(buffer_text(&rules), "Step-papp PApp-merge PApp-abs PApp-abs Step-annov "
                                        "Cast-mergel Cast-mergel Cast-int ");
}

static const char *repeat(void *context, const Term *call, const ForeignValue *arguments,
                          ForeignValue *result) {
  (void)call;
  if (arguments[1].integer < 0) return "a negative count";
  for (int64_t i = 0; i < arguments[1].integer; i++)
    buffer_add(context, arguments[0].bytes, arguments[0].length);
  *result = (ForeignValue){.bytes = buffer_text(context), .length = ((Buffer *)context)->length};
  return NULL;
}

Test(eval, foreign_calls_go_through_the_hook) {
  Site at = {.types = type_table_new(&arena)};
  Buffer scratch = {.arena = &arena};
  Buffer output = {.arena = &arena};
  evaluator = evaluator_new(at.types, &(EvalOptions){.call_foreign = repeat, .context = &scratch});
  Term *operands[] = {term_string(at, "ab", 2), term_integer(at, 2)};
  Term *call =
      term_foreign(at, &(Foreign){"repeat", false}, (Terms){operands, 2, 2}, at.types->string);
  cr_expect_eq(evaluator_run(evaluator, call, &output).status, EVAL_DONE);
  operands[1]->integer = -1;
  cr_expect_str_eq(evaluator_run(evaluator, call, &output).message, "a negative count");
  cr_expect_str_eq(buffer_text(&output), "\"abab\"\n");
  evaluator_free(evaluator);
}

static const char *shown(double value) {
  Buffer text = {.arena = &arena};
  print_real(&text, value);
  return buffer_text(&text);
}

Test(eval, a_double_prints_with_the_fewest_digits_that_read_back) {
  cr_expect_str_eq(shown(0x1p-44), "5.684341886080802e-14"); // not the nearest 16 digits
  cr_expect_str_eq(shown(0.1 + 0.2), "0.30000000000000004");
  cr_expect_str_eq(shown(-1e20), "-100000000000000000000.0");
  cr_expect_str_eq(shown(-0.0), "0.0");
}
