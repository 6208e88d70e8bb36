#!/usr/bin/env bats
# The installed tree.
load common

@test "an installed tree can be moved, and needs nothing from the checkout" {
  meson install -C "$(dirname "$CPC")" --quiet --no-rebuild --destdir "$PWD/staged"
  installed=$(find staged -type f -name cpc)
  mv "${installed%/bin/cpc}" 'moved tree'
  ln -s 'moved tree/bin/cpc' link
  says 0 "moved tree/share/cpc/runtime" ./link build -v answer.cp
  [[ $output != *"$CHECKOUT/"* ]]
  prints 42 ./answer
  [ -s 'moved tree/share/man/man1/cpc.1' ]
  rm -r 'moved tree/share'
  refuses "installation is incomplete" ./link build answer.cp
}
