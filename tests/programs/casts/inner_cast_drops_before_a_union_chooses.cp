--> "s"
-- The first of two casts really drops a part, so the second cannot choose it.

((1 , "s") : String) : Int | String
