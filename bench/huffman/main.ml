(* Huffman coding: encodes texts as strings of 0 and 1, decodes them, and counts the bits. *)
type tree = { weight : int; shape : shape }
and shape = Leaf of char | Fork of tree * tree

let text_length = 100000
let rounds = 100

let letter n =
  let r = n * n mod 1000003 in
  Char.chr (97 + (r mod 26) * (r / 26 mod 27) / 26)

let sample k = String.init text_length (fun i -> letter (k * text_length + i))

let leaves text =
  let counts = Array.make 128 0 in
  String.iter (fun c -> counts.(Char.code c) <- counts.(Char.code c) + 1) text;
  List.init 128 (fun c -> { weight = counts.(c); shape = Leaf (Char.chr c) })
  |> List.filter (fun tree -> tree.weight > 0)

let rec combine trees =
  match List.sort (fun a b -> compare a.weight b.weight) trees with
  | [] -> invalid_arg "combine"
  | [ tree ] -> tree
  | a :: b :: rest -> combine ({ weight = a.weight + b.weight; shape = Fork (a, b) } :: rest)

let encode root text =
  let codes = Array.make 128 "" in
  let rec assign tree code =
    match tree.shape with
    | Leaf c -> codes.(Char.code c) <- code
    | Fork (zero, one) -> assign zero (code ^ "0"); assign one (code ^ "1")
  in
  assign root "";
  let bits = Buffer.create (String.length text) in
  String.iter (fun c -> Buffer.add_string bits codes.(Char.code c)) text;
  Buffer.contents bits

let decode root bits =
  let out = Buffer.create root.weight in
  let rec walk tree at =
    match tree.shape with
    | Leaf c -> Buffer.add_char out c; if at < String.length bits then walk root at
    | Fork (zero, one) -> walk (if bits.[at] = '0' then zero else one) (at + 1)
  in
  walk root 0;
  Buffer.contents out

let round_trip text =
  let root = combine (leaves text) in
  let bits = encode root text in
  if decode root bits = text then String.length bits else failwith "the text came back changed"

let () =
  List.init rounds (fun k -> round_trip (sample k))
  |> List.fold_left ( + ) 0
  |> Printf.printf "%d\n"
