#!/usr/bin/env bats
# cpc test and cpc bench.
load common

@test "test passes programs that meet their first lines" {
  mkdir -p suite/inner
  printf -- '--> ()\n()\n' >suite/unit.cp
  printf -- '--| Pass\r\n1\r\n' >suite/inner/pass.cp
  printf -- '--| Error: any words\nx = 1;\ny -- error here\n' >suite/error.cp
  printf -- '--| Fails: division by zero\n1 / 0\n' >suite/fails.cp
  printf -- '#!/usr/bin/env cpc\n--> 1\n1\n' >suite/script.cp
  iconv -t UTF-16 answer.cp >suite/wide.cp
  echo 7 | tee suite/output.cp >suite/output.out
  prints "8 passed, 0 failed" cpc test suite answer.cp
}

@test "test fails each program that does not, and says why" {
  rm answer.cp
  printf -- '--> 41\n42\n' >a.cp
  printf -- '--| Pass\n1 / 0\n' >b.cp
  printf -- '--| Error\n1\n' >c.cp
  printf -- '--| Error\nx = 1; -- error here\ny\n' >d.cp
  printf -- '--| Fails: out of bounds\n1 / 0\n' >e.cp
  printf -- '1\n' >f.cp
  printf -- '--| Pass\n1\n' >g.cp
  echo 2 >g.out
  run -1 cpc test .
  [[ $output == *a.cp*"expected: 41"*"got:      42"*b.cp*"division by zero"*c.cp*"be rejected"* ]]
  [[ $output == *d.cp*"line 2, not line 3"*e.cp*"out of bounds"*f.cp*"no expectation"*g.cp* ]]
  [ "${lines[-1]}" = "0 passed, 7 failed" ]
}

@test "test wants a warning on each line that is marked" {
  printf -- '--> 1\n#[1, "a"] -- warning here\n' >warned.cp
  prints "1 passed, 0 failed" cpc test --with=eval warned.cp
  printf -- '--> 2\n#[1, "a"] + -- warning here\n#[1] -- warning here\n' >silent.cp
  says 1 "expected a warning on line 3" cpc test --with=eval silent.cp
}

@test "test stops a program at the time limit" {
  write_endless_loop loop.cp
  says 1 "no answer in 1 s" cpc test --timeout 1 loop.cp
}

@test "test hands its options on" {
  printf -- '--> text\n"text"\n' >raw.cp
  prints "1 passed, 0 failed" cpc test --raw -O0 -j 1 raw.cp
}

@test "a folder without programs is no success" {
  mkdir empty
  refuses "no .cp file" cpc test empty
}

@test "bench has a row for each file and level" {
  cp answer.cp other.cp
  run -0 cpc bench --runs 2 -O0 -O2 answer.cp other.cp
  [[ ${lines[0]} == program*median*spread*peak*allocated*GCs*"GC time"*relative ]]
  [[ ${lines[1]} == answer.cp*-O0*ms* && ${lines[4]} == other.cp*-O2*x ]]
}

@test "bench reports allocation as JSON, and compares with it later" {
  cat >text.cp <<'END'
count (n : Int) (sum : Int) : Int =
  if n == 0 then sum else count (n - 1) (if toString (n + 1000000000) < "1001" then sum + 1 else sum);
count 2000000 0
END
  cpc bench --runs 3 --warmup 0 --json text.cp >before.json
  grep -q '"version": 1' before.json
  grep -qE '"bytes_allocated": [1-9][0-9]{7}' before.json
  grep -qE '"collections": [1-9]' before.json
  sed -i 's/"median_seconds": [^,]*/"median_seconds": 1e9/' before.json
  says 0 "-100.0%" cpc bench --runs 1 --baseline before.json ./text.cp
  says 0 "no result for answer.cp" cpc bench --runs 1 --baseline before.json answer.cp
}

@test "bench refuses a baseline that it did not write" {
  refuses "not JSON" cpc bench --baseline answer.cp answer.cp
  echo '{"version": 2, "results": []}' >later.json
  refuses "with version 1" cpc bench --baseline later.json answer.cp
}

@test "bench gives no figures for a program that fails" {
  echo '1 / 0' >fails.cp
  run -1 --separate-stderr cpc bench --runs 1 fails.cp answer.cp
  [[ $output == *answer.cp* && $output != *fails.cp* ]]
}
