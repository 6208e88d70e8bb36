// Huffman coding: encodes texts as strings of 0 and 1, decodes them, and counts the bits.
const textLength = 100000;
const rounds = 100;

function letter(n) {
  const r = (n * n) % 1000003;
  return String.fromCharCode(97 + Math.floor((r % 26) * (Math.floor(r / 26) % 27) / 26));
}

const sample = (k) =>
  Array.from({ length: textLength }, (_, i) => letter(k * textLength + i)).join("");

function leaves(text) {
  const counts = new Array(128).fill(0);
  for (let i = 0; i < text.length; i++) counts[text.charCodeAt(i)]++;
  return counts
    .map((weight, symbol) => ({ weight, symbol, zero: null, one: null }))
    .filter((tree) => tree.weight > 0);
}

function combine(trees) {
  if (trees.length === 1) return trees[0];
  const [zero, one, ...rest] = trees.sort((a, b) => a.weight - b.weight);
  return combine([{ weight: zero.weight + one.weight, symbol: 0, zero, one }, ...rest]);
}

function encode(root, text) {
  const codes = new Array(128).fill("");
  function assign(tree, code) {
    if (tree.zero) {
      assign(tree.zero, code + "0");
      assign(tree.one, code + "1");
    } else {
      codes[tree.symbol] = code;
    }
  }
  assign(root, "");
  let bits = "";
  for (let i = 0; i < text.length; i++) bits += codes[text.charCodeAt(i)];
  return bits;
}

function decode(root, bits) {
  let out = "";
  for (let at = 0; at < bits.length; ) {
    let tree = root;
    while (tree.zero) tree = bits[at++] === "0" ? tree.zero : tree.one;
    out += String.fromCharCode(tree.symbol);
  }
  return out;
}

function roundTrip(text) {
  const root = combine(leaves(text));
  const bits = encode(root, text);
  if (decode(root, bits) !== text) throw new Error("the text came back changed");
  return bits.length;
}

let total = 0;
for (let k = 0; k < rounds; k++) total += roundTrip(sample(k));
console.log(String(total));
