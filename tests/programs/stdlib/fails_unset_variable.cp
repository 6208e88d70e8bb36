--| Fails: "CP_NEVER_SET": it is not set
open io;
getEnv "CP_NEVER_SET"
