--> 25
-- Local type abstractions, nested 24 deep and each used at two types.
let f0 A0 (x0 : A0) (n0 : Int) =
let f1 A1 (x1 : A1) (n1 : Int) =
let f2 A2 (x2 : A2) (n2 : Int) =
let f3 A3 (x3 : A3) (n3 : Int) =
let f4 A4 (x4 : A4) (n4 : Int) =
let f5 A5 (x5 : A5) (n5 : Int) =
let f6 A6 (x6 : A6) (n6 : Int) =
let f7 A7 (x7 : A7) (n7 : Int) =
let f8 A8 (x8 : A8) (n8 : Int) =
let f9 A9 (x9 : A9) (n9 : Int) =
let f10 A10 (x10 : A10) (n10 : Int) =
let f11 A11 (x11 : A11) (n11 : Int) =
let f12 A12 (x12 : A12) (n12 : Int) =
let f13 A13 (x13 : A13) (n13 : Int) =
let f14 A14 (x14 : A14) (n14 : Int) =
let f15 A15 (x15 : A15) (n15 : Int) =
let f16 A16 (x16 : A16) (n16 : Int) =
let f17 A17 (x17 : A17) (n17 : Int) =
let f18 A18 (x18 : A18) (n18 : Int) =
let f19 A19 (x19 : A19) (n19 : Int) =
let f20 A20 (x20 : A20) (n20 : Int) =
let f21 A21 (x21 : A21) (n21 : Int) =
let f22 A22 (x22 : A22) (n22 : Int) =
let f23 A23 (x23 : A23) (n23 : Int) =
n23 + 1
in if n22 < 0 then f23 @Int 1 n22 else f23 @Bool true (n22 + 1)
in if n21 < 0 then f22 @Int 1 n21 else f22 @Bool true (n21 + 1)
in if n20 < 0 then f21 @Int 1 n20 else f21 @Bool true (n20 + 1)
in if n19 < 0 then f20 @Int 1 n19 else f20 @Bool true (n19 + 1)
in if n18 < 0 then f19 @Int 1 n18 else f19 @Bool true (n18 + 1)
in if n17 < 0 then f18 @Int 1 n17 else f18 @Bool true (n17 + 1)
in if n16 < 0 then f17 @Int 1 n16 else f17 @Bool true (n16 + 1)
in if n15 < 0 then f16 @Int 1 n15 else f16 @Bool true (n15 + 1)
in if n14 < 0 then f15 @Int 1 n14 else f15 @Bool true (n14 + 1)
in if n13 < 0 then f14 @Int 1 n13 else f14 @Bool true (n13 + 1)
in if n12 < 0 then f13 @Int 1 n12 else f13 @Bool true (n12 + 1)
in if n11 < 0 then f12 @Int 1 n11 else f12 @Bool true (n11 + 1)
in if n10 < 0 then f11 @Int 1 n10 else f11 @Bool true (n10 + 1)
in if n9 < 0 then f10 @Int 1 n9 else f10 @Bool true (n9 + 1)
in if n8 < 0 then f9 @Int 1 n8 else f9 @Bool true (n8 + 1)
in if n7 < 0 then f8 @Int 1 n7 else f8 @Bool true (n7 + 1)
in if n6 < 0 then f7 @Int 1 n6 else f7 @Bool true (n6 + 1)
in if n5 < 0 then f6 @Int 1 n5 else f6 @Bool true (n5 + 1)
in if n4 < 0 then f5 @Int 1 n4 else f5 @Bool true (n4 + 1)
in if n3 < 0 then f4 @Int 1 n3 else f4 @Bool true (n3 + 1)
in if n2 < 0 then f3 @Int 1 n2 else f3 @Bool true (n2 + 1)
in if n1 < 0 then f2 @Int 1 n1 else f2 @Bool true (n1 + 1)
in if n0 < 0 then f1 @Int 1 n0 else f1 @Bool true (n0 + 1)
in if 0 < 0 then f0 @Int 1 0 else f0 @Bool true (0 + 1)
