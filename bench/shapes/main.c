// Many small objects: shapes behind one interface, each of which makes new ones when it is moved.
#include <gc.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Shape Shape;
typedef struct {
  long (*area)(const Shape *self);
  bool (*holds)(const Shape *self, long px, long py);
  const Shape *(*moved)(const Shape *self, long d);
} Class;

struct Shape { const Class *class; };
typedef struct { Shape shape; long x, y, w, h; } Box;
typedef struct { Shape shape; long x, y, r; } Disc;
typedef struct { Shape shape; const Shape *a, *b; } Pair;

static const Shape *box(long x, long y, long w, long h);
static long box_area(const Shape *self) { return ((Box *)self)->w * ((Box *)self)->h; }
static bool box_holds(const Shape *self, long px, long py) {
  const Box *s = (const Box *)self;
  return px >= s->x && px < s->x + s->w && py >= s->y && py < s->y + s->h;
}
static const Shape *box_moved(const Shape *self, long d) {
  const Box *s = (const Box *)self;
  return box((s->x + d) % 100, s->y, s->h, s->w);
}
static const Shape *box(long x, long y, long w, long h) {
  static const Class class = {box_area, box_holds, box_moved};
  Box *s = GC_MALLOC_ATOMIC(sizeof *s);
  *s = (Box){{&class}, x, y, w, h};
  return &s->shape;
}

static const Shape *disc(long x, long y, long r);
static long disc_area(const Shape *self) { return 3 * ((Disc *)self)->r * ((Disc *)self)->r; }
static bool disc_holds(const Shape *self, long px, long py) {
  const Disc *s = (const Disc *)self;
  return (px - s->x) * (px - s->x) + (py - s->y) * (py - s->y) <= s->r * s->r;
}
static const Shape *disc_moved(const Shape *self, long d) {
  const Disc *s = (const Disc *)self;
  return disc(s->x, (s->y + d) % 100, s->r);
}
static const Shape *disc(long x, long y, long r) {
  static const Class class = {disc_area, disc_holds, disc_moved};
  Disc *s = GC_MALLOC_ATOMIC(sizeof *s);
  *s = (Disc){{&class}, x, y, r};
  return &s->shape;
}

static const Shape *pair(const Shape *a, const Shape *b);
static long pair_area(const Shape *self) {
  const Pair *s = (const Pair *)self;
  return s->a->class->area(s->a) + s->b->class->area(s->b);
}
static bool pair_holds(const Shape *self, long px, long py) {
  const Pair *s = (const Pair *)self;
  return s->a->class->holds(s->a, px, py) || s->b->class->holds(s->b, px, py);
}
static const Shape *pair_moved(const Shape *self, long d) {
  const Pair *s = (const Pair *)self;
  return pair(s->b->class->moved(s->b, d + 1), s->a->class->moved(s->a, d));
}
static const Shape *pair(const Shape *a, const Shape *b) {
  static const Class class = {pair_area, pair_holds, pair_moved};
  Pair *s = GC_MALLOC(sizeof *s);
  *s = (Pair){{&class}, a, b};
  return &s->shape;
}

static const Shape *shape(long seed) {
  if (seed % 3 == 0) return box(seed % 97, seed % 89, 1 + seed % 31, 1 + seed % 23);
  if (seed % 3 == 1) return disc(seed % 83, seed % 79, 1 + seed % 19);
  return pair(shape(seed / 3), shape(seed / 7));
}

static long run_round(long i) {
  long sum = 0;
  for (long n = 200; n > 0; n--) {
    const Shape *s = shape(i * 131 + n);
    for (long steps = 20; steps > 0; steps--) {
      sum += s->class->area(s) + (s->class->holds(s, steps * 5, 50) ? 1000 : 0);
      if (steps > 1) s = s->class->moved(s, steps);
    }
  }
  return sum;
}

int main(int argc, char **argv) {
  GC_INIT();
  long size = argc > 1 ? atol(argv[1]) : 3000;
  long sum = 0;
  for (long i = 0; i < size; i++) sum = (sum * 31 + run_round(i)) % 1000003;
  printf("%ld\n", sum);
  return 0;
}
