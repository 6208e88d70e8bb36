# Each test of the command line runs in an empty folder, with an empty TMPDIR. They share a cache.
bats_require_minimum_version 1.5.0

setup() {
  CHECKOUT=$(realpath "$BATS_TEST_DIRNAME/../..")
  CPC=${CPC:-$CHECKOUT/build/cpc}
  PATH=$(dirname "$CPC"):$PATH
  unset CC CFLAGS LDFLAGS NO_COLOR CPC_CACHE_MB
  export XDG_CACHE_HOME=$BATS_SUITE_TMPDIR/cache TMPDIR=$BATS_TEST_TMPDIR/tmp
  mkdir "$TMPDIR" "$BATS_TEST_TMPDIR/work"
  cd "$BATS_TEST_TMPDIR/work" || return
  printf -- '--> 42\n6 * 7\n' >answer.cp
}

# Whatever a test does, cpc must leave no temporary file.
teardown() {
  [ -z "$(find "$TMPDIR" "$BATS_TEST_TMPDIR/work" -name 'cpc-??????' -o -name '.cpc-*')" ]
}

# prints TEXT COMMAND...: the command succeeds, and prints exactly that.
prints() {
  local output
  output=$("${@:2}") || return
  [ "$output" = "$1" ] || { echo "got: $output" && false; }
}

# says STATUS WORDS COMMAND...: the command exits so, with the words in its output or errors.
says() {
  run "-$1" "${@:3}"
  [[ $output == *"$2"* ]] || { echo "got: $output" && false; }
}

# refuses WORDS COMMAND...: one line that holds the words, and exit status 2.
# shellcheck disable=SC2154 # `run` sets lines
refuses() {
  says 2 "$@"
  [ ${#lines[@]} = 1 ]
}

# script NAME LINE...
script() {
  printf '%s\n' '#!/bin/sh' "${@:2}" >"$1"
  chmod +x "$1"
}

write_endless_loop() {
  printf -- '--| Pass\nloop (n : Int) : Int = if n < 0 then 0 else loop (n * 5 %% 7);\nloop 1\n' >"$1"
}

# Waits up to 20 seconds for a file to appear.
await_file() {
  for _ in {1..400}; do
    [ ! -s "$1" ] || return 0
    sleep 0.05
  done
  false
}
