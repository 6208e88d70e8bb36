--> "<a><><last>"
open io;

seen = ref "";
forEachLine (\line -> seen := !seen ++ "<" ++ line ++ ">") >> !seen
