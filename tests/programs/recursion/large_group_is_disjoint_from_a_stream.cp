--> 6
-- The recursive occurrence in `S` is disjoint from the member of the group that it meets.
type A0 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; n5 : A5; a : Int };
type A1 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; n5 : A5; a : Int };
type A2 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; n5 : A5; a : Int };
type A3 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; n5 : A5; a : Int };
type A4 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; n5 : A5; a : Int };
type A5 = { n0 : A0; n1 : A1; n2 : A2; n3 : A3; n4 : A4; n5 : A5; a : Int };
m0 (k:Int) : A0 = { n0 = m0 (k+1); n1 = m1 (k+1); n2 = m2 (k+1); n3 = m3 (k+1); n4 = m4 (k+1); n5 = m5 (k+1); a = k };
m1 (k:Int) : A1 = { n0 = m0 (k+1); n1 = m1 (k+1); n2 = m2 (k+1); n3 = m3 (k+1); n4 = m4 (k+1); n5 = m5 (k+1); a = k };
m2 (k:Int) : A2 = { n0 = m0 (k+1); n1 = m1 (k+1); n2 = m2 (k+1); n3 = m3 (k+1); n4 = m4 (k+1); n5 = m5 (k+1); a = k };
m3 (k:Int) : A3 = { n0 = m0 (k+1); n1 = m1 (k+1); n2 = m2 (k+1); n3 = m3 (k+1); n4 = m4 (k+1); n5 = m5 (k+1); a = k };
m4 (k:Int) : A4 = { n0 = m0 (k+1); n1 = m1 (k+1); n2 = m2 (k+1); n3 = m3 (k+1); n4 = m4 (k+1); n5 = m5 (k+1); a = k };
m5 (k:Int) : A5 = { n0 = m0 (k+1); n1 = m1 (k+1); n2 = m2 (k+1); n3 = m3 (k+1); n4 = m4 (k+1); n5 = m5 (k+1); a = k };
type S = { b : Int; n1 : S };
s (k:Int) : S = { b = k; n1 = s (k+1) };
((m0 1 , s 5) : S).n1.b
