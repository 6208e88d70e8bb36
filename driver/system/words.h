// Lists of strings, and their spelling as a line of the shell.
#ifndef CPC_DRIVER_SYSTEM_WORDS_H
#define CPC_DRIVER_SYSTEM_WORDS_H

#include <stdbool.h>

#include "driver/system/memory.h"
#include "support/vector.h"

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
