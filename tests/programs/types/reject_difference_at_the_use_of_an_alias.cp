--| Error: [Int & Bool] overlaps [Int] only in part
type Without A = A \ [Int];
type Rest = Without [Int & Bool]; -- error here
