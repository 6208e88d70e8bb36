--> 5
type T0 = { leaf0 : Int }
  | { a0_0 : T0; b : [T0] }
  | { a0_1 : T1; b : [T1] }
  | { a0_2 : T2; b : [T2] }
  | { a0_3 : T3; b : [T3] }
  | { a0_4 : T4; b : [T4] };
type T1 = { leaf1 : Int }
  | { a1_0 : T0; b : [T0] }
  | { a1_1 : T1; b : [T1] }
  | { a1_2 : T2; b : [T2] }
  | { a1_3 : T3; b : [T3] }
  | { a1_4 : T4; b : [T4] };
type T2 = { leaf2 : Int }
  | { a2_0 : T0; b : [T0] }
  | { a2_1 : T1; b : [T1] }
  | { a2_2 : T2; b : [T2] }
  | { a2_3 : T3; b : [T3] }
  | { a2_4 : T4; b : [T4] };
type T3 = { leaf3 : Int }
  | { a3_0 : T0; b : [T0] }
  | { a3_1 : T1; b : [T1] }
  | { a3_2 : T2; b : [T2] }
  | { a3_3 : T3; b : [T3] }
  | { a3_4 : T4; b : [T4] };
type T4 = { leaf4 : Int }
  | { a4_0 : T0; b : [T0] }
  | { a4_1 : T1; b : [T1] }
  | { a4_2 : T2; b : [T2] }
  | { a4_3 : T3; b : [T3] }
  | { a4_4 : T4; b : [T4] };
f0 (t : T0) : Int = switch t
  case { leaf0 } => leaf0
  case { a0_0 = x } => 1 + f0 x
  case { a0_1 = x } => 1 + f1 x
  case { a0_2 = x } => 1 + f2 x
  case { a0_3 = x } => 1 + f3 x
  case { a0_4 = x } => 1 + f4 x;
f1 (t : T1) : Int = switch t
  case { leaf1 } => leaf1
  case { a1_0 = x } => 1 + f0 x
  case { a1_1 = x } => 1 + f1 x
  case { a1_2 = x } => 1 + f2 x
  case { a1_3 = x } => 1 + f3 x
  case { a1_4 = x } => 1 + f4 x;
f2 (t : T2) : Int = switch t
  case { leaf2 } => leaf2
  case { a2_0 = x } => 1 + f0 x
  case { a2_1 = x } => 1 + f1 x
  case { a2_2 = x } => 1 + f2 x
  case { a2_3 = x } => 1 + f3 x
  case { a2_4 = x } => 1 + f4 x;
f3 (t : T3) : Int = switch t
  case { leaf3 } => leaf3
  case { a3_0 = x } => 1 + f0 x
  case { a3_1 = x } => 1 + f1 x
  case { a3_2 = x } => 1 + f2 x
  case { a3_3 = x } => 1 + f3 x
  case { a3_4 = x } => 1 + f4 x;
f4 (t : T4) : Int = switch t
  case { leaf4 } => leaf4
  case { a4_0 = x } => 1 + f0 x
  case { a4_1 = x } => 1 + f1 x
  case { a4_2 = x } => 1 + f2 x
  case { a4_3 = x } => 1 + f3 x
  case { a4_4 = x } => 1 + f4 x;
v : T0 = { a0_4 = { a4_1 = { leaf1 = 3 }; b = [] }; b = [] };
f0 v
