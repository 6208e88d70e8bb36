// `cpc test`. Each program is run by a `cpc run --verify` of its own, so that a crash or an endless
// loop, in it or in the compiler, fails only that test. Threads do the waiting.
#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/commands/expectation.h"
#include "driver/settings/settings.h"
#include "driver/system/cleanup.h"
#include "driver/system/environment.h"
#include "driver/system/failure.h"
#include "driver/system/text.h"
#include "driver/system/words.h"
#include "driver/toolchain/toolchain.h"

extern const Command test_command;

static double job_count, time_limit = 60;
static const char *subcommand = "run";

static const Option test_options[] = {
    {"-j", "N", "run N programs at once (default: one for each core)", .number = &job_count,
     .least = 1},
    {"--timeout", "SECONDS", "the limit for compiling and running one program (default: 60)",
     .number = &time_limit, .least = 0.001},
    {"--with", "run|eval", "compile the programs, or evaluate them", .text = &subcommand},
    {0},
};

typedef struct Test {
  const char *path;
  Expectation expectation;
  Process process;
  bool is_done;
  const char *miss;
} Test;

typedef struct Suite {
  VECTOR(Test) tests;
  pthread_mutex_t lock; // for the rest, and for the driver's arena while the threads run
  uint32_t started, reported, failed;
  bool shows_progress;
} Suite;

// Hidden folders are skipped, and links to folders, which could lead in a circle.
static void find_programs(const char *folder, Words *programs) {
  Words entries = folder_list(folder);
  if (errno) fail(STATUS_USAGE, "cannot read '%s': %s", folder, strerror(errno));
  VECTOR_EACH (const char *, entry, entries) {
    struct stat status;
    if (path_name(*entry)[0] == '.' || lstat(*entry, &status) != 0) continue;
    if (S_ISDIR(status.st_mode))
      find_programs(*entry, programs);
    else if (text_ends_with(*entry, ".cp") || text_ends_with(*entry, ".sl"))
      words_add(programs, *entry);
  }
}

static Words list_programs(Words paths) {
  if (!paths.count) fail_usage(&test_command, "no file or folder given");
  Words programs = {0};
  VECTOR_EACH (const char *, path, paths) {
    if (access(*path, R_OK) != 0)
      fail(STATUS_USAGE, "cannot read '%s': %s", *path, strerror(errno));
    if (path_is_folder(*path))
      find_programs(*path, &programs);
    else
      words_add(&programs, *path);
  }
  if (!programs.count) fail(STATUS_USAGE, "there is no .cp file in %s", words_quote(paths));
  return programs;
}

static Test plan_test(const char *path, Words command) {
  Test test = {.path = path, .expectation = expectation_read(path)};
  test.process = (Process){.input = test.expectation.input, .time_limit = time_limit};
  words_add_array(&test.process.command, command.items);
  words_add(&test.process.command, path_as_operand(path));
  return test;
}

// Failures appear in the order of the programs, however the threads take turns.
static void report_finished(Suite *suite) {
  if (suite->shows_progress) fputs("\r\033[K", stderr);
  for (; suite->reported < suite->tests.count; suite->reported++) {
    const Test *test = &suite->tests.items[suite->reported];
    if (!test->is_done) break;
    if (!test->miss) continue;
    suite->failed++;
    printf("FAIL %s: %s\n", test->path, test->miss);
    fflush(stdout);
  }
  if (suite->shows_progress && suite->reported < suite->tests.count)
    fprintf(stderr, "%u of %u", suite->reported, suite->tests.count);
}

static const char *run_test(Arena *arena, const Test *test) {
  if (test->expectation.kind == EXPECT_NOTHING) return test->expectation.text;
  ProcessResult result = process_run(arena, &test->process);
  return expectation_miss(arena, &test->expectation, &test->process, &result);
}

static void *work(void *argument) {
  Suite *suite = argument;
  Arena arena = checked_arena();
  pthread_mutex_lock(&suite->lock);
  while (suite->started < suite->tests.count && !ferror(stdout)) {
    Test *test = &suite->tests.items[suite->started++];
    pthread_mutex_unlock(&suite->lock);
    const char *miss = run_test(&arena, test);
    pthread_mutex_lock(&suite->lock);
    test->miss = miss ? TEXT("%s", miss) : NULL;
    test->is_done = true;
    report_finished(suite);
    arena_free(&arena);
  }
  pthread_mutex_unlock(&suite->lock);
  return NULL;
}

static void run_suite(Suite *suite) {
  if (!job_count) job_count = count_cores();
  uint32_t count = job_count < suite->tests.count ? (uint32_t)job_count : suite->tests.count;
  pthread_t *threads = ARENA_ARRAY(driver_arena, pthread_t, count);
  uint32_t running = 0;
  while (running + 1 < count && pthread_create(&threads[running], NULL, work, suite) == 0)
    running++;
  work(suite);
  while (running) pthread_join(threads[--running], NULL);
}

static int test(const Arguments *arguments) {
  Words programs = list_programs(arguments->operands), command = {0};
  // The children's temporary files go inside ours, so those of a killed child are removed too.
  temporary_folder();
  if (text_equals(subcommand, "run")) { // a missing tool is one message, not one for each test
    Toolchain toolchain = toolchain_find();
    target_runner(&toolchain.target);
  }
  WORDS_ADD(&command, own_program(), subcommand, "--verify");
  words_add_array(&command, arguments->shared_options.items);
  WORDS_ADD(&command, "--diagnostics=text", "--color=never");

  Suite suite = {.lock = PTHREAD_MUTEX_INITIALIZER, .shows_progress = isatty(STDERR_FILENO)};
  VECTOR_EACH (const char *, path, programs)
    VECTOR_PUSH(driver_arena, &suite.tests, plan_test(*path, command));
  run_suite(&suite);
  printf("%u passed, %u failed\n", suite.reported - suite.failed, suite.failed);
  return suite.failed ? STATUS_REJECTED : STATUS_OK;
}

const Command test_command = {
    .name = "test",
    .operands = "PATH...",
    .summary = "hold programs to the expectations on their first lines",
    .description =
        "Runs each file, and each .cp or .sl file in each folder. Its first line says what it "
        "must do:\n"
        "  --> VALUE           print VALUE\n"
        "  --| Pass            compile and run\n"
        "  --| Error           be rejected, at the line that ends with `-- error here` if any\n"
        "  --| Fails: WORDS    fail at run time with WORDS in the message\n"
        "A line that ends with `-- warning here` must also get a warning.\n"
        "Beside NAME.cp, a file NAME.in is its input and NAME.out is what it must print.",
    .options = test_options,
    .shared_options = {code_options, source_options},
    .run = test,
};
