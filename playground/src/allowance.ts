// How much a request may write, so that neither the page nor the files in memory grow without end.
import type { Command } from "./protocol";

const MEGABYTE = 1 << 20;
const LINE_END = 10;

export class LimitReached extends Error {}

export class Allowance {
  private readonly most: { bytes: number; lines: number };
  private bytes = 0;
  private lines = 0;

  constructor(command: Command) {
    const runs = command === "run" || command === "trace";
    this.most = runs ? { bytes: MEGABYTE, lines: 10_000 } : { bytes: 16 * MEGABYTE, lines: Infinity };
  }

  /** Gives `write` as much as is allowed, and throws if that is not all. */
  print(bytes: Uint8Array, write: (bytes: Uint8Array) => void): void {
    let count = 0;
    for (; count < bytes.length; count++) {
      if (this.bytes === this.most.bytes || this.lines === this.most.lines) break;
      this.bytes++;
      if (bytes[count] === LINE_END) this.lines++;
    }
    write(bytes.subarray(0, count));
    if (count === bytes.length) return;
    const limit =
      this.lines === this.most.lines
        ? `${this.most.lines.toLocaleString("en")} lines`
        : `${String(this.most.bytes / MEGABYTE)} MB`;
    throw new LimitReached(`the output has reached the playground's limit of ${limit}`);
  }

  /** For what goes into files. */
  store(size: number): void {
    this.bytes += size;
    if (this.bytes <= this.most.bytes) return;
    const limit = String(this.most.bytes / MEGABYTE);
    throw new LimitReached(`files and output have reached the playground's limit of ${limit} MB`);
  }
}
