// The site in headless Chromium, as a visitor uses it. With SCREENSHOTS=FOLDER, pictures are kept.
import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const { CHROMIUM, SCREENSHOTS, SITE } = process.env;
const DESKTOP = { viewport: { width: 1440, height: 680 } };
const PHONE = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true };
/** In milliseconds, for any one step on a busy machine. */
const PATIENCE = 300_000;
const ENDLESS = 'open io; spin (n : Int) : Int = if n < 0 then n else spin (n + 1); println "begun" >> spin 0';

let server, address, browser;

before(async () => {
  const script = fileURLToPath(new URL("../serve.js", import.meta.url));
  server = spawn(process.execPath, [script, SITE, "0"], { stdio: ["ignore", "pipe", "inherit"] });
  address = String(await once(server.stdout, "data")).trim();
  browser = await chromium.launch({
    executablePath: CHROMIUM || execSync("command -v chromium", { encoding: "utf8" }).trim(),
    timeout: PATIENCE,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
  });
});

after(async () => {
  server?.kill();
  await browser?.close();
});

class Visitor {
  constructor(page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "Program" });
    this.result = page.locator("#panel-run .terminal");
  }

  async open(url = address) {
    await this.page.goto(url);
    await this.ready();
  }

  /** From inside the page, since the browser may not know yet that the address has changed. */
  async reload() {
    await Promise.all([this.page.waitForEvent("load"), this.page.evaluate(() => void setTimeout(() => location.reload()))]);
    await this.ready();
  }

  ready() {
    return this.page.locator("main:not([inert])").waitFor();
  }

  async write(text) {
    await this.editor.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  status(pattern) {
    return this.page.getByRole("status").filter({ hasText: pattern }).waitFor();
  }

  click(name) {
    return this.page.getByRole("button", { name }).click();
  }

  choose(label, option) {
    return this.page.getByLabel(label, { exact: true }).selectOption({ label: option });
  }

  /** What the program prints, once the status line says `ending`. */
  async run(text, ending = /^Done/) {
    if (text) await this.write(text);
    await this.click("Run");
    await this.status(ending);
    return this.result.textContent();
  }

  async photograph(name) {
    if (SCREENSHOTS) await this.page.screenshot({ path: path.join(SCREENSHOTS, `${name}.png`) });
  }
}

/** With storage of its own. No script may fail, and nothing may come from elsewhere. */
async function visit(steps, { device = DESKTOP, url } = {}) {
  const context = await browser.newContext(device);
  context.setDefaultTimeout(PATIENCE);
  const faults = [];
  context.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error));
  try {
    const visitor = new Visitor(page);
    await visitor.open(url);
    await steps(visitor, page);
    assert.deepEqual(faults, []);
  } finally {
    await context.close();
  }
}

test("an example runs, in colours, and each tab shows its stage", () =>
  visit(async (visitor, page) => {
    assert.equal(await visitor.run(), '"-(4 + 8) = -12"\n');
    const colourOf = (locator) => locator.first().evaluate((element) => getComputedStyle(element).color);
    assert.notEqual(await colourOf(visitor.editor.getByText("trait", { exact: true })), await colourOf(visitor.editor));
    await visitor.write("double (n : Int) = n + n; double 21");
    for (const [name, text] of [["Core", /double/], ["Trace", /Step-/], ["C", /#include "cp_runtime.h"/]]) {
      await page.getByRole("tab", { name, exact: true }).click();
      await visitor.status(/^Done/);
      assert.match(await page.getByRole("tabpanel").textContent(), text);
      await visitor.photograph(name.toLowerCase());
    }
  }));

test("an example brings its libraries and its input, and undo brings back the text", () =>
  visit(async (visitor, page) => {
    await visitor.write("mine");
    await visitor.choose("Example", "interpreter");
    await visitor.photograph("input");
    await page.getByRole("textbox", { name: "Standard input" }).fill("let x = 6 in x * 7");
    assert.equal(await visitor.run(), "42\n");
    await visitor.editor.press("Control+z");
    assert.equal(await visitor.editor.textContent(), "mine");
  }));

test("an error is underlined as one types, until it is mended", () =>
  visit(async (visitor, page) => {
    const underlined = page.locator(".cm-lintRange-error");
    await visitor.write('count = 1;\n"😀é" ++ toString cuont');
    assert.equal(await underlined.textContent(), "cuont");
    assert.match(await visitor.run("", /^Failed/), /^main\.cp:2:18: error: `cuont` is not defined/);
    await underlined.hover();
    assert.match(await page.locator(".cm-diagnostic").textContent(), /`cuont` is not defined.*`count`/s);
    await visitor.photograph("error");
    await visitor.write("count = 1; count");
    await underlined.waitFor({ state: "detached" });
  }));

test("a name shows its type, also in a text that does not parse", () =>
  visit(async (visitor, page) => {
    await visitor.write('mark = "😀é";\n-- Says it again.\ntwice (s : String) = s ++ s;\ntwice (mark');
    await visitor.editor.locator(".tok-definition", { hasText: "twice" }).first().hover();
    assert.equal(await page.locator(".hover pre").textContent(), "twice : String -> String");
    assert.equal(await page.locator(".hover p").textContent(), "Says it again.");
    await page.mouse.move(0, 0);
    await visitor.editor.press("Control+i");
    await page.locator(".hover", { hasText: "mark : String" }).waitFor();
  }));

test("an endless loop leaves the page alive, and is stopped", () =>
  visit(async (visitor, page) => {
    await visitor.run(ENDLESS, /^Running/);
    await visitor.result.getByText("begun").waitFor();
    await visitor.write("6 * seven");
    await page.locator(".cm-lintRange-error").waitFor();
    await visitor.click("Stop");
    await visitor.status(/^Stopped\.$/);
    assert.equal(await visitor.run("6 * 7"), "42\n");
  }));

test("each limit gives its message, and the next program runs", () =>
  visit(async (visitor) => {
    const lines = await visitor.run('open io; go () : () = println "line" >> go (); go ()', /limit of 10,000 lines/);
    assert.equal(lines, "line\n".repeat(10_000));
    const bytes = await visitor.run('open io; go () : () = print "some text " >> go (); go ()', /limit of 1 MB/);
    assert.equal(bytes.length, 1 << 20);
    assert.match(
      await visitor.run("deep (n : Int) : Int = if n < 0 then n else 1 + deep (n + 1); deep 0", /^Failed/),
      /runtime error: stack overflow.*`deep`.*1000000 nested calls/s,
    );
    assert.match(
      await visitor.run('grow (s : String) : Int = if s == "" then 0 else grow (s ++ s); grow "x"', /^Failed/),
      /runtime error: out of memory.*512 MB/s,
    );
    await visitor.run(`1${" + 1".repeat(100_000)}`, /nested too deeply for the browser's stack/);
    assert.equal(await visitor.run("6 * 7"), "42\n");
  }));

test("SVG and HTML are rendered, in a frame that runs and loads nothing", () =>
  visit(async (visitor, page) => {
    const frame = page.frameLocator("iframe");
    await visitor.choose("Example", "fractal");
    assert.match(await visitor.run(), /^<svg/);
    await frame.locator("svg").waitFor();
    await visitor.editor.getByText("peak").first().hover();
    await page.locator(".hover").waitFor();
    await visitor.photograph("desktop");

    const served = [];
    page.on("response", (response) => response.url().includes("asked") && served.push(response.url()));
    const spoil = "document.querySelector('p').remove()";
    await visitor.run(String.raw`"<p id=\"kept\">é\n</p><script>${spoil}</script><img src=asked onerror=\"${spoil}\">" ++
      "<link rel=stylesheet href=asked><meta http-equiv=refresh content='0;url=asked'><a href=asked>away</a>"`);
    await frame.getByText("away").click();
    assert.equal(await frame.locator("#kept").textContent(), "é\n");
    assert.equal(await page.locator("iframe").getAttribute("sandbox"), "");
    assert.deepEqual(served, []);
    assert.equal(page.context().pages().length, 1);

    assert.equal(await visitor.run("\\(x : Int) -> x"), "<function>\n");
    assert.equal(await page.locator("iframe").count(), 0);
  }));

test("everywhere else, a program's text stays text", () =>
  visit(async (visitor, page) => {
    await visitor.write('open io;\n-- <i id="made">\nx = "<i id=made>";\nprint ("a" ++ x) >> fail x');
    assert.match(await visitor.run("", /^Failed/), /^a<i id=made>.*runtime error: <i id=made>/);
    await visitor.editor.press("Control+i");
    await page.locator(".hover", { hasText: '<i id="made">' }).waitFor();
    for (const name of ["Core", "Trace", "C"]) {
      await page.getByRole("tab", { name, exact: true }).click();
      await visitor.status(/^(Done|Failed)/);
    }
    assert.equal(await page.locator("#made").count(), 0);
  }));

test("the dialect counts for checking and running, and a reload keeps it with the text", () =>
  visit(async (visitor, page) => {
    const underlined = page.locator(".cm-lintRange-error, .cm-lintPoint-error").first();
    await visitor.write("main = { p = 7, q = 2 }.p / 2");
    await underlined.waitFor({ state: "attached" });
    await visitor.choose("Dialect", "SEDEL");
    await underlined.waitFor({ state: "detached" });
    await visitor.reload();
    assert.equal(await visitor.run(), "3.5\n");
  }));

test("a link is reopened elsewhere, and spares the text that was there", async () => {
  const text = 'main = "λ😀 #%&"';
  let url;
  await visit(async (visitor, page) => {
    await visitor.write(text);
    await visitor.choose("Dialect", "SEDEL");
    await visitor.click("Link");
    await visitor.status(/^A link/);
    url = page.url();
  });
  await visit(async (visitor, page) => {
    assert.equal(await visitor.editor.textContent(), text);
    assert.equal(await page.getByLabel("Dialect").inputValue(), "sedel");
    await visitor.write("edited");
    await visitor.reload();
    assert.equal(await visitor.editor.textContent(), "edited");

    await visitor.open(url);
    await visitor.editor.getByText("main").waitFor();
    await visitor.open();
    assert.equal(await visitor.editor.textContent(), "edited");
    await visitor.open(url.slice(0, -9));
    await visitor.status(/cut short/);
    assert.equal(await visitor.editor.textContent(), "edited");
  }, { url });
});

test("the keyboard reaches everything", () =>
  visit(async (visitor, page) => {
    const { keyboard } = page;
    const stops = [];
    while (stops.at(-1) !== "Licences" && stops.length < 20) {
      await keyboard.press("Tab");
      stops.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent));
    }
    assert.deepEqual(stops, ["Example", "Dialect", "Run", "Link", "Program", "Standard input", "Result", "", "Licences"]);
    await visitor.write(ENDLESS);
    await keyboard.press("Control+Enter");
    await visitor.status(/^Running/);
    await keyboard.press("Control+.");
    await visitor.status(/^Stopped\.$/);
    assert.equal(await visitor.editor.locator(".cm-line").count(), 1);
    await page.getByRole("tab", { name: "Result" }).press("ArrowLeft");
    await keyboard.press("ArrowLeft");
    assert.equal(await page.getByRole("tab", { selected: true }).textContent(), "Trace");
    await visitor.status(/limit of/);
  }));

test("it fits a phone", () =>
  visit(async (visitor, page) => {
    await visitor.choose("Example", "chart");
    await page.getByRole("button", { name: "Run" }).tap();
    await page.frameLocator("iframe").locator("svg").waitFor();
    await visitor.photograph("phone");
    for (const part of await page.locator("button, select, #editor, iframe, #status").all()) {
      const { x, y, width, height } = await part.boundingBox();
      assert.ok(x >= 0 && x + width <= PHONE.viewport.width && y + height <= PHONE.viewport.height);
    }
  }, { device: PHONE }));
