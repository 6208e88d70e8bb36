// Holds the compiler to the language's promise about space. Each generated walk is run at two
// sizes, at both levels. It must print what the evaluator prints, and must take no more memory at
// the larger size, unless call-by-need may and the evaluator does.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/system/failure.h"
#include "driver/system/process.h"
#include "driver/system/text.h"
#include "driver/system/words.h"
#include "tests/generator/harness.h"
#include "tests/generator/walks.h"

// A stream that is kept takes 24 MB or more. A collector that sizes its heap by what it has just
// seen takes a few without keeping anything.
enum { MOST_GROWTH = 16 << 20, SECONDS = 300 };

// At a few of the addresses that a process can get, some word looks to the collector like a pointer
// into the stream. A leak of the compiler's making shows at all of them.
enum { MOST_TRIES = 3 };

static const char usage[] = "usage: space [-s FIRST_SEED] [-n COUNT] CPC [BUILD_OPTION...]\n"
                            "       space [-s FIRST_SEED] [-n COUNT] -o FOLDER\n";

typedef struct Bench {
  Arena arena; // of one program
  const char *cpc;
  const char *const *options;
  const char *source, *executable;
} Bench;

typedef struct Runs {
  ProcessResult small, large;
} Runs;

static bool grows(Runs runs) { return runs.large.peak_bytes > runs.small.peak_bytes + MOST_GROWTH; }

static ProcessResult run(Bench *bench, Words command) {
  return process_run(&bench->arena, &(Process){.command = command, .time_limit = SECONDS});
}

static ProcessResult evaluate(Bench *bench, bool is_large) {
  Words command = {0};
  WORDS_ADD(&command, bench->cpc, "eval", bench->source);
  if (is_large) WORDS_ADD(&command, "--", "large");
  return run(bench, command);
}

static Runs compile_and_run(Bench *bench, const char *level) {
  Words build = {0};
  WORDS_ADD(&build, bench->cpc, "build", "--verify", level, bench->source, "-o", bench->executable);
  words_add_array(&build, bench->options);
  Runs runs = {.small = run(bench, build)};
  if (runs.small.status) return runs;
  Words command = {0};
  words_add(&command, bench->executable);
  runs.small = run(bench, command);
  words_add(&command, "large");
  for (int tries = 0; tries == 0 || (tries < MOST_TRIES && !runs.large.status && grows(runs));
       tries++)
    runs.large = run(bench, command);
  return runs;
}

// NULL if all is well. `expected` has the evaluator's runs, the large one only once it is needed.
static const char *find_fault(Bench *bench, Walk walk, Runs *expected, const char *level) {
  if (expected->small.status) return buffer_text(&expected->small.errors);
  Runs runs = compile_and_run(bench, level);
  if (runs.small.status) return buffer_text(&runs.small.errors);
  if (runs.large.status) return buffer_text(&runs.large.errors);
  if (!text_equals(buffer_text(&runs.small.output), buffer_text(&expected->small.output)))
    return "it prints another value than the evaluator";
  if (!grows(runs)) return NULL;
  if (walk.may_grow && !expected->large.peak_bytes) expected->large = evaluate(bench, true);
  if (grows(*expected)) return NULL;
  return TEXT("it grows from %" PRIu64 " MB to %" PRIu64 " MB", runs.small.peak_bytes >> 20,
              runs.large.peak_bytes >> 20);
}

static bool holds(Bench *bench, uint64_t seed) {
  static const char *const levels[] = {"-O0", "-O2"};
  arena_free(&bench->arena);
  Walk walk = walk_generate(&bench->arena, seed);
  save_text(bench->source, walk.source);
  Runs expected = {.small = evaluate(bench, false)};
  bool is_well = true;
  for (size_t i = 0; i < sizeof levels / sizeof *levels; i++) {
    const char *fault = find_fault(bench, walk, &expected, levels[i]);
    if (fault) printf("FAIL seed %" PRIu64 " at %s: %s\n", seed, levels[i], fault);
    is_well &= !fault;
  }
  fflush(stdout);
  return is_well;
}

int main(int count, char **arguments) {
  uint64_t seed = 1, programs = 20;
  const char *destination = NULL;
  int option = 0;
  while ((option = getopt(count, arguments, "+s:n:o:")) != -1 && option != '?') {
    if (option == 's') seed = positive_number(optarg);
    if (option == 'n') programs = positive_number(optarg);
    if (option == 'o') destination = optarg;
  }
  if (option == '?' || (optind == count) == !destination) {
    fputs(usage, stderr);
    return STATUS_USAGE;
  }
  if (destination) {
    for (; programs > 0; programs--, seed++)
      save_text(TEXT("%s/%" PRIu64 ".cp", destination, seed),
                walk_generate(driver_arena, seed).source);
    return STATUS_OK;
  }
  Bench bench = {checked_arena(), arguments[optind], (const char *const *)arguments + optind + 1,
                 scratch_path("walk.cp"), scratch_path("walk")};
  uint64_t failed = 0;
  for (uint64_t i = 0; i < programs; i++) failed += !holds(&bench, seed + i);
  arena_free(&bench.arena);
  printf("%" PRIu64 " passed, %" PRIu64 " failed\n", programs - failed, failed);
  return failed ? STATUS_REJECTED : STATUS_OK;
}
