// Parsing: combinators read arithmetic from an array of tokens. A failure is null.
const size = 30000;
const [plus, times, opening, closing] = [-1, -2, -3, -4];

const token = (fits) => (tokens, at) =>
  at < tokens.length && fits(tokens[at]) ? { value: tokens[at], next: at + 1 } : null;
const symbol = (wanted) => token((found) => found === wanted);
const either = (first, second) => (tokens, at) => first(tokens, at) ?? second(tokens, at);

const both = (combine) => (first, second) => (tokens, at) => {
  const left = first(tokens, at);
  const right = left && second(tokens, left.next);
  return right && { value: combine(left.value, right.value), next: right.next };
};
const after = both((a, b) => b);
const before = both((a, b) => a);

function chain(combine, operator, operand) {
  const more = after(symbol(operator), operand);
  return (tokens, at) => {
    const left = operand(tokens, at);
    if (!left) return null;
    let { value, next } = left;
    for (let right; (right = more(tokens, next)); next = right.next) value = combine(value, right.value);
    return { value, next };
  };
}

const inner = (tokens, at) => expression(tokens, at);
const atom = either(token((found) => found >= 0), after(symbol(opening), before(inner, symbol(closing))));
const expression = chain((a, b) => (a + b) % 10007, plus, chain((a, b) => (a * b) % 10007, times, atom));

function write(depth, seed, tokens) {
  if (depth === 0) {
    tokens.push(seed);
    return tokens;
  }
  if (seed % 3 === 0) tokens.push(opening);
  write(depth - 1, (seed * 5 + 1) % 1021, tokens);
  tokens.push(seed % 2 === 0 ? plus : times);
  write(depth - 1, (seed * 7 + 2) % 1021, tokens);
  if (seed % 3 === 0) tokens.push(closing);
  return tokens;
}

const inputs = Array.from({ length: 50 }, (_, i) => write(5 + ((i + 1) % 6), i + 1, []));

let sum = 0;
for (let i = 0; i < size; i++) {
  const result = expression(inputs[i % inputs.length], 0);
  sum = (sum * 31 + (result ? result.value + result.next : 0)) % 1000003;
}
console.log(String(sum));
