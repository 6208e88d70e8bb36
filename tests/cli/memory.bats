#!/usr/bin/env bats
# A program under caps on memory, and under the collector's own variables.
load common

# `./use KEPT DEPTH` keeps a list of that length, makes garbage beside it, and recurses that deep.
write_user() {
  cat >use.cp <<'END'
open io;
open string;

interface List { isEnd : Bool; item : String; rest : List };
end : List = { isEnd = true; item = ""; rest = end };
build (n : Int) (rest : List) : List = if n == 0 then rest else build (n - 1) { isEnd = false; item = "x"; rest = rest };
count (list : List) (n : Int) : Int = if list.isEnd then n else count list.rest (n + length list.item);
churn (i : Int) (n : Int) : Int = if i == 0 then n else churn (i - 1) (count (build 100 end) n);
descend (n : Int) : Int = if n == 0 then 0 else (descend (n - 1) * 3 + n) % 7;

kept = build (parseInt (args !! 0)) end;
show (n : Int) = print (toString n ++ " ");
show (count kept 0) >> show (churn (parseInt (args !! 0) / 50) 0) >> show (count kept 1) >>
print (toString (descend (parseInt (args !! 1)) < 7))
END
  cpc build use.cp
}

@test "the stack and the heap share a cap as the program needs it" {
  write_user
  for cap in '-v 150000' '-d 150000' '-v 560000'; do
    prints '1000000 2000000 1000001 true' bash -c "ulimit $cap && ./use 1000000 0"
    prints '0 0 1 true' bash -c "ulimit $cap && ./use 0 3000000"
  done
  says 70 'stack overflow' bash -c 'ulimit -v 150000 && ./use 0 1000000000'
  says 70 'out of memory' bash -c 'ulimit -v 60000 && ./use 1000000000 0'
}

@test "garbage is collected before memory runs out" {
  write_user
  # The heap would rather double than be collected, and cannot.
  prints '2000000 4000000 2000001 true' bash -c 'ulimit -v 100000 && GC_FREE_SPACE_DIVISOR=1 ./use 2000000 0'
}

@test "the collector's variables work, or do no harm" {
  write_user
  for name in GC_ENABLE_INCREMENTAL GC_ALL_INTERIOR_POINTERS GC_FIND_LEAK; do
    prints '300000 600000 300001 true' env $name=1 ./use 300000 0
    prints '5000 10000 5001 true' env $name=1 cpc eval use.cp -- 5000 0
  done
  echo 'open io; getEnv "GC_FIND_LEAK"' >variable.cp
  prints '"yes"' env GC_FIND_LEAK=yes cpc eval variable.cp
  says 70 'out of memory' env GC_MAXIMUM_HEAP_SIZE=4M ./use 300000 0

  CP_REPORT=usual ./use 300000 0 && CP_REPORT=frequent GC_FREE_SPACE_DIVISOR=20 ./use 300000 0
  [ "$(cut -d' ' -f2 frequent)" -gt $(($(cut -d' ' -f2 usual) * 2)) ]
}
