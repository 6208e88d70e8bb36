// On Windows, names are UTF-16, and the C library's narrow functions use the system's code page.
// These take and give UTF-8, as the functions that they stand in for do elsewhere.
#ifndef CP_WINDOWS_H
#define CP_WINDOWS_H

#ifdef _WIN32

int cp_windows_open(const char *name, int flags);
const char *cp_windows_variable(const char *name);
char **cp_windows_arguments(int *count);

// As library/folders.c needs them.
int cp_windows_make_folder(const char *name);
int cp_windows_remove_folder(const char *name);
int cp_windows_remove_file(const char *name);
int cp_windows_rename(const char *from, const char *to);
int cp_windows_find_mode(const char *name, unsigned *mode);
int cp_windows_list(const char *name, void (*take)(const char *entry, void *context),
                    void *context);

#endif
#endif
