--> []
open system;
open check;

problem (result : Outcome | Failure) = switch result case { error } => error case _ => "none";
much = repeat 300000 "é";
both = runWith much "sh" ["-c"; "tee /dev/stderr; exit 3"];

checks [
  is (run "printf" ["<%s>"; ""; "a b"; "$HOME;*"]).output "<><a b><$HOME;*>";
  is both.status 3; is (both.output == much && both.errors == much) true;
  is (runWith much "true" []).status 0; is (run "cat" []).output "";
  is (run "sh" ["-c"; "kill -PIPE $$"]).status 141;
  is (problem (tryRun "./none" [])) "cannot run \"./none\": No such file or directory";
  is (problem (tryRunWith "" "echo" ["a" ++ fromCodePoint 0 ++ "b"])) "cannot run \"echo\": Invalid argument"
]
