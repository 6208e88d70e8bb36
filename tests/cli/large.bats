#!/usr/bin/env bats
# Large programs go through the whole compiler, within 4 GB of address space.
load common

# repeat COUNT FORMAT: a line for each number from 1 up, formatted with it and the one before.
repeat() {
  seq "$1" | awk -v format="$2\n" '{ printf format, $1, $1 - 1 }'
}

# gives RESULT: the program on standard input, where `same` hides a number from the optimiser.
gives() {
  { echo 'same (n : Int) : Int = if n < 0 then same (-n) else n;' && cat; } >large.cp
  # Sanitisers reserve far more address space than the cap allows.
  ldd "$CPC" | grep -q libasan || ulimit -v 4000000
  prints "$1" cpc run large.cp
}

@test "a sum of 20,000 terms" {
  { echo 'x = same 1; 0' && repeat 20000 '+ x'; } | gives 20000
}

@test "an array of 100,000 elements" {
  { echo '[0' && repeat 99999 '; %d' && echo '] !! same 99999'; } | gives 99999
}

@test "a record of 2,000 fields" {
  { echo 'r = {' && repeat 2000 'f%d = %d;' && echo '}; ([r; r] !! same 1).f2000'; } | gives 1999
}

@test "20,000 definitions" {
  { echo 'x0 = same 0;' && repeat 20000 'x%d = x%d + 1;' && echo x20000; } | gives 20000
}

@test "records nested 10,000 deep" {
  { echo 'r =' && repeat 10000 '{ a =' && echo 7 && repeat 10000 '}' && echo '; r' && repeat 10000 .a; } | gives 7
}
