// Sorting: a generic merge sort of records into fresh arrays, under two orders.
const size = 900;

function merge(before, xs, ys) {
  const done = [];
  for (let i = 0, j = 0; i < xs.length || j < ys.length; ) {
    if (i === xs.length || (j < ys.length && before(ys[j], xs[i]))) done.push(ys[j++]);
    else done.push(xs[i++]);
  }
  return done;
}

function sort(before, xs, low = 0, high = xs.length) {
  if (high - low === 1) return [xs[low]];
  const middle = (low + high) >> 1;
  return merge(before, sort(before, xs, low, middle), sort(before, xs, middle, high));
}

function items(n, seed) {
  const made = [];
  for (; n > 0; n--, seed = (seed * 75 + 74) % 65537) made.push({ key: seed, weight: seed % 101 });
  return made;
}

const digest = (xs, start) => xs.reduce((sum, item) => (sum * 31 + item.key) % 1000003, start);

function round(i) {
  const byKey = sort((a, b) => a.key < b.key, items(1000 + ((i * 7) % 2000), i));
  const byWeight = sort((a, b) => a.weight > b.weight, byKey);
  return digest(byWeight, digest(byKey, 0));
}

let sum = 0;
for (let i = 0; i < size; i++) sum = (sum * 31 + round(i)) % 1000003;
console.log(String(sum));
