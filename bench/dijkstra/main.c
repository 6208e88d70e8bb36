// Dijkstra's algorithm with a binary heap: the sum of all distances from several sources.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { NODE_COUNT = 50000, DEGREE = 6, SOURCE_COUNT = 14, UNREACHED = 1000000000 };

typedef struct { long target, cost; } Edge;
typedef struct { long node, distance; } Visit;
typedef struct { Visit *items; long size; } Heap;

static Edge graph[NODE_COUNT][DEGREE];

static Edge edge(long node, long k) {
  return (Edge){(node * (2 * k * k + 1) + 7919 * k + 1) % NODE_COUNT,
                1 + (node * 31 + k * 17) % 101};
}

static bool closer(const Heap *heap, long i, long j) {
  return heap->items[i].distance < heap->items[j].distance;
}

static void swap(Heap *heap, long i, long j) {
  Visit kept = heap->items[i];
  heap->items[i] = heap->items[j];
  heap->items[j] = kept;
}

static void push(Heap *heap, Visit visit) {
  long i = heap->size++;
  heap->items[i] = visit;
  for (; i > 0 && closer(heap, i, (i - 1) / 2); i = (i - 1) / 2) swap(heap, i, (i - 1) / 2);
}

static Visit pop(Heap *heap) {
  Visit top = heap->items[0];
  heap->items[0] = heap->items[--heap->size];
  for (long i = 0;;) {
    long child = 2 * i + 1;
    if (child + 1 < heap->size && closer(heap, child + 1, child)) child++;
    if (child >= heap->size || !closer(heap, child, i)) return top;
    swap(heap, i, child);
    i = child;
  }
}

static void reach(Heap *heap, long *distances, long node, long distance) {
  if (distance < distances[node]) {
    distances[node] = distance;
    push(heap, (Visit){node, distance});
  }
}

static long total_distance(Heap *heap, long source) {
  long *distances = malloc(NODE_COUNT * sizeof *distances);
  for (long i = 0; i < NODE_COUNT; i++) distances[i] = UNREACHED;
  reach(heap, distances, source, 0);
  while (heap->size > 0) {
    Visit visit = pop(heap);
    if (visit.distance != distances[visit.node]) continue;
    for (int k = 0; k < DEGREE; k++) {
      Edge e = graph[visit.node][k];
      reach(heap, distances, e.target, visit.distance + e.cost);
    }
  }
  long total = 0;
  for (long i = 0; i < NODE_COUNT; i++) total += distances[i];
  free(distances);
  return total;
}

int main(void) {
  for (long node = 0; node < NODE_COUNT; node++)
    for (long k = 0; k < DEGREE; k++) graph[node][k] = edge(node, k);
  Heap heap = {malloc(NODE_COUNT * DEGREE * sizeof(Visit)), 0};
  long total = 0;
  for (long source = 0; source < SOURCE_COUNT; source++) total += total_distance(&heap, source);
  printf("%ld\n", total);
  free(heap.items);
}
