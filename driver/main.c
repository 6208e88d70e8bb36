// The cpc command: picks a subcommand and runs it on a large stack.
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "driver/settings/options.h"
#include "driver/stages/timings.h"
#include "driver/system/failure.h"
#include "driver/system/memory.h"
#include "driver/system/stack.h"
#include "driver/system/streams.h"
#include "driver/system/text.h"

extern const Command build_command, run_command, check_command, eval_command, test_command,
    bench_command, fmt_command, repl_command, lsp_command;

static const Command *const commands[] = {
    &build_command, //
    &run_command,   //
    &check_command, //
    &eval_command,  //
    &test_command,  //
    &bench_command, //
    &fmt_command,   //
    &repl_command,  //
    &lsp_command,   //
    NULL,
};

static char **words; // the command line after "cpc"

static const Command *find_command(const char *name) {
  const Command *const *command = commands;
  while (*command && !text_equals((*command)->name, name)) command++;
  return *command;
}

static int print_overview(void) {
  puts("cpc compiles CP (Compositional Programming) to native executables.\n\n"
       "usage: cpc COMMAND [OPTIONS] ...\n"
       "       cpc [OPTIONS] FILE [ARGS]    run FILE, as `#!/usr/bin/env cpc` does\n"
       "       cpc --help | --version\n\n"
       "commands:");
  for (const Command *const *command = commands; *command; command++)
    printf("  %-7s %s\n", (*command)->name, (*command)->summary);
  puts("\n'cpc COMMAND --help' lists the options of a command.");
  return STATUS_OK;
}

static int dispatch(void) {
  const char *first = words[0];
  if (!first) fail(STATUS_USAGE, "no command given (see 'cpc --help')");
  if (text_equals(first, "--version")) {
    puts("cpc " CPC_VERSION);
    return STATUS_OK;
  }
  if (text_equals(first, "--help") || text_equals(first, "-h") || text_equals(first, "help")) {
    if (!words[1]) return print_overview();
    first = words[1];
    words[1] = "--help";
  }
  const Command *command = find_command(first);
  bool is_script = !command;
  if (is_script && first[0] != '-' && !strpbrk(first, "./") && access(first, F_OK) != 0)
    fail(STATUS_USAGE, "unknown command '%s' (see 'cpc --help')", first);
  if (is_script) command = &run_command;
  Arguments arguments = parse_arguments(command, is_script ? words : words + 1, is_script);
  int status = command->run(&arguments);
  timings_print();
  return status;
}

int main(int count, char **arguments) {
  words = count ? arguments + 1 : arguments;
  streams_start();
  memory_start();
  return run_on_large_stack(dispatch);
}
