// The statuses that cpc exits with, and the ways to stop with a message.
#ifndef CPC_DRIVER_SYSTEM_FAILURE_H
#define CPC_DRIVER_SYSTEM_FAILURE_H

#include "support/buffer.h"

typedef enum ExitStatus {
  STATUS_OK = 0,
  STATUS_REJECTED = 1, // the program is wrong, or a test failed
  STATUS_USAGE = 2,    // the command line, a file or the toolchain is wrong
  STATUS_BUG = 3,      // cpc is wrong
  STATUS_RUNTIME_FAILURE = 70,
} ExitStatus;

// Prints `cpc: MESSAGE` on one line and exits.
_Noreturn void fail(ExitStatus status, const char *format, ...) PRINTF_LIKE(2);
_Noreturn void fail_with_bug(const char *format, ...) PRINTF_LIKE(1);

#endif
