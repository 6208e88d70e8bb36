// Reading and writing that neither a signal nor a non-blocking descriptor can cut short. Whoever
// shares a pipe or a terminal with us may make it non-blocking at any time.
#ifndef CP_STREAM_H
#define CP_STREAM_H

#include "cp_base.h"

enum { CP_STANDARD_INPUT, CP_STANDARD_OUTPUT, CP_STANDARD_ERROR };

// Like read(2), but waits for at least one byte or the end.
long cp_read_some(int file, char *bytes, size_t size);

// Each of these gives false if it fails, and sets errno.
bool cp_write_all(int file, const char *bytes, size_t length);

// Standard output waits in the C library's buffer, so that it stays in order with what a foreign
// function prints.
void cp_output_start(void);
bool cp_output_write(const char *bytes, size_t length);
bool cp_output_flush(void);

#endif
