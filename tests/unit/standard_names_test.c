// How standard libraries keep to themselves and share names, on small libraries that exist only
// here.
#include <criterion/criterion.h>
#include <errno.h>
#include <string.h>

#include "frontend/frontend.h"

static Arena arena;

static void free_arena(void) { arena_free(&arena); }

TestSuite(standard_names, .fini = free_arena);

// The result types differ, so the type of a program shows which definition it got.
static const char *const files[][2] = {
    {"standard/text.lib", "private helper = 0.5; size (s : String) = helper; type Unit = Int;"},
    {"standard/list.lib", "private helper = true; size A (xs : [A]) = helper;"
                          "each A B (f : A -> B) (xs : [A]) = [f (xs !! 0)];"},
    {"standard/lazy.lib", "open list; interface Lazy A { head : A; tail : Lazy };"
                          "ones : Lazy Int = { head = 1; tail = ones };"
                          "each A B (f : A -> B) (s : Lazy A) = { lazy = f s.head };"
                          "both = each (\\n -> n) ones , each (\\n -> n) [1];"},
    {"standard/needy.lib", "twice = outside * 2;"},
    {"own/list.lib", "mine = ();"},
};

static FileContents read_file(void *context, Arena *unused, const char *path) {
  (void)context;
  (void)unused;
  for (size_t i = 0; i < sizeof files / sizeof *files; i++)
    if (strcmp(files[i][0], path) == 0) return (FileContents){files[i][1], strlen(files[i][1]), 0};
  return (FileContents){.error = ENOENT};
}

// The type of the program, or its first error.
static const char *outcome_at(const char *path, const char *text) {
  SessionOptions options = {.standard_folder = "standard", .read_file = read_file};
  Session *session = session_new(&arena, &options);
  Term *term = session_compile_text(session, path, text, strlen(text));
  return term ? session_show_type(session, term->type) : session->diagnostics.items[0]->message;
}

#define GIVES(text, expected) cr_expect_str_eq(outcome_at("program/main.cp", text), expected)

Test(standard_names, arguments_choose_in_any_order_of_opening) {
  GIVES("open text; open list; size \"a\" , size [1]", "Double & Bool");
  GIVES("open list; open text; size \"a\" , size [1]", "Double & Bool");
  GIVES("open lazy; open list; each (\\n -> n > 0) ones", "{ lazy : Bool }");
  GIVES("open lazy; open list; each @Int @Bool (\\n -> n > 0) [1]", "[Bool]");
  GIVES("open text; open list; size @Int", "[Int] -> Bool");
}

Test(standard_names, expected_type_chooses_next) {
  GIVES("open text; open list; each size [\"a\"]", "[Double]");
  GIVES("open text; open list; each size [[1]]", "[Bool]");
  GIVES("open text; open list; size : String -> Double", "String -> Double");
}

Test(standard_names, library_opened_by_name_chooses_last) {
  GIVES("open lazy; each @Int @Int (\\n -> n)", "Lazy Int -> { lazy : Int }");
  GIVES("open lazy; open list; each @Int @Int (\\n -> n)",
        "nothing here tells which standard `each` is meant");
}

Test(standard_names, library_name_picks_one) {
  GIVES("open text; open list; text.size", "String -> Double");
  GIVES("text = { size = () }; open text; text.size", "()");
  GIVES("open text; text.helper", "the library `text` does not define `helper`");
}

Test(standard_names, no_definition_fits) {
  GIVES("open text; open list; size 1", "no standard `size` takes `Int`");
}

Test(standard_names, library_uses_its_own_beside_those_it_opens) {
  GIVES("open lazy; both", "{ lazy : Int } & [Int]");
}

Test(standard_names, program_hides_them_before_or_after) {
  GIVES("open text; size = (); type Unit = (); size : Unit", "()");
  GIVES("size = (); type Unit = (); open text; size : Unit", "()");
  GIVES("open text; size (n : Int) = size \"a\"; size", "Int -> Double");
}

Test(standard_names, private_names_stay_inside) {
  GIVES("open text; helper", "`helper` is not defined");
  GIVES("helper = 1; open text; size \"a\" , helper", "Double & Int");
}

Test(standard_names, library_sees_nothing_of_the_program) {
  GIVES("outside = 1; open needy; twice", "`outside` is not defined");
  cr_expect_str_eq(outcome_at("own/main.cp", "open list; open lazy; mine , size [1]"), "() & Bool");
}
