--> []
open control;
open check;

log = ref "";
note (text : String) = log := !log ++ text;
logged (action : () -> ()) = log := "" >> action () >> !log;
half (n : Int) : Int = if n % 2 == 0 then n / 2 else throw "\(n) is odd";
shown (result : Int | Failure) = switch result case (n : Int) => "\(n)" case { error } => error;
left = ref 3;

checks [
  is (escape @Int (\_ -> 1)) 1; is (escape @Int (\leave -> leave 2 + 1)) 2;
  is (shown (try @Int (\() -> half 4))) "2"; is (shown (try @Int (\() -> half (half 6)))) "3 is odd";
  is (shown (try @Int (\() -> throw { error = "plain" }))) "plain";
  is (shown (try @Int (\() -> orThrow @Int (try @Int (\() -> half 1))))) "1 is odd";
  is (shown (try @Int (\() -> orThrow @Int 5))) "5";
  -- A `try` that has ended, in either way, catches nothing more.
  is (shown (try @Int (\() -> half (orElse 7 (try @Int (\() -> half 1)))))) "7 is odd";
  is (shown (try @Int (\() -> half (escape @Int (\leave -> orElse 0 (try @Int (\() -> leave 9))))))) "9 is odd";

  is (logged (\() -> finally @() (\() -> note "b") (\() -> note "a"))) "ab";
  is (logged (\() -> escape @() (\leave -> finally @() (\() -> note "b") (\() -> leave ()) >> note "c"))) "b";
  -- A clean-up may use an escape of its own, and its own leave replaces the one in progress.
  is (escape @Int (\leave -> finally @Int (\() -> escape @() (\own -> own ())) (\() -> leave 1) + 10)) 1;
  is (escape @Int (\outer -> 10 + escape @Int (\inner -> finally @Int (\() -> outer 2) (\() -> inner 1)))) 2;
  is (escape @Int (\outer -> 10 + escape @Int (\inner -> finally @Int (\() -> inner 2) (\() -> outer 1)))) 12;

  is (logged (\() -> for (-1) 3 (\i -> note "\(i)"))) "-1012"; is (logged (\() -> for 3 3 (\_ -> note "x"))) "";
  is (logged (\() -> forDown 1 4 (\i -> note "\(i)"))) "321";
  is (logged (\() -> forDown 0 (-9223372036854775807 - 1) (\_ -> note "x"))) "";
  is (logged (\() -> times 2 (\() -> note "x") >> times (-1) (\() -> note "y"))) "xx";
  is (logged (\() -> while (\() -> !left > 0) (\() -> note "\(!left)" >> left := !left - 1))) "321";
  is (escape @Int (\leave -> forever (\() -> if !left == 5 then leave !left else left := !left + 1))) 5
]
