// A program is one kind of stream, a library of functions on it, and a result that is put together
// from patterns. In a pattern, $S stands for a stream, $W for a walk of a stream, $C for a function
// that walks one, and $N for a name that is new in that pattern.
#include "tests/generator/walks.h"

#include "support/buffer.h"

enum { FUEL = 5 };

// Each defines the type S of endless streams of numbers, with `make`, `first` and `rest`.
static const char *const kinds[] = {
    "interface S { head : Int; tail : S };\n"
    "make (x : Int) (s : S) : S = { head = x; tail = s };\n"
    "first (s : S) = s.head;\n"
    "rest (s : S) = s.tail;\n",

    "open stream;\n"
    "type S = Stream Int;\n"
    "make (x : Int) (s : S) : S = cons x s;\n"
    "first (s : S) = s.head;\n"
    "rest (s : S) : S = s.tail;\n",

    "type S = fix S. () | { head : Int; tail : S };\n"
    "type Cell = { head : Int; tail : S };\n"
    "make (x : Int) (s : S) : S = fold @S { head = x; tail = s };\n"
    "first (s : S) = switch unfold @S s as c case Cell => c.head case () => 0;\n"
    "rest (s : S) : S = switch unfold @S s as c case Cell => c.tail case () => s;\n",

    "interface S { head : Int; tail : S; plus : Int -> Int };\n"
    "make (x : Int) (s : S) : S =\n"
    "  fold @S (new trait [self : { head : Int }] => { head = x; tail = s; plus (n : Int) = "
    "self.head + n });\n"
    "first (s : S) = s.plus 0;\n"
    "rest (s : S) = s.tail;\n",
};

static const char library[] =
    "foreign pure countArguments : () -> Int = \"cp_count_arguments\";\n"
    "size = if countArguments () == 0 then 1000 else 500000;\n"
    "from (n : Int) : S = if n < 0 then undefined else make n (from (n + 1));\n"
    "mapped (f : Int -> Int) (s : S) : S = make (f (first s)) (mapped f (rest s));\n"
    "only (p : Int -> Bool) (s : S) : S =\n"
    "  if p (first s) then make (first s) (only p (rest s)) else only p (rest s);\n"
    "after (n : Int) (s : S) : S = if first s < 0 || n == 0 then s else after (n - 1) (rest s);\n"
    "added (s : S) (t : S) : S = make (first s + first t) (added (rest s) (rest t));\n"
    "sums (sum : Int) (s : S) : S = if sum < 0 then s else make sum (sums (sum + first s % 7) "
    "(rest s));\n"
    "before (n : Int) (x : Int) (s : S) : S = if n == 0 then s else make x (before (n - 1) x s);\n"
    "doubled (s : S) : S = before 2 (first s) (doubled (rest s));\n"
    "split (n : Int) (s : S) : { count : Int; later : S } =\n"
    "  if first s >= n then { count = first s; later = s } else split n (rest s);\n"
    "hidden A (n : Int) (x : A) : A = if n == 0 then x else hidden @A (n - 1) x;\n"
    "box = { pass A (x : A) = x };\n"
    "nth (n : Int) (s : S) : Int = if first s < 0 || n == 0 then first s else nth (n - 1) (rest "
    "s);\n"
    "total (n : Int) (sum : Int) (s : S) : Int =\n"
    "  if sum < 0 || n == 0 then sum else total (n - 1) (sum + first s) (rest s);\n"
    "folded (f : Int -> Int -> Int) (n : Int) (r : Int) (s : S) : Int =\n"
    "  if r < 0 || n == 0 then r else folded f (n - 1) (f r (first s)) (rest s);\n"
    "lazily (n : Int) (sum : Int) (s : S) : Int =\n"
    "  if n == 0 then (if first s < 0 then 0 else sum) else lazily (n - 1) (sum + first s) (rest "
    "s);\n"
    "stepped (state : { left : Int; at : S }) : Int =\n"
    "  if first state.at < 0 || state.left == 0 then first state.at\n"
    "  else stepped { left = state.left - 1; at = rest state.at };\n"
    "type Wide = Int -> Int -> Int -> Int -> Int -> Int -> Int -> S -> Int;\n"
    "pair = new trait [self : { ping : Wide; pong : Wide }] implements { ping : Wide; pong : Wide "
    "} => {\n"
    "  ping n a b c d e f s = if a + b + c + d + e + f + first s < 0 || n <= 0 then first s\n"
    "                         else self.pong (n - 1) b c d e f a (rest s);\n"
    "  pong n a b c d e f s = if a * b + c + d + e + f + first s < 0 || n <= 0 then first s\n"
    "                         else self.ping (n - 1) f a b c d e (rest s);\n"
    "};\n"
    "pulled (at : Ref S) (n : Int) : Int =\n"
    "  if first !at < 0 || n == 0 then first !at else at := rest !at >> pulled at (n - 1);\n"
    "report (n : Int) (s : S) (sum : Int) : Int =\n"
    "  if n > 0 then 1 + report (n - 1) s sum else if first s < 0 then undefined else sum;\n";

// The first of each list needs no fuel. A pattern that starts with ? may grow.
static const char *const streams[] = {
    "(from 0)",
    "(mapped (\\(x : Int) -> x + 3) $S)",
    "(only (\\(x : Int) -> x % 5 != 0 || x % 2 == 0) $S)",
    "(only (\\(x : Int) -> x > size) $S)",
    "(after 3 $S)",
    "(after size $S)",
    "(added $S $S)",
    "(sums 0 $S)",
    "(doubled $S)",
    "(added $S (fix $N : S. before 3 1 $N))",
    "(split size $S).later",
    "(split 5 $S).later",
    "(hidden @S 2 $S)",
    "(box.pass @S $S)",
    "(hidden @{ a : S; b : Int } 1 { a = $S; b = 1 }).a",
    "(hidden @[S] 1 [$S; $S] !! 1)",
    "(if size > 0 then $S else $S)",
    "(let $N = $S in added $N (rest $N))",
    "(make 0 $S)",
};

static const char *const consumers[] = {
    "(nth size)",
    "(total size 0)",
    "(folded (\\(r : Int) (x : Int) -> (r + x) % 1000) size 0)",
    "(\\(s : S) -> stepped { left = size; at = s })",
    "(pair.ping size 1 2 3 4 5 6)",
    "(\\(s : S) -> pulled (ref s) size)",
    "(\\(s : S) -> (split size s).count)",
    "(\\(s : S) -> first (after size s))",
    "(\\(s : S) -> first s + $C s)",
    "(\\(s : S) -> 1 + $C (rest s))",
    "(hidden @(S -> Int) 2 $C)",
    "?(lazily size 0)",
};

static const char *const walks[] = {
    "($C $S)",
    "($W + $W)",
    "(let $N = $S in first $N + $C $N)",
    "(let $N = $S in let walked = $C $N in let x = first $N in x + walked)",
    "(let $N = $S in if first $N < 0 then first (rest $N) else 1 + $C $N)",
    "(let $N = $S in let t = rest $N in first t + $C t)",
    "(let $N = $S in report 2 $N ($C $N))",
    "(let $N = split 5 $S in $N.count + $C $N.later)",
    "(let $N = split 5 $S in folded (\\(r : Int) (x : Int) -> r + x) size $N.count $N.later)",
    "(let $N = $S in folded (\\(r : Int) (x : Int) -> r + x) size (first $N) $N)",
    "(hidden @Int 2 $W)",
    "(hidden @{ a : Int } 1 { a = $W }).a",
    "(letrec $N (n : Int) : Int = if n == 0 then $W else 1 + $N (n - 1) in $N 3)",
    "(letrec $N (n : Int) (s : S) : Int = if n == 0 then $C s else $N (n - 1) (rest s) in $N 3 $S)",
    "(new trait [self : { s : Int }] => { s = $W; t = self.s + 1 }).t",
    "?(let $N = $S in $C $N + first $N)",
};

static const char *const results[] = {
    "$W",
    "$W",
    "$W",
    "$N = $S;\n$C $N",
    "$N = $S;\npick (n : Int) : Int = if n > 0 then pick (n - 1) else $C $N;\npick 2 + $W",
    "$N = { s = $S; n = 1 };\nget (n : Int) : S = if n > 0 then get (n - 1) else $N.s;\n$C (get 2)",
    "$N = make 1 $S;\nat (n : Int) : Int = if n > 0 then at (n - 1) else first $N;\nat 1 + $C $N",
};

typedef struct Writer {
  Chooser chooser;
  Buffer text;
  bool may_grow;
} Writer;

static void write_pattern(Writer *writer, const char *pattern, uint32_t fuel);

#define WRITE_ONE(writer, patterns, fuel)                                                          \
  write_pattern(writer, (fuel) ? RANDOM_ITEM(&(writer)->chooser, patterns) : (patterns)[0], fuel)

static void write_part(Writer *writer, char letter, uint32_t fuel) {
  if (letter == 'S') WRITE_ONE(writer, streams, fuel);
  if (letter == 'W') WRITE_ONE(writer, walks, fuel);
  if (letter == 'C') WRITE_ONE(writer, consumers, fuel + 1);
}

static void write_pattern(Writer *writer, const char *pattern, uint32_t fuel) {
  uint32_t name = ++writer->chooser.names;
  writer->may_grow |= *pattern == '?';
  for (pattern += *pattern == '?'; *pattern; pattern++) {
    if (*pattern != '$')
      buffer_add_char(&writer->text, *pattern);
    else if (*++pattern == 'N')
      buffer_format(&writer->text, "v%u", name);
    else
      write_part(writer, *pattern, fuel > 1 ? fuel - 1 - random_below(&writer->chooser, 2) : 0);
  }
}

Walk walk_generate(Arena *arena, uint64_t seed) {
  Writer writer = {.chooser = {.state = seed}, .text = {.arena = arena}};
  buffer_add_text(&writer.text, RANDOM_ITEM(&writer.chooser, kinds));
  buffer_add_text(&writer.text, library);
  write_pattern(&writer, RANDOM_ITEM(&writer.chooser, results), FUEL);
  buffer_add_char(&writer.text, '\n');
  return (Walk){buffer_text(&writer.text), writer.may_grow};
}
