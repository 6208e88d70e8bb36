// On Windows, names are UTF-16, and the C library's narrow functions use the system's code page.
// These take and give UTF-8, as the functions that they stand in for do elsewhere.
#ifndef CP_WINDOWS_H
#define CP_WINDOWS_H

#ifdef _WIN32

int cp_windows_open(const char *name, int flags);
const char *cp_windows_variable(const char *name);
char **cp_windows_arguments(int *count);

#endif
#endif
