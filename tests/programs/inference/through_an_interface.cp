--> [1; 1]
-- Instances of one interface are matched by their bodies, and an argument may wait for its type.
interface Stack A { items : [A] };
empty A : Stack A = { items = [] };
push A (x : A) (stack : Stack A) : Stack A = { items = [x] ++ stack.items };
(push 1 (push 1 empty)).items
