// Symbolic differentiation: mixed partial derivatives of polynomials, evaluated modulo a prime.
#include <gc.h>
#include <stdio.h>

enum { MODULUS = 1000003, ORDER = 6, ROUNDS = 250 };

typedef enum { NUM, VAR, ADD, MUL } Kind;
typedef struct Expr {
  Kind kind;
  int n;
  const struct Expr *a, *b;
} Expr;

static const Expr *make(Kind kind, int n, const Expr *a, const Expr *b) {
  Expr *e = GC_MALLOC(sizeof *e);
  *e = (Expr){kind, n, a, b};
  return e;
}

static const Expr *num(int n) { return make(NUM, n, NULL, NULL); }
static const Expr *var(int v) { return make(VAR, v, NULL, NULL); }
static const Expr *add(const Expr *a, const Expr *b) { return make(ADD, 0, a, b); }
static const Expr *mul(const Expr *a, const Expr *b) { return make(MUL, 0, a, b); }

static const Expr *derive(const Expr *e, int x) {
  switch (e->kind) {
  case NUM: return num(0);
  case VAR: return num(e->n == x);
  case ADD: return add(derive(e->a, x), derive(e->b, x));
  default: return add(mul(derive(e->a, x), e->b), mul(e->a, derive(e->b, x)));
  }
}

static long eval(const Expr *e, const long *point) {
  switch (e->kind) {
  case NUM: return e->n;
  case VAR: return point[e->n];
  case ADD: return (eval(e->a, point) + eval(e->b, point)) % MODULUS;
  default: return eval(e->a, point) * eval(e->b, point) % MODULUS;
  }
}

static const Expr *factor(int n) { return add(mul(var(0), var(1)), num(n)); }

static const Expr *polynomial(int k) {
  return mul(mul(factor(k), factor(k + 1)), mul(factor(k + 2), factor(k + 3)));
}

int main(void) {
  GC_INIT();
  long total = 0;
  for (int k = 0; k < ROUNDS; k++) {
    const Expr *e = polynomial(k);
    for (int times = ORDER; times > 0; times--) e = derive(e, times % 2);
    total += eval(e, (long[]){k + 2, k + 5});
  }
  printf("%ld\n", total);
}
