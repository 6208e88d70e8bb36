// Symbolic differentiation: mixed partial derivatives of polynomials, evaluated modulo a prime.
const modulus = 1000003;
const order = 6;
const rounds = 250;

class Num {
  constructor(n) { this.n = n; }
  derive(x) { return new Num(0); }
  eval(point) { return this.n; }
}

class Var {
  constructor(v) { this.v = v; }
  derive(x) { return new Num(this.v === x ? 1 : 0); }
  eval(point) { return point[this.v]; }
}

class Add {
  constructor(a, b) { this.a = a; this.b = b; }
  derive(x) { return new Add(this.a.derive(x), this.b.derive(x)); }
  eval(point) { return (this.a.eval(point) + this.b.eval(point)) % modulus; }
}

class Mul {
  constructor(a, b) { this.a = a; this.b = b; }
  derive(x) {
    return new Add(new Mul(this.a.derive(x), this.b), new Mul(this.a, this.b.derive(x)));
  }
  eval(point) { return (this.a.eval(point) * this.b.eval(point)) % modulus; }
}

function polynomial(k) {
  const factor = (n) => new Add(new Mul(new Var(0), new Var(1)), new Num(n));
  return new Mul(new Mul(factor(k), factor(k + 1)), new Mul(factor(k + 2), factor(k + 3)));
}

let total = 0;
for (let k = 0; k < rounds; k++) {
  let e = polynomial(k);
  for (let times = order; times > 0; times--) e = e.derive(times % 2);
  total += e.eval([k + 2, k + 5]);
}
console.log(String(total));
