// The engine's calls to C (engine/evaluate.c). C cannot make a call whose type it learns as it
// runs, but JavaScript can.

type Export = (...parameters: (number | bigint)[]) => unknown;

const VALUE_SIZE = 8;

function readText(memory: WebAssembly.Memory, address: number): string {
  const bytes = new Uint8Array(memory.buffer, address);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

function readValue(view: DataView, letter: string, address: number): number | bigint {
  if (letter === "l") return view.getBigInt64(address, true);
  return letter === "d" ? view.getFloat64(address, true) : view.getInt32(address, true);
}

/** False if the value is not of that type. */
function writeValue(view: DataView, letter: string, address: number, value: unknown): boolean {
  if (letter === "l" && typeof value === "bigint") view.setBigInt64(address, value, true);
  else if (letter === "d" && typeof value === "number") view.setFloat64(address, value, true);
  else if (letter === "i" && typeof value === "number") view.setInt32(address, value, true);
  else return letter === "v";
  return true;
}

export function callExport(
  exports: WebAssembly.Exports,
  name: number,
  signature: number,
  values: number,
): boolean {
  const memory = exports.memory as WebAssembly.Memory;
  const callee = exports[readText(memory, name)];
  const [result = "v", ...parameters] = readText(memory, signature);
  if (typeof callee !== "function" || callee === exports._start) return false;
  if (callee.length !== parameters.length) return false;
  const view = new DataView(memory.buffer);
  const operands = parameters.map((letter, index) =>
    readValue(view, letter, values + (index + 1) * VALUE_SIZE),
  );
  try {
    const value = (callee as Export)(...operands);
    // The call may have made the memory grow, which leaves `view` empty.
    return writeValue(new DataView(memory.buffer), result, values, value);
  } catch (error) {
    if (error instanceof TypeError) return false; // an Int where C takes none, or the reverse
    throw error;
  }
}
