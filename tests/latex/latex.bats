#!/usr/bin/env bats
# What `doc` and `svg` write, through pdflatex and back out of the PDF.
load ../cli/common

# Compiles page.tex, and leaves its text in page.txt.
typeset_page() {
  sed -i 's/^\\maketitle$/&\\thispagestyle{empty}\\pagestyle{empty}/' page.tex
  pdflatex -halt-on-error -interaction=nonstopmode page.tex >said || { tail -20 said && false; }
  pdftotext -raw page.pdf
}

# page EXPRESSION: the same for a document.
page() {
  printf '%s\n' 'open io; open doc; open new latexDoc in' \
    'letrec times (n : Int) (f : Latex -> Latex) : Latex = if n == 0 then Str "" else f (times (n - 1) f) in' \
    "print (latexPage \"\" ($1))" >page.cp
  cpc run -O0 page.cp >page.tex
  typeset_page
}

@test "random text in any nesting of constructors reads as it was typed" {
  cpc build -O0 "$BATS_TEST_DIRNAME/random.cp"
  for seed in $(seq "${SEEDS:-10}"); do
    echo "seed $seed"
    ./random "$seed" >page.tex
    # The marks of items are no part of the text.
    sed -i 's/^\\maketitle$/\\makeatletter\\def\\@mklab#1{}\\let\\textbullet\\relax\\let\\llap\\@gobble\\makeatother\n&/' page.tex
    typeset_page
    diff <(./random "$seed" plain | tr -d '[:space:]' | LC_ALL=C.UTF-8 grep -o .) \
      <(tr -d '[:space:]' <page.txt | LC_ALL=C.UTF-8 grep -o .) -U 20 | tr -d '\n' | head -c 900 >faults
    prints '' cat faults
  done
}

@test "every character compiles" {
  page 'letrec from (n : Int) : String = if n == 0x10100 then "" else
    (if n / 0x800 == 27 then "" else fromCodePoint n) ++ from (n + 1) in Bold (Str (from 0))'
  grep -qF '[U+100FF]' page.txt
}

@test "lists are as deep and as long as they come" {
  page 'times 8 (\e -> Enumerate (Comp (Item (Comp (Str "a") (Itemize (Item e)))) (Item (Str "b"))))'
  prints 8 grep -cE '^.?(2|b|ii|B)[.)] b' page.txt
  page 'Enumerate (Item (Enumerate (times 30 (\e -> Comp (Item (Str "x")) e))))'
  grep -qF '(30) x' page.txt
}

@test "a line is as long as it comes" {
  page 'Comp (times 30000 (\e -> Comp (Paragraph (Str "a & b")) e)) (Verbatim (repeat 40000 "c  & d"))'
  prints 30000 grep -c 'a & b' page.txt
  prints 40000 wc -l < <(grep -o d page.txt)
}
