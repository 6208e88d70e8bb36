// One run of the engine, with a new memory and a new file system, and no way out of either.
import {
  ConsoleStdout,
  Directory,
  File,
  OpenFile,
  PreopenDirectory,
  WASI,
  wasi as constants,
} from "@bjorn3/browser_wasi_shim";
import { Allowance, LimitReached } from "./allowance";
import { callExport } from "./foreign";
import type { Ending, Files, Job, Output } from "./protocol";

const STANDARD_ERROR = 2;
/** What a new file or folder is charged, in bytes. */
const ENTRY_SIZE = 256;

const fileOf = (text: string) => new File(new TextEncoder().encode(text));

function rootOf(files: Files): PreopenDirectory {
  const root = new PreopenDirectory("/", new Map());
  for (const [path, text] of Object.entries(files)) {
    const folders = path.split("/");
    const name = folders.pop() ?? "";
    let { contents } = root.dir;
    for (const folder of folders) {
      if (!contents.has(folder)) contents.set(folder, new Directory([]));
      ({ contents } = contents.get(folder) as Directory);
    }
    contents.set(name, fileOf(text));
  }
  return root;
}

function streamTo(emit: (output: Output) => void, kind: Output["kind"], allowance: Allowance) {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return new ConsoleStdout((bytes) => {
    allowance.print(bytes, (allowed) => {
      const text = decoder.decode(allowed, { stream: true });
      if (text) emit({ kind, text });
    });
  });
}

function chargeForFiles(system: WASI, allowance: Allowance): void {
  const charge = (name: string, cost: (...parameters: number[]) => number) => {
    const call = system.wasiImport[name];
    system.wasiImport[name] = (...parameters: number[]) => {
      allowance.store(cost(...parameters));
      return call?.(...parameters);
    };
  };
  charge("path_create_directory", () => ENTRY_SIZE);
  charge("path_open", (...[, , , , flags = 0]) => (flags & constants.OFLAGS_CREAT ? ENTRY_SIZE : 0));
  charge("fd_write", (file, pieces, count) => {
    if (file <= STANDARD_ERROR) return 0;
    const view = new DataView(system.inst.exports.memory.buffer);
    return constants.Ciovec.read_bytes_array(view, pieces, count).reduce(
      (size, piece) => size + piece.buf_len,
      0,
    );
  });
}

function explain(error: unknown): string {
  if (error instanceof LimitReached) return error.message;
  // Each browser has its own words for the end of its stack. C's stack is first in memory, so its
  // end is the memory's.
  if (/call stack|recursion|out of bounds/i.test(String(error)))
    return "stack overflow: this program is nested too deeply for the browser's stack; cpc itself has a larger one";
  if (error instanceof RangeError) return "the browser has no more memory for the playground";
  return `the playground has broken down (${String(error)}); please report this with the program`;
}

export async function runEngine(job: Job, emit: (output: Output) => void): Promise<Ending> {
  const allowance = new Allowance(job.command);
  const system = new WASI(
    ["engine", job.command, job.program.dialect, String(job.offset ?? 0)],
    [],
    [
      new OpenFile(fileOf(job.program.input)),
      streamTo(emit, "output", allowance),
      streamTo(emit, "error", allowance),
      rootOf({ ...job.files, "main.cp": job.program.text }),
    ],
    { debug: false },
  );
  chargeForFiles(system, allowance);
  try {
    const instance: WebAssembly.Instance = await WebAssembly.instantiate(job.module, {
      wasi_snapshot_preview1: system.wasiImport,
      page: {
        call_export: (name: number, signature: number, values: number) =>
          callExport(instance.exports, name, signature, values),
      },
    });
    return { kind: "exit", status: system.start(instance as unknown as Parameters<WASI["start"]>[0]) };
  } catch (error) {
    return { kind: "cut", reason: explain(error) };
  }
}
