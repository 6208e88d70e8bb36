// Word frequency: the commonest words of a 20 MB text. The text is the file that the argument
// names, or else 2 MB of made-up prose ten times over.
const fs = require("node:fs");

const spelling = (rank) =>
  String.fromCharCode(97 + (rank % 26)) + (rank === 0 ? "" : spelling(Math.floor(rank / 7)));

function prose() {
  let done = "";
  for (let seed = 1; done.length < 2000000; seed = (seed * 48271) % 2147483647) {
    const least = 1 << seed % 16;
    const word = spelling(least + ((seed >> 4) % least));
    done += seed % 11 === 0 ? word.toUpperCase() + "\n" : word + " ";
  }
  return done;
}

const text = process.argv.length > 2 ? fs.readFileSync(process.argv[2], "utf8") : prose().repeat(10);

const counts = new Map();
for (const word of text.toLowerCase().split(/\s+/)) if (word) counts.set(word, (counts.get(word) ?? 0) + 1);
const commonest = [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)).slice(0, 3);

console.log(`"${commonest.map(([word, count]) => `${word} ${count}`).join(", ")} of ${counts.size}"`);
