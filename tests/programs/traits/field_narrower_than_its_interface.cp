--> "3 12"
-- A field that says more than an extended interface asks for keeps all of its type.
interface Named { id : Int; me : Named; place : { x : Int } };
interface Sized extends Named { size : Int };

box = new trait [self : Sized] implements Sized => {
  id = 1;
  me = self;
  place = { x = 10; y = 2 };
  size = 2;
};

toString (box.me.id + box.me.size) ++ " " ++ toString (box.place.x + box.place.y)
