// Many small objects: shapes behind one interface, each of which makes new ones when it is moved.
const size = 3000;

class Box {
  constructor(x, y, w, h) { this.x = x; this.y = y; this.w = w; this.h = h; }
  area() { return this.w * this.h; }
  holds(px, py) { return px >= this.x && px < this.x + this.w && py >= this.y && py < this.y + this.h; }
  moved(d) { return new Box((this.x + d) % 100, this.y, this.h, this.w); }
}

class Disc {
  constructor(x, y, r) { this.x = x; this.y = y; this.r = r; }
  area() { return 3 * this.r * this.r; }
  holds(px, py) { return (px - this.x) * (px - this.x) + (py - this.y) * (py - this.y) <= this.r * this.r; }
  moved(d) { return new Disc(this.x, (this.y + d) % 100, this.r); }
}

class Pair {
  constructor(a, b) { this.a = a; this.b = b; }
  area() { return this.a.area() + this.b.area(); }
  holds(px, py) { return this.a.holds(px, py) || this.b.holds(px, py); }
  moved(d) { return new Pair(this.b.moved(d + 1), this.a.moved(d)); }
}

function shape(seed) {
  if (seed % 3 === 0) return new Box(seed % 97, seed % 89, 1 + (seed % 31), 1 + (seed % 23));
  if (seed % 3 === 1) return new Disc(seed % 83, seed % 79, 1 + (seed % 19));
  return new Pair(shape((seed / 3) | 0), shape((seed / 7) | 0));
}

function round(i) {
  let sum = 0;
  for (let n = 200; n > 0; n--) {
    let s = shape(i * 131 + n);
    for (let steps = 20; steps > 0; steps--) {
      sum += s.area() + (s.holds(steps * 5, 50) ? 1000 : 0);
      if (steps > 1) s = s.moved(steps);
    }
  }
  return sum;
}

let sum = 0;
for (let i = 0; i < size; i++) sum = (sum * 31 + round(i)) % 1000003;
console.log(String(sum));
