--> ({ a = 1 } , { b = 3 })
-- Merged functions whose parameters a type argument makes alike still each get their own part.

apply A (B * A) (a : [A]) (b : [B]) =
  ((\(x : [A]) -> { a = #x }) , (\(y : [B]) -> { b = #y })) (a , b);
apply @Top @Top [1] [1; 2; 3]
