--| Fails: an empty stream has no head
open stream;
(emptyStream @Int).head
