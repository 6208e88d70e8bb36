// The lines of earlier sessions, in $XDG_STATE_HOME/cpc/history. If that cannot be read or written,
// there simply are none.
#ifndef CPC_DRIVER_REPL_HISTORY_H
#define CPC_DRIVER_REPL_HISTORY_H

#include "driver/system/words.h"

enum { HISTORY_LINES = 1000 };

// The latest lines, oldest first.
Words history_load(void);

void history_append(const char *line);

#endif
