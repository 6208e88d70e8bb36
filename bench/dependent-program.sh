#!/usr/bin/env bash
# Prints a CP program with this many interpretations (16 by default) of one language of 60
# constructors, for timing the compiler. Each interpretation depends on two earlier ones, its methods
# are of several forms, and the tree is built at run time.
set -euo pipefail
views=${1:-16}
constructors=60

parameters=("n" "n a" "n a b" "s a b c")
types=("Int ->" "Int -> E ->" "Int -> E -> E ->" "String -> E -> E -> E ->")
echo "open io;"
echo "type Sig<E> = {"
for ((c = 0; c < constructors; c++)); do echo "  Node$c : ${types[c % 4]} E;"; done
echo "};"

# as_number V CHILD: interpretation V of that child, as an Int.
as_number() {
  case $(($1 % 4)) in
    0) echo "$2.view$1" ;;
    1) echo "$2.view$1 $c" ;;
    2) echo "(if $2.view$1 then $c else $v)" ;;
    3) echo "(if $2.view$1 < \"$c\" then 1 else 2)" ;;
  esac
}

results=(Int "Int -> Int" Bool String)
for ((v = 0; v < views; v++)); do
  near=$((v > 0 ? v - 1 : 0)) far=$((v / 2)) sort=View$v
  if ((v > 0)); then sort="View$near & View$far => View$v"; fi
  echo "type View$v = { view$v : ${results[v % 4]} };"
  echo "trait$v = trait implements Sig<$sort> => {"
  for ((c = 0; c < constructors; c++)); do
    case $((c % 4)) in
      0) sum="n * $((v + c))" ;;
      1) sum="$(as_number $v a) + n * $(as_number $near a)" ;;
      2) sum="(if n % $((c % 5 + 2)) == 0 then $(as_number $v a) else $(as_number $far b)) + $c" ;;
      3) sum="$(as_number $near a) - $(as_number $v b) * $((v + 2)) + $(as_number $far c)" ;;
    esac
    method="(Node$c ${parameters[c % 4]}).view$v"
    case $((v % 4)) in
      0) echo "  $method = ($sum) % 1009;" ;;
      1) echo "  $method k = (k + $sum) % 1013;" ;;
      2) echo "  $method = ($sum) % 7 < $((c % 6 + 1));" ;;
      3) echo "  $method = toString (($sum) % 100) ++ \"n$c\";" ;;
    esac
  done
  echo "};"
done

all=Top merged="" shown='""' choice="Node0 seed"
for ((v = 0; v < views; v++)); do
  all+=" & View$v" merged+=" , trait$v" shown+=" ++ \" \" ++ toString ($(as_number $v tree))"
done
arguments=("seed" "seed (down 1)" "seed (down 1) (down 2)" "(toString seed) (down 1) (down 2) (down 3)")
for ((c = 1; c < constructors; c++)); do
  choice="if pick == $c then Node$c ${arguments[c % 4]}"$'\n'"      else $choice"
done
cat <<END
sample E = trait [self : Sig<E>] => {
  grow = open self in letrec go (depth : Int) (seed : Int) : E =
    let down (n : Int) = go (depth - 1) ((seed * 31 + n * 17) % 10007) in
    let pick = if depth == 0 then 0 else seed % $constructors in
    $choice
  in go
};
tree = (new sample @($all) $merged).grow (8 + #args) 7;
$shown
END
