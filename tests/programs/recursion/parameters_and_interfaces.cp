--> [3; 2; 5]
-- Aliases with parameters, and interfaces that name each other.
type Tree A = () | { left : Tree A; value : A; more : Forest A };
type Forest B = [Tree B];
interface Owner { pet : Pet; age : Int };
interface Pet extends { legs : Int } { owner : Owner };
count A (t : Tree A) : Int = switch t case () => 0 case { left; more } => 1 + count left + #(unfold @(Forest A) more);
t : Tree String = { left = { left = (); value = "b"; more = [] }; value = "a"; more = [()] };
o : Owner = { age = 5; pet = { legs = 2; owner = o } };
[count t; o.pet.legs; o.pet.owner.pet.owner.age]
