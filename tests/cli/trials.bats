#!/usr/bin/env bats
# Trials, and the other passes that decide when a thunk runs.
load common

@test "a record of sums takes constant space" {
  cat >sums.cp <<'END'
open string;
open table;
totals = intTable @{ count : Int; sum : Double } ();
add (line : String) (old : { count : Int; sum : Double }) =
  { count = old.count + 1; sum = old.sum + parseDouble (split "," line !! 1) };
-- Now and then a line is too long for a trial, and the chain that it starts must be caught up with.
line (i : Int) = repeat (if i % 300000 == 7 then 20000 else 1) "x" ++ "," ++ toString (i % 4);
loop (i : Int) : () =
  if i == 1000000 then () else update (i % 2) { count = 0; sum = 0.0 } (add (line i)) totals >> loop (i + 1);
loop 0 >> (orElse { count = 0; sum = 0.0 } (lookup 1 totals)).sum
END
  cpc build sums.cp -o sums
  prints 1000000.0 env GC_MAXIMUM_HEAP_SIZE=24M ./sums
}

@test "random loops and trees give what the evaluator gives" {
  cpc run -O0 "$BATS_TEST_DIRNAME/../generator/optimiser.cp" -- 1 60 >random.cp
  prints "$(cpc eval random.cp)" env CFLAGS="-O0 -DCP_STRESS_TRIALS" cpc run --verify random.cp
}

@test "a loop that makes each array from the one before takes little space" {
  cat >generations.cp <<'END'
open array;
step (old : [Int]) = generate 1000 (\i -> (old !! i + old !! ((i + 1) % 1000) + 1) % 1009);
go (k : Int) (xs : [Int]) : [Int] = if k == 0 then xs else go (k - 1) (step xs);
stepRows (old : [[Int]]) =
  generate 40 (\r -> generate 40 (\c -> (old !! r !! c + old !! ((r + 1) % 40) !! ((c + 1) % 40)) % 1009));
goRows (k : Int) (xs : [[Int]]) : [[Int]] = if k == 0 then xs else goRows (k - 1) (stepRows xs);
[sum (go 3000 (range 0 1000)); sum (map sum (goRows 1000 (generate 40 (\r -> range r (r + 40)))))]
END
  cpc build generations.cp
  prints '[522782; 803660]' env GC_MAXIMUM_HEAP_SIZE=32M ./generations
}
