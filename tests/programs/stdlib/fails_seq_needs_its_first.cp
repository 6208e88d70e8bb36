--| Fails: first
open basics;
seq @Int @Int (fail "first") 1
