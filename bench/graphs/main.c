// Mutable graphs: nodes that point at each other, searched depth first and relaxed until their
// distances settle.
#include <gc.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct Node Node;
typedef struct { Node *to; long cost; } Edge;
struct Node { Edge *edges; long count, capacity, distance, visit; };

static void add_edge(Node *from, Edge edge) {
  if (from->count == from->capacity) {
    from->capacity = from->capacity ? from->capacity * 2 : 2;
    from->edges = GC_REALLOC(from->edges, from->capacity * sizeof edge);
  }
  from->edges[from->count++] = edge;
}

// The number of nodes that this search is the first to reach.
static long reach(long stamp, Node *from) {
  if (from->visit == stamp) return 0;
  from->visit = stamp;
  long count = 1;
  for (long i = 0; i < from->count; i++) count += reach(stamp, from->edges[i].to);
  return count;
}

static void settle(Node **graph, long n) {
  for (bool changed = true; changed;) {
    changed = false;
    for (long i = 0; i < n; i++) {
      for (long j = 0; j < graph[i]->count; j++) {
        Edge edge = graph[i]->edges[j];
        long through = graph[i]->distance + edge.cost;
        if (through < edge.to->distance) {
          edge.to->distance = through;
          changed = true;
        }
      }
    }
  }
}

static long run_round(long seed) {
  long n = 500 + seed % 1000;
  Node **graph = GC_MALLOC(n * sizeof *graph);
  for (long i = 0; i < n; i++) {
    graph[i] = GC_MALLOC(sizeof(Node));
    graph[i]->distance = 1000000;
  }
  for (long count = 4 * n; count > 0; count--, seed = (seed * 75 + 74) % 65537)
    add_edge(graph[count % n], (Edge){graph[seed % n], 1 + seed % 17});
  graph[0]->distance = 0;
  settle(graph, n);
  long sum = reach(1, graph[0]);
  sum += reach(2, graph[1]);
  for (long i = 0; i < n; i++) sum = (sum * 31 + graph[i]->distance) % 1000003;
  return sum;
}

int main(int argc, char **argv) {
  GC_INIT();
  long size = argc > 1 ? atol(argv[1]) : 1500;
  long sum = 0;
  for (long i = 0; i < size; i++) sum = (sum * 31 + run_round(i)) % 1000003;
  printf("%ld\n", sum);
  return 0;
}
