#!/usr/bin/env bash
# Checks that includes run one way between folders, and that the rules leave their words to explain/.
set -euo pipefail
cd "$(dirname "$0")/.."

# Each folder, and those that it may use along with all that they may. A folder that is not listed
# counts as a part of its parent.
layers='
support
runtime
core                support
backend             core runtime
frontend/report     core
frontend/syntax     frontend/report
frontend/dialects   frontend/syntax
frontend/format     frontend/dialects
frontend/names      frontend/dialects
frontend/explain    frontend/names
frontend/warn       frontend/explain
frontend/derive     frontend/names
frontend/elaborate  frontend/warn frontend/derive
frontend            frontend/elaborate
frontend/assist     frontend
driver/system       frontend runtime
driver/settings     driver/system
driver/stages       driver/settings backend
driver/toolchain    driver/stages
driver/commands     driver/toolchain frontend/format
driver/lsp          driver/stages frontend/assist frontend/format
driver/repl         driver/stages frontend/assist
driver              driver/commands driver/lsp driver/repl
playground/engine   driver/toolchain frontend/assist
'

grep -rnE '^#include "[^"]*/|\<report_(error|warning|note|place|help)\(' \
  support runtime core backend frontend driver playground/engine | awk -F: -v layers="$layers" '
  function layer_of(path) {
    while (sub(/\/[^\/]*$/, "", path) && !((path, path) in may_use)) continue
    return path
  }
  function complain(text) { print $1 ":" $2 ": " text; failed = 1 }
  BEGIN {
    rows = split(layers, row, "\n")
    for (i = 1; i <= rows; i++) {
      count = split(row[i], word, " ")
      name[i] = word[1]
      may_use[name[i], name[i]] = 1
      for (j = 2; j <= count; j++)
        for (k = 1; k < i; k++)
          if ((word[j], name[k]) in may_use) may_use[name[i], name[k]] = 1
    }
  }
  { user = layer_of($1) }
  $3 ~ /^#include/ {
    split($3, quoted, "\"")
    used = layer_of(quoted[2])
    if (!((user, used) in may_use)) complain(user "/ may not include " quoted[2])
    next
  }
  user ~ /^frontend\/(elaborate|derive|names)$/ { complain("the words of a message belong in explain/") }
  END { exit failed }'
