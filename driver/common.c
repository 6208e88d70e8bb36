// Failures, strings and lists of words.
#include "driver/common.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// A message quotes file names, which may hold line ends and terminal escapes.
static void print_on_one_line(const char *prefix, const char *format, va_list arguments) {
  char message[8192];
  vsnprintf(message, sizeof message, format, arguments);
  for (char *each = message; *each; each++)
    if (iscntrl((unsigned char)*each)) *each = '?';
  fflush(stdout);
  fprintf(stderr, "cpc: %s%s\n", prefix, message);
}

void fail(ExitStatus status, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print_on_one_line("", format, arguments);
  va_end(arguments);
  exit(status);
}

void fail_with_bug(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print_on_one_line("internal error: ", format, arguments);
  va_end(arguments);
  fail(STATUS_BUG, "this is a bug in cpc " CPC_VERSION "; please report it with the program");
}

static void run_out_of_memory(void) { fail(STATUS_REJECTED, "error: out of memory"); }

Arena checked_arena(void) { return (Arena){.on_exhaustion = run_out_of_memory}; }

Arena *const driver_arena = &(Arena){.on_exhaustion = run_out_of_memory};

bool text_equals(const char *left, const char *right) {
  return left && right && strcmp(left, right) == 0;
}

bool text_starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *text, const char *suffix) {
  size_t length = strlen(text), suffix_length = strlen(suffix);
  return length >= suffix_length && text_equals(text + length - suffix_length, suffix);
}

const char *environment_value(const char *name) {
  const char *value = getenv(name);
  return value && *value ? value : NULL;
}

double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void words_add(Words *words, const char *word) {
  VECTOR_PUSH(driver_arena, words, word);
  VECTOR_PUSH(driver_arena, words, NULL);
  words->count--;
}

void words_add_array(Words *words, const char *const *array) {
  for (; array && *array; array++) words_add(words, *array);
}

const char *words_last(Words words, const char *otherwise) {
  return words.count ? words.items[words.count - 1] : otherwise;
}

static int compare_words(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void words_sort(Words *words) {
  if (words->count) qsort(words->items, words->count, sizeof *words->items, compare_words);
}

// Returns the text after the word.
static const char *read_word(const char *text, Buffer *word) {
  char quote = 0;
  for (; *text && (quote || !isspace((unsigned char)*text)); text++) {
    bool escapes =
        *text == '\\' && text[1] && (!quote || (quote == '"' && strchr("\"\\", text[1])));
    if (escapes)
      buffer_add_char(word, *++text);
    else if (*text == quote)
      quote = 0;
    else if (!quote && (*text == '\'' || *text == '"'))
      quote = *text;
    else
      buffer_add_char(word, *text);
  }
  return text;
}

Words words_split(const char *text) {
  Words words = {0};
  while (text) {
    while (isspace((unsigned char)*text)) text++;
    if (!*text) break;
    Buffer word = {.arena = driver_arena};
    text = read_word(text, &word);
    words_add(&words, buffer_text(&word));
  }
  return words;
}

static bool needs_quotes(const char *word) {
  for (const char *each = word; *each; each++)
    if (!isalnum((unsigned char)*each) && !strchr("%+,-./:=@_", *each)) return true;
  return !*word;
}

const char *words_quote(Words words) {
  Buffer line = {.arena = driver_arena};
  VECTOR_EACH (const char *, word, words) {
    const char *quote = needs_quotes(*word) ? "'" : "";
    buffer_format(&line, "%s%s", line.length ? " " : "", quote);
    for (const char *each = *word; *each; each++)
      buffer_format(&line, *each == '\'' ? "'\\%c'" : "%c", *each);
    buffer_add_text(&line, quote);
  }
  return buffer_text(&line);
}
