#!/usr/bin/env bats
# What leaving early costs in the C, and how it behaves at the prompt.
load common

# tests_in NAME: how many tests for a leave the C function of that name has.
tests_in() {
  awk -v name="$1" '$0 ~ "^static .*[ *]" name "_[0-9a-z]+\\(.*{$" { inside = 1; found = 1 }
    inside && /if .*cp_is_leaving/ { count++ }
    /^}/ { inside = 0 }
    END { print found ? count + 0 : "missing" }' program.c
}

@test "only what a leave can pass through tests for one" {
  cat >program.cp <<'END'
open control;
open io;
fib (n : Int) : Int = if n < 2 then n else fib (n - 1) + fib (n - 2);
noisy (n : Int) : Int = if n == 0 then print "" >> 0 else 1 + noisy (n - 1);
search (leave : Int -> Bot) (n : Int) : Int =
  if fib n > 50 then leave (noisy n) else 1 + search leave (n + 1);
around (n : Int) : Int = if n == 0 then escape @Int (\leave -> search leave 0) else 1 + around (n - 1);
around 3
END
  prints 13 cpc eval program.cp
  cpc build --emit=c program.cp -o program.c
  prints 1 tests_in search
  prints 0 tests_in fib
  prints 0 tests_in noisy
  # That of its own escape, and none after the call to itself.
  prints 1 tests_in around
}

@test "the prompt goes on after a leave that comes too late" {
  printf '%s\n' 'open control;' 'kept = ref ((\(n : Int) -> undefined) : Int -> Bot);' \
    'escape @Int (\leave -> kept := leave >> leave 41)' '((!kept) 2 : Int)' \
    'escape @Int (\leave -> leave 42)' >session
  run cpc repl <session
  [[ $output == *41*"escape has ended"*42* ]]
}
