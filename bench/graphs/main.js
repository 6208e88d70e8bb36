// Mutable graphs: nodes that point at each other, searched depth first and relaxed until their
// distances settle.
const size = 1500;

// The number of nodes that this search is the first to reach.
function reach(stamp, from) {
  if (from.visit === stamp) return 0;
  from.visit = stamp;
  let count = 1;
  for (const edge of from.edges) count += reach(stamp, edge.to);
  return count;
}

function settle(graph) {
  for (let changed = true; changed; ) {
    changed = false;
    for (const from of graph) {
      for (const edge of from.edges) {
        const through = from.distance + edge.cost;
        if (through < edge.to.distance) {
          edge.to.distance = through;
          changed = true;
        }
      }
    }
  }
}

function round(seed) {
  const n = 500 + (seed % 1000);
  const graph = [];
  for (let i = 0; i < n; i++) graph.push({ edges: [], distance: 1000000, visit: 0 });
  for (let count = 4 * n; count > 0; count--, seed = (seed * 75 + 74) % 65537)
    graph[count % n].edges.push({ to: graph[seed % n], cost: 1 + (seed % 17) });
  graph[0].distance = 0;
  settle(graph);
  const reached = reach(1, graph[0]) + reach(2, graph[1]);
  return graph.reduce((sum, node) => (sum * 31 + node.distance) % 1000003, reached);
}

let sum = 0;
for (let i = 0; i < size; i++) sum = (sum * 31 + round(i)) % 1000003;
console.log(String(sum));
