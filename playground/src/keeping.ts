// A program is kept as JSON: in the browser's storage, or compressed in the fragment of a link,
// which no server is sent.
import type { Program } from "./protocol";

const STORAGE_KEY = "cp-playground";
const LINK_PREFIX = "#program=";
/** A short link can unpack to a great deal. */
const LARGEST_LINKED_BYTES = 4 << 20;

function programOf(json: string): Program {
  const { text, dialect, input, libraries } = JSON.parse(json) as Record<string, unknown>;
  if (typeof text !== "string") throw new Error("it holds no program");
  const optional = (value: unknown) => (typeof value === "string" ? value : "");
  return { text, dialect: optional(dialect), input: optional(input), libraries: optional(libraries) };
}

/** False if the browser's storage is full or turned off. */
export function save(program: Program): boolean {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(program));
    return true;
  } catch {
    return false;
  }
}

export function saved(): Program | undefined {
  try {
    return programOf(localStorage.getItem(STORAGE_KEY) ?? "");
  } catch {
    return undefined;
  }
}

export async function fragmentFor(program: Program): Promise<string> {
  const stream = new Blob([JSON.stringify(program)]).stream();
  const packed = new Response(stream.pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return LINK_PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undefined if the fragment is of another kind. Throws if it is damaged or too large. */
export async function programIn(fragment: string): Promise<Program | undefined> {
  if (!fragment.startsWith(LINK_PREFIX)) return undefined;
  const base64 = fragment.slice(LINK_PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  let size = 0;
  const limiter = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, next) {
      size += piece.length;
      if (size > LARGEST_LINKED_BYTES) throw new Error("its program is too large");
      next.enqueue(piece);
    },
  });
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return programOf(await new Response(unpacked.pipeThrough(limiter)).text());
}
