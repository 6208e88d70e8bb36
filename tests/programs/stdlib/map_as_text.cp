--> true
-- Every part of a map is defined, so one can be shown while looking for a fault.
open string;
open map;

contains "value = 42" (toString (insert 1 42 (intMap @Int)))
