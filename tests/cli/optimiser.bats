#!/usr/bin/env bats
# The properties of compiled code, held to counts that do not depend on the machine.
load common

# counts [OPTION...]: builds the program on standard input with --stats, and prints its result and then how many
# thunks, merges and casts it made in all.
counts() {
  cat >counted.cp
  cpc run --stats --verify "$@" counted.cp 2>counts.txt
  awk 'NR > 1 { thunks += $1; merges += $2; casts += $3 } END { print thunks + 0, merges + 0, casts + 0 }' counts.txt
}

@test "a thunk that laziness needs is counted" {
  prints $'10\n11 0 0' counts <<'END'
interface Stream { head : Int; tail : Stream };
from (n : Int) : Stream = { head = n; tail = from (n + 1) };
nth (s : Stream) (i : Int) : Int = if i == 0 then s.head else nth s.tail (i - 1);
nth (from 0) 10
END
}

@test "a loop over a record of numbers builds no thunk" {
  prints $'499500\n0 0 0' counts <<'END'
type State = { count : Int; sum : Int };
loop (s : State) : Int = if s.count == 1000 then s.sum else loop { sum = s.sum + s.count; count = s.count + 1 };
loop { count = 0; sum = 0 }
END
}

@test "copying the elements of an array builds no thunk" {
  prints $'3\n0 0 0' counts <<'END'
reverse (xs : [Int]) (i : Int) : [Int] = if i == #xs then [] else reverse xs (i + 1) ++ [xs !! i];
reverse [1; 2; 3] 0 !! 0
END
}

@test "a cast that only reorders, regroups or repeats builds nothing, even unoptimised" {
  # The one cast that is counted puts a number into its union.
  prints $'6\n0 0 1' counts -O0 --disable-pass share <<'END'
type A = { x : Int; y : [Bool & String] } & (Int -> Int | Bool);
type B = ((Int -> Bool | Int) & { y : [String & Bool & String] }) & { x : Int & Int };
turn (n : Int) (a : A) : B = if n == 0 then a else turn (n - 1) (a : B);
use (b : B) = b.x + #b.y + switch (b : Int -> Bool | Int) 2 as v case Int => v case Bool => 0;
use (turn 1000 ({ x = 3; y = [true , "s"] } , \(n : Int) -> n : Int | Bool))
END
}

@test "composed traits make each node as one block, with no cast" {
  prints $'3069\n0 10 0' counts <<'END'
type Sig<E> = { Leaf : Int -> E; Fork : E -> E -> E };
type Sum = { sum : Int -> Int };
type Size = { size : Int -> Int };
sums = trait implements Sig<Sum> => { (Leaf n).sum k = n * k; (Fork l r).sum k = l.sum k + r.sum k };
sizes = trait implements Sig<Size> => { (Leaf n).size k = 0; (Fork l r).size k = k + l.size k + r.size k };
trees E = trait [self : Sig<E>] => {
  grow = letrec go (t : E) (n : Int) : E = if n == 0 then t else go (Fork t t) (n - 1) in go (Leaf 1)
};
let t = (new trees @(Sum & Size) , sums , sizes).grow 10 in t.sum 2 + t.size 1 - 2
END
}

@test "mutable arrays are flat, those of truth values are bytes, and a loop builds no range" {
  cat >flat.cp <<'END'
open array;
seen = newArray 100 false;
sums = newArray 100 0.0;
forEach (\i -> set (i * i) true seen >> sums !! i := !(sums !! i) + 1.0) (range 0 10) >> get 81 seen
END
  cpc build --emit=ir flat.cp -o flat.ir
  for operator in write_byte cell_at; do grep -q $operator flat.ir; done
  # The `pipelines` pass leaves not even the length of this range.
  cpc build --emit=ir --disable-pass pipelines flat.cp -o ranges.ir
  grep -q range_length ranges.ir
  [ "$(grep -c push_back flat.ir)" = "$(grep -c push_back ranges.ir)" ]
  [ "$(grep -c new_cell flat.ir)" = 0 ]
  prints true cpc run --verify flat.cp
}

@test "looking at a character of a string builds no thunk" {
  prints $'2\n0 0 0' counts <<'END'
open string;
marks (text : String) (i : Int) (done : [Bool]) : [Bool] =
  if i > length text then done else marks text (i + 1) (done ++ [i < length text && charAt i text == "é"]);
let found = marks "a café, a cliché" 0 [] in (if found !! 5 then 1 else 0) + (if found !! 15 then 1 else 0)
END
}

@test "every pass can be turned off, and the result stays" {
  for pass in inline fusions prune arity share specialise strictness eagerness variants flatten singletons speculate pipelines ranges cells; do
    prints '"-(4 + 8) = -12"' cpc run --verify --disable-pass "$pass" "$CHECKOUT/examples/expression_problem.cp"
  done
}

@test "an array that one loop makes and one loop reads is not built" {
  cat >piped.cp <<'END'
open array;
steps (n : Int) : Int = if n < 2 then 0 else 1 + steps (n / 2);
sum (zipWith (\x y -> x * y) (map steps (range 0 200000)) (generate 200000 (\i -> i % 3)))
END
  cpc build piped.cp
  CP_REPORT=report prints 3137858 ./piped
  [ "$(cut -d' ' -f1 report)" -lt 100000 ]
}

@test "an index that is a remainder by a length which has been divided by builds no thunk" {
  cat >ring.cp <<'END'
go (i : Int) (xs : [Int]) (done : [{ from : Int; to : Int }]) : Int =
  if i == 100 then (done !! 7).to + (done !! 7).from
  else let !from = xs !! (i % #xs) in go (i + 1) xs (done ++ [{ from; to = xs !! (i * 7 % #xs) }]);
grow (n : Int) : [Int] = if n == 0 then [] else grow (n - 1) ++ [n];
go 0 (grow 5) []
END
  prints 8 cpc run --verify ring.cp
  cpc build --emit=ir ring.cp -o ring.ir
  [ "$(grep -c thunk ring.ir)" = 0 ]
}
