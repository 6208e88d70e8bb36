// A step's key is its command and the contents of its inputs. Only a step that ran to its end and
// said nothing is stored, so neither a failure nor an interruption can spoil an entry.
#include "driver/toolchain/steps.h"

#include <stdio.h>
#include <string.h>
#include <sys/statvfs.h>

#include "driver/settings/settings.h"
#include "driver/stages/timings.h"
#include "driver/system/cleanup.h"
#include "driver/system/environment.h"
#include "driver/system/failure.h"
#include "driver/system/process.h"
#include "driver/system/progress.h"
#include "driver/system/text.h"
#include "driver/toolchain/depfile.h"

static const double seconds_between_reports = 0.25;

typedef struct Job {
  Step *step;
  CacheKey key;
  Process process;
  struct timespec started;
} Job;

const char *temporary_path(const char *name) { return TEXT("%s/%s", temporary_folder(), name); }

// The name of the temporary folder differs each time, and changes nothing in the output.
static CacheKey step_key(const Toolchain *toolchain, const Step *step) {
  CacheKey key = step->key;
  key_add(&key, (FileContents){.bytes = (const char *)&toolchain->identity, .length = sizeof key});
  key_add(&key, step->code);
  VECTOR_EACH (const char *const, word, step->command)
    if (!strstr(*word, temporary_folder())) key_add_text(&key, *word);
  // Debugging information names the working directory, and the user's flags may be relative to it.
  if (settings.debug_information || environment_value("CFLAGS"))
    key_add_text(&key, path_resolve("."));
  return key;
}

static Words read_headers(const char *depfile) {
  FileContents text = file_read(driver_arena, depfile);
  Words headers = {0};
  if (text.error) return headers;
  Words paths = depfile_parse(arena_string(driver_arena, text.bytes, text.length));
  VECTOR_EACH (const char *, path, paths)
    if (!strstr(*path, path_name(temporary_folder()))) words_add(&headers, *path);
  return headers;
}

static _Noreturn void fail_for_room(const char *reason) {
  progress_clear();
  fail(STATUS_USAGE, "no room for temporary files in '%s' (%s): free some, or set TMPDIR",
       path_folder(temporary_folder()), reason);
}

static void write_temporary(const char *path, FileContents contents) {
  int error = file_replace(path, contents, false);
  if (error) fail_for_room(strerror(error));
}

// A full disk or a killed compiler says nothing about its input. Tools run in the C locale, so
// these are the words that they use. One that does not check its writes leaves the disk full.
static void fail_if_starved(const Step *step, bool has_failed) {
  static const char *const no_room[] = {"No space left on device", "Disk quota exceeded"};
  static const char *const limits[] = {"File size limit", "File too large", "Killed",
                                       "out of memory", "memory exhausted"};
  struct statvfs disk;
  if (statvfs(temporary_folder(), &disk) == 0 && disk.f_blocks && !disk.f_bfree)
    fail_for_room(no_room[0]);
  if (!has_failed) return;
  for (size_t i = 0; i < sizeof no_room / sizeof *no_room; i++)
    if (strstr(step->complaint, no_room[i])) fail_for_room(no_room[i]);
  for (size_t i = 0; i < sizeof limits / sizeof *limits; i++)
    if (strstr(step->complaint, limits[i]) || strstr(step->ending, limits[i]))
      fail(STATUS_USAGE, "the C compiler could not finish: %s", limits[i]);
}

static bool take_from_cache(Job *job) {
  Step *step = job->step;
  if (step->is_cacheable) step->result = cache_get(job->key);
  if (!step->result.bytes) return false;
  if (settings.verbose) fprintf(stderr, "# cached: %s\n", words_quote(step->command));
  write_temporary(step->output, step->result);
  timings_end_stage(TEXT("%s (cached)", step->title));
  return true;
}

static Child *start(Job *job) {
  if (job->step->source) write_temporary(job->step->source, job->step->code);
  clock_gettime(CLOCK_REALTIME_COARSE, &job->started); // the clock of file times
  if (settings.verbose) fprintf(stderr, "%s\n", words_quote(job->step->command));
  job->process = (Process){.command = job->step->command, .is_tool = true};
  return process_start(driver_arena, &job->process);
}

// Says whether it succeeded.
static bool finish(const Toolchain *toolchain, Job *job, ProcessResult result) {
  Step *step = job->step;
  step->complaint = TEXT("%s%s", buffer_text(&result.output), buffer_text(&result.errors));
  step->ending = process_ending(driver_arena, &job->process, &result);
  step->result = file_read(driver_arena, step->output);
  if (result.status != 0 || *step->complaint || step->result.error) progress_clear();
  fail_if_starved(step, result.status != 0);
  if (result.status != 0) return false;
  if (step->result.error)
    fail(STATUS_USAGE, "the C compiler '%s' wrote no output", toolchain->name);
  if (step->depfile) step->headers = read_headers(step->depfile);
  // A step with warnings is run again next time, so that they are seen again.
  fputs(step->complaint, stderr);
  if (step->is_cacheable && !*step->complaint)
    cache_put(job->key, step->result, step->headers, job->started);
  timings_end_stage(step->title);
  return true;
}

// Keeps as many running as it may. `running` holds the job of each child.
static const Step *run_jobs(const Toolchain *toolchain, Job *jobs, uint32_t count) {
  uint32_t width = settings.jobs ? (uint32_t)settings.jobs : count_cores();
  Job **running = ARENA_ARRAY(driver_arena, Job *, count);
  Child **children = ARENA_ARRAY(driver_arena, Child *, count);
  for (uint32_t started = 0, done = 0; done < count;) {
    for (; started < count && started - done < width && started - done < MOST_CHILDREN; started++) {
      running[started - done] = &jobs[started];
      children[started - done] = start(&jobs[started]);
    }
    uint32_t busy = started - done;
    progress_show("%s, %u of %u done", running[0]->step->title, done, count);
    uint32_t ended = process_await(children, busy, seconds_between_reports);
    if (ended == busy) continue;
    Job *job = running[ended];
    bool has_succeeded = finish(toolchain, job, process_finish(children[ended]));
    running[ended] = running[busy - 1];
    children[ended] = children[busy - 1];
    done++;
    if (has_succeeded) continue;
    for (uint32_t i = 0; i < busy - 1; i++) process_stop(children[i]);
    toolchain_diagnose(toolchain);
    return job->step;
  }
  return NULL;
}

const Step *run_steps(const Toolchain *toolchain, Steps steps) {
  VECTOR(Job) jobs = {0};
  VECTOR_EACH (Step, step, steps) {
    Job job = {.step = step, .key = step_key(toolchain, step)};
    if (!take_from_cache(&job)) VECTOR_PUSH(driver_arena, &jobs, job);
  }
  return run_jobs(toolchain, jobs.items, jobs.count);
}
