// Dijkstra's algorithm with a binary heap: the sum of all distances from several sources.
const nodeCount = 50000;
const degree = 6;
const sourceCount = 14;
const unreached = 1000000000;

const generate = (length, element) => Array.from({ length }, (_, i) => element(i));
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

const edge = (node, k) => ({
  target: (node * (2 * k * k + 1) + 7919 * k + 1) % nodeCount,
  cost: 1 + (node * 31 + k * 17) % 101,
});
const graph = generate(nodeCount, (node) => generate(degree, (k) => edge(node, k)));

class Heap {
  items = [];
  size = 0;

  closer(i, j) {
    return this.items[i].distance < this.items[j].distance;
  }

  swap(i, j) {
    const kept = this.items[i];
    this.items[i] = this.items[j];
    this.items[j] = kept;
  }

  push(visit) {
    let i = this.size++;
    this.items[i] = visit;
    for (; i > 0 && this.closer(i, (i - 1) >> 1); i = (i - 1) >> 1) this.swap(i, (i - 1) >> 1);
  }

  pop() {
    const top = this.items[0];
    this.items[0] = this.items[--this.size];
    for (let i = 0; ; ) {
      let child = 2 * i + 1;
      if (child + 1 < this.size && this.closer(child + 1, child)) child++;
      if (child >= this.size || !this.closer(child, i)) return top;
      this.swap(i, child);
      i = child;
    }
  }
}

function totalDistance(heap, source) {
  const distances = new Array(nodeCount).fill(unreached);
  function reach(node, distance) {
    if (distance < distances[node]) {
      distances[node] = distance;
      heap.push({ node, distance });
    }
  }
  reach(source, 0);
  while (heap.size > 0) {
    const { node, distance } = heap.pop();
    if (distance !== distances[node]) continue;
    for (const e of graph[node]) reach(e.target, distance + e.cost);
  }
  return sum(distances);
}

const heap = new Heap();
console.log(String(sum(generate(sourceCount, (source) => totalDistance(heap, source)))));
