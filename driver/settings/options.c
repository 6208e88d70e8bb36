// Parses options in the usual ways: `-o OUT`, `-oOUT`, `--cc CC` and `--cc=CC`, before or after the
// operands. Long names cannot be abbreviated, so that a new option never breaks a command line.
#include "driver/settings/options.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/system/failure.h"
#include "driver/system/text.h"

void fail_usage(const Command *command, const char *format, ...) {
  Buffer message = {.arena = driver_arena};
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(&message, format, arguments);
  va_end(arguments);
  fail(STATUS_USAGE, "%s (see 'cpc %s --help')", buffer_text(&message), command->name);
}

static bool is_long(const Option *option) { return option->name[1] == '-'; }
static bool has_choices(const Option *option) { return strchr(option->value, '|'); }

static void print_options(const Option *table) {
  for (const Option *option = table; option && option->name; option++) {
    const char *usage = option->name;
    if (option->value) {
      const char *joint = is_long(option) ? "=" : "";
      usage = TEXT("%s%s%s", usage, has_choices(option) ? joint : " ", option->value);
    }
    printf("  %-29s %s\n", usage, option->help);
  }
}

static _Noreturn void print_help(const Command *command) {
  printf("usage: cpc %s [OPTIONS] %s\n\n%s\n\noptions:\n", command->name, command->operands,
         command->description);
  print_options(command->options);
  for (const Option *const *table = command->shared_options; *table; table++) print_options(*table);
  print_options((Option[]){{.name = "-h, --help", .help = "show this help"}, {0}});
  exit(STATUS_OK);
}

// Sets `value` if the word has one attached.
static const Option *find_in_table(const Option *table, const char *word, const char **value) {
  for (const Option *option = table; option && option->name; option++) {
    if (!text_starts_with(word, option->name)) continue;
    const char *rest = word + strlen(option->name);
    if (*rest && (is_long(option) ? *rest != '=' : !option->value)) continue;
    if (*rest) *value = is_long(option) ? rest + 1 : rest;
    return option;
  }
  return NULL;
}

static double parse_number(const Command *command, const Option *option, const char *value) {
  char *end;
  double number = strtod(value, &end);
  bool whole = text_equals(option->value, "N");
  if (*end || !(number >= option->least && number <= 1e9) || (whole && number != floor(number)))
    fail_usage(command, "%s takes a %snumber from %g up, not '%s'", option->name,
               whole ? "whole " : "", option->least, value);
  return number;
}

static void store(const Command *command, const Option *option, const char *value) {
  if (!option->value) {
    if (value) fail_usage(command, "%s takes no value", option->name);
    *option->flag = true;
    return;
  }
  if (!value || !*value) fail_usage(command, "%s needs a value: %s", option->name, option->value);
  if (has_choices(option) &&
      (strchr(value, '|') || !strstr(TEXT("|%s|", option->value), TEXT("|%s|", value))))
    fail_usage(command, "%s takes %s, not '%s'", option->name, option->value, value);
  if (option->text) *option->text = value;
  if (option->list) words_add(option->list, value);
  if (option->number) *option->number = parse_number(command, option, value);
}

// Returns the last word that the option took.
static char *const *parse_option(const Command *command, char *const *word, Arguments *arguments) {
  if (text_equals(*word, "-h") || text_equals(*word, "--help")) print_help(command);
  const char *value = NULL;
  const Option *option = find_in_table(command->options, *word, &value);
  bool is_shared = !option;
  for (const Option *const *table = command->shared_options; *table && !option; table++)
    option = find_in_table(*table, *word, &value);
  if (!option) fail_usage(command, "unknown option '%s'", *word);
  if (option->value && !value && word[1]) value = *++word;
  store(command, option, value);
  if (is_shared) WORDS_ADD(&arguments->shared_options, option->name, value);
  return word;
}

Arguments parse_arguments(const Command *command, char *const *words, bool is_script) {
  Arguments arguments = {0};
  Words *rest = NULL;
  for (char *const *word = words; *word; word++) {
    if (rest) {
      words_add(rest, *word);
    } else if (text_equals(*word, "--")) {
      rest = command->passes_arguments_on ? &arguments.passed_on : &arguments.operands;
    } else if ((*word)[0] == '-' && ((*word)[1] || !command->is_filter)) {
      word = parse_option(command, word, &arguments);
    } else {
      words_add(&arguments.operands, *word);
      if (is_script) rest = &arguments.passed_on;
    }
  }
  return arguments;
}
