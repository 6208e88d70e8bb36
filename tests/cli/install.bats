#!/usr/bin/env bats
# The installed tree.
load common

@test "an installed tree can be moved, and needs nothing from the checkout" {
  "$CHECKOUT/packaging/install.sh" "$(dirname "$CPC")" prefix
  mv prefix 'moved tree'
  ln -s 'moved tree/bin/cpc' link
  says 0 "moved tree/share/cpc/runtime" ./link build -v answer.cp
  [[ $output != *"$CHECKOUT/"* ]]
  prints 42 ./answer
  echo 'open io; println "hello"' >hello.cp
  prints hello ./link run hello.cp
  [ -s 'moved tree/share/man/man1/cpc.1' ]
  rm -r 'moved tree/share'
  refuses "installation is incomplete" ./link build answer.cp
}
