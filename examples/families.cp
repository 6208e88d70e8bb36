--> "Ada -(road, 4 km, toll 2)- Bob costs 6; Bob is red"
-- Family polymorphism by nested composition (after "The Essence of Nested Composition").
-- A family is a set of constructors that refer to each other. Merging two families merges each of
-- their members, and a member that takes another as an argument takes the merged one.

type GraphSig<Node><Edge> = {
  Place : String -> Node;
  Road : Node -> Node -> Int -> Edge;
};

-- The base family. A road describes itself with whatever `details` it turns out to have.
type Named = { name : String };
type Joined = { from : Named; to : Named; length : Int; details : String; text : String };

plain = trait implements GraphSig<Named><Joined> => {
  (Place name).name = name;
  Road a b km = trait [self : Joined] => {
    from = a;
    to = b;
    length = km;
    details = "road, \(km) km";
    text = "\(a.name) -(\(self.details))- \(b.name)";
  };
};

-- A second family knows nothing of the first. It colours places, and charges for a change.
type Coloured = { colour : String };
type Tolled = { toll : Int };

coloured = trait implements GraphSig<Coloured><Tolled> => {
  (Place name).colour = if name < "B" then "green" else "red";
  (Road a b _).toll   = if a.colour == b.colour then 0 else 2;
};

-- A third inherits both, overrides one field of one member, and adds another.
priced = trait inherits plain , coloured => {
  override Road (a : Named & Coloured) (b : Named & Coloured) (km : Int) =
    trait [self : Joined & Tolled] inherits super.Road a b km => {
      override details = "\(super.details), toll \(self.toll)";
      price = self.length + self.toll;
    };
};

open new priced in
let bob = Place "Bob" in
let road = Road (Place "Ada") bob 4 in
"\(road.text) costs \(road.price); \(bob.name) is \(bob.colour)"
