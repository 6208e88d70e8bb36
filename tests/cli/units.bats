#!/usr/bin/env bats
# Programs that are built from several C files, and builds that go wrong or take long.
load common

spare_the_c_compiler() {
  export CFLAGS=-O0
}

# A program just large enough to be cut, whose 150 functions differ and can each fail.
write_program() {
  spare_the_c_compiler
  local i
  {
    echo "halvings (n : Int) : Int = if n < 2 then 0 else 1 + halvings (n / 2); k = halvings 3;"
    for i in {1..150}; do
      echo "f$i (n : Int) : Int = if n < 2 then 100 / (k * (n + $i)) else f$i (n - 1) + f$i (n - 2);"
    done
    echo "0 $(printf '+ f%d 3 ' {1..150})"
  } >many.cp
}

# compiled COMMAND...: how many of the program's files the command gives to the C compiler.
compiled() {
  "$@" -v 2>&1 | grep -c '^[^#].* -c .*cp-program' || true
}

@test "an edit costs one file, and a new line only that of the positions" {
  write_program
  [ "$(compiled cpc build many.cp)" -ge 4 ]
  prints "$(cpc eval many.cp)" ./many
  sed -i 's/else f70 (n - 1)/else 3 * f70 (n - 1) + n/' many.cp
  prints 1 compiled cpc build many.cp
  prints "$(cpc eval many.cp)" ./many
  sed -i '1i -- A comment.' many.cp
  prints 1 compiled cpc build many.cp
  cpc build many.cp --no-cache -j 1 -o again
  cmp many again
  sed -i 's/(n + 70)/(n - n)/' many.cp
  says 70 "many.cp:72:" cpc run many.cp
}

@test "an edit of a method among many costs at most two files, whatever it does to the method's range" {
  spare_the_c_compiler
  "$CHECKOUT/bench/dependent-program.sh" 16 >family.cp
  [ "$(compiled cpc build --verify family.cp)" -ge 6 ]
  prints "$(cpc run -O0 --cc tcc family.cp)" ./family
  sed -i '/(Node4 n).view8 /s/;$/ - 1;/' family.cp
  [ "$(compiled cpc build family.cp)" -le 2 ]
  sed -i '/(Node9 n a).view5 /s/;$/ + a.view5 3;/' family.cp
  [ "$(compiled cpc build family.cp)" -le 2 ]
  prints "$(cpc run -O0 --cc tcc family.cp)" ./family
}

@test "tcc gets a very large program as several files" {
  "$CHECKOUT/bench/large-program.sh" 50 >large.cp
  [ "$(compiled cpc build -O0 --cc tcc large.cp)" -ge 3 ]
  prints 29126 ./large
}

@test "-O0 gives a large program to tcc, unless a compiler is named" {
  [ "$(uname -m)" = x86_64 ] || skip "only on x86-64"
  "$CHECKOUT/bench/large-program.sh" 4 >large.cp
  says 0 "tcc -c" cpc build -O0 -v large.cp
  prints "$(cpc eval large.cp)" ./large
  run -1 sh -c 'readelf -lW large | grep "GNU_STACK.*RWE"'
  run -0 cpc build -O0 -v --cc gcc large.cp
  [[ $output != *"tcc -c"* ]]
  says 0 alike nm large # its methods differ only in their integers, and share their code
  prints "$(cpc eval large.cp)" ./large
}

@test "tcc's frames keep no stream alive" {
  cat >walk.cp <<'END'
interface Nats { head : Int; tail : Nats };
from (n : Int) : Nats = { head = n; tail = from (n + 1) };
skip (s : Nats) (n : Int) : Int = if s.head < n then skip s.tail n else s.head;
twice (s : Nats) (n : Int) : Int = if n < 0 then twice s.tail (-n) + twice s 1 else 2 * skip s n;
twice (from 0) 3000000
END
  cpc build --cc tcc walk.cp
  GC_MAXIMUM_HEAP_SIZE=30000000 prints 6000000 ./walk
}

@test "an unchanged program is not translated again" {
  mkdir first second
  echo 'number = 1;' >second/number.lib
  echo 'open number; number' >main.cp
  says 0 "front end" cpc run main.cp -I first -I second --timings
  says 0 "translation (cached)" cpc run main.cp -I first -I second --timings
  [[ $output != *"front end"* ]]
  echo 'number = 2;' >first/number.lib
  prints 2 cpc run main.cp -I first -I second
  prints 1 cpc run main.cp -I second
  for number in 1 2; do prints $number cpc run /dev/stdin < <(echo $number); done
}

@test "warnings and link errors are repeated when the C is cached" {
  echo 'foreign pure f : Int -> Int = "nonesuch"; f (#[1, "a"])' >warned.cp
  run -1 cpc build warned.cp
  [[ $output == *warning*"is not defined"* ]]
  LC_ALL=C.UTF-8 LANGUAGE=fr says 1 "$output" cpc build warned.cp
}

# A compiler that waits for a child, as gcc waits for cc1, on the first file of the program.
slow_compiler() {
  spare_the_c_compiler
  script slow-gcc 'case "$*" in -c*cp-program*)' \
    "  if mkdir first 2>/dev/null; then sleep 60 & echo \$! >child; wait; else $1; fi ;;" 'esac' 'exec gcc "$@"'
}

has_ended() {
  for _ in {1..100}; do
    grep -qs '^State:.[^Z]' "/proc/$1/status" || return 0
    sleep 0.05
  done
  false
}

@test "a signal ends all that the compilers started" {
  slow_compiler :
  cpc build answer.cp --cc ./slow-gcc 3>&- &
  await_file child
  kill -TERM $!
  wait $! || [ $? = 143 ]
  has_ended "$(cat child)"
}

@test "one compiler's failure ends the others, and leaves the earlier output" {
  write_program
  slow_compiler 'until [ -s child ]; do sleep 0.05; done; exit 1'
  echo earlier >many
  says 3 "bug in cpc" timeout 50 cpc build many.cp --cc ./slow-gcc -j 3
  has_ended "$(cat child)"
  prints earlier cat many
}

@test "a compiler without room for its files names TMPDIR" {
  script full-gcc 'echo "cc1: error writing to x.s: No space left on device" >&2; exit 1'
  refuses "set TMPDIR" cpc build answer.cp --cc ./full-gcc
}

@test "a long build shows its progress on a terminal only" {
  spare_the_c_compiler
  script slow-gcc 'case "$*" in -c*cp-program*) sleep 2.4 ;; esac' 'exec gcc "$@"'
  cpc build answer.cp --cc ./slow-gcc --no-cache -o quiet >plain 2>&1 &
  TERM=xterm says 0 "done (2 s)" expect -c 'spawn -noecho cpc build answer.cp --cc ./slow-gcc; set timeout 60; expect eof'
  [[ $output == *$'\r\e[K' ]]
  wait $!
  [ ! -s plain ]
}

@test "no name in the C meets a foreign one, a keyword or a macro" {
  spare_the_c_compiler
  echo 'step (int : Int) (errno : Int) (stdin : Int) : Int =
          if int < 2 then errno else step (int - 1) stdin errno + step (int - 2) errno stdin;' >names.cp
  name=$(cpc build --emit=c <(cat names.cp && echo 'step 10 1 1') | grep -om1 'step_[0-9a-z]*')
  echo "foreign pure other : Int -> Int = \"$name\"; [step 10 1 1; other 10]" >>names.cp
  echo "long $name(long n) { return n * 1000; }" >other.c
  prints "[89; 10000]" cpc run names.cp other.c
  prints "[89; 10000]" cpc run -g names.cp other.c
  # The runtime has a private function of this name.
  sed -i "s/$name/take_next_call/" names.cp other.c
  cpc build --emit=c --standalone names.cp | cc other.c -x c - -lgc -lm
  prints "[89; 10000]" ./a.out
}

@test "functions that come out the same are written once" {
  echo 'f (n : Int) : Int = if n < 2 then n else f (n - 1) + f (n - 2);
        g (n : Int) : Int = if n < 2 then n else g (n - 1) + g (n - 2); f 10 + g 11' >same.cp
  prints 1 grep -c 'n < 2' <(cpc build --emit=c same.cp)
  prints 144 cpc run same.cp
}
