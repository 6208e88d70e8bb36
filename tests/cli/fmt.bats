#!/usr/bin/env bats
# `cpc fmt`: the layout, what it keeps, and what it does to files.
load common

# The text of the files, without white space.
squeezed() { cat "$@" | tr -d '[:space:]'; }

@test "every form has its layout, which is stable" {
  cpc fmt - <"$CHECKOUT/tests/format/messy.cp" | diff - "$CHECKOUT/tests/format/tidy.cp"
  cpc fmt --check "$CHECKOUT/tests/format/tidy.cp"
}

@test "--check lists the files that would change, and changes none" {
  mkdir -p folder/inner folder/.hidden
  echo '1+1' | tee folder/a.cp folder/notes.txt folder/.hidden/b.cp >outside.cp
  echo 'x=1;' >folder/inner/c.lib
  ln -s ../outside.cp folder/link.cp
  run -1 cpc fmt --check folder answer.cp
  [ "$output" = $'folder/a.cp\nfolder/inner/c.lib' ]
  prints '1+1' cat folder/a.cp
  prints '' cpc fmt folder
  prints $'1 + 1\nx = 1;\n1+1\n1+1' cat folder/{a.cp,inner/c.lib,notes.txt} outside.cp
  prints '' cpc fmt --check folder
  says 1 '<stdin>' cpc fmt --check - <outside.cp
}

@test "a file that cannot be formatted is untouched, and the others are formatted" {
  printf 'x=(1;\n' >broken.cp
  printf 'main = 1\n' >old.sl
  cp "$CHECKOUT/tests/dialects/cp2021/lists.cp" lists.cp
  echo '1+1' >good.cp
  says 1 'broken.cp:1:' cpc fmt broken.cp good.cp
  prints $'x=(1;\n1 + 1' cat broken.cp good.cp
  says 1 'this file is in SEDEL, an older dialect' cpc fmt old.sl
  says 1 'the syntax of the original CP' cpc fmt lists.cp
  cmp lists.cp "$CHECKOUT/tests/dialects/cp2021/lists.cp"
  run -1 --separate-stderr cpc fmt - <broken.cp
  [ -z "$output" ]
  refuses "cannot read 'missing.cp'" cpc fmt missing.cp
  refuses 'no file or folder given' cpc fmt
}

@test "a file is replaced all at once, and keeps its permissions and the links to it" {
  printf '#!/usr/bin/env cpc\n1+1' >script.cp
  chmod 750 script.cp
  ln -s script.cp link.cp
  exec 5<script.cp
  cpc fmt link.cp
  prints $'#!/usr/bin/env cpc\n1+1' cat <&5
  prints $'#!/usr/bin/env cpc\n1 + 1' cat script.cp
  prints 750 stat -c %a script.cp
  [ -L link.cp ]
  touch -d 2001-01-01 script.cp
  cpc fmt script.cp
  prints 2001 date -r script.cp +%Y
}

@test "a file keeps its encoding, its byte-order mark and its line ends" {
  local encoding end
  for encoding in UTF-8 UTF-16LE UTF-16BE; do
    for end in $'\n' $'\r\n' $'\r'; do
      printf '\xEF\xBB\xBF%s' "#!cpc${end}x=\"é𝄞\";\`a${end}b\`" | iconv -f UTF-8 -t $encoding >saved.cp
      cpc fmt saved.cp
      printf '\xEF\xBB\xBF%s' "#!cpc${end}x = \"é𝄞\";${end}\`a${end}b\`$end" |
        iconv -f UTF-8 -t $encoding | cmp - saved.cp
    done
  done
  prints '' cpc fmt - </dev/null
  prints '# !x' cpc fmt - <<<' #!x'
}

@test "a comment may stand between any two tokens" {
  local comment
  for comment in '-- c\n' '\n-- c\n\n' '{- c -}' '\n{- c\n-}'; do
    sed -E "/--|[\"\`]|\{-/! s/[ ;()]/ $comment &/g" "$CHECKOUT/tests/format/tidy.cp" >commented.cp
    cp commented.cp before.cp
    cpc fmt commented.cp
    cpc fmt --check commented.cp
    [ "$(squeezed before.cp)" = "$(squeezed commented.cp)" ]
  done
}

@test "the project's programs are stable once formatted, and pass their tests" {
  cp -r "$CHECKOUT"/{stdlib,examples,bench,tests/conformance,tests/programs} .
  # Some are tests of syntax errors.
  run -1 cpc fmt .
  run -1 --separate-stderr cpc fmt --check .
  [ -z "$output" ]
  cpc fmt --check stdlib/*.lib examples bench
  cpc test --with=eval conformance/{syntax,text,documents,traits,records}
}

@test "random programs keep their text and their results, and are stable once formatted" {
  local file
  mkdir before
  (cd before && "$(dirname "$CPC")/tests/generator/samples" "${SAMPLES:-200}")
  cp -r before after
  cpc fmt after
  cpc fmt --check after
  cmp <(squeezed before/*) <(squeezed after/*)
  for file in sample{1..10}.cp; do
    [ "$(cpc eval "before/$file" 2>/dev/null)" = "$(cpc eval "after/$file" 2>/dev/null)" ]
  done
}
