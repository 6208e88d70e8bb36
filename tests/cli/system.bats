#!/usr/bin/env bats
# The library `system`, compiled and evaluated. Its programs are in system/.
load common

# passes PROGRAM: none of its checks goes wrong, either way.
passes() {
  local command
  mkdir empty && cd empty || return
  for command in eval "run -O0"; do
    # shellcheck disable=SC2086 # it is two words
    prints '[]' cpc $command -I "$CHECKOUT/tests/programs/stdlib" "$BATS_TEST_DIRNAME/system/$1"
  done
}

@test "folders and files are made, listed, read, replaced and removed" {
  ulimit -n 200
  passes files.cp
}

@test "a program gets its arguments and input as they are, and gives its output and status" {
  passes programs.cp
}

@test "replacing a file keeps its permissions and links, and spares what is not an ordinary file" {
  echo 'open system; replaceFile (args !! 0) "new"' >replace.cp
  echo old >private && chmod 600 private && ln -s private link && mkfifo pipe
  cpc eval replace.cp -- link
  [ -L link ]
  prints new cat private
  prints 600 stat -c %a private
  says 70 'cannot replace "pipe": it is not an ordinary file' cpc eval replace.cp -- pipe
  [ -p pipe ]
}
