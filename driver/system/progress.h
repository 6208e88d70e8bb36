// One line on a terminal that says how far a long build has come.
#ifndef CPC_DRIVER_SYSTEM_PROGRESS_H
#define CPC_DRIVER_SYSTEM_PROGRESS_H

#include "support/buffer.h"

// Until this is called, or if standard error is no terminal, the others do nothing.
void progress_start(void);

// Shows nothing in the first two seconds.
void progress_show(const char *format, ...) PRINTF_LIKE(1);

// Call before anything else is printed.
void progress_clear(void);

#endif
