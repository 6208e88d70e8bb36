// The life of a compiled program: its start on a large stack, its result, and its failure.
#ifndef CP_PROGRAM_H
#define CP_PROGRAM_H

#include "cp_string.h"

enum { CP_EXIT_FAILURE = 70 };

// Names the C function behind a private declaration, which cannot clash with a built-in one.
#ifndef __USER_LABEL_PREFIX__
#define CP_SYMBOL(name) __asm__(name)
#else
#define CP_QUOTE(text) #text
#define CP_EXPAND_AND_QUOTE(text) CP_QUOTE(text)
// NOLINTNEXTLINE(bugprone-macro-parentheses): the name is a literal that is joined to the prefix
#define CP_SYMBOL(name) __asm__(CP_EXPAND_AND_QUOTE(__USER_LABEL_PREFIX__) name)
#endif

// For a function that a debugger must find, with its parameters as they were passed.
#if defined __GNUC__ && !defined __clang__
#define CP_KEPT __attribute__((noinline, noclone, noipa))
#elif defined __GNUC__
#define CP_KEPT __attribute__((noinline, used))
#else
#define CP_KEPT
#endif

extern int cp_argument_count;
extern char **cp_arguments;

// Runs a program and gives its exit status. `source` names it in a failure that has no position.
int cp_main(int count, char **arguments, const char *source, void (*program)(void));

// Calls `function` on a large stack, whose overflow is a failure, and starts the collector there.
void cp_run_on_large_stack(void (*function)(void));

// "stack overflow", and the functions whose frames are found in the 16 KB from this address up.
const char *cp_describe_overflow(const void *frames);

// Prints the text and a line end.
void cp_print_result(CpString *text);

// `position` is "file:line:column", or NULL.
CP_COLD _Noreturn void cp_fail(const char *position, const char *message);

// The value of this name depends on itself.
CP_COLD _Noreturn void cp_fail_in_cycle(const char *name);

// If set, takes a failure instead, and does not return. It is how cpc survives one in a primitive.
extern void (*cp_failure_handler)(const char *message);

// If set, stands in for read(2) on standard input, and is asked again after an end. It is how cpc
// shares the input of its prompt.
extern long (*cp_input_source)(char *bytes, size_t size);

// After a write to standard output has set errno: a failure, or a quiet end if the reader has gone.
CP_COLD _Noreturn void cp_fail_to_write(void);
void cp_flush_output(void);

// What a program built with --stats counts for one line of its source.
typedef struct CpCounter {
  const char *place;
  uint64_t thunks, merges, casts;
} CpCounter;

// Has the counters printed when the program ends.
void cp_report_at_exit(CpCounter *counters, size_t count);

#endif
