--> []
open heap;
open array;
open check;

some = pushAll [5; 1; 3; 1] intHeap;
scattered = generate 3000 (\i -> i * 7919 % 3000);
popped (h : Heap Int) : [Int] = switch pop h case { top; rest } => [top; size rest] case () => [];
jobs = pushAll [{ cost = 2; name = "b" }; { cost = 9; name = "c" }; { cost = 1; name = "a" }]
  (emptyHeap @{ cost : Int; name : String } (\a b -> b.cost - a.cost));

checks [
  is (toArray some) [1; 1; 3; 5]; is (size some) 4; is (isEmpty some) false; is (isEmpty intHeap) true;
  is (peek some) 1; is (peek intHeap) (); is (peek (push 0 some)) 0; is (size some) 4;
  is (popped some) [1; 3]; is (popped intHeap) [];
  is (toArray (merge some (pushAll [4; 2] intHeap))) [1; 1; 2; 3; 4; 5];
  is (toArray (pushAll scattered intHeap) == range 0 3000) true;
  is (map (\job -> job.name) (toArray jobs)) ["c"; "b"; "a"]
]
