--> []
-- Files that can be written are tested from the command line, in a folder of their own.
open io;
open check;

missing = "No such file or directory";
started = clock ();

checks [
  is (tryReadFile "absent.txt") { error = "cannot read \"absent.txt\": " ++ missing };
  is (tryReadFile "a\NULb") { error = "cannot read \"a\\0b\": Invalid argument" };
  is (tryWriteFile "absent/é" "") { error = "cannot write \"absent/é\": " ++ missing };
  is (tryAppendFile "absent/x" "") { error = "cannot write \"absent/x\": " ++ missing };
  is (orElse "unset" (tryGetEnv "CP_NEVER_SET")) "unset";
  is args [];
  is (now () > 1.6e9) true;
  is (clock () >= started) true;
]
