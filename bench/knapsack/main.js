// The 0/1 knapsack problem, by dynamic programming on one mutable row of best values.
const itemCount = 5000;
const capacity = 100000;

const item = (i) => ({ weight: 1 + (i * 7919) % 499, value: 1 + (i * i * 31) % 997 });

function bestValue(items) {
  const best = new Array(capacity + 1).fill(0);
  for (const { weight, value } of items) {
    for (let room = capacity; room >= weight; room--) {
      best[room] = Math.max(best[room], best[room - weight] + value);
    }
  }
  return best[capacity];
}

console.log(String(bestValue(Array.from({ length: itemCount }, (_, i) => item(i)))));
