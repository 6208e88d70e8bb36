// The spectral norm of an infinite matrix, in billionths, by ten rounds of the power method.
const size = 2200;

const entry = (i, j) => 1 / ((i + j) * (i + j + 1) / 2 + i + 1);

const dot = (u, v) => u.reduce((total, x, i) => total + x * v[i], 0);

function times(v) {
  const out = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let total = 0;
    for (let j = 0; j < size; j++) total += entry(i, j) * v[j];
    out[i] = total;
  }
  return out;
}

function timesTransposed(v) {
  const out = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let total = 0;
    for (let j = 0; j < size; j++) total += entry(j, i) * v[j];
    out[i] = total;
  }
  return out;
}

const step = (v) => timesTransposed(times(v));

function power(rounds, u) {
  const v = step(u);
  const next = step(v);
  return rounds === 1 ? Math.sqrt(dot(next, v) / dot(v, v)) : power(rounds - 1, next);
}

console.log(String(Math.round(power(10, new Float64Array(size).fill(1)) * 1e9)));
