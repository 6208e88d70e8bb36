--> []
-- Works in the current folder, which must be empty, and leaves it so.
open system;
open check;

refused (result : () | Failure) = switch result case () => false case Failure => true;
linesOf (path : String) =
  let seen = ref ([] : [String]) in forEachLineOf path (\line -> seen := !seen ++ [line]) >> !seen;
long = repeat 65535 "x";

checks [
  is (listFolder ".") [];
  is (makeFolder "a/é/c/" >> makeFolder "a/é" >> isFolder "a/é/c") true;
  is (writeFile "a/z" "old" >> writeFile "a/B" "" >> listFolder "a") ["B"; "z"; "é"];
  is [toString (exists "a/z"); toString (isFile "a/z"); toString (isFolder "a/z")] ["true"; "true"; "false"];
  is (exists "a/none" || isFile "a" || exists ("a" ++ fromCodePoint 0)) false;
  is (refused (tryMakeFolder "a/z") && refused (tryMakeFolder "a/z/y") && refused (tryMakeFolder "")) true;
  is (switch tryListFolder "none" case { error } => take 19 error case _ => "") "cannot list \"none\":";
  is (refused (tryRemoveFolder "a") && refused (tryRemoveFile "a/é") && refused (tryRename "none" "b")) true;

  is (replaceFile "a/z" "new" >> replaceFile "fresh" "first" >> readFile "a/z" ++ readFile "fresh") "newfirst";
  is (refused (tryReplaceFile "a/é" "") && refused (tryReplaceFile "none/x" "")) true;
  is (rename "fresh" "a/z" >> readFile "a/z") "first";
  is (listFolder "." ++ listFolder "a") ["a"; "B"; "z"; "é"];

  is (linesOf "a/B") []; is (writeFile "a/z" "one\r\n\ntwo\nlast" >> linesOf "a/z") ["one"; ""; "two"; "last"];
  -- A line end, and a line, that the pieces of the file divide.
  is (writeFile "a/z" (long ++ "\r\n" ++ long ++ long ++ "é\n") >> linesOf "a/z" == [long; long ++ long ++ "é"]) true;
  is (refused (tryForEachLineOf "none" (\_ -> ())) && refused (tryForEachLineOf "a" (\_ -> ()))) true;
  -- A leave closes the file, or there would soon be too many open.
  is (writeFile "a/z" "1\n2\n" >> times 300 (\() -> escape @() (\leave -> forEachLineOf "a/z" (\_ -> leave ()))) >> 1) 1;

  is (removeFile "a/z" >> removeFile "a/B" >> forEach removeFolder ["a/é/c"; "a/é"; "a"] >> listFolder ".") []
]
