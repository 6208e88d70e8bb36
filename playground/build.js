// node build.js ENGINE_BUILD SITE: puts the site together, from the folder in which Meson has built
// the engine.
import { build } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

/** @import { Example, Files, Shelf } from "./src/protocol.js" */

const here = path.dirname(fileURLToPath(import.meta.url));
const checkout = path.dirname(here);
const [engineBuild = "", site = ""] = process.argv.slice(2).map((folder) => path.resolve(folder));
if (!site) throw new Error("usage: node build.js ENGINE_BUILD SITE");

/** @param {string[]} parts */
const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");

/**
 * The libraries in `folder`, by their paths from `base`.
 * @param {string} base
 * @param {string} folder
 * @returns {Files}
 */
function librariesIn(base, folder) {
  const names = fs.readdirSync(path.join(base, folder)).filter((name) => name.endsWith(".lib"));
  return Object.fromEntries(names.sort().map((name) => [path.join(folder, name), read(base, folder, name)]));
}

/**
 * An example is NAME.cp, or a folder with main.cp and its libraries.
 * @param {fs.Dirent} entry
 * @returns {Example}
 */
function exampleOf(entry) {
  const name = path.basename(entry.name, ".cp");
  const place = path.join(checkout, "examples", name);
  const stem = entry.isDirectory() ? path.join(place, "main") : place;
  return {
    name,
    // The first line is for `cpc test`.
    text: read(`${stem}.cp`).replace(/^--\| Pass\n/, ""),
    input: fs.existsSync(`${stem}.in`) ? read(`${stem}.in`) : "",
    libraries: entry.isDirectory() ? librariesIn(place, ".") : {},
  };
}

/** @returns {Shelf} */
function shelf() {
  const examples = fs
    .readdirSync(path.join(checkout, "examples"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory() || entry.name.endsWith(".cp"))
    .map(exampleOf)
    .sort((first, second) => first.name.localeCompare(second.name, "en"));
  const stdlib = { ...librariesIn(checkout, "stdlib"), ...librariesIn(checkout, "stdlib/dialects") };
  return { stdlib, examples };
}

/** @param {string} name An npm package. */
function licenceOf(name) {
  const folder = path.join(here, "node_modules", name);
  const file = fs.readdirSync(folder).find((each) => /^LICENSE(-MIT)?$/.test(each));
  if (!file) throw new Error(`${name} has no licence file`);
  return read(folder, file);
}

/**
 * Of all that the site holds and others wrote.
 * @param {string[]} bundledFiles
 */
function licences(bundledFiles) {
  const packages = bundledFiles.flatMap((file) => /^node_modules\/((@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []);
  /** @type {[string, string][]} */
  const notices = [...new Set(packages)].sort().map((name) => [name, licenceOf(name)]);
  notices.push(
    ["Boehm GC", read(engineBuild, "sources/collector/LICENSE")],
    ["utf8proc", read(engineBuild, "sources/utf8proc/LICENSE.md")],
  );
  const libc = "/usr/share/doc/wasi-libc/copyright";
  if (fs.existsSync(libc)) notices.push(["wasi-libc", read(libc)]);
  return notices.map(([name, text]) => `==== ${name} ====\n\n${text.trim()}\n`).join("\n");
}

fs.rmSync(site, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: ["src/main.ts", "src/worker.ts", "src/style.css", "src/index.html"],
  loader: { ".html": "copy" },
  outdir: site,
  bundle: true,
  minify: true,
  target: "es2022",
  metafile: true,
});
fs.copyFileSync(path.join(engineBuild, "playground/engine/engine.wasm"), path.join(site, "engine.wasm"));
fs.writeFileSync(path.join(site, "files.json"), JSON.stringify(shelf()));
fs.writeFileSync(path.join(site, "licences.txt"), licences(Object.keys(metafile.inputs)));
