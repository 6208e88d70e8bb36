--| Pass
-- Editors put together at run time (after "Taming the Merge Operator"). Traits are
-- values, so a function can take one and inherit from it, and `if` can choose the parent.
open io;
open array;

type Editor = { onKey : String -> String; name : String; help : String };
type Part = Trait<Editor => Editor>;

basic : Part = trait [self : Editor] => {
  onKey (key : String) = "insert " ++ key;
  name = "editor";
  -- Late binding: this sees the name and the keys of the finished editor.
  help = "In this " ++ self.name ++ ", C-s does: " ++ self.onKey "C-s";
};

spelling (base : Part) : Part = trait [self : Editor] inherits base => {
  override onKey (key : String) = if key == "C-s" then "check the spelling" else super.onKey key;
  override name = "spelling " ++ super.name;
};

-- This one has state, of which each editor gets its own.
modal (base : Part) : Part = trait [self : Editor] inherits base =>
  let isInserting = ref true in
  {
    override onKey (key : String) =
      if key == "Esc" then isInserting := false >> "leave insert mode"
      else if !isInserting then super.onKey key
      else "run the command " ++ key;
    override name = "modal " ++ super.name;
  };

-- The names could as well come from a file of settings.
configured (features : [String]) : Editor =
  new foldl
    (\base feature ->
      switch feature
      case "spelling" => spelling base
      case "modal" => modal base
      case _ => base)
    basic features;

try (features : [String]) =
  let editor = configured features in
  println editor.help >>
  forEach (\key -> println "  \(key): \(editor.onKey key)") ["x"; "Esc"; "x"];

try [] >> try ["spelling"] >> try ["spelling"; "modal"]
