// What passes between the page and a worker.

export interface Program {
  text: string;
  /** As after `--dialect=`, and empty for today's CP. */
  dialect: string;
  /** Its standard input. */
  input: string;
  /** The name of the example whose own libraries lie beside it, if any. */
  libraries: string;
}

/** From the path of each file to its text. */
export type Files = Record<string, string>;

export interface Example {
  name: string;
  text: string;
  input: string;
  libraries: Files;
}

/** files.json, which build.js writes. */
export interface Shelf {
  stdlib: Files;
  examples: Example[];
}

/** The requests of engine/main.c. */
export type Command = "check" | "hover" | "run" | "trace" | "core" | "c";

export interface Request {
  command: Command;
  program: Program;
  /** In bytes, for `hover`. */
  offset?: number;
}

export interface Job extends Request {
  module: WebAssembly.Module;
  files: Files;
}

export interface Output {
  kind: "output" | "error";
  text: string;
}

export type Ending =
  | { kind: "exit"; status: number }
  | { kind: "stopped" }
  /** It has reached a limit, or the engine has broken down. */
  | { kind: "cut"; reason: string };
