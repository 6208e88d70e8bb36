--> "string"
-- A union that a cast takes out of a merge keeps its member, though the whole merge fits Top.

both = 1 , ("z" : String | Top);

switch (both : String | Top) case String => "string" case Top => "top"
