#!/usr/bin/env bats
# Choosing and running the C compiler. No test here needs a cross toolchain.
load common

@test "a missing C compiler is one line" {
  refuses "cannot find the C compiler 'nonesuch'" cpc build answer.cp --cc nonesuch
  refuses "which CC names" env CC=nonesuch cpc run answer.cp
  refuses "install gcc" env PATH=/missing "$CPC" build answer.cp
  refuses "cannot find the C compiler" cpc test answer.cp --cc nonesuch
}

@test "--cc wins over CC, and either may be a command or a path with spaces" {
  script 'my cc' 'echo used >>log' 'exec cc "$@"'
  CC=nonesuch prints 42 cpc run answer.cp --cc './my cc'
  [ -s log ]
  CC='env cc -pipe' says 0 "env cc -pipe" cpc build -v answer.cp
}

@test "clang builds programs too" {
  command -v clang || skip "clang is not installed"
  prints 42 cpc run answer.cp --cc clang
  cpc test -O0 --cc clang "$CHECKOUT/tests/programs/targets"
}

@test "tcc builds programs too, whose tail calls take no stack" {
  prints 42 cpc run answer.cp --cc tcc
  cpc test -O0 --cc tcc "$CHECKOUT/tests/programs/targets"
  echo 'foreign pure f : Int -> Int = "nonesuch"; f 1' >missing.cp
  says 1 "is not defined" cpc build missing.cp --cc tcc
}

@test "CFLAGS and LDFLAGS reach the compiler and the linker" {
  CFLAGS="-DWORDS='a b'" LDFLAGS=-Wl,-Map=map says 0 "'-DWORDS=a b'" cpc build -v answer.cp
  [ -s map ]
  CFLAGS=--nonsense refuses "check CFLAGS" cpc build answer.cp
}

@test "an error in generated C is reported as our bug" {
  script picky-cc 'case "$*" in *program.c*) echo "program.c:1: error: no" >&2; exit 1 ;; esac' \
    'exec cc "$@"'
  says 3 "this is a bug in cpc" cpc build answer.cp --cc ./picky-cc
  [[ $output == *"program.c:1: error: no"* ]]
  refuses "wrote no output" cpc build answer.cp --cc true
}

@test "--static and --gc=none need no collector at run time" {
  cpc build answer.cp --static -o static
  cpc build answer.cp --gc=none -o none
  prints 42 ./static
  prints 42 ./none
  run -1 sh -c 'readelf -d static none | grep libgc'
}

@test "a compiler that cannot link statically is refused for that reason" {
  script dynamic-gcc 'case "$*" in *-static*) echo "ld: cannot find -lc" >&2; exit 1 ;; esac' 'exec gcc "$@"'
  refuses "cannot link statically: install the static C library" cpc build answer.cp --static --cc ./dynamic-gcc
  # Whether tcc can depends on its version and on the C library.
  run cpc build answer.cp --static --cc tcc
  if [ "$status" = 0 ]; then prints 42 ./answer; else [[ $output == *"'tcc' cannot link statically: its linker"* ]]; fi
}

@test "-g names the CP source, and the executable is the same each time" {
  cpc build -g answer.cp --no-cache -o first
  cpc build -g answer.cp --no-cache -o second
  cmp first second
  says 0 answer.cp readelf --debug-dump=decodedline first
}

@test "--gc-prefix links the collector that is there" {
  refuses "holds no Boehm GC" cpc build answer.cp --gc-prefix .
  mkdir -p gc/include gc/lib
  cp -r /usr/include/gc /usr/include/gc.h gc/include
  cp "$(cc -print-file-name=libgc.a)" gc/lib
  says 0 gc/lib/libgc.a cpc build -v answer.cp --gc-prefix gc
  prints 42 ./answer
}

@test "a target without its compiler names the package" {
  refuses "install gcc-aarch64-linux-gnu" \
    env PATH=/missing "$CPC" build answer.cp --target aarch64-linux-gnu
  refuses "wasi-libc" env PATH=/missing "$CPC" build answer.cp --target wasm32-wasi
  refuses "gcc-mingw-w64-x86-64" env PATH=/missing "$CPC" build answer.cp --target x86_64-w64-mingw32
  refuses "does not build for s390x" cpc build answer.cp --target s390x-linux-gnu --cc gcc
}

@test "a target without its collector names the package" {
  mkdir -p bin root/gc
  echo '#error no collector' | tee root/gc.h >root/gc/gc.h
  script bin/s390x-linux-gnu-gcc "exec cc -I$PWD/root \"\$@\""
  PATH=$PWD/bin:$PATH refuses "install libgc-dev:s390x" cpc build answer.cp --target s390x-linux-gnu
}

# shellcheck disable=SC2016
@test "--runner starts the program" {
  script through 'echo "$1 $3"' 'exec "$2"'
  prints $'first last\n42' cpc run answer.cp --runner './through first' -- last
  refuses "cannot find the runner" cpc run answer.cp --runner nonesuch
}
