// Paths and files. Results are in the driver's arena.
#ifndef CPC_DRIVER_SYSTEM_FILES_H
#define CPC_DRIVER_SYSTEM_FILES_H

#include "driver/system/words.h"
#include "frontend/frontend.h"

const char *path_name(const char *path);   // a/b.cp gives b.cp
const char *path_stem(const char *path);   // a/b.cp gives b
const char *path_folder(const char *path); // a/b.cp gives a, and b.cp gives .

// Absolute and free of symbolic links, or NULL if there is no such file.
const char *path_resolve(const char *path);

// A spelling that another program cannot take for an option.
const char *path_as_operand(const char *path);

bool path_is_folder(const char *path);
bool paths_are_one_file(const char *first, const char *second);

// The paths of what a folder holds, sorted. If it cannot be read, errno is not 0.
Words folder_list(const char *folder);

// Looks for an executable as a shell would. NULL if there is none.
const char *find_program(const char *name);

// cpc's own executable.
const char *own_program(void);

// A folder that comes with cpc, such as "runtime". It is found from the executable, so that an
// installed tree can be moved. NULL if it is missing.
const char *own_folder(const char *name);

static inline FileContents buffer_contents(const Buffer *buffer) {
  return (FileContents){.bytes = buffer_text(buffer), .length = buffer->length};
}

FileContents file_read_or_fail(const char *path);

// Puts a file in place all at once, so that a reader or a failure sees the old one whole or the new
// one whole. A device, a pipe or an open descriptor such as /dev/stdout is simply written to.
// Returns 0 or an errno.
int file_replace(const char *path, FileContents contents, bool executable);
void file_replace_or_fail(const char *path, FileContents contents, bool executable);

// The same for new contents of a regular file that may be written, which keeps its permissions.
int file_rewrite(const char *path, FileContents contents);

#endif
