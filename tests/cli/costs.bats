#!/usr/bin/env bats
# The programs of tests/costs, held to counts and sizes that tell linear from explosive.
load common

# holds PROGRAM BUILD_OPTION...: it prints the value on its first line within a heap of 32 MB, and
# 100 MB with the stack. Its figures are left in the file `report`.
holds() {
  local program=$CHECKOUT/tests/costs/$1.cp
  cpc build "$program" -o program "${@:2}"
  # As in tests/generator/space.c, a stream that is kept only at some addresses is the collector's doing.
  fits "$program" || fits "$program" || fits "$program"
}

fits() {
  local program=$1
  CP_REPORT=report GC_MAXIMUM_HEAP_SIZE=32M prints "$(sed -n '1s/^--> //p' "$program")" \
    bash -c 'ulimit -v 100000 && ./program'
}

# allocates MEGABYTES PROGRAM: no more than that in all, at either level.
allocates() {
  local level bytes
  for level in -O0 -O2; do
    holds "$2" $level
    read -r bytes _ <report
    [ "$bytes" -le $(($1 * 1000000)) ] || { echo "$level allocated $bytes bytes" && false; }
  done
}

frees_streams() {
  local program
  for program in "$CHECKOUT"/tests/costs/space_*.cp; do holds "$(basename "$program" .cp)" "$@"; done
}

@test "a stream is freed as it is walked" {
  frees_streams -O0
  frees_streams -O2
}

@test "a stream is freed as it is walked, with clang" {
  command -v clang || skip "clang is not installed"
  frees_streams -O2 --cc clang
}

@test "a stream is freed as it is walked, with tcc" {
  [ "$(uname -m)" = x86_64 ] || skip "only on x86-64"
  holds space_stream_of_a_union -O0 --cc tcc
  holds space_filter -O2 --cc tcc
}

@test "setters, unions and nested calls are lowered in little memory, to little IR" {
  # Sanitisers reserve far more address space than the cap allows.
  ldd "$CPC" | grep -q libasan || ulimit -v 250000
  for program in "$CHECKOUT"/tests/costs/build_*.cp; do
    cpc build "$program" --dump-after lower -o lowered
    [ "$(wc -l <lowered)" -le 10000 ]
  done
}

@test "setters, overrides and nested calls give their values" {
  holds build_setters
  holds build_overrides
  holds build_nested_folds
}

@test "a cast of an array does not copy it" {
  allocates 100 time_array_cast
  allocates 200 time_array_conversions
}

@test "a lazy tree is built only where it is walked" {
  allocates 3000 time_lazy_tree
}

@test "a function gathers no wrappers in a loop, and a reference no views" {
  allocates 1000 time_wrappers
  allocates 400 time_cell_views
  allocates 400 time_views_in_another_order
}
