// Paths, folders, and writing files safely.
#include "driver/system/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/system/cleanup.h"
#include "driver/system/failure.h"
#include "driver/system/text.h"
#include "runtime/cp_stream.h"

const char *path_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

const char *path_stem(const char *path) {
  const char *name = path_name(path), *dot = strrchr(name, '.');
  return dot && dot != name ? arena_string(driver_arena, name, dot - name) : name;
}

const char *path_folder(const char *path) {
  const char *slash = strrchr(path, '/');
  if (!slash) return ".";
  return slash == path ? "/" : arena_string(driver_arena, path, slash - path);
}

const char *path_resolve(const char *path) {
  char resolved[PATH_MAX];
  return realpath(path, resolved) ? TEXT("%s", resolved) : NULL;
}

const char *path_as_operand(const char *path) {
  return path[0] == '-' || path[0] == '@' ? TEXT("./%s", path) : path;
}

bool path_is_folder(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool paths_are_one_file(const char *first, const char *second) {
  struct stat one, other;
  return stat(first, &one) == 0 && stat(second, &other) == 0 && S_ISREG(one.st_mode) &&
         one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

Words folder_list(const char *folder) {
  Words paths = {0};
  DIR *stream = opendir(folder);
  if (!stream) return paths;
  const char *separator = text_ends_with(folder, "/") ? "" : "/";
  for (struct dirent *entry; (entry = readdir(stream));)
    if (!text_equals(entry->d_name, ".") && !text_equals(entry->d_name, ".."))
      words_add(&paths, TEXT("%s%s%s", folder, separator, entry->d_name));
  closedir(stream);
  words_sort(&paths);
  errno = 0;
  return paths;
}

static bool is_program(const char *path) {
  return access(path, X_OK) == 0 && !path_is_folder(path);
}

const char *find_program(const char *name) {
  if (strchr(name, '/')) return is_program(name) ? name : NULL;
  const char *folder = getenv("PATH");
  if (!folder) folder = "/usr/local/bin:/usr/bin:/bin";
  for (;;) {
    int length = (int)strcspn(folder, ":");
    const char *path = length ? TEXT("%.*s/%s", length, folder, name) : TEXT("./%s", name);
    if (is_program(path)) return path;
    if (!folder[length]) return NULL;
    folder += length + 1;
  }
}

const char *own_program(void) {
  const char *path = path_resolve("/proc/self/exe");
  if (path) return path;
  path = find_program(program_invocation_name);
  if (path) path = path_resolve(path);
  if (!path) fail(STATUS_USAGE, "cannot find cpc's own executable");
  return path;
}

const char *own_folder(const char *name) {
  const char *home = path_folder(own_program());
  const char *in_build_folder = path_resolve(TEXT("%s/" CPC_BUILD_DATA "/%s", home, name));
  if (in_build_folder) return in_build_folder;
  return path_resolve(TEXT("%s/" CPC_INSTALLED_DATA "/%s", home, name));
}

FileContents file_read_or_fail(const char *path) {
  FileContents contents = file_read(driver_arena, path);
  if (contents.error) fail(STATUS_USAGE, "cannot read '%s': %s", path, strerror(contents.error));
  return contents;
}

static int write_and_close(int file, FileContents contents) {
  if (file < 0) return errno;
  int error = cp_write_all(file, contents.bytes, contents.length) ? 0 : errno;
  if (close(file) != 0 && !error) error = errno;
  return error;
}

// Only the superuser can give a file away, and others can keep at most its group.
static void copy_permissions(int file, const struct stat *model) {
  bool has_group = fchown(file, model->st_uid, model->st_gid) == 0 ||
                   fchown(file, (uid_t)-1, model->st_gid) == 0;
  fchmod(file, model->st_mode & (has_group ? 0777 : 0707));
}

// The new file gets the permissions of the model, if there is one.
static int replace_regular_file(const char *path, FileContents contents, mode_t mode,
                                const struct stat *model) {
  const char *folder = path_folder(path), *temporary;
  int file;
  unsigned attempt = 0;
  do { // A killed process with our id may have left one behind.
    temporary = TEXT("%s/.cpc-%d-%u", folder, (int)getpid(), attempt++);
    file = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  } while (file < 0 && errno == EEXIST);
  if (file >= 0 && model) copy_permissions(file, model);
  int error = write_and_close(file, contents);
  if (!error && rename(temporary, path) != 0) error = errno;
  if (error && file >= 0) unlink(temporary);
  return error;
}

// The links in /proc/PID/fd, such as /dev/stdout leads to, stand for open files and not for names.
static bool names_a_descriptor(const char *path) {
  const char *folder = path_resolve(path_folder(path));
  return folder && text_starts_with(folder, "/proc/") && text_ends_with(folder, "/fd");
}

// Where symbolic links lead, even if nothing is there yet.
static const char *follow_links(const char *path) {
  char target[PATH_MAX];
  for (int i = 0; i < MAXSYMLINKS && !names_a_descriptor(path); i++) {
    int length = (int)readlink(path, target, sizeof target);
    if (length <= 0) break;
    path = target[0] == '/' ? TEXT("%.*s", length, target)
                            : TEXT("%s/%.*s", path_folder(path), length, target);
  }
  return path;
}

// One of our own is shared, so that the next writer goes on where we stop.
static int open_descriptor(const char *path) {
  bool is_ours =
      text_starts_with(path_resolve(path_folder(path)), TEXT("%s/", path_resolve("/proc/self")));
  if (!is_ours || access(path, F_OK) != 0) return open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
  return fcntl((int)strtol(path_name(path), NULL, 10), F_DUPFD_CLOEXEC, 0);
}

static int replace(const char *path, FileContents contents, mode_t mode, const struct stat *model) {
  path = follow_links(path);
  if (names_a_descriptor(path)) return write_and_close(open_descriptor(path), contents);
  struct stat status;
  if (lstat(path, &status) != 0 || S_ISREG(status.st_mode)) {
    cleanup_postpone();
    int error = replace_regular_file(path, contents, mode, model);
    cleanup_allow();
    if (error != EBUSY) return error; // as it is for a file that is mounted there
  }
  return write_and_close(open(path, O_WRONLY | O_TRUNC | O_CLOEXEC), contents);
}

int file_replace(const char *path, FileContents contents, bool executable) {
  return replace(path, contents, executable ? 0777 : 0666, NULL);
}

int file_rewrite(const char *path, FileContents contents) {
  struct stat status;
  if (stat(path, &status) != 0 || access(path, W_OK) != 0) return errno;
  return S_ISREG(status.st_mode) ? replace(path, contents, 0600, &status) : ESPIPE;
}

void file_replace_or_fail(const char *path, FileContents contents, bool executable) {
  int error = file_replace(path, contents, executable);
  if (error) fail(STATUS_USAGE, "cannot write '%s': %s", path, strerror(error));
}
