// Holds the effect analysis to its promise that each use of a named function is judged on its own:
// every form of a generated program must run under `cpc eval`, and give the same.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/system/failure.h"
#include "driver/system/process.h"
#include "tests/generator/locality/helpers.h"

enum { BATCH_SIZE = 20, SHOWN_FAILURES = 2, SECONDS = 120 };

static const char *const faults[FORM_COUNT] = {
    [FORM_PLAIN] = "evaluated what should have waited",
    [FORM_EXTENDED] = "changed when definitions were added",
    [FORM_WRITTEN_OUT] = "changed when their helpers were written out",
};

typedef struct Seeds {
  uint64_t first, count;
} Seeds;

static const char *cpc;
static char path[] = "/tmp/cpc-locality-XXXXXX";
static uint32_t failures[FORM_COUNT];

static const char *source_of(Arena *arena, Seeds seeds, Form form) {
  Buffer source = {.arena = arena};
  Buffer results = {.arena = arena};
  buffer_add_text(&source, helpers_prelude);
  for (uint64_t i = 0; i < seeds.count; i++) {
    Sample sample = helpers_generate(arena, seeds.first + i, form);
    buffer_add_text(&source, sample.definitions);
    buffer_format(&results, "%s%s", i ? ";\n" : "", sample.result);
  }
  buffer_format(&source, "[%s]\n", buffer_text(&results));
  return buffer_text(&source);
}

static ProcessResult evaluate(Arena *arena, const char *source) {
  FILE *file = fopen(path, "w");
  if (!file || fputs(source, file) < 0 || fclose(file) != 0)
    fail(STATUS_USAGE, "cannot write '%s'", path);
  Process process = {.time_limit = SECONDS};
  WORDS_ADD(&process.command, cpc, "eval", "--verify", path);
  return process_run(arena, &process);
}

// The first form that fails or differs, or FORM_COUNT. One program that does is shown.
static Form first_fault(Arena *arena, Seeds seeds) {
  const char *expected = NULL;
  for (Form form = FORM_PLAIN; form < FORM_COUNT; form++) {
    const char *source = source_of(arena, seeds, form);
    ProcessResult result = evaluate(arena, source);
    const char *output = buffer_text(&result.output);
    if (!expected) expected = output;
    if (result.status == 0 && strcmp(output, expected) == 0) continue;
    if (seeds.count == 1 && failures[form]++ < SHOWN_FAILURES)
      printf("FAIL seed %" PRIu64 "\n%s\nexpected: %s\ngot: %s%s\n", seeds.first, source, expected,
             output, buffer_text(&result.errors));
    return form;
  }
  return FORM_COUNT;
}

static bool holds(Seeds seeds) {
  Arena arena = {0};
  bool is_sound = first_fault(&arena, seeds) == FORM_COUNT;
  arena_free(&arena);
  return is_sound;
}

// A batch that fails counts as one failure even if each of its programs passes alone.
static uint32_t count_failures(Seeds batch) {
  if (holds(batch)) return 0;
  uint32_t count = 0;
  for (uint64_t i = 0; batch.count > 1 && i < batch.count; i++)
    count += !holds((Seeds){batch.first + i, 1});
  if (!count) printf("FAIL %" PRIu64 " seeds from %" PRIu64 "\n", batch.count, batch.first);
  return count ? count : 1;
}

int main(int count, char **arguments) {
  Seeds all = {0};
  if (count == 4) all = (Seeds){strtoull(arguments[2], NULL, 10), strtoull(arguments[3], NULL, 10)};
  if (!all.count) fail(STATUS_USAGE, "usage: locality CPC FIRST_SEED COUNT");
  cpc = arguments[1];
  int file = mkstemp(path);
  if (file < 0) fail(STATUS_USAGE, "cannot make a file in /tmp");
  close(file);
  uint64_t failed = 0;
  for (uint64_t done = 0; done < all.count; done += BATCH_SIZE) {
    uint64_t left = all.count - done;
    failed += count_failures((Seeds){all.first + done, left < BATCH_SIZE ? left : BATCH_SIZE});
  }
  unlink(path);
  for (Form form = FORM_PLAIN; form < FORM_COUNT; form++)
    printf("%8u %s\n", failures[form], faults[form]);
  printf("%" PRIu64 " passed, %" PRIu64 " failed\n", all.count - failed, failed);
  return failed ? STATUS_REJECTED : STATUS_OK;
}
