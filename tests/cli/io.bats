#!/usr/bin/env bats
# What the standard library and calls to C do to the world outside, compiled and evaluated.
load common

# One program serves most tests, so that it is compiled once.
write_tool() {
  cat >tool.cp <<'END'
open io;
open string;

report (result : () | Failure) = switch result as r case () => () case Failure => eprintln ("kept: " ++ r.error);
forever (_ : ()) : () = println "line" >> forever ();
argument (i : Int) = args !! i;

let command = argument 0 in
if command == "args" then println (join "|" args)
else if command == "copy" then writeFile (argument 2) (readFile (argument 1))
else if command == "append" then appendFile (argument 1) (argument 2)
else if command == "try" then report (tryWriteFile (argument 1) "x") >> report (tryPrint "x")
else if command == "cat" then print (readAll ())
else if command == "measure" then forEachLine (\line -> println (toString (length line)))
else if command == "env" then println (getEnv (argument 1))
else if command == "mix" then print "a" >> eprintln "b" >> print "c" >> exit (parseInt (argument 1))
else if command == "ask" then print "name? " >> println (readLine ())
else forever ()
END
  cpc build tool.cp -o compiled
  script evaluated 'exec cpc eval tool.cp -- "$@"'
}

# both FUNCTION: runs it with $tool as each of the two.
both() {
  write_tool
  for tool in ./compiled ./evaluated; do "$1"; done
}

check_arguments() {
  prints 'args||é b|--raw' "$tool" args '' 'é b' --raw
  prints 'a=é' env SETTING='a=é' "$tool" env SETTING
  prints '' env SETTING= "$tool" env SETTING
}

@test "a program gets its arguments and its environment as they are" {
  both check_arguments
}

check_files() {
  { printf 'a\0\377\r\n' && seq 30000; } >"bytes é"
  echo "what was here is longer" >copy
  "$tool" copy "bytes é" copy
  cmp "bytes é" copy
  "$tool" copy <(cat "bytes é") copy
  cmp "bytes é" copy
  "$tool" cat <copy | cmp - "bytes é"
  "$tool" copy /dev/null copy
  [ ! -s copy ]
  rm copy
  "$tool" append copy one && "$tool" append copy two
  prints onetwo cat copy
  says 70 'cannot read ".": Is a directory' "$tool" copy . copy
  says 70 'cannot write ".": Is a directory' "$tool" copy copy .
  prints onetwo cat copy
}

@test "files and standard input keep every byte, and an error names the file" {
  both check_files
}

check_lines() {
  { printf 'é%.0s' {1..70000} && printf '\r\n\nlast'; } >input
  prints $'70000\n0\n4' "$tool" measure <input
  says 70 'cannot read standard input: Is a directory' "$tool" measure <.
}

@test "a line may be longer than the buffer, and an unreadable input is no empty one" {
  both check_lines
}

check_order() {
  local status=0
  "$tool" mix 3 >all 2>&1 || status=$?
  [ $status = 3 ]
  prints $'ab\nc' cat all
  says 255 ab "$tool" mix 256
  rm -f asked
  # The answer comes only once the question is out.
  # shellcheck disable=SC2094
  { await_file asked && echo Ada; } | "$tool" ask >asked
  prints 'name? Ada' cat asked
}

@test "output is in order with errors and prompts, and is flushed at exit" {
  both check_order
}

check_full_disk() {
  local full='No space left on device'
  says 70 "cannot write \"/dev/full\": $full" "$tool" append /dev/full x
  says 70 "cannot write to standard output: $full" sh -c "$tool forever >/dev/full"
  says 70 "cannot write to standard output: $full" sh -c "$tool args >/dev/full"
  says 70 "cannot write to standard output: $full" sh -c "$tool mix 0 >/dev/full"
  says 0 "kept: cannot write \"/dev/full\": $full"$'\n'"kept: cannot write to standard output: $full" \
    sh -c "$tool try /dev/full >/dev/full"
}

@test "a full disk is an error" {
  both check_full_disk
}

check_closed_pipe() {
  for handling in - "''"; do
    prints 'line 141' bash -c "trap $handling PIPE; $tool forever 2>errors | head -1 | tr '\n' ' '
      echo \${PIPESTATUS[0]}"
    [ ! -s errors ]
  done
}

@test "a closed pipe ends a program quietly, even if SIGPIPE is ignored" {
  both check_closed_pipe
}

check_named_streams() {
  { echo earlier && "$tool" copy answer.cp /dev/stdout && echo later; } >log
  prints "$(echo earlier && cat answer.cp && echo later)" cat log
}

@test "writing the file /dev/stdout goes on where the output is" {
  both check_named_streams
}

# hurried COMMAND...: runs it between non-blocking pipes, whose other ends are slow to start.
hurried() {
  { sleep 0.2 && cat; } | {
    dd iflag=nonblock oflag=nonblock count=0 status=none
    "$@" 2>&1
  } | { sleep 0.4 && cat; }
}

check_non_blocking() {
  seq 100000 >numbers
  hurried "$tool" cat <numbers >copy
  cmp numbers copy
  hurried "$tool" measure < <(yes a | head -40000) | uniq -c >counts
  prints '  40000 1' cat counts
}

@test "programs and cpc itself wait for a non-blocking pipe" {
  both check_non_blocking
  echo "\"$(printf 'a%.0s' {1..100000})\"" >long.cp
  hurried cpc eval long.cp <answer.cp >copy
  cmp long.cp copy
}

@test "a signal does not cut input or output short" {
  cat >ticker.c <<'END'
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>
static void ignore(int number) { (void)number; }
void start_ticking(void) {
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = ignore}, NULL);
  setitimer(ITIMER_REAL, &(struct itimerval){{0, 5000}, {0, 5000}}, NULL);
  printf("from C ");
}
END
  printf '%s\n' 'open io; foreign effectful tick : () -> () = "start_ticking";' \
    'print "first " >> tick () >> println "last" >> forEachLine println' >ticking.cp
  cpc build ticking.cp ticker.c
  { sleep 0.1 && seq 50000; } | ./ticking | { sleep 0.3 && cat; } >copy
  cmp copy <(echo 'first from C last' && seq 50000)
}

@test "a program calls a C file, which the evaluator says it cannot reach" {
  cat >shout.c <<'END'
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
const char *describe(int64_t n, double x, bool b, const char *s) {
  static char text[64];
  snprintf(text, sizeof text, "%lld %g %d %s", (long long)n, x, b, s);
  return text;
}
END
  printf '%s\n' 'foreign pure describe : Int -> Double -> () -> Bool -> String -> String = "describe";' \
    'describe (-5000000000) 0.5 () true "é"' >calls.cp
  prints '"-5000000000 0.5 1 é"' cpc run calls.cp shout.c
  says 70 'calls.cp:1:14: runtime error: the evaluator cannot reach the C function' cpc eval calls.cp
  printf '%s\n' 'foreign effectful variable : String -> String = "getenv";' '[variable "A"; variable "UNSET"]' >libc.cp
  prints '["é"; ""]' env A=é cpc eval libc.cp
}

@test "what a program does not use of the library is not in its executable" {
  sed 's/.*\/\(.*\)\.lib/open \1;/' <(ls "$CHECKOUT"/stdlib/*.lib) | cat - answer.cp >opened.cp
  cpc build answer.cp && cpc build opened.cp
  [ "$(size answer | cut -f1 | tail -1)" = "$(size opened | cut -f1 | tail -1)" ]
  run ! grep -q cp_read_file opened
}

@test "the example interpreter reads a file, and points at errors" {
  cpc build -O0 "$CHECKOUT/examples/interpreter/main.cp" -o interpreter
  echo 'let x = 6 in x * 7' >good
  prints 42 ./interpreter good
  printf 'print 1;\n2 + y\n' >unbound
  says 1 $'1\nunbound:2:5: error: `y` is not defined\n  2 + y\n      ^' ./interpreter unbound
  says 1 "<input>:1:7: error: expected \`)\`, but found the end" ./interpreter < <(printf '(1 + 2')
  says 1 '1:3: error: division by zero' ./interpreter <<<'1 / 0'
  says 1 'only a function can be called, not 3' ./interpreter <<<'3(4)'
  says 1 'has no value yet' ./interpreter <<<'let x = x in x'
  says 2 'cannot read "absent": No such file or directory' ./interpreter absent
}
