// The spectral norm of an infinite matrix, in billionths, by ten rounds of the power method.
#include <math.h>
#include <stdio.h>

enum { SIZE = 2200 };

static double entry(int i, int j) { return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1); }

static double dot(const double *u, const double *v) {
  double total = 0;
  for (int i = 0; i < SIZE; i++) total += u[i] * v[i];
  return total;
}

static void times(const double *v, double *out) {
  for (int i = 0; i < SIZE; i++) {
    double total = 0;
    for (int j = 0; j < SIZE; j++) total += entry(i, j) * v[j];
    out[i] = total;
  }
}

static void times_transposed(const double *v, double *out) {
  for (int i = 0; i < SIZE; i++) {
    double total = 0;
    for (int j = 0; j < SIZE; j++) total += entry(j, i) * v[j];
    out[i] = total;
  }
}

static void step(const double *v, double *out) {
  double between[SIZE];
  times(v, between);
  times_transposed(between, out);
}

int main(void) {
  double u[SIZE], v[SIZE];
  for (int i = 0; i < SIZE; i++) u[i] = 1;
  for (int i = 0; i < 10; i++) {
    step(u, v);
    step(v, u);
  }
  printf("%ld\n", lround(sqrt(dot(u, v) / dot(v, v)) * 1e9));
}
