// Splitting knows quotes and backslashes, and expands nothing.
#include "driver/system/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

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
