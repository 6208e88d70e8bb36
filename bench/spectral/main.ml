(* The spectral norm of an infinite matrix, in billionths, by ten rounds of the power method. *)
let size = 2200

let entry i j = 1.0 /. float ((i + j) * (i + j + 1) / 2 + i + 1)

let dot u v = Array.fold_left ( +. ) 0.0 (Array.map2 ( *. ) u v)

let times v =
  Array.init size (fun i ->
      let total = ref 0.0 in
      for j = 0 to size - 1 do total := !total +. entry i j *. v.(j) done;
      !total)

let times_transposed v =
  Array.init size (fun i ->
      let total = ref 0.0 in
      for j = 0 to size - 1 do total := !total +. entry j i *. v.(j) done;
      !total)

let step v = times_transposed (times v)

let rec power rounds u =
  let v = step u in
  let next = step v in
  if rounds = 1 then sqrt (dot next v /. dot v v) else power (rounds - 1) next

let () = Printf.printf "%.0f\n" (power 10 (Array.make size 1.0) *. 1e9)
