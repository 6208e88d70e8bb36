#!/usr/bin/env bats
# cpc build and cpc run.
load common

@test "build names the executable after the source, or as -o says" {
  mkdir sources && mv answer.cp sources
  prints "" cpc build sources/answer.cp
  prints 42 ./answer
  cpc build -O0 -oother sources/answer.cp
  prints 42 ./other
}

@test "run takes options anywhere before --, and exits as the program does" {
  printf '%s\n' '"a\tb"' >text.cp
  prints '"a\tb"' cpc run text.cp -- --raw
  prints $'a\tb' cpc run text.cp --raw -- x
  prints $'a\tb' cpc run --raw -O0 text.cp
  echo '1 / 0' >fails.cp
  says 70 "fails.cp:1:" cpc run fails.cp
}

@test "a script runs, and its arguments are its own" {
  printf '#!/usr/bin/env cpc\n"hello"\n' >hello
  printf '#!/usr/bin/env -S cpc --raw\n"hello"\n' >bare
  chmod +x hello bare
  prints '"hello"' ./hello --raw --help
  prints hello ./bare
}

@test "any file name works, and none reaches a shell or the C" {
  # shellcheck disable=SC2016
  for name in '-x' '@x' 'a b' 'é"\*' '$(touch hacked)' $'line\nend' '??' $'\xff'; do
    mkdir -p "./$name.d/*"
    echo 'f (n : Int) : Int = 1 / n; f 0' >"./$name.d/*/$name.cp"
    cpc build -g -o "./$name" -- "$name.d/*/$name.cp"
    says 70 "division by zero" "./$name"
  done
  [ ! -e hacked ]
}

@test "-I adds a folder of libraries, and --depfile lists them" {
  mkdir 'my libs'
  echo 'six = 6;' >'my libs/six.lib'
  echo 'open six; six * 7' >main.cp
  says 1 "main.cp:1:" cpc check main.cp
  cpc build main.cp -I 'my libs' --depfile main.d
  prints 42 ./main
  prints $'main: main.cp my\\ libs/six.lib\nmy\\ libs/six.lib:' cat main.d
}

@test "a depfile spells a path for both Make and Ninja, or refuses it" {
  echo 'open six; six' >main.cp
  printf '%s\n' 'rule copy' '  command = touch out' '  depfile = out.d' 'build out: copy' >build.ninja
  # shellcheck disable=SC2016
  for folder in 'a b' 'a#b' 'a$b' 'a:b' 'a%b' 'a=b' 'a(b)' 'a[b]' 'a\b' é; do
    mkdir "$folder" && echo 'six = 6;' >"$folder/six.lib"
    cpc build main.cp --emit=core -I "$folder" -o out --depfile out.d
    ninja --quiet
    says 0 'no work' ninja
    make -q -f out.d --eval 'out: ; true' out
    touch -d tomorrow "$folder/six.lib"
    says 0 'touch out' ninja -n
    run -1 make -q -f out.d --eval 'out: ; true' out
  done
  rm out
  for folder in 'a;b' 'a|b' "a'b" 'a&b' 'a*b' $'a\tb' '=b'; do
    mkdir "$folder" && echo 'six = 6;' >"$folder/six.lib"
    refuses 'would misread' cpc build main.cp --emit=core -I "$folder" -o out --depfile out.d
  done
  [ ! -e out ]
}

@test "--emit prints a stage and needs no C compiler" {
  echo 'twice (n : Int) : Int = if n > 9 then n else twice (n * 2); twice 1' >twice.cp
  for stage in core ir c; do says 0 twice cpc build --emit=$stage --cc missing twice.cp; done
  cpc build --emit=c twice.cp -o twice.c
  prints "$output" cat twice.c
  [ ! -e twice ]
}

@test "--standalone is one file for any C compiler" {
  cpc build --emit=c --standalone answer.cp -o whole.c
  run -1 grep -F "$CHECKOUT" whole.c
  cc -std=c11 -O1 -Wall -Wextra -Werror whole.c -lgc -lm
  prints 42 ./a.out
  cpc build --emit=c --standalone --gc=none answer.cp | cc -O1 -x c - -lm
  prints 42 ./a.out
}

@test "each pass can be timed, dumped and turned off" {
  refuses "the passes are: " cpc build answer.cp --disable-pass nonsense
  passes=${output##*: }
  for pass in $passes; do
    [ -n "$(cpc build answer.cp --dump-after "$pass")" ]
    prints 42 cpc run answer.cp --disable-pass "$pass"
  done
  [[ $(cpc build answer.cp --dump-after lower) != "$(cpc build answer.cp --emit=ir)" ]]
  run -0 cpc build answer.cp --timings
  for row in "front end" $passes "C compiler" linker total; do [[ $output == *"$row"* ]]; done
}

@test "--stats counts by source line" {
  cat >stream.cp <<'END'
interface Stream { head : Int; tail : Stream };
from (n : Int) : Stream = fold @Stream { head = n; tail = from (n + 1) };
at (n : Int) (s : Stream) : Int = if n == 0 then s.head else at (n - 1) s.tail;
at 1000 (from 0)
END
  run -0 cpc run -O0 --stats stream.cp
  [[ $output =~ thunks\ +merges\ +casts.*\ [0-9]{4}\ .*stream\.cp:2 ]]
}

@test "a failed build leaves the earlier output whole" {
  echo earlier >out
  echo '1 +' >wrong.cp
  run -1 cpc build wrong.cp -o out
  run -2 cpc build answer.cp -o out -lmissing_library
  run -2 bash -c 'ulimit -f 4 && cpc build answer.cp -o out'
  prints earlier cat out
}

@test "an output never replaces an input or a folder" {
  cp answer.cp script
  ln -s answer.cp link
  mkdir folder
  refuses "would overwrite an input" cpc build script
  refuses "would overwrite an input" cpc build answer.cp -o link
  refuses "would overwrite an input" cpc build answer.cp --depfile answer.cp
  refuses "name of a CP source" cpc build answer.cp -o other.cp
  refuses "is a folder" cpc build answer.cp -o folder
  refuses "No such file" cpc build answer.cp -o missing/out
  cmp answer.cp script
}

@test "a device is written to, not replaced" {
  mkfifo pipe
  cat pipe >copy 3>&- &
  cpc build answer.cp -o pipe
  wait $!
  [ -p pipe ]
  chmod +x copy
  prints 42 ./copy
}

@test "an output is written through descriptors and links" {
  ln -s /dev/fd/1 descriptor
  core=$(cpc build --emit=core answer.cp)
  for name in /dev/fd/1 /proc/self/fd/1 descriptor; do
    { echo earlier && cpc build --emit=core answer.cp -o $name && echo later; } >log
    prints "earlier"$'\n'"$core"$'\n'"later" cat log
  done
  ln -s absent link
  cpc build --emit=core answer.cp -o link
  [ -L link ]
  prints "$core" cat absent
  ln -s loop loop
  refuses "Too many levels" cpc build --emit=core answer.cp -o loop
}

@test "an interrupted build ends its compiler and cleans up" {
  script slow-cc 'echo $$ >started' 'exec sleep 30'
  cpc build answer.cp --cc ./slow-cc 3>&- &
  await_file started
  kill -TERM $!
  wait $! || [ $? = 143 ]
  run -1 kill -0 "$(cat started)"
  [ ! -e answer ]
}
