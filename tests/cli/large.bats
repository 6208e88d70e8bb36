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

@test "a switch over a union of 2,000 members, each of which is made, takes under 400 MB" {
  { echo 'type T = ()' && repeat 2000 '| { c%d : Int }' && echo '; f (t : T) : Int = switch t case () => 0' &&
    repeat 2000 'case { c%d = x } => x + %d' && echo '; xs = [(() : T)' && repeat 2000 '; ({ c%d = %d } : T)' &&
    echo ']; same (n : Int) : Int = if n < 0 then same (-n) else n; f (xs !! same 1500)'; } >large.cp
  ldd "$CPC" | grep -q libasan || ulimit -d 400000
  cpc build -O0 --cc tcc large.cp
  prints 2998 ./large
}

@test "an array of 5,000 calls is a table, whose failures keep their places" {
  { echo 'xs = [0' && repeat 5000 '; same %d / (same %d - 4000)' && echo ']; xs !! same 5000'; } | gives 5
  [ "$(cpc build --emit=c large.cp | grep -c '^static.*) {$')" -lt 10 ]
  sed -i 's/!! same 5000/!! same 4001/' large.cp
  says 70 "large.cp:4003:" cpc run large.cp
}

@test "hundreds of thunks in one function share their code" {
  { echo 'row (k : Int) = [""' && repeat 600 '; toString (same (k + %d)) ++ "x%d"' && echo '];' &&
    echo 'row 1 !! same 600 ++ row 2 !! same 1'; } >row.cp
  cat <(echo 'same (n : Int) : Int = if n < 0 then same (-n) else n;') row.cp >large.cp
  CFLAGS="-Wall -Wextra -Werror" prints '"601x5993x0"' cpc run -O0 large.cp
  [ "$(cpc build -O0 --emit=c large.cp | grep -c '^static.*) {$')" -lt 10 ]
}
