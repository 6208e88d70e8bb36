--> 1
-- The recursive occurrences in a group are disjoint from everything, as those of a `fix` are.
type A0 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; a0 : Int };
type A1 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; a1 : Int };
type A2 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; a2 : Int };
type A3 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; a3 : Int };
type A4 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; a4 : Int };
type B0 = { n0 : B0; n1 : B1; n2 : B2; n3 : B3; n4 : B4; b0 : Int };
type B1 = { n0 : B0; n1 : B1; n2 : B2; n3 : B3; n4 : B4; b1 : Int };
type B2 = { n0 : B0; n1 : B1; n2 : B2; n3 : B3; n4 : B4; b2 : Int };
type B3 = { n0 : B0; n1 : B1; n2 : B2; n3 : B3; n4 : B4; b3 : Int };
type B4 = { n0 : B0; n1 : B1; n2 : B2; n3 : B3; n4 : B4; b4 : Int };
both (a : A0) (b : B0) = a , b;
1
