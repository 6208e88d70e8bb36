// What the Tab key offers: directives, files and libraries after them, and names and labels in
// code.
#ifndef CPC_DRIVER_REPL_CHOICES_H
#define CPC_DRIVER_REPL_CHOICES_H

#include "driver/repl/line_editor.h"
#include "frontend/frontend.h"

// `text` is the whole input so far, up to the cursor.
Choices choices_for(Session *session, const char *text);

#endif
