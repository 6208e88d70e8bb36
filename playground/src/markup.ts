// Output that is HTML or SVG, and the frame in which it is safe to show.
import { newElement } from "./dom";

// The sandbox keeps scripts, forms and new windows out, and the policy any loading. Links are aimed
// at a new window, so that they lead nowhere.
const PREAMBLE =
  "<!DOCTYPE html>" +
  `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">` +
  '<base target="_blank">' +
  "<style>body > svg { max-width: 100%; height: auto }</style>";

const ESCAPES: Record<string, string> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "&": "",
};

/** The text of a result that was printed as a string, or else the output as it is. */
function unquoted(output: string): string {
  if (!output.startsWith('"') || !output.endsWith('"') || output.includes("\n")) return output;
  return output
    .slice(1, -1)
    .replace(/\\(?:(\d{1,6})|(.))/g, (_, code: string | undefined, letter: string) =>
      code ? String.fromCodePoint(Number(code)) : (ESCAPES[letter] ?? letter),
    );
}

/** It must start with a tag. `<function>` and its like have no end tag, and so are no markup. */
export function markupIn(output: string): string | undefined {
  const text = unquoted(output.trim()).trim();
  const hasEnd = /<\/[a-z]|\/>|^<!doctype html/i.test(text);
  return /^<[a-z!?]/i.test(text) && hasEnd ? text : undefined;
}

export function frameFor(markup: string): HTMLIFrameElement {
  const frame = newElement("iframe", "rendered");
  frame.title = "The result, rendered";
  frame.setAttribute("sandbox", "");
  frame.srcdoc = PREAMBLE + markup;
  return frame;
}
