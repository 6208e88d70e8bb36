// Reading one line: with libedit on a terminal, and plainly from anything else.
#ifndef CPC_DRIVER_REPL_LINE_EDITOR_H
#define CPC_DRIVER_REPL_LINE_EDITOR_H

#include "driver/system/words.h"

// What the Tab key offers. Each word starts with the `typed` bytes before the cursor.
typedef struct Choices {
  Words words;
  size_t typed;
  bool is_in_string; // where a tab has to be written `\t`
} Choices;

// Is given the line up to the cursor.
typedef Choices Chooser(void *context, const char *line);

void line_editor_start(Chooser *choose, void *context);

// Whether a person is typing, who needs prompts.
bool line_editor_is_interactive(void);

typedef enum LineStatus { LINE_READ, LINE_INTERRUPTED, LINE_END } LineStatus;

// Adds the line to `text`, with a line end.
LineStatus line_editor_read(const char *prompt, Buffer *text);

#endif
