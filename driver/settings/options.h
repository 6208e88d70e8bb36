// The command line. A subcommand is a Command in a file of its own, with a row in main.c. It lists
// tables of options, from which both the parser and --help work.
#ifndef CPC_DRIVER_SETTINGS_OPTIONS_H
#define CPC_DRIVER_SETTINGS_OPTIONS_H

#include <stdbool.h>

#include "driver/system/words.h"

typedef struct Option {
  const char *name; // "--raw" or "-o"; NULL ends a table
  // What --help calls its value, if it takes one. "a|b" also allows nothing else.
  const char *value;
  const char *help;
  // Where it goes. Set one.
  bool *flag;
  const char **text;
  Words *list;
  double *number;
  double least; // of a number, which must be whole if `value` is "N"
} Option;

typedef struct Arguments {
  Words operands;
  Words passed_on; // those after `--`
  // The options that came from the shared tables of settings.h, to hand on to another cpc.
  Words shared_options;
} Arguments;

typedef struct Command {
  const char *name;
  const char *operands;    // for the usage line, such as "FILE [-- ARGS]"
  const char *summary;     // a few words
  const char *description; // lines for --help
  const Option *options;   // its own; may be NULL
  const Option *shared_options[4];
  bool passes_arguments_on; // otherwise what follows `--` is operands
  bool is_filter;           // `-` is an operand, for standard input
  int (*run)(const Arguments *arguments);
} Command;

// Stores the options, and exits on --help or a mistake. For a script, all that follows the first
// operand is passed on.
Arguments parse_arguments(const Command *command, char *const *words, bool is_script);

// Exits with a hint to read the command's help.
_Noreturn void fail_usage(const Command *command, const char *format, ...) PRINTF_LIKE(2);

#endif
