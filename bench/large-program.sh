#!/usr/bin/env bash
# Prints a CP program with this many traits (200 by default) of about 50 lines each, for timing the
# compiler. Each trait is one interpretation of one of four signatures, most of them depend on the
# one before, and all of them are composed and used.
set -euo pipefail
traits=${1:-200}
constructors=40
languages=4

for ((l = 0; l < languages; l++)); do
  echo "type Sig$l<E> = {"
  echo "  Leaf$l : Int -> E;"
  for ((c = 1; c <= constructors; c++)); do echo "  Node${l}x$c : Int -> E -> E -> E;"; done
  echo "};"
done

for ((t = 0; t < traits; t++)); do
  l=$((t % languages)) sort=View$t extra=$t
  if ((t >= languages)); then sort="View$((t - languages)) => View$t" extra="b.view$((t - languages)) k"; fi
  echo "type View$t = { view$t : Int -> Int };"
  echo
  echo "mix$t (n : Int) (x : Int) : Int ="
  echo "  if n == 0 then x"
  echo "  else mix$t (n - 1) ((x * $((t + 3)) + 1) % 1009);"
  echo
  echo "trait$t = trait implements Sig$l<$sort> => {"
  echo "  (Leaf$l n).view$t k = mix$t 3 (n + k);"
  for ((c = 1; c <= constructors; c++)); do
    echo "  (Node${l}x$c n a b).view$t k = if k < $c then (a.view$t (k + n) * $((t + c))) % 1009 else $extra + n;"
  done
  echo "};"
  echo
done

for ((l = 0; l < languages; l++)); do
  views=Top merged="" sum=0 choice="Leaf$l n"
  for ((t = l; t < traits; t += languages)); do
    views+=" & View$t" merged+=" , trait$t" sum+=" + tree.view$t $t"
  done
  for ((c = 1; c <= constructors; c++)); do
    choice="if n == $c then Node${l}x$c n (grow (n - 1)) (Leaf$l n) else $choice"
  done
  echo "sample$l E = trait [self : Sig$l<E>] => {"
  echo "  tree = open self in letrec grow (n : Int) : E = $choice in grow $constructors"
  echo "};"
  echo "total$l = let tree = (new sample$l @($views) $merged).tree in $sum;"
done
echo "total0 + total1 + total2 + total3"
