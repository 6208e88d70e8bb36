#!/usr/bin/env bats
# cpc repl, on a pseudo-terminal.
load ../cli/common

play() {
  LC_ALL=C.UTF-8 TERM=xterm HOME=$PWD XDG_STATE_HOME=${STATE:-$PWD/state} \
    expect -f "$BATS_TEST_DIRNAME/terminal.exp"
}

@test "lines can be edited, also those with wide characters" {
  play <<'END'
enter "2 * 4\0011" 48
enter "\"a\u65e5\u672c\u00e9\"\033\[D\177\177 ++ \177\177\177\177" "\"a\u65e5\""
enter "\u221a9.0" 3.0
leave "\004"
END
}

@test "the history lasts from one session to the next" {
  play <<'END'
enter "6 * 7" 42
enter "\033\[A + 1" 43
leave ":quit\r"
start
enter "\033\[A\033\[A * 10" 52
leave "\004"
END
  prints 3 wc -l < <(grep '6 \* 7' state/cpc/history)
}

@test "a history that cannot be written is no obstacle" {
  STATE=$PWD/answer.cp play <<<'enter "6 * 7" 42; enter "\033\[A + 1" 43; leave "\004"'
}

@test "Tab completes names, labels, types, libraries, commands and files" {
  play <<'END'
enter "point = { xcoord = 11; ycoord = 22; ycount = 33 }" "point :"
enter "poi\t.x\t + 1" 12
send "point.y\t\t"
see ycoord
see ycount
enter "u\t * 3" 99
enter "f (argument : Str\t) =" "" "..| "
enter "\targ\t ++ argu\t" "f : String -> String"
enter "open stri\t;" ""
enter "string.leng\t \"abcde\"" 5
enter ":lo\tans\t" 42
enter ":env" "f : String"
leave "\004"
END
}

@test "Ctrl-C stops a loop, a wait for input and an unfinished line, and nothing is lost" {
  play <<'END'
enter "open io; cell = ref 40; loop (n : Int) : Int = loop (n + 1);" "loop :"
send "println (toString (!cell * 2)) >> cell := 41 >> loop 0\r"
see 80
sleep 0.5
send "\003"
see interrupted
see "cp> "
send "cell = println (toString (!cell * 2)) >> readLine ()\r"
see 82
send "\003"
see interrupted
see "cp> "
enter "cell = (1 +" "" "..| "
send "half a line"
see "a line"
send "\003"
see "cp> "
enter "!cell + 1" 42
leave "\004"
END
}

@test "an empty line ends the wait with an error, in colour, and pasted lines belong together" {
  play <<'END'
enter "1 +" "" "..| "
enter "" "\033\[1;31merror"
send "n = 100\r  + 11\r  + 12;\rn * 2\r"
see 246
see "cp> "
leave "\004"
END
}

@test "a pasted tab stays a tab, and in a string it is escaped" {
  play <<'END'
enter "point = 40" "point :"
enter "poi\t\t= if true then\t2 else\t3" "poi : Int"
enter "point\t+\tpoi" 42
enter "\"a\tb\" == \"a\\9b\"" true
leave "\004"
END
}
