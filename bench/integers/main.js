// A million integers, put in order by the standard library's sort.
const size = 1000000;

const numbers = [];
for (let seed = 1; numbers.length < size; seed = (seed * 48271) % 2147483647) numbers.push(seed % 1000000000);

console.log(String(numbers.sort((a, b) => a - b).reduce((digest, n) => (digest * 31 + n) % 1000003, 0)));
