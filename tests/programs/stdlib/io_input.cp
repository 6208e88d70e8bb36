--> []
open io;
open check;

checks [
  is (endOfInput ()) false;
  is (readLine ()) "one"; is (readLine ()) ""; is (readLine ()) "a\NULb";
  is (tryReadLine ()) "zwölf";
  is (readAll ()) "rest\r\nend";
  is (endOfInput ()) true; is (tryReadAll ()) "";
  is (tryReadLine ()) { error = "cannot read standard input: there are no more lines" };
]
