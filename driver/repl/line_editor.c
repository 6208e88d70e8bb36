// libedit gets its characters from keyboard.c, which also stands in for its handling of signals.
#include "driver/repl/line_editor.h"

#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <wchar.h>

#include "driver/repl/history.h"
#include "driver/repl/keyboard.h"
#include "driver/system/text.h"

enum { MOST_CHOICES_SHOWN = 300, USUAL_COLUMNS = 80 };

static struct {
  EditLine *edit_line; // NULL without a terminal
  History *history;
  const char *prompt;
  Chooser *choose;
  void *context;
} editor;

bool line_editor_is_interactive(void) { return isatty(STDIN_FILENO); }

// The Tab key

static size_t common_length(Words words) {
  const char *first = words.items[0];
  size_t length = strlen(first);
  VECTOR_EACH (const char *, word, words)
    while (strncmp(first, *word, length) != 0) length--;
  while (length > 0 && (first[length] & 0xC0) == 0x80) length--;
  return length;
}

static int width_of(const char *word) {
  int width = 0;
  for (; *word; word++) width += (*word & 0xC0) != 0x80;
  return width;
}

static void print_columns(Words words) {
  struct winsize window = {0};
  ioctl(STDOUT_FILENO, TIOCGWINSZ, &window);
  uint32_t count = words.count < MOST_CHOICES_SHOWN ? words.count : MOST_CHOICES_SHOWN;
  int width = 1;
  for (uint32_t i = 0; i < count; i++)
    if (width_of(words.items[i]) + 2 > width) width = width_of(words.items[i]) + 2;
  uint32_t columns = (window.ws_col ? window.ws_col : USUAL_COLUMNS) / width;
  for (uint32_t i = 0; i < count; i++) {
    if (columns == 0 || i % columns == 0)
      putchar('\n');
    else
      printf("%*s", width - width_of(words.items[i - 1]), "");
    fputs(words.items[i], stdout);
  }
  if (count < words.count) printf("\nand %u more", words.count - count);
  putchar('\n');
}

// Types what all the choices have in common, if that is more than is there.
static bool extend_word(EditLine *edit_line, Choices choices) {
  size_t length = choices.words.count ? common_length(choices.words) : 0;
  if (length <= choices.typed) return false;
  el_insertstr(edit_line, arena_string(driver_arena, choices.words.items[0] + choices.typed,
                                       length - choices.typed));
  return true;
}

// Where text comes in a rush, a tab is one that was pasted, unless it would separate nothing: then
// it is a key that was typed ahead.
static bool may_be_the_key(const char *line, int next) {
  bool follows_directive = line[0] == ':' && !strpbrk(line, " \t");
  return next < 0 || follows_directive || strchr(" .);\r\n", next);
}

static unsigned char insert_copies(EditLine *edit_line, const char *text, size_t count) {
  for (; count > 0; count--)
    if (el_insertstr(edit_line, text) != 0) return CC_ERROR;
  return CC_REFRESH;
}

static unsigned char on_tab(EditLine *edit_line, int key) {
  (void)key;
  const LineInfo *info = el_line(edit_line);
  const char *line = arena_string(driver_arena, info->buffer, info->cursor - info->buffer);
  size_t count = 1;
  for (; keyboard_peek() == '\t'; keyboard_skip()) count++;
  int next = keyboard_peek();
  bool is_in_a_rush = next >= 0;
  // A tab that starts a line is only indentation.
  if (line[strspn(line, " \t")] == '\0')
    return insert_copies(edit_line, is_in_a_rush ? "\t" : "  ", count);
  Choices choices = editor.choose(editor.context, line);
  if (choices.is_in_string) return insert_copies(edit_line, "\\t", count);
  if (may_be_the_key(line, next) && extend_word(edit_line, choices)) {
    if (count > 1 && !is_in_a_rush) el_push(edit_line, "\t"); // the second press lists the rest
    return CC_REFRESH;
  }
  if (is_in_a_rush) return insert_copies(edit_line, "\t", count);
  if (choices.words.count <= 1) return choices.words.count ? CC_NORM : CC_ERROR;
  words_sort(&choices.words);
  print_columns(choices.words);
  return CC_REDISPLAY;
}

// Setting libedit up

static char *give_prompt(EditLine *edit_line) {
  (void)edit_line;
  return (char *)editor.prompt;
}

static void redraw(EditLine *edit_line) {
  el_set(edit_line, EL_PREP_TERM, 0);
  el_set(edit_line, EL_PREP_TERM, 1);
  el_resize(edit_line);
  fputs("\r", stdout);
  el_set(edit_line, EL_REFRESH);
}

// Bytes that are no character are dropped.
static int give_character(EditLine *edit_line, wchar_t *character) {
  for (mbstate_t state = {0};;) {
    int key = keyboard_next();
    if (key == KEY_REDRAW) {
      redraw(edit_line);
      continue;
    }
    if (key < 0) return key == KEY_END ? 0 : -1;
    size_t length = mbrtowc(character, &(char){(char)key}, 1, &state);
    if (length <= 1) return 1;
    if (length == (size_t)-1) state = (mbstate_t){0};
  }
}

static void remember(const char *line) { history(editor.history, &(HistEvent){0}, H_ENTER, line); }

static void start_history(void) {
  editor.history = history_init();
  history(editor.history, &(HistEvent){0}, H_SETSIZE, HISTORY_LINES);
  history(editor.history, &(HistEvent){0}, H_SETUNIQUE, 1);
  Words lines = history_load();
  VECTOR_EACH (const char *, line, lines) remember(*line);
  el_set(editor.edit_line, EL_HIST, history, editor.history);
}

void line_editor_start(Chooser *choose, void *context) {
  keyboard_start();
  if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO)) return;
  // CP is written in UTF-8, whatever the locale says.
  if (!setlocale(LC_CTYPE, "") || !text_equals(nl_langinfo(CODESET), "UTF-8"))
    setlocale(LC_CTYPE, "C.UTF-8");
  EditLine *edit_line = editor.edit_line =
      el_init_fd("cpc", stdin, stdout, stderr, STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO);
  if (!edit_line) return;
  editor.choose = choose;
  editor.context = context;
  start_history();
  el_set(edit_line, EL_PROMPT, give_prompt);
  el_set(edit_line, EL_GETCFN, give_character);
  el_set(edit_line, EL_EDITOR, "emacs");
  el_set(edit_line, EL_BIND, "^R", "em-inc-search-prev", NULL);
  el_set(edit_line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
  el_set(edit_line, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
  el_source(edit_line, NULL);
  el_set(edit_line, EL_ADDFN, "complete", "Complete a name", on_tab);
  el_set(edit_line, EL_BIND, "^I", "complete", NULL);
}

// Reading

static LineStatus read_edited(Buffer *text) {
  // libedit would show the prompt first, and a key that came in between would be echoed twice.
  keyboard_catch_up();
  el_set(editor.edit_line, EL_PREP_TERM, 1);
  int count = 0;
  const char *line = el_gets(editor.edit_line, &count);
  if (keyboard_interrupt) {
    puts("^C");
    return LINE_INTERRUPTED;
  }
  if (!line || count <= 0) {
    putchar('\n');
    return LINE_END;
  }
  size_t start = text->length;
  buffer_add(text, line, strcspn(line, "\r\n"));
  line = buffer_text(text) + start;
  if (line[strspn(line, " \t")] != '\0') {
    remember(line);
    history_append(line);
  }
  buffer_add_char(text, '\n');
  return LINE_READ;
}

static LineStatus read_plain(Buffer *text) {
  if (line_editor_is_interactive()) fputs(editor.prompt, stderr);
  size_t start = text->length;
  int key = 0;
  while ((key = keyboard_next_plain()) >= 0 && key != '\n') buffer_add_char(text, (char)key);
  if (key < 0 && line_editor_is_interactive()) fputc('\n', stderr);
  if (key == KEY_INTERRUPT) return LINE_INTERRUPTED;
  if (key == KEY_END && text->length == start) return LINE_END;
  if (text->length > start && text->bytes[text->length - 1] == '\r') text->length--;
  buffer_add_char(text, '\n');
  return LINE_READ;
}

LineStatus line_editor_read(const char *prompt, Buffer *text) {
  fflush(stdout);
  editor.prompt = prompt;
  LineStatus status = editor.edit_line ? read_edited(text) : read_plain(text);
  if (status == LINE_INTERRUPTED) keyboard_interrupt = false;
  return status;
}
