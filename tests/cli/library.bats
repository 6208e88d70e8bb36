#!/usr/bin/env bats
# The representations of arrays and strings, on random programs.
load common

@test "random uses of mutable arrays, ranges and strings give what the evaluator gives" {
  cpc eval "$BATS_TEST_DIRNAME/../generator/library.cp" -- 3 60 >random.cp
  cpc build --emit=ir random.cp -o random.ir
  for operator in cell_at write_byte range_length new_cell code_at; do grep -q $operator random.ir; done
  prints "$(cpc eval random.cp)" env CFLAGS="-O0 -DCP_STRESS_GC=1" cpc run --verify random.cp
}
