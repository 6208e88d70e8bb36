// The page's side of a worker. Nothing of the compiler runs on the page's own thread.
import type { Ending, Job, Output, Request, Shelf } from "./protocol";

export interface Resources {
  module: WebAssembly.Module;
  shelf: Shelf;
}

async function download(path: string): Promise<Response> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path}: ${String(response.status)} ${response.statusText}`);
  return response;
}

export async function loadResources(): Promise<Resources> {
  const [engine, files] = await Promise.all([download("engine.wasm"), download("files.json")]);
  // Unlike compileStreaming, this works whatever type the server gives the file.
  const module = await WebAssembly.compile(await engine.arrayBuffer());
  return { module, shelf: (await files.json()) as Shelf };
}

/** Works on one request at a time: a new one stops the one before. */
export class Engine {
  private worker?: Worker;
  private finish?: (ending: Ending) => void;

  constructor(private readonly resources: Resources) {}

  ask(request: Request, onOutput: (output: Output) => void): Promise<Ending> {
    this.stop();
    const { module, shelf } = this.resources;
    const example = shelf.examples.find((each) => each.name === request.program.libraries);
    const job: Job = { ...request, module, files: { ...shelf.stdlib, ...example?.libraries } };
    const worker = (this.worker ??= new Worker("worker.js"));
    worker.onmessage = ({ data }: MessageEvent<Output | Ending>) => {
      if ("text" in data) onOutput(data);
      else this.end(data);
    };
    worker.onerror = () => {
      this.abandon({ kind: "cut", reason: "the browser could not run the playground's worker" });
    };
    worker.postMessage(job);
    return new Promise((resolve) => (this.finish = resolve));
  }

  /** The ending, and all of standard output and standard error. */
  async answer(request: Request): Promise<{ ending: Ending } & Record<Output["kind"], string>> {
    const streams = { output: "", error: "" };
    const ending = await this.ask(request, ({ kind, text }) => (streams[kind] += text));
    return { ending, ...streams };
  }

  stop(): void {
    if (this.finish) this.abandon({ kind: "stopped" });
  }

  private abandon(ending: Ending): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.end(ending);
  }

  private end(ending: Ending): void {
    this.finish?.(ending);
    this.finish = undefined;
  }
}
