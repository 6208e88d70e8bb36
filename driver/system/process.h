// Runs other programs, never through a shell. Several threads may do so at once.
#ifndef CPC_DRIVER_SYSTEM_PROCESS_H
#define CPC_DRIVER_SYSTEM_PROCESS_H

#include "driver/system/words.h"

typedef enum Streams {
  STREAMS_CAPTURED, // output and errors are collected
  STREAMS_QUIET,    // output is dropped, and errors are collected
  STREAMS_SHARED,   // the child has our input, output and errors
} Streams;

typedef struct Process {
  Words command; // the first word is a path
  Streams streams;
  const char *input; // a file to read; by default there is no input
  double time_limit; // in seconds, after which it is killed with all that it started; 0 for none
  bool is_tool;      // we read what it says, so it runs in the C locale
} Process;

typedef struct ProcessResult {
  int status; // as a shell gives it: 128 + N after signal N, and 127 if it could not start
  int signal; // or 0
  bool timed_out;
  Buffer output, errors;
  double seconds;
  uint64_t peak_bytes;
} ProcessResult;

ProcessResult process_run(Arena *arena, const Process *process);

// The same in stages, so that one thread can have several children.
typedef struct Child Child;
enum { MOST_CHILDREN = 256 };
Child *process_start(Arena *arena, const Process *process);
// Collects their output until one has ended, and returns its index, or after that long, `count`.
uint32_t process_await(Child *const *children, uint32_t count, double seconds);
ProcessResult process_finish(Child *child);
// Instead of process_finish: ends it, and all that it started.
void process_stop(Child *child);

// "exit status 3", "Segmentation fault" or "no answer in 60 s".
const char *process_ending(Arena *arena, const Process *process, const ProcessResult *result);

#endif
