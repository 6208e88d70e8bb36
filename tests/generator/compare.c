// Holds the compiler to the evaluator on generated programs: each must give one result under
// `cpc eval`, `cpc run -O0` and `cpc run -O2`, with the core and IR checkers on, and its IR must be
// in proportion to its text. Starting the C compiler is most of the cost, so many programs share
// one executable. A failure is shrunk and printed.
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "driver/system/failure.h"
#include "driver/system/process.h"
#include "driver/system/text.h"
#include "driver/system/words.h"
#include "tests/generator/harness.h"
#include "tests/generator/program.h"

enum {
  LOWER_SECONDS = 60,
  EVAL_SECONDS = 120,
  RUN_SECONDS = 900,
  MOST_HOISTS = 6,
  MOST_PRINTED = 2000
};

// The budget for the lines of IR that lowering makes. Most programs use a tenth of it.
enum { BASE_LINES = 2000, LINES_PER_BYTE = 2 };

static const char usage[] =
    "usage: compare [-s FIRST_SEED] [-n COUNT] [-b BATCH] [-f FAILURES] [-p] CPC [RUN_OPTION...]\n"
    "       compare [-s FIRST_SEED] [-n COUNT] [-p] -o FOLDER\n\n"
    "  -b  how many programs share an executable\n"
    "  -f  stop after this many failures\n"
    "  -p  use only what CP-next's interpreter has too\n"
    "  -o  write the programs to FOLDER/SEED.cp instead of running them\n";

typedef struct Recipes {
  Recipe *items;
  uint32_t count;
} Recipes;

static const char *cpc;
static const char *const *run_options;
static const char *path;
static Arena scratch; // of one trial

// The results of several programs are the fields of one record.
static const char *source_of(Recipes recipes) {
  Buffer source = {.arena = &scratch};
  Buffer results = {.arena = &scratch};
  for (uint32_t i = 0; i < recipes.count; i++) {
    Program program = program_generate(&scratch, &recipes.items[i]);
    buffer_add_text(&source, program.definitions);
    if (recipes.count == 1)
      buffer_add_text(&results, program.result);
    else
      buffer_format(&results, "%s p%" PRIu64 " = %s\n%s", i ? ";" : "{", recipes.items[i].seed,
                    program.result, i + 1 == recipes.count ? "}" : "");
  }
  buffer_format(&source, "%s\n", buffer_text(&results));
  return buffer_text(&source);
}

static ProcessResult run(const char *level) {
  Process process = {.time_limit = level ? RUN_SECONDS : EVAL_SECONDS};
  WORDS_ADD(&process.command, cpc, level ? "run" : "eval", "--verify", path, level);
  if (level) words_add_array(&process.command, run_options);
  return process_run(&scratch, &process);
}

// The IR is replaced by its size, since there may be far too much of it to print.
static ProcessResult measure_ir(const char *source, bool *is_too_large) {
  Process process = {.time_limit = LOWER_SECONDS};
  WORDS_ADD(&process.command, cpc, "build", "--dump-after", "lower", path);
  ProcessResult result = process_run(&scratch, &process);
  if (result.status == STATUS_USAGE) fail(STATUS_USAGE, "%s", buffer_text(&result.errors));
  size_t lines = 0;
  for (const char *at = buffer_text(&result.output); (at = strchr(at, '\n')); at++) lines++;
  size_t budget = BASE_LINES + LINES_PER_BYTE * strlen(source);
  *is_too_large = result.timed_out || lines > budget;
  result.output = (Buffer){.arena = &scratch};
  buffer_format(&result.output, "%zu lines of IR, on a budget of %zu\n", lines, budget);
  return result;
}

typedef enum Verdict {
  VERDICT_AGREED,
  VERDICT_SET_ASIDE, // it needs a failing value, which the compiler is free to skip
  VERDICT_NOT_EVALUATED,
  VERDICT_TOO_LARGE,
  VERDICT_DIFFERS_AT_O0,
  VERDICT_DIFFERS_AT_O2,
} Verdict;

typedef struct Trial {
  Verdict verdict;
  const char *source;
  ProcessResult expected, actual;
} Trial;

static Trial start_trial(Recipes recipes) {
  arena_free(&scratch);
  Trial trial = {.source = source_of(recipes)};
  save_text(path, trial.source);
  return trial;
}

static Trial try_size(Recipes recipes) {
  Trial trial = start_trial(recipes);
  bool is_too_large = false;
  trial.actual = measure_ir(trial.source, &is_too_large);
  if (is_too_large) trial.verdict = VERDICT_TOO_LARGE;
  return trial;
}

// Tries every stage up to `last`. When shrinking, it tries no level but the one that failed.
static Trial try_recipes(Recipes recipes, Verdict last, bool is_shrinking) {
  if (last == VERDICT_TOO_LARGE) return try_size(recipes);
  Trial trial = start_trial(recipes);
  trial.actual = trial.expected = run(NULL);
  if (trial.expected.status != 0) {
    bool is_failure = trial.expected.status == STATUS_RUNTIME_FAILURE;
    trial.verdict = is_failure ? VERDICT_SET_ASIDE : VERDICT_NOT_EVALUATED;
  }
  for (Verdict stage = VERDICT_DIFFERS_AT_O0; stage <= last && !trial.verdict; stage++) {
    if (is_shrinking && stage != last) continue;
    trial.actual = run(stage == VERDICT_DIFFERS_AT_O0 ? "-O0" : "-O2");
    if (trial.actual.status != 0 ||
        strcmp(buffer_text(&trial.actual.output), buffer_text(&trial.expected.output)) != 0)
      trial.verdict = stage;
  }
  return trial;
}

// What a smaller program must keep.
typedef struct Symptom {
  Verdict verdict;
  int status;
} Symptom;

static bool shows(Recipes recipes, Symptom symptom) {
  Trial trial = try_recipes(recipes, symptom.verdict, true);
  return trial.verdict == symptom.verdict && trial.actual.status == symptom.status;
}

// Halves a batch for as long as one half fails without the other.
static Recipes narrow(Recipes recipes, Symptom symptom) {
  while (recipes.count > 1) {
    Recipes first = {recipes.items, recipes.count / 2};
    Recipes second = {recipes.items + first.count, recipes.count - first.count};
    if (shows(first, symptom))
      recipes = first;
    else if (shows(second, symptom))
      recipes = second;
    else
      break;
  }
  return recipes;
}

// Keeps the edit if the program gets shorter by it and still fails.
static bool try_edit(Recipes recipes, Recipe *recipe, Edit edit, Symptom symptom) {
  size_t length = strlen(source_of((Recipes){recipe, 1}));
  VECTOR_PUSH(driver_arena, &recipe->edits, edit);
  if (strlen(source_of((Recipes){recipe, 1})) < length && shows(recipes, symptom)) return true;
  recipe->edits.count--;
  return false;
}

// Makes one place as simple as can be, or else puts one of its own parts there.
static bool shrink_place(Recipes recipes, Recipe *recipe, const Program *program, uint32_t index,
                         Symptom symptom) {
  const Place *places = program->places.items;
  Place place = places[index];
  if (try_edit(recipes, recipe, (Edit){place.bits, {place.seed.bits, 0}}, symptom)) return true;
  uint32_t hoists = 0;
  for (uint32_t i = index + 1; place.type && i < place.end && hoists < MOST_HOISTS; i++) {
    if (places[i].type != place.type) continue;
    hoists++;
    if (try_edit(recipes, recipe, (Edit){place.bits, places[i].seed}, symptom)) return true;
  }
  return false;
}

static void shrink(Recipes recipes, Recipe *recipe, Symptom symptom) {
  Arena arena = checked_arena();
  Program program = program_generate(&arena, recipe);
  for (uint32_t i = 0; i < program.places.count;) {
    if (!shrink_place(recipes, recipe, &program, i, symptom)) {
      i++;
      continue;
    }
    arena_free(&arena);
    program = program_generate(&arena, recipe);
  }
  arena_free(&arena);
}

static void print_result(const char *way, const ProcessResult *result) {
  // Warnings come first, and are of no interest.
  const char *errors = result->status ? buffer_text(&result->errors) : "";
  if (strlen(errors) > MOST_PRINTED) errors += strlen(errors) - MOST_PRINTED;
  printf("-- %s (status %d%s):\n%.*s%s", way, result->status,
         result->timed_out ? ", out of time" : "", MOST_PRINTED, buffer_text(&result->output),
         errors);
}

// Returns the programs that are to blame.
static Recipes report(Recipes recipes, const Trial *failed) {
  Symptom symptom = {failed->verdict, failed->actual.status};
  recipes = narrow(recipes, symptom);
  for (uint32_t i = 0; i < recipes.count; i++) shrink(recipes, &recipes.items[i], symptom);
  Trial trial = try_recipes(recipes, symptom.verdict, true);
  printf("FAIL seed");
  for (uint32_t i = 0; i < recipes.count; i++) printf(" %" PRIu64, recipes.items[i].seed);
  printf(", shrunk to:\n%s", trial.source);
  if (symptom.verdict == VERDICT_TOO_LARGE)
    print_result("lowering", &trial.actual);
  else
    print_result("eval", &trial.expected);
  if (symptom.verdict >= VERDICT_DIFFERS_AT_O0)
    print_result(symptom.verdict == VERDICT_DIFFERS_AT_O0 ? "-O0" : "-O2", &trial.actual);
  printf("\n");
  fflush(stdout);
  return recipes;
}

typedef struct Tally {
  uint32_t passed, failed, set_aside;
  uint32_t features[FEATURE_COUNT];
} Tally;

static void count_passes(Tally *tally, Recipes recipes) {
  tally->passed += recipes.count;
  for (uint32_t i = 0; i < recipes.count; i++) {
    Program program = program_generate(&scratch, &recipes.items[i]);
    for (int feature = 0; feature < FEATURE_COUNT; feature++)
      tally->features[feature] += program.features[feature];
  }
}

// The rest of a batch is tried again without the programs that failed.
static void judge_batch(Tally *tally, Recipes batch, uint32_t most_failures) {
  while (batch.count && tally->failed < most_failures) {
    Trial trial = try_recipes(batch, VERDICT_DIFFERS_AT_O2, false);
    if (trial.verdict == VERDICT_AGREED) {
      count_passes(tally, batch);
      return;
    }
    Recipes blamed = report(batch, &trial);
    tally->failed++;
    Recipe *rest = blamed.items + blamed.count;
    memmove(blamed.items, rest, (batch.items + batch.count - rest) * sizeof *rest);
    batch.count -= blamed.count;
  }
}

typedef struct Plan {
  Recipe next;
  uint32_t count, batch_size, most_failures;
} Plan;

static bool needs_failing_value(Recipe recipe) {
  return program_generate(&scratch, &recipe).may_fail &&
         try_recipes((Recipes){&recipe, 1}, VERDICT_NOT_EVALUATED, false).verdict ==
             VERDICT_SET_ASIDE;
}

static bool keeps_budget(Recipe recipe) {
  Trial trial = try_size((Recipes){&recipe, 1});
  if (trial.verdict) report((Recipes){&recipe, 1}, &trial);
  return !trial.verdict;
}

static Tally judge(Plan plan) {
  Tally tally = {0};
  Recipe *batch = ARENA_ARRAY(driver_arena, Recipe, plan.batch_size);
  for (uint32_t left = plan.count; left > 0 && tally.failed < plan.most_failures;) {
    uint32_t size = 0;
    for (; size < plan.batch_size && left > 0 && tally.failed < plan.most_failures;
         plan.next.seed++) {
      if (needs_failing_value(plan.next)) {
        tally.set_aside++;
        continue;
      }
      left--;
      if (keeps_budget(plan.next))
        batch[size++] = plan.next;
      else
        tally.failed++;
    }
    judge_batch(&tally, (Recipes){batch, size}, plan.most_failures);
    fprintf(stderr, "%u of %u%c", plan.count - left, plan.count,
            isatty(STDERR_FILENO) ? '\r' : '\n');
  }
  return tally;
}

static int print_tally(Tally tally) {
  for (Feature feature = 0; feature < FEATURE_COUNT; feature++)
    printf("%8u with %s\n", tally.features[feature], feature_name(feature));
  printf("%8u more were set aside, since they need a failing value\n", tally.set_aside);
  printf("%u passed, %u failed\n", tally.passed, tally.failed);
  return tally.failed ? STATUS_REJECTED : STATUS_OK;
}

static void write_programs(Plan plan, const char *destination) {
  for (uint32_t i = 0; i < plan.count; i++, plan.next.seed++) {
    save_text(TEXT("%s/%" PRIu64 ".cp", destination, plan.next.seed),
              source_of((Recipes){&plan.next, 1}));
    arena_free(&scratch);
  }
}

int main(int count, char **arguments) {
  Plan plan = {
      {.seed = 1, .dialect = DIALECT_FULL}, .count = 100, .batch_size = 25, .most_failures = 3};
  const char *destination = NULL;
  scratch = checked_arena();
  int option = 0;
  while ((option = getopt(count, arguments, "+s:n:b:f:po:")) != -1 && option != '?') {
    if (option == 's') plan.next.seed = positive_number(optarg);
    if (option == 'n') plan.count = positive_number(optarg);
    if (option == 'b') plan.batch_size = positive_number(optarg);
    if (option == 'f') plan.most_failures = positive_number(optarg);
    if (option == 'p') plan.next.dialect = DIALECT_PORTABLE;
    if (option == 'o') destination = optarg;
  }
  if (option == '?' || (optind == count) == !destination) {
    fputs(usage, stderr);
    return STATUS_USAGE;
  }
  if (destination) {
    write_programs(plan, destination);
    return STATUS_OK;
  }
  cpc = arguments[optind];
  run_options = (const char *const *)arguments + optind + 1;
  path = scratch_path("generated.cp");
  return print_tally(judge(plan));
}
