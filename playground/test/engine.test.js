// The engine under Node, with the page's own code around it, must answer as cpc does.
import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const { CPC, SITE } = process.env;
const checkout = fileURLToPath(new URL("../..", import.meta.url));
const bundle = buildSync({
  entryPoints: [path.join(checkout, "playground/src/process.ts")],
  bundle: true,
  format: "esm",
  write: false,
}).outputFiles[0];
const { runEngine } = await import(`data:text/javascript;base64,${Buffer.from(bundle.contents).toString("base64")}`);
const module = new WebAssembly.Module(fs.readFileSync(path.join(SITE, "engine.wasm")));
const { stdlib, examples } = JSON.parse(fs.readFileSync(path.join(SITE, "files.json"), "utf8"));

async function askEngine(command, { text, dialect = "", input = "", libraries = {} }) {
  const streams = { output: "", error: "" };
  const job = { command, module, program: { text, dialect, input }, files: { ...stdlib, ...libraries } };
  const ending = await runEngine(job, ({ kind, text }) => (streams[kind] += text));
  return { ...streams, status: ending.status ?? ending.reason };
}

function askCpc(words, { text, dialect, input = "", libraries = {} }) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "playground-"));
  for (const [name, contents] of Object.entries({ ...libraries, "main.cp": text }))
    fs.writeFileSync(path.join(cwd, name), contents);
  const all = [...words, ...(dialect ? [`--dialect=${dialect}`] : []), "main.cp"];
  const { stdout, stderr, status } = spawnSync(CPC, all, { cwd, input, encoding: "utf8", maxBuffer: Infinity });
  fs.rmSync(cwd, { recursive: true });
  const shortened = (printed) => printed.replaceAll(path.join(checkout, "stdlib"), "stdlib");
  return { output: shortened(stdout), error: shortened(stderr), status };
}

/** Each with the libraries beside it. The editor holds text, so other encodings are left out. */
function programsIn(folder, dialect) {
  const read = (name) => fs.readFileSync(path.join(checkout, folder, name), "utf8");
  const names = fs.readdirSync(path.join(checkout, folder));
  const libraries = Object.fromEntries(names.filter((name) => name.endsWith(".lib")).map((name) => [name, read(name)]));
  return names
    .filter((name) => /\.(cp|sl)$/.test(name))
    .map((name) => ({ name, text: read(name), dialect, libraries }))
    .filter(({ text }) => !text.includes("\uFFFD"));
}

/** The hash in a C name depends on the path of the standard library, and cpc has other limits. */
function comparable(command, name, { output, error, status }) {
  const hashes = new Map();
  const numbered = (hash) => hashes.get(hash) ?? hashes.set(hash, `_#${hashes.size}`).get(hash);
  return {
    name,
    output: command === "c" ? output.replace(/(?<=\w)_\d[a-z][a-z\d]{2}\b/g, numbered) : output,
    error: error.replace(/^ {2}= note: the playground allows .*\n/m, ""),
    status,
  };
}

async function compare(command, words, programs) {
  assert.ok(programs.length > 0);
  for (const { name, ...program } of programs)
    assert.deepEqual(
      comparable(command, name, await askEngine(command, program)),
      comparable(command, name, askCpc(words, program)),
    );
}

test("the examples run", () => compare("run", ["eval"], examples));
test("the examples have the same core", () => compare("core", ["build", "--emit=core"], examples));
test("the examples have the same C", () => compare("c", ["build", "--emit=c"], examples));

for (const area of fs.readdirSync(path.join(checkout, "tests/conformance"), { withFileTypes: true }))
  if (area.isDirectory() && area.name !== "scale")
    test(`conformance: ${area.name}`, () => compare("run", ["eval"], programsIn(`tests/conformance/${area.name}`)));

for (const dialect of fs.readdirSync(path.join(checkout, "tests/dialects")))
  test(`dialect: ${dialect}`, () => compare("run", ["eval"], programsIn(`tests/dialects/${dialect}`, dialect)));

test("the trace is that of cpc eval", async () => {
  const program = { text: "(1 , true : Int) + 2" };
  const { error, output } = askCpc(["eval", "--trace"], program);
  assert.match(error, /Step-/);
  assert.equal((await askEngine("trace", program)).output, error + output);
});

// Its strings add up to 800 MB, which is more than the engine has.
test("the collector frees garbage, and keeps what is live", () =>
  compare("run", ["eval"], [{
    name: "garbage",
    text: `open array; open string;
      kept = generate 1000 (\\i -> padStart 20 "x" (toString i));
      churn (n : Int) (total : Int) : Int =
        if n == 0 || total < 0 then total
        else churn (n - 1) (total + byteLength (toUpper (kept !! (n % 1000)) ++ repeat 5000 "0123456789abcdef"));
      toString (churn 10000 0) ++ kept !! 999`,
  }]));

test("a C function that is missing or of another type is a failure", async () => {
  for (const declaration of ['Int -> Int = "absent"', 'Int -> Int = "sin"', 'Int -> Int = "cp_bit_and"', 'Int -> Double = "llabs"']) {
    const { error, status } = await askEngine("run", { text: `foreign pure f : ${declaration}; f 1` });
    assert.match(error, /^main\.cp:1:\d+: runtime error: the playground has no C function/);
    assert.equal(status, 70);
  }
});

test("files are in memory, last for one run, and count as output", async () => {
  const run = (text) => askEngine("run", { text: `open io; open system; ${text}` });
  assert.equal((await run('writeFile "note" "é" >> readFile "note"')).output, '"é"\n');
  assert.equal((await run('exists "note"')).output, "false\n");
  for (const step of ['appendFile "log" "0123456789"', 'writeFile (toString n) ""', "makeFolder (toString n)"])
    assert.match((await run(`go (n : Int) : () = ${step} >> go (n + 1); go 0`)).status, /files and output .* 1 MB/);
});
