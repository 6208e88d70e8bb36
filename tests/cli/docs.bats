#!/usr/bin/env bats
# The documents tell the truth: their programs run, and they list the whole standard library.
load common

# Prints `LIBRARY NAME HAS_COMMENT` for each public name.
public_names() {
  awk '/^[A-Za-z]/ && !/^(private|open) / {
    name = $1 == "foreign" ? $3 : $1 == "type" || $1 == "interface" ? $2 : $1
    sub(/<.*/, "", name)
    library = FILENAME
    gsub(/.*\/|\.lib$/, "", library)
    print library, name, (above ~ /^-- /)
  }
  { above = $0 }' "$CHECKOUT"/stdlib/*.lib
}

section_of() {
  sed -n "/^## $1\$/,/^## /p" "$CHECKOUT/docs/stdlib.md"
}

@test "every CP block of the documents does what its first line says" {
  mkdir blocks
  # A block is named for its place. An output block is what the CP block before it prints.
  find "$CHECKOUT" "$CHECKOUT/docs" -maxdepth 1 -name '*.md' -exec awk '
    /^```/ && file { close(file); file = ""; next }
    /^```cp$/ { name = FILENAME; gsub(/.*\/|\.md$/, "", name); name = "blocks/" name "_line_" FNR
                file = name ".cp"; next }
    /^```output$/ { file = name ".out"; next }
    file { print >file }' {} +
  [ -n "$(find blocks -name 'tutorial_*.out')" ]
  cpc test -O0 blocks
}

@test "every public name of the standard library has a comment, a test and a place in its manual" {
  local library name has_comment faults=()
  public_names >names
  grep -qx 'io println 1' names
  for library in $(cut -d' ' -f1 names | uniq); do
    section_of "$library" >"$library.manual"
    # `int` is tested through `math`, which opens it.
    grep -rlE "open (${library/#int/math}|$library);" "$CHECKOUT"/tests/{programs/stdlib,cli/io.bats,cli/system} |
      xargs grep -hv '^ *--' >"$library.tests"
  done
  # Every library opens this one.
  cat ./*.tests >all && mv all basics.tests
  while read -r library name has_comment; do
    [ "$has_comment" = 1 ] || faults+=("$library.$name has no comment")
    grep -qw "$name" "$library.tests" || faults+=("$library.$name has no test")
    grep -qE "\`${name}[ <\`]" "$library.manual" || faults+=("$library.$name is not in docs/stdlib.md")
  done <names
  printf '%s\n' "${faults[@]}"
  [ ${#faults[@]} = 0 ]
}

@test "the types in the library's manual are the real ones" {
  local library
  for library in $(public_names | cut -d' ' -f1 | uniq); do
    echo "open $library;" >"$library.cp"
    # The type arguments are put back in the order that the manual promises.
    section_of "$library" | awk -F'`' -v library="$library" '/^\| `[a-z][^|]*` \| `/ {
      split($2, words, " ")
      gsub(/\\/, "", $4)
      count = split($4 ~ /(Map|Table) / ? "K V W B" : "A B C", variables, " ")
      binders = ""
      for (i = 1; i <= count; i++)
        if (" " $4 " " ~ "[^A-Za-z]" variables[i] "[^A-Za-z]") binders = binders " " variables[i]
      printf "the_%s : %s%s = %s.%s;\n", words[1], binders ? "forall" binders ". " : "", $4, library, words[1]
    }' >>"$library.cp"
    grep -q the_ "$library.cp"
    cpc check "$library.cp"
  done
  grep -qx 'the_map : forall A B. (A -> B) -> \[A\] -> \[B\] = array.map;' array.cp
}
