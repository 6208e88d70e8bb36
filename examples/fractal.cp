--| Pass
-- A Pythagoras tree as SVG:  cpc run fractal.cp > tree.svg
open io;
open array;
open svg;

levels = 9;

-- A square stands on an edge, from its left corner to its right.
type Edge = { left : Point; right : Point };

-- The point so far along an edge and so far above it, in lengths of the edge.
from (edge : Edge) (along : Double) (above : Double) =
  let dx = edge.right.x - edge.left.x in
  let dy = edge.right.y - edge.left.y in
  point (edge.left.x + along * dx + above * dy) (edge.left.y + along * dy - above * dx);

-- The roof of each square is a 3-4-5 triangle, and two more squares stand on its slopes.
peak (edge : Edge) = from edge 0.64 1.48;

branches (edge : Edge) : [Edge] = [
  { left = from edge 0.0 1.0; right = peak edge };
  { left = peak edge; right = from edge 1.0 1.0 }
];

house (edge : Edge) = [edge.left; from edge 0.0 1.0; peak edge; from edge 1.0 1.0; edge.right];

-- From bark to leaf.
colour (level : Int) = rgb (112 - 5 * level) (74 + 14 * level) (48 + 5 * level);

tree E = trait [self : SvgSig<E>] => {
  picture =
    letrec grow (level : Int) (edges : [Edge]) : [E] =
      if level == levels then []
      else
        [Fill (colour level) (Group (map (\edge -> Polygon (house edge)) edges))] ++
          grow (level + 1) (flatMap branches edges)
    in
    Picture { width = 440.0; height = 300.0; description = "A Pythagoras tree" }
      (Group (grow 0 [{ left = point 216.0 295.0; right = point 284.0 295.0 }]));
};

println (new htmlSvg , tree @Html).picture.html
