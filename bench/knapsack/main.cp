--> 820767
-- The 0/1 knapsack problem, by dynamic programming on one mutable row of best values.
open array;
open int;

type Item = { weight : Int; value : Int };

itemCount = 5000;
capacity = 100000;

item (i : Int) : Item = { weight = 1 + i * 7919 % 499; value = 1 + i * i * 31 % 997 };

bestValue (items : [Item]) =
  let best = newArray (capacity + 1) 0 in
  letrec consider (it : Item) (room : Int) : () =
    if room < it.weight then ()
    else
      set room (max (get room best) (get (room - it.weight) best + it.value)) best >>
      consider it (room - 1)
  in
  forEach (\it -> consider it capacity) items >>
  get capacity best;

bestValue (generate itemCount item)
