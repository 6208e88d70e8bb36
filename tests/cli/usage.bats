#!/usr/bin/env bats
# Help, and every way of using cpc wrongly.
load common

commands() {
  cpc --help | sed -n '/^commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'
}

@test "--version and --help" {
  [[ $(cpc --version) =~ ^cpc\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
  [[ $(commands) == build*run*check*test*bench* ]]
  for command in $(commands); do
    says 0 "usage: cpc $command" cpc "$command" --help
    prints "$output" cpc help "$command"
  done
}

@test "the manual and the man page name every option" {
  for option in $(for command in $(commands); do cpc "$command" --help; done |
    grep -oE '^  --?[a-zA-Z][a-z-]*' | sort -u); do
    echo "$option"
    [ "$option" = -h ] || grep -qF -- "\`$option" "$CHECKOUT/docs/cli.md"
    [ "$option" = -h ] || grep -qF -- "${option//-/\\-}" "$CHECKOUT/driver/cpc.1"
  done
}

@test "wrong usage is one line" {
  refuses "no command" cpc
  refuses "unknown command 'biuld'" cpc biuld answer.cp
  refuses "no CP file" cpc build
  refuses "no CP file" cpc check
  refuses "no file or folder" cpc test
  refuses "unknown option '--ra'" cpc run answer.cp --ra
  refuses "-o needs a value" cpc build answer.cp -o
  refuses "-O takes 0|2" cpc build answer.cp -O7
  refuses "--emit takes core|ir|c" cpc build answer.cp --emit=asm
  refuses "--raw takes no value" cpc run answer.cp --raw=yes
  refuses "arguments go after --" cpc run answer.cp extra
  refuses "needs --emit=c" cpc build answer.cp --standalone
  refuses "whole number" cpc test -j 1.5 answer.cp
  refuses "whole number" cpc bench --runs 0 answer.cp
  refuses "not a target triple" cpc build answer.cp --target arm
}

@test "a file that cannot be read is one line" {
  mkdir folder.cp
  for command in build run check test bench; do
    refuses "'missing.cp': No such file" cpc $command missing.cp
  done
  refuses "Is a directory" cpc check folder.cp
  refuses "'missing.c'" cpc build answer.cp missing.c
  refuses "two?lines.cp" cpc check $'two\nlines.cp'
}

@test "a rejected program shows the place" {
  printf 'x = 1;\nx + true\n' >wrong.cp
  for command in check build run; do
    run -1 cpc $command wrong.cp
    [[ ${lines[0]} =~ ^wrong\.cp:2:[0-9]+:\ error: && $output == *"x + true"*^* ]]
  done
  [ ! -e wrong ]
  prints "" cpc check answer.cp
  says 1 "wrong.cp:2" cpc check wrong.cp answer.cp
}

@test "diagnostics can be coloured, or JSON" {
  echo 'nothing' >wrong.cp
  says 1 $'\e[' cpc check --color=always wrong.cp
  run -1 cpc check wrong.cp
  [[ $output != *$'\e['* ]]
  run -1 cpc check --diagnostics=json wrong.cp
  [[ $output == '{'*'"error"'*'}' ]]
}

@test "a full disk is an error" {
  refuses "No space left" sh -c 'cpc build --emit=core answer.cp >/dev/full'
  refuses "No space left" cpc build --emit=core answer.cp -o /dev/full
}

# Sanitisers reserve far more address space than these caps allow.
@test "cpc works under a cap on address space, and says when memory or stack runs out" {
  if ldd "$CPC" | grep -q libasan; then skip "built with AddressSanitizer"; fi
  { echo -n '0' && printf ' + 1%.0s' {1..20000}; } >sum.cp
  prints "" bash -c 'ulimit -v 4000000 && cpc check sum.cp'
  { echo -n '[0' && yes '; 1' | head -n 900000 && echo ']'; } >large.cp
  says 1 "out of memory" bash -c 'ulimit -v 80000 && cpc check large.cp'
  { yes '(' | head -n 40000 && echo 1 && yes '+ 1)' | head -n 40000; } >deep.cp
  says 1 "out of stack" bash -c 'ulimit -v 64000 && cpc check deep.cp'
}

@test "--warnings makes a warning an error, or hides it" {
  echo '#[1, "a"]' >comma.cp
  says 0 "comma.cp:1:3: warning: this array has one element" cpc eval comma.cp
  says 1 "comma.cp:1:3: error: this array has one element" cpc eval --warnings=error comma.cp
  run -0 cpc eval --warnings=off comma.cp
  [ "$output" = 1 ]
  prints 42 cpc eval --warnings=error answer.cp
  refuses "error|on|off" cpc check --warnings=all answer.cp
}
