#!/usr/bin/env bats
# cpc repl, from a pipe.
# shellcheck disable=SC2016 # the backticks are CP's
load ../cli/common

# Reads a transcript. A line that starts with "> " is input, and the others are all that is printed,
# less the excerpts and hints of errors.
dialogue() {
  cat >transcript
  sed -n 's/^> \{0,1\}//p' transcript >input
  cpc repl <input 2>&1 | grep -Ev '^ *[0-9]* \||^ +=' | diff <(grep -v '^>' transcript) -
}

@test "definitions last, and a new one does not change those that used the old" {
  dialogue <<'END'
> x = 3
x : Int
> twice = x * 2; name = "two";
twice : Int
name : String
> x = toString (x + 1)
x : String
> x , twice
("4" , 6)
> ()
> x == "4" -- a comment
true
END
}

@test "recursive values are shown in full, and maps and tables by their entries" {
  dialogue <<'END'
> type List = () | { head : Int; tail : List }
type List = () | { head : Int; tail : List }
> { head = 1; tail = () } : List
{ head = 1; tail = () }
> open map; open table;
> { m = insert "a" ["x"] (stringMap @[String]) }
{ m = [{ key = "a"; value = ["x"] }] }
> t = intTable @List ()
t : Table Int List
> insert 3 () t >> t
[{ key = 3; value = () }]
> "still quoted"
"still quoted"
END
}

@test "the functions of one input may call each other, and derived ones outlive a mistake" {
  dialogue <<'END'
> even (n : Int) : Bool = n == 0 || odd (n - 1); odd (n : Int) : Bool = n != 0 && even (n - 1)
even : Int -> Bool
odd : Int -> Bool
> toString [odd 3] ++ missing
<input>:1:21: error: `missing` is not defined
> toString [odd 3]
"[true]"
END
}

@test "a type may be defined again, and keeps its name" {
  dialogue <<'END'
> type P = { a : Int }
type P = { a : Int }
> type P = { a : Int }
type P = { a : Int }
> p : P = { a = 1 }
p : P
> type P = (Int -> Int)
type P = (Int -> Int)
> :type p
p : { a : Int }
> type Q = [Int]; bad = nothing;
<input>:1:23: error: `nothing` is not defined
> type R = [Int]; r = [1];
type R = [Int]
r : R
END
}

@test "an input goes on while it is unfinished, or on an indented line" {
  dialogue <<'END'
> sign (n : Int | Bool) = switch n
>   case Int => 1
>   case Bool => 2
sign : Int | Bool -> Int
> point = {
> x = 1;
>
> y = sign true }
point : { x : Int; y : Int }
> {- a comment
>    of two lines -}
> point.x +
> point.y
3
> "a \
>   \b"
"a b"
> :type (1 ,
> true)
... : Int & Bool
END
}

@test "a mistake inside brackets is one error, and a directive ends the wait" {
  dialogue <<'END'
> r = {
>   a = 1 +* 2;
>   b = 2;
> }
<input>:2:10: error: expected an expression, but found `*`
> 1 +
> :env
<input>:1:4: error: expected an expression, but found the end of the file
nothing is defined yet
END
}

@test "a faulty input defines nothing and loses nothing" {
  dialogue <<'END'
> x = 1
x : Int
> x = true; y = 2; open string; z = nope;
<input>:1:35: error: `nope` is not defined
> x = true; cell = ref (1 / 0);
<input>:1:23: runtime error: division by zero
> open nowhere;
<input>:1:6: error: there is no library `nowhere`
> y
<input>:1:1: error: `y` is not defined
> :env
x : Int
> x
1
END
}

@test "a lazy value that failed fails again, and more errors than the limit do no harm" {
  dialogue <<'END'
> late = [1] !! 2
late : Int
> { a = 1; b = late }.a
1
END
  { echo 'late = 1 / 0' && yes late | head -2 && yes nope | head -99 && echo 7; } >input
  says 1 $'\n7' cpc repl <input
  [ "$(grep -c 'division by zero' <<<"$output")" = 2 ]
  [ "$(grep -c 'is not defined' <<<"$output")" = 99 ]
}

@test "cells keep their contents, and effects happen once and in order" {
  dialogue <<'END'
> open io; open array;
> count = ref 0
count : Ref Int
> bump (_ : ()) = count := !count + 1 >> !count
bump : () -> Int
> first = bump ()
first : Int
> [first; first; !count]
[1; 1; 1]
> map (\n -> n + 1) [1; 2]
[2; 3]
> ignored = map (\n -> println (toString n) >> n) [1; 2]
1
2
ignored : [Int]
> apply (f : () -> Int) = let unused = f () in 0
apply : (() -> Int) -> Int
> apply (\_ -> undefined)
0
> apply (\_ -> println "later" >> 1)
later
0
> :type bump
bump : () -> Int
  -- It has effects: it assigns to a cell.
> :type \(n : Int) -> bump ()
\(n : Int) -> bump () : Int -> Int
  -- It has effects: it calls `bump`, which assigns to a cell.
> pick (r : { a : Int; b : Int }) = switch r case { a = 1; b = 2 } => 0 case _ => bump ()
pick : { a : Int; b : Int } -> Int
> :type pick
pick : { a : Int; b : Int } -> Int
  -- It has effects: it calls `bump`, which assigns to a cell.
> :type println
println : String -> ()  -- from io
  -- It has effects: it does input or output.
> :type apply
apply : (() -> Int) -> Int
> :type bump ()
bump () : Int
> !count
1
END
}

@test "a program reads the lines that follow, and a missing file is only an error" {
  printf '%s\n' 'open io;' 'line = readLine ()' 'some text' line 'readFile "none"' 'exit 9' >input
  says 9 $'"some text"\n' cpc repl <input
  [[ $output == *'cannot read "none"'* ]]
}

@test ":load runs a file, again after an edit, and :import only defines" {
  mkdir folder
  echo 'base = 1;' >folder/part.lib
  echo 'open part; total = base + 10; total' >'folder/my main.cp'
  echo 'total = true; oops' >broken.cp
  dialogue <<'END'
> open io;
> :load folder/my main.cp
11
> writeFile "folder/part.lib" "base = 2;"
> :load
12
> :load broken.cp
broken.cp:1:15: error: `oops` is not defined
> :load missing.cp
error: cannot read 'missing.cp': No such file or directory
> total
12
> writeFile "folder/part.lib" "base = 3;"
> :import folder/part.lib
> [base; total]
[3; 12]
> :import "folder/my main.cp"
> :import string
> length (toString total)
2
END
  prints $'13\n3' cpc repl 'folder/my main.cp' <<<'base'
  prints 3 cpc repl -I folder <<<$':i part\nbase'
}

@test ":core shows the calculus, and :env and :help list what there is" {
  says 0 'fix ' cpc repl <<<$'o = new trait [self : {a : Int}] => { a = 1; b = self.a }\n:core o'
  [[ $output != *new* ]]
  says 0 'println : String -> ()' cpc repl <<<$'open io;\n:env io'
  says 0 ':import' cpc repl <<<':help'
  for line in :type :core :load :import ':env io' :nonsense :; do
    says 1 'error: ' cpc repl <<<"$line"
  done
}

@test "the status tells of errors, and :quit reads no further" {
  prints 1 cpc repl <<<$'1\n:q\nnope'
  says 1 $'\n2' cpc repl <<<$'nope\n2'
  says 1 'leave out the `let`' cpc repl <<<'let x = 1'
  says 1 ':quit' cpc repl <<<'exit'
  prints "" cpc repl </dev/null
  prints $'a\tb' cpc repl --raw <<<'"a\tb"'
}

@test "CRLF, a last line with no end, and bytes that are no text" {
  printf 'x = [1;\r\n2]\r\n#x' >input
  prints $'x : [Int]\n2' cpc repl <input
  printf '"\xff"\na\0b\n5\n' >input
  says 1 $'\n5' cpc repl <input
  [[ $output == *'not UTF-8'* ]]
}

@test "a whole program can be piped in as it is" {
  program=$CHECKOUT/examples/expression_problem.cp
  cpc repl <"$program" >output
  prints "$(cpc eval "$program")" tail -1 output
}

@test "the session in the manual is what happens" {
  sed -En '/^\$ cpc repl/,/^```/{/^\$|^```/d; s/^(cp>|\.\.\|)/>/; p}' "$CHECKOUT/docs/repl.md" >session
  [ -s session ]
  dialogue <session
}

@test "output that cannot be written is an error, with its reason" {
  refuses 'No space left on device' sh -c 'echo 1 + 1 | cpc repl >/dev/full'
}
