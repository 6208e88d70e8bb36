--> 54794
-- Many small objects: shapes behind one interface, each of which makes new ones when it is moved.

size = 3000;

interface Shape { area : Int; holds : Int -> Int -> Bool; moved : Int -> Shape };

box (x : Int) (y : Int) (w : Int) (h : Int) : Shape = new trait implements Shape => {
  area = w * h;
  holds px py = px >= x && px < x + w && py >= y && py < y + h;
  moved d = box ((x + d) % 100) y h w;
};

disc (x : Int) (y : Int) (r : Int) : Shape = new trait implements Shape => {
  area = 3 * r * r;
  holds px py = (px - x) * (px - x) + (py - y) * (py - y) <= r * r;
  moved d = disc x ((y + d) % 100) r;
};

pair (a : Shape) (b : Shape) : Shape = new trait implements Shape => {
  area = a.area + b.area;
  holds px py = a.holds px py || b.holds px py;
  moved d = pair (b.moved (d + 1)) (a.moved d);
};

shape (seed : Int) : Shape =
  if seed % 3 == 0 then box (seed % 97) (seed % 89) (1 + seed % 31) (1 + seed % 23)
  else if seed % 3 == 1 then disc (seed % 83) (seed % 79) (1 + seed % 19)
  else pair (shape (seed / 3)) (shape (seed / 7));

walk (s : Shape) (steps : Int) (sum : Int) : Int =
  if steps == 0 then sum
  else walk (s.moved steps) (steps - 1) (sum + s.area + (if s.holds (steps * 5) 50 then 1000 else 0));

round (i : Int) =
  letrec go (n : Int) (sum : Int) : Int = if n == 0 then sum else go (n - 1) (walk (shape (i * 131 + n)) 20 sum)
  in go 200 0;

loop (i : Int) (sum : Int) : Int =
  if i == size then sum else loop (i + 1) ((sum * 31 + round i) % 1000003);

loop 0 0
