--> 1
-- `insert 1 intSet` could also begin an insertion into a map.
open map;
open set;
let one = insert 1 intSet in size one
