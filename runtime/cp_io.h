// What the primitives for files, folders and child processes share. It is for the runtime alone.
#ifndef CP_IO_H
#define CP_IO_H

#include "cp_string.h"

// These leave `cannot VERB OBJECT: REASON` for cp_io_error, and give the empty string.
CpString *cp_note_error(const char *verb, CpString *object, const char *reason);
CpString *cp_note_file_error(const char *verb, CpString *path, int error);

// NULL, with errno set, if the name holds NUL, where C would take it to end, or is empty, which
// WebAssembly would take for the working folder.
const char *cp_name_for_c(CpString *name);

// Like open(2), once the output has been sent on.
int cp_open_file(CpString *path, int flags);

#endif
