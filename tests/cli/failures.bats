#!/usr/bin/env bats
# Finding a failure: the names in its message, and gdb.
load common

@test "a stack overflow names the function that recurses, and not its helper" {
  cat >deep.cp <<'END'
root (x : Double) = √x;
climb (n : Int) : Double = if n < 0 then 0.0 else root (climb (n + 1) + 1.0);
climb 1
END
  for flag in -O2 -g; do
    cpc build $flag deep.cp
    run -70 bash -c 'ulimit -v 150000 && ./deep'
    [ "$output" = "deep.cp: runtime error: stack overflow in \`climb\`" ]
  done
}

@test "a value that depends on itself is named" {
  cat >cycle.cp <<'END'
box = trait [self : { größe : Int; half : Int }] => { größe = self.half * 2; half = self.größe / 2 };
(new box).größe
END
  for command in eval run; do
    says 70 "a value depends on itself: \`größe\`" cpc $command cycle.cp
  done
}

@test "with -g, gdb stops in a function or a method and prints a parameter" {
  command -v gdb || skip "there is no gdb"
  cat >shapes.cp <<'END'
square (side : Int) = side * side;
fib (n : Int) : Int = if n < 2 then n else fib (n - 1) + fib (n - 2);
shape = trait => { area (width : Int) (height : Int) = width * height };
square 9 + fib 12 + (new shape).area 6 7
END
  for level in -O0 -O2; do
    cpc build -g $level shapes.cp
    for stop in square:side:9 fib:n:12 area:height:7; do
      IFS=: read -r name parameter value <<<"$stop"
      says 0 "\$1 = $value" gdb -batch -nx -ex "break $name" -ex run -ex "print $parameter" ./shapes
    done
  done
}

@test "a literal that is no Json is blamed on the part that is not" {
  printf 'open json;\nxs = ["x"];\nformatJson { members = [{ key = "a"; value = 1 }; { key = "b"; value = xs }] }' >a.cp
  run -1 cpc check a.cp
  [[ $output == 'a.cp:3:72: error: this part of the argument'*'map (\x -> x : Json) xs'* ]]
}
