#!/usr/bin/env bats
# What must be the same on the target that TARGET names, with an installed cpc.
load ../cli/common

setup_file() {
  local root=$BATS_TEST_DIRNAME/../..
  "$root/packaging/install.sh" "$(dirname "${CPC:-$root/build/cpc}")" "$BATS_FILE_TMPDIR/prefix"
  export CPC=$BATS_FILE_TMPDIR/prefix/bin/cpc LC_ALL=C.UTF-8
}

on_target() {
  cpc run --target "$TARGET" "$@" 3>&-
}

measure() {
  cpc bench --json --runs 1 --warmup 0 --target "$TARGET" "$BATS_TEST_DIRNAME/$1" >result 3>&-
}

figure() {
  grep -o "\"$1\": *[0-9]*" result | grep -o '[0-9]*$'
}

@test "a program that allocates 8 GB and keeps little runs in 400 MB" {
  [[ $TARGET != *-linux-* ]] || skip "too slow under qemu"
  measure garbage.cp
  [ "$(figure bytes_allocated)" -gt 8000000000 ]
  [ "$(figure peak_bytes)" -lt 400000000 ]
}

@test "on WebAssembly, neither a dead local nor a gap in a frame keeps a stream" {
  [[ $TARGET = wasm32-* ]] || skip "another target"
  measure stream.cp
  [ "$(figure bytes_allocated)" -gt 600000000 ]
  [ "$(figure peak_bytes)" -lt 200000000 ]
}

@test "nothing that is live is lost under frequent collections" {
  CFLAGS=-DCP_STRESS_GC cpc test --target "$TARGET" --timeout 300 \
    "$CHECKOUT"/tests/conformance/{text,traits} "$CHECKOUT"/tests/programs/stdlib/{doc,map*}.cp 3>&-
}

@test "the collector is built once, and --gc=none still leaves it out" {
  cpc build --target "$TARGET" answer.cp -o with 2>said
  [ ! -s said ]
  echo '6 * 9' >other.cp
  run -0 cpc build -v --target "$TARGET" other.cp
  run -1 grep '^[^#].*/collector\.c' <<<"$output"
  cpc build --target "$TARGET" answer.cp --gc=none -o without
  grep -q GC_ with
  run -1 grep -q GC_init without
  prints 42 on_target --gc=none answer.cp
}

@test "arguments, variables and file names are UTF-8" {
  printf '%s\n' 'open io; open string;' \
    'writeFile (args !! 0) (getEnv "SETTING") >> println (readFile "из.txt" ++ join "|" args)' >names.cp
  printf 'é ' >из.txt
  prints 'é 日本😀|a "b"|' env SETTING='λ😀' cpc run --target "$TARGET" names.cp -- 日本😀 'a "b"' '' 3>&-
  prints 'λ😀' cat 日本😀
}

@test "a program waits for a non-blocking pipe" {
  echo 'open io; print (readAll ())' >copy.cp
  seq 100000 >numbers
  on_target copy.cp <answer.cp
  { sleep 2 && cat numbers; } | {
    dd iflag=nonblock oflag=nonblock count=0 status=none
    on_target copy.cp
  } | { sleep 3 && cat; } >copied
  cmp numbers copied
}

@test "folders and files work, and so does running a program unless that is a failure" {
  mkdir empty && cd empty
  prints '[]' on_target -I "$CHECKOUT/tests/programs/stdlib" "$CHECKOUT/tests/cli/system/files.cp"
  echo 'open system; (run "echo" ["hello"]).output' >run.cp
  if [[ $TARGET = *-linux-* ]]; then
    prints '"hello\n"' on_target run.cp
  else
    says 70 'cannot run "echo": this target cannot start programs' on_target run.cp
  fi
}
