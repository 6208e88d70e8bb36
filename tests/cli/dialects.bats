#!/usr/bin/env bats
# SEDEL, the original CP and the CP of 2022.
# shellcheck disable=SC2016 # the backticks are in messages
load common

# advises DIALECT PROGRAM WORDS: the program is rejected, with the words in the message.
advises() {
  printf '%s\n' "$2" >mistake.cp
  says 1 "$3" cpc check --dialect="$1" mistake.cp
}

@test "the programs of each dialect give their results" {
  cpc test --with=eval "$CHECKOUT/tests/dialects/sedel"
  cpc test --with=eval --dialect=cp2021 "$CHECKOUT/tests/dialects/cp2021"
  cpc test --with=eval --dialect=cp2022 "$CHECKOUT/tests/dialects/cp2022"
}

@test "what they desugar to compiles" {
  cd "$CHECKOUT/tests/dialects"
  cpc test sedel/{to_string_of_variable,printed_strings}.sl
  cpc test --dialect=cp2021 cp2021/lists.cp
  cpc test --dialect=cp2022 cp2022/top_inside_results.cp
}

@test "the flag wins over the extension, and --raw still leaves a string as it is" {
  echo '"é" ++ 2.toString' >result.sl
  prints '"\233\&2"' cpc eval --dialect=cp2021 result.sl
  prints é2 cpc eval --dialect=cp2021 --raw result.sl
  says 1 'pass `--dialect=cp2021`' cpc eval result.sl
  says 2 'sedel|cp2021|cp2022' cpc eval --dialect=cp1999 result.sl
  says 2 'result.sl' cpc build --emit=c answer.cp -o result.sl
}

@test "a rejected program names the dialect that would accept it, and no other" {
  echo 'x = 1; x = 2; x' >again.cp
  says 1 'pass `--dialect=cp2022`' cpc check again.cp
  says 1 'pass `--dialect=cp2021`' cpc check "$CHECKOUT/tests/dialects/cp2021/sorts.cp"
  cp "$CHECKOUT/tests/dialects/sedel/named_traits.sl" traits.cp
  says 1 'pass `--dialect=sedel`' cpc check traits.cp
  echo '{ a = 1, b = nope }' >wrong.cp
  run -1 cpc check wrong.cp
  [[ $output != *dialect* ]]
}

@test "messages spell types as the dialect does" {
  advises sedel 'type B[X, Y] = { x : X, y : Y }; b : B[Int, Bool] = 1' '`B[Double, Bool]` is'
  advises sedel 't : Trait[{ a : Int, b : Int }] = 1' '`Trait[{ a : Double, b : Double }]` is'
  advises cp2021 'type S<A, B> = { L : A -> B }; s : S<Int % Bool, Int> = 1; s' '`S<Int % Bool, Int>` is'
  advises cp2021 'type S<A> = { L : A -> A }; s : S<Int % Bool> = 1; s' '`S<Int % Bool>` is'
  advises cp2021 'f : (List Int) -> Trait[Int, Int] = 1; f' '`(List Int) -> Trait[Int, Int]` is'
  advises cp2022 'x : mu X. { next : X } = 1; x' '`mu X. { next : X }` is'
}

@test "advice is in the words of the dialect" {
  advises sedel 'main = { a = 1 } ,, { a = 2 }' 'help: `a \ { label : Type }` removes it'
  advises sedel 'f A B (x : A) (y : B) = x ,, y' 'write `[B * A]`'
  advises sedel 'trait t [self : { a : Int }] => {}; main = new[Top] t' '`new[T] a & b`'
  advises sedel 'main = "a" ++ 1' '`x.toString` turns'
  advises sedel 'main = 1 /= true' '`/=` needs two'
  advises sedel 'main = { a = 1 } \ { a : Bool }' 'no field `a` of type `Bool`'
  advises cp2021 'new trait [self : { a : Int }] => ()' '`new a ,, b`'
  advises cp2021 'trait inherits trait => { a = 1 } => { a = 2 }' '`inherits parent \ { label : Type }`'
  advises cp2021 '3 !! 1' '`!!` needs a list'
  advises cp2021 '1 ,, 2' 'put them under different labels'
  [[ $output != *+,* ]]
  advises cp2021 'println 1' '`println` is not defined'
  [[ $output != *open* ]]
}

@test "syntax errors are placed, explained, and do not hide the next" {
  advises sedel $'x = 1\ny = 2;\nz = y + nope' ':1:6: error: expected `;` at the end of this definition'
  [[ $output == *':3:9: error: `nope` is not defined'* && $output != *'`y` is not'* ]]
  advises sedel '1 + 2' 'written `main = ...`'
  advises sedel 'main = 1, true' '`a ,, b`'
  advises sedel 'main = 1 != 2' 'write `/=`'
  advises sedel 'main = { a = (1 }' 'this `(` is never closed'
  advises sedel 'main = 1; x = 2' 'only the last item'
  advises cp2021 'sum = 1; 2' '`sum` is a reserved word'
  advises cp2021 '"open' 'never closed'
}

@test "libraries that include each other many times reach a limit" {
  echo 'x = 1;' >level0.lib
  for level in {1..40}; do echo "open level$((level - 1)); open level$((level - 1));" >"level$level.lib"; done
  echo 'open level40; x' >many.cp
  says 1 error cpc check --dialect=cp2022 many.cp
}

@test "the prompt speaks each dialect" {
  printf '%s\n' 'show A (x : A) = x.toString' 'show Int 3' 'trait t => {' 'a = 7 / 2 }' \
    'new[{ a : Int }] t' '"two' 'lines"' '()' >input
  cpc repl --dialect=sedel <input >output
  diff - output <<'END'
show : forall A. A -> String
"3.0"
t : Trait[{ a : Double }]
3.5
"two\nlines"
()
END
  prints $'Lit : Int -> Trait[{ eval : Int }]\n2' cpc repl --dialect=cp2021 \
    <<<$'(Lit (n : Int)).eval = n\n(new Lit 2).eval'
  prints $'7.0\n1.0' cpc repl "$CHECKOUT/tests/dialects/sedel/commas.sl" <<<both.p
  says 1 '--dialect=sedel' cpc repl <<<":load $CHECKOUT/tests/dialects/sedel/to_string_of_variable.sl"
}

@test "a mistake in a program with unions is not put down to its dialect" {
  echo 'f (x : { a : Int } | ()) = switch x case { a = 1 } => 1 case () => 0; f ()' >mistake.cp
  cpc check --dialect=cp2022 mistake.cp
  run -1 cpc check mistake.cp
  [[ $output == *'has no case for'* && $output != *--dialect* ]]
}
