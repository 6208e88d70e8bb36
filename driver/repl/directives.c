// What each directive does, and the table from which `:help` and the Tab key work.
#include "driver/repl/directives.h"

#include <stdio.h>
#include <string.h>

#include "core/print.h"
#include "driver/repl/line_editor.h"
#include "driver/system/environment.h"
#include "driver/system/files.h"
#include "driver/system/text.h"
#include "frontend/assist/effects.h"
#include "frontend/assist/outline.h"

static bool refuse(const char *message) {
  fflush(stdout);
  fprintf(stderr, "error: %s\n", message);
  return false;
}

// Looking

static void print_effects(const char *sentence) {
  if (sentence) printf("  -- %s\n", sentence);
}

// `remark` goes on the same line.
static bool print_definition(Session *session, Declarations declarations, const char *name,
                             const char *remark) {
  VECTOR_EACH (Declaration, declaration, declarations) {
    if (!text_equals(declaration->name, name)) continue;
    printf("%s%s\n", declaration->text, remark);
    print_effects(session_effects_of_variable(session, declaration->variable));
    return true;
  }
  return false;
}

// Several standard libraries may define one name, which is then no expression on its own.
static bool print_definitions_of(Session *session, const char *name) {
  if (print_definition(session, session_declarations(session), name, "")) return true;
  bool is_found = false;
  OpenLibraries libraries = session_standard_libraries(session);
  VECTOR_EACH (OpenLibrary, library, libraries)
    is_found |=
        print_definition(session, library->declarations, name, TEXT("  -- from %s", library->name));
  return is_found;
}

static bool show_type(Workspace *workspace, const char *code) {
  if (!*code) return refuse("`:type` needs an expression, as in `:type 1 + 2`");
  if (!strpbrk(code, " .(") && print_definitions_of(workspace->session, code)) return true;
  Addition addition = workspace_try(workspace, code);
  if (!addition.result) {
    print_declarations(addition.declarations);
    return addition.is_accepted;
  }
  printf("%s : %s\n", strchr(code, '\n') ? "..." : code,
         session_show_type(workspace->session, addition.result->type));
  print_effects(session_effects_of_addition(workspace->session, addition));
  return true;
}

static bool show_core(Workspace *workspace, const char *code) {
  if (!*code) return refuse("`:core` needs an expression, as in `:core { a = 1; b = 2 }`");
  Addition addition = workspace_try(workspace, code);
  if (!addition.is_accepted) return false;
  if (!addition.result) return refuse("`:core` needs an expression, or the name of a definition");
  Arena scratch = checked_arena();
  Buffer text = {.arena = &scratch};
  print_program(&text, session_look_through(workspace->session, addition.result));
  fputs(buffer_text(&text), stdout);
  arena_free(&scratch);
  return true;
}

static bool show_environment(Workspace *workspace, const char *name) {
  OpenLibraries libraries = session_standard_libraries(workspace->session);
  VECTOR_EACH (OpenLibrary, library, libraries) {
    if (!*name) printf("open %s;\n", library->name);
    if (!text_equals(library->name, name)) continue;
    print_declarations(library->declarations);
    return true;
  }
  if (*name) return refuse(TEXT("no standard library `%s` is open", name));
  Declarations declarations = session_declarations(workspace->session);
  print_declarations(declarations);
  if (!declarations.count && !libraries.count) puts("nothing is defined yet");
  return true;
}

// Files

// A name may be in quotes, and may start with `~/`, as in a shell.
static const char *path_of(const char *operand) {
  size_t length = strlen(operand);
  if (length >= 2 && strchr("\"'", operand[0]) && operand[length - 1] == operand[0])
    return arena_string(driver_arena, operand + 1, length - 2);
  const char *home = environment_value("HOME");
  if (home && text_starts_with(operand, "~/")) return TEXT("%s%s", home, operand + 1);
  return TEXT("%s", operand);
}

static bool run_file(Workspace *workspace, const char *path, bool skips_result) {
  FileContents file = file_read(driver_arena, path);
  if (file.error) return refuse(TEXT("cannot read '%s': %s", path, strerror(file.error)));
  return workspace_run(workspace, (Input){path, file.bytes, file.length, .is_quiet = true,
                                          .skips_result = skips_result, .is_fresh = true});
}

static bool confirm(bool is_done, const char *verb, const char *name) {
  if (is_done && line_editor_is_interactive()) printf("%s %s\n", verb, name);
  return is_done;
}

bool load_file(Workspace *workspace, const char *path) {
  workspace->loaded_path = path;
  return confirm(run_file(workspace, path, false), "loaded", path);
}

static bool load(Workspace *workspace, const char *operand) {
  const char *path = *operand ? path_of(operand) : workspace->loaded_path;
  return path ? load_file(workspace, path) : refuse("`:load` needs a file, as in `:load main.cp`");
}

// A library is opened from a place beside it, so that it counts as open if a program opens it too.
static bool import(Workspace *workspace, const char *operand) {
  if (!*operand) return refuse("`:import` needs a library or a file, as in `:import string`");
  const char *path = path_of(operand), *name = path_stem(path), *from = INPUT_NAME;
  if (strpbrk(path, "./")) {
    if (!text_ends_with(path, ".lib") || !is_library_name(driver_arena, name) ||
        !path_resolve(path))
      return confirm(run_file(workspace, path, true), "imported", path);
    from = TEXT("%s/" INPUT_NAME, path_folder(path));
  }
  const char *text = TEXT("open %s;", name);
  return confirm(workspace_run(workspace, (Input){from, text, strlen(text), .is_fresh = true}),
                 "imported", path);
}

// The table

static bool show_help(Workspace *workspace, const char *operand) {
  (void)workspace;
  (void)operand;
  puts("Type an expression to see its value, or a definition to keep it:\n\n"
       "  double (x : Int) = x * 2\n"
       "  double 21\n\n"
       "An unfinished input goes on in the next line. Tab completes names and labels,\n"
       "and Ctrl-C stops whatever is going on.\n");
  for (const Directive *each = directives; each->name; each++)
    printf("  %s %-*s %s\n", each->name, 17 - (int)strlen(each->name), each->operand, each->help);
  puts("\nThe first letter of a command is enough, as in :t.");
  return true;
}

const Directive directives[] = {
    {":type", TAKES_CODE, "EXPR", "show the type of an expression, without running it", show_type},
    {":core", TAKES_CODE, "EXPR", "show what it is in the core calculus", show_core},
    {":env", TAKES_LIBRARY, "[LIBRARY]", "list the definitions, or those of a standard library",
     show_environment},
    {":load", TAKES_FILE, "[FILE]", "run a program and keep its definitions; alone, do it again",
     load},
    {":import", TAKES_LIBRARY, "NAME", "take only the definitions of a library or a file", import},
    {":help", TAKES_NOTHING, "", "show this", show_help},
    {":quit", TAKES_NOTHING, "", "leave; so does Ctrl-D", NULL},
    {0},
};

const Directive *find_directive(const char *line, const char **operand) {
  line += strspn(line, " \t");
  if (text_starts_with(line, ":?")) line = ":help";
  size_t length = strcspn(line, " \t\n");
  *operand = line + length + strspn(line + length, " \t");
  for (const Directive *each = directives; length > 1 && each->name; each++)
    if (strncmp(each->name, line, length) == 0) return each;
  return NULL;
}
