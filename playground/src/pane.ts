// What is behind one tab: a request to the engine, its output and how it ended.
import type { Display } from "./displays";
import type { Engine } from "./engine";
import type { Command, Ending, Output, Program } from "./protocol";

/** Output reaches the page this often, however fast it comes. */
const REFRESH_MILLISECONDS = 100;
const STATUS_REJECTED = 1;
const STATUS_RUNTIME_FAILURE = 70;

function describe(ending: Ending, seconds: number): string {
  if (ending.kind === "stopped") return "Stopped.";
  if (ending.kind === "cut") return `Stopped: ${ending.reason}.`;
  if (ending.status === 0) return `Done in ${seconds.toFixed(2)} s.`;
  const failed = ending.status === STATUS_REJECTED || ending.status === STATUS_RUNTIME_FAILURE;
  return `${failed ? "Failed" : "Ended"} with status ${String(ending.status)}.`;
}

export class Pane {
  status = "";
  isRunning = false;
  /** The program that it shows or is working on. Each start makes a new object. */
  private subject?: Program;
  private waiting: Output[] = [];

  constructor(
    readonly command: Command,
    private readonly engine: Engine,
    private readonly display: Display,
    private readonly onChange: () => void,
  ) {}

  isAbout(program: Program): boolean {
    return JSON.stringify(this.subject) === JSON.stringify(program);
  }

  async start(program: Program): Promise<void> {
    this.clear();
    const subject = (this.subject = { ...program });
    const began = performance.now();
    this.report(true, "Running…");
    const ending = await this.engine.ask({ command: this.command, program }, (output) => {
      this.queue(output);
    });
    if (this.subject !== subject) return;
    this.flush();
    if (ending.kind === "exit" && ending.status === 0) this.display.complete?.();
    this.report(false, describe(ending, (performance.now() - began) / 1000));
  }

  stop(): void {
    this.engine.stop();
  }

  clear(): void {
    this.stop();
    this.subject = undefined;
    this.waiting = [];
    this.display.clear();
    this.report(false, "");
  }

  private report(isRunning: boolean, status: string): void {
    this.isRunning = isRunning;
    this.status = status;
    this.onChange();
  }

  private queue(output: Output): void {
    const last = this.waiting.at(-1);
    if (!last) setTimeout(this.flush.bind(this), REFRESH_MILLISECONDS);
    if (last?.kind === output.kind) last.text += output.text;
    else this.waiting.push(output);
  }

  private flush(): void {
    for (const output of this.waiting.splice(0)) this.display.add(output);
  }
}
