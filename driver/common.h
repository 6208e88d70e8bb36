// What every file of the driver uses: its memory, lists of words, and the ways to stop.
#ifndef CPC_DRIVER_COMMON_H
#define CPC_DRIVER_COMMON_H

#include <stdbool.h>

#include "support/buffer.h"
#include "support/vector.h"

typedef enum ExitStatus {
  STATUS_OK = 0,
  STATUS_REJECTED = 1, // the program is wrong, or a test failed
  STATUS_USAGE = 2,    // the command line, a file or the toolchain is wrong
  STATUS_BUG = 3,      // cpc is wrong
  STATUS_RUNTIME_FAILURE = 70,
} ExitStatus;

// Prints `cpc: MESSAGE` on one line and exits.
_Noreturn void fail(ExitStatus status, const char *format, ...) PRINTF_LIKE(2);
_Noreturn void fail_with_bug(const char *format, ...) PRINTF_LIKE(1);

// An empty arena that stops the process with a message when memory runs out.
Arena checked_arena(void);

// Lasts as long as the process. Only the thread that runs the command may use it.
extern Arena *const driver_arena;

// A formatted string in the driver's arena.
#define TEXT(...) format_text(driver_arena, __VA_ARGS__)

bool text_equals(const char *left, const char *right);
bool text_starts_with(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);

// NULL if the variable is unset or empty.
const char *environment_value(const char *name);

// By a clock that never goes back.
double seconds_now(void);

// A command line, or any other list of strings, in the driver's arena. Once it has an item,
// `items` ends in NULL.
typedef VECTOR(const char *) Words;

void words_add(Words *words, const char *word);
void words_add_array(Words *words, const char *const *array);
#define WORDS_ADD(words, ...) words_add_array(words, (const char *const[]){__VA_ARGS__, NULL})

// `otherwise` if there is none.
const char *words_last(Words words, const char *otherwise);
void words_sort(Words *words);

// Splits at white space, honouring quotes and backslashes as a shell does. NULL has no words.
Words words_split(const char *text);

// One line that a shell would split into these words.
const char *words_quote(Words words);

#endif
