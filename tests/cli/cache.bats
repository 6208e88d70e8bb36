#!/usr/bin/env bats
# The cache. A compiler that logs its calls shows what was built again.
load common

use_new_cache() {
  export XDG_CACHE_HOME=$PWD/cache CC=$PWD/logging-cc
  script logging-cc "echo call >>$PWD/calls" 'exec cc "$@"'
}

# calls COUNT: how often the compiler ran since the last time.
calls() {
  touch calls
  prints "$1" wc -l <calls && rm calls
}

@test "only what has changed is built again" {
  use_new_cache
  prints 42 cpc run answer.cp
  calls 3
  prints 42 cpc run answer.cp
  calls 0
  echo 'open number; number' >answer.cp
  for number in 1 2; do
    echo "number = $number;" >number.lib
    prints $number cpc run answer.cp
    calls 2
  done
  prints 2 cpc run answer.cp --no-cache
  calls 3
  echo '# upgraded' >>logging-cc
  prints 2 cpc run answer.cp
  calls 3
}

@test "a change in a header that the runtime reads is noticed" {
  use_new_cache
  echo '#define FINE' >extra.h
  sleep 0.05 # a header as new as the build is not trusted at all
  export CFLAGS='-include extra.h'
  cpc build answer.cp
  cpc build answer.cp
  calls 3
  echo '#error changed' >extra.h
  says 2 changed cpc build answer.cp
}

@test "a damaged entry is never used" {
  use_new_cache
  cpc build answer.cp
  calls 3
  mapfile -t entries < <(find cache -type f)
  [ ${#entries[@]} = 4 ]
  cp "${entries[1]}" "${entries[0]}"
  truncate -s 1 "${entries[3]}"
  truncate -s -100 "${entries[1]}"
  printf damage | dd of="${entries[2]}" bs=1 seek=$(($(stat -c %s "${entries[2]}") - 100)) conv=notrunc
  prints 42 cpc run answer.cp
  calls 3
  prints 42 cpc run answer.cp
  calls 0
}

@test "cpc works without a usable cache" {
  XDG_CACHE_HOME=$PWD/answer.cp prints 42 cpc run answer.cp
  mkdir -p open/cpc
  chmod 777 open/cpc
  XDG_CACHE_HOME=$PWD/open prints 42 cpc run answer.cp
  prints "" ls open/cpc
}

@test "the cache stays within its limit, and drops the oldest first" {
  use_new_cache
  for shard in {0..9} {a..f}; do
    mkdir -p "cache/cpc/$shard"
    truncate -s 1000000 "cache/cpc/$shard/old"
    touch -d yesterday "cache/cpc/$shard/old"
  done
  CPC_CACHE_MB=16 cpc build answer.cp
  [ "$(find cache -type f -printf '%s\n' | awk '{ sum += $1 } END { print sum }')" -le 16000000 ]
  cpc build answer.cp
  calls 3
}

@test "20 builds at once share one new cache" {
  export XDG_CACHE_HOME=$PWD/cache
  for number in {1..20}; do echo "$((number % 4))" >"program$number.cp"; done
  printf '%s\n' program*.cp | xargs -n 1 -P 20 cpc build
  for number in {1..20}; do prints $((number % 4)) "./program$number"; done
}
