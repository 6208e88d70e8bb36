(* The 0/1 knapsack problem, by dynamic programming on one mutable row of best values. *)
type item = { weight : int; value : int }

let item_count = 5000
let capacity = 100000

let item i = { weight = 1 + i * 7919 mod 499; value = 1 + i * i * 31 mod 997 }

let best_value items =
  let best = Array.make (capacity + 1) 0 in
  let consider { weight; value } =
    for room = capacity downto weight do
      best.(room) <- Int.max best.(room) (best.(room - weight) + value)
    done
  in
  Array.iter consider items;
  best.(capacity)

let () = Printf.printf "%d\n" (best_value (Array.init item_count item))
