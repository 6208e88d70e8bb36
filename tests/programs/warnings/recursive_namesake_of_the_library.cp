--> 1
-- A type does not name itself if the library has its name.
open json;
type Json = Int | { kids : [Json] }; -- warning here
1
