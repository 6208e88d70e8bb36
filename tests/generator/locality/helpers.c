// Every helper has the type F -> F, where F is Int -> Int. Its body passes the parameter `f`
// through data, other helpers and places where a call can wait.
#include "tests/generator/locality/helpers.h"

#include <inttypes.h>
#include <string.h>

#include "support/buffer.h"
#include "tests/generator/random_type.h"

enum { MOST_HELPERS = 6, DEPTH = 3, LONGEST_HELPER = 1200, USES = 4, ADDITIONS = 4 };

const char helpers_prelude[] = "open array; open stream;\n"
                               "type F = Int -> Int;\n"
                               "interface List { head : F; tail : List };\n";

// A function or a helper, as text.
typedef struct Code {
  const char *text, *written_out;
  bool may_need; // calling it may call `f`, even if that has no effect
  bool may_log;
} Code;

typedef struct Writer {
  Arena *arena;
  Chooser chooser;
  uint64_t seed;
  Buffer definitions;
  VECTOR(Code) helpers;
} Writer;

// In a pattern, `$1` and `$2` are the two parts, `$s` is the seed, and `$k` the number of helpers.
static const char *fill(Writer *writer, const char *pattern, const char *first,
                        const char *second) {
  Buffer text = {.arena = writer->arena};
  for (; *pattern; pattern++) {
    if (*pattern != '$')
      buffer_add_char(&text, *pattern);
    else if (*++pattern == 's')
      buffer_format(&text, "%" PRIu64, writer->seed);
    else if (*pattern == 'k')
      buffer_format(&text, "%u", writer->helpers.count);
    else
      buffer_add_text(&text, *pattern == '1' ? first : second);
  }
  return buffer_text(&text);
}

static Code joined(Writer *writer, const char *pattern, Code first, Code second) {
  return (Code){fill(writer, pattern, first.text, second.text),
                fill(writer, pattern, first.written_out, second.written_out),
                first.may_need || second.may_need, first.may_log || second.may_log};
}

static Code around(Writer *writer, const char *pattern, Code inner) {
  return joined(writer, pattern, inner, inner);
}

static Code plain(Writer *writer, const char *pattern) {
  return around(writer, pattern, (Code){"", "", false, false});
}

static Code logging(Writer *writer) {
  Code code = plain(writer, "(\\(n : Int) -> log$s := !log$s * 3 + n >> n + 1)");
  code.may_log = true;
  return code;
}

static Code some_helper(Writer *writer) {
  return writer->helpers.items[random_below(&writer->chooser, writer->helpers.count)];
}

static Code applied(Writer *writer, Code helper, Code function) {
  Code code = joined(writer, "($1 $2)", helper, function);
  code.may_need = function.may_need && (helper.may_need || function.may_log);
  return code;
}

// A function that calls another only where the call waits, unless it has an effect.
static Code delaying(Writer *writer, Code inner) {
  static const char *const patterns[] = {
      "(\\(n : Int) -> let y = $1 n in if n < 0 then y else n)",
      "(\\(n : Int) -> (\\(a : Int) (b : Int) -> b) ($1 n) n)",
      "(\\(n : Int) -> { a = $1 n; b = n + 2 }.b)",
      "(\\(n : Int) -> #[$1 n] + n)",
      "(\\(n : Int) -> #(array.map $1 [n; n]) + n)",
      "(\\(n : Int) -> (cons n (stream.map $1 (fromArray [n]))).head)",
  };
  Code code = around(writer, RANDOM_ITEM(&writer->chooser, patterns), inner);
  code.may_need &= code.may_log;
  return code;
}

// The same function, after a trip through some other value.
static Code carried(Writer *writer, Code inner) {
  static const char *const patterns[] = {
      "{ run = $1; size = 1 }.run",
      "(($1 , true) : F)",
      "(switch ($1 : Int | F) as u case F => u case Int => \\(n : Int) -> n)",
      "(array.last [$1])",
      "(cons $1 (emptyStream @F)).head",
      "({ head = undefined; tail = { head = $1; tail = undefined } } : List).tail.head",
      "(new trait => { method = $1 }).method",
      "(letrec go (k : Int) (g : F) : F = if k == 0 then g else go (k - 1) g in go 2 $1)",
      "((\\(id : forall A. A -> A) -> id @F $1) (/\\A. \\(x : A) -> x))",
  };
  return around(writer, RANDOM_ITEM(&writer->chooser, patterns), inner);
}

static Code function(Writer *writer, uint32_t depth);

static Code with_local_helper(Writer *writer, uint32_t depth) {
  Code value = around(writer, "(\\(f : F) -> $1)", function(writer, depth));
  Code helper = value;
  helper.text = fill(writer, "local$k", "", "");
  VECTOR_PUSH(writer->arena, &writer->helpers, helper);
  Code first = applied(writer, helper, function(writer, depth));
  Code second = applied(writer, helper, logging(writer));
  writer->helpers.count--;
  Code code = joined(writer, "(\\(n : Int) -> $1 n + $2 n)", first, second);
  code.text = fill(writer, "(let local$k = $1 in $2)", value.text, code.text);
  return code;
}

static Code function(Writer *writer, uint32_t depth) {
  uint32_t choice = depth ? random_below(&writer->chooser, 20) : 0;
  if (choice < 2) return (Code){"f", "f", true, false};
  if (choice < 3) return logging(writer);
  if (choice < 4) return with_local_helper(writer, depth - 1);
  Code inner = function(writer, depth - 1);
  if (choice < 10) return delaying(writer, inner);
  if (choice < 13) return carried(writer, inner);
  if (choice < 15)
    return joined(writer, "(\\(n : Int) -> $1 ($2 n))", inner, function(writer, depth - 1));
  if (!writer->helpers.count) return inner;
  Code helper = some_helper(writer);
  return strlen(helper.written_out) < LONGEST_HELPER ? applied(writer, helper, inner) : inner;
}

static void define(Writer *writer, const char *pattern, const char *part) {
  buffer_format(&writer->definitions, "%s;\n", fill(writer, pattern, part, part));
}

static void define_helper(Writer *writer) {
  static const struct {
    const char *definition, *use;
  } forms[] = {
      {"h$k_$s (f : F) = $1", "h$k_$s"},
      {"g$k_$s (f : F) = $1;\nh$k_$s = g$k_$s", "h$k_$s"},
      {"g$k_$s A (a : A) (f : F) = $1;\nh$k_$s = g$k_$s @Int 1", "h$k_$s"},
      {"h$k_$s = { size = 2; go (f : F) = $1 }", "h$k_$s.go"},
      {"h$k_$s = (\\(f : F) -> $1) , true", "(h$k_$s : F -> F)"},
      {"h$k_$s = trait [self : { step : F }] => { run = let f = self.step in $1 }",
       "(\\(f : F) -> (new h$k_$s , trait => { step = f }).run)"},
  };
  uint32_t form = random_below(&writer->chooser, sizeof forms / sizeof *forms);
  Code body = function(writer, DEPTH);
  define(writer, forms[form].definition, body.text);
  Code helper = around(writer, "(\\(f : F) -> $1)", body);
  helper.text = fill(writer, forms[form].use, "", "");
  VECTOR_PUSH(writer->arena, &writer->helpers, helper);
}

static Code use_of_helper(Writer *writer) {
  Code helper = some_helper(writer);
  Code argument = random_chance(&writer->chooser, 25) ? logging(writer)
                  : helper.may_need                   ? plain(writer, "(\\(n : Int) -> n * 2)")
                                                      : plain(writer, "failing$s");
  return around(writer, "$1 1", applied(writer, helper, argument));
}

static void add_definition(Writer *writer, uint32_t number) {
  static const char *const unused[] = {
      "(_ : ()) = $1 own$s 1",         "= $1 own$s",
      "= { part = $1 own$s }",         "= trait => { field = $1 own$s 1 }",
      "= object$s.apply ($1 own$s)",   "(n : Int) = object$s.apply own$s n",
      "(_ : ()) = hook$s := $1 own$s",
  };
  Code helper = some_helper(writer);
  bool runs = !helper.may_log && random_chance(&writer->chooser, 50);
  const char *rest = runs ? "= $1 own$s 1" : RANDOM_ITEM(&writer->chooser, unused);
  define(writer, format_text(writer->arena, "added%u_$s %s", number, rest), helper.text);
}

Sample helpers_generate(Arena *arena, uint64_t seed, Form form) {
  Writer writer = {arena, {.state = seed}, seed, {.arena = arena}, {0}};
  define(&writer,
         "log$s = ref 0;\n"
         "failing$s (n : Int) = n / (n - n);\n"
         "hook$s = ref failing$s;\n"
         "object$s = new trait => { apply (f : F) (n : Int) = let y = f n in n }",
         "");
  for (uint32_t left = 1 + random_below(&writer.chooser, MOST_HELPERS); left > 0; left--)
    define_helper(&writer);
  Code uses = plain(&writer, "object$s.apply failing$s 1; let g = !hook$s in #[g 1]");
  for (int i = 0; i < USES; i++) uses = joined(&writer, "$1;\n $2", uses, use_of_helper(&writer));
  if (form == FORM_EXTENDED) {
    define(&writer, "cell$s = ref 0;\nown$s (n : Int) = cell$s := n >> n", "");
    for (uint32_t i = 0; i < ADDITIONS; i++) add_definition(&writer, i);
  }
  uses = around(&writer, "[$1;\n !log$s]", uses);
  return (Sample){buffer_text(&writer.definitions),
                  form == FORM_WRITTEN_OUT ? uses.written_out : uses.text};
}
