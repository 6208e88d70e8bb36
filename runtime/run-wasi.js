// Runs a wasm32-wasi program under Node 20 or later: node run-wasi.js PROGRAM.wasm [ARGS]
//
// The program runs in a worker, since only a worker's stack can be made large. Like a native
// program, it sees the environment and the whole file system.
"use strict";
const fs = require("node:fs");
const path = require("node:path");
const { Worker, isMainThread, workerData } = require("node:worker_threads");

const STACK_MEGABYTES = 1024;
const EXIT_RUNTIME_FAILURE = 70;
const ERRNO_AGAIN = 6;

// A pipe or a terminal may be non-blocking, and Node's WASI cannot wait for one.
function patiently(call) {
  const nobodyWakesThis = new Int32Array(new SharedArrayBuffer(4));
  return (...args) => {
    for (;;) {
      const error = call(...args);
      if (error !== ERRNO_AGAIN) return error;
      Atomics.wait(nobodyWakesThis, 0, 0, 1);
    }
  };
}

function run(args) {
  const { WASI } = require("node:wasi");
  // The C library has no working directory of its own to start from; the runtime enters PWD.
  const env = { ...process.env, PWD: process.cwd() };
  const wasi = new WASI({ version: "preview1", args, env, preopens: { "/": "/" } });
  for (const name of ["fd_read", "fd_write"]) wasi.wasiImport[name] = patiently(wasi.wasiImport[name]);
  const code = new WebAssembly.Module(fs.readFileSync(args[0]));
  const instance = new WebAssembly.Instance(code, wasi.getImportObject());
  try {
    return wasi.start(instance);
  } catch (error) {
    // The engine's stack has run out, or the one at the start of the program's memory.
    if (!/call stack size|access out of bounds/.test(error.message)) throw error;
    fs.writeSync(2, `${path.basename(args[0])}: runtime error: stack overflow\n`);
    return EXIT_RUNTIME_FAILURE;
  }
}

if (!isMainThread) {
  process.exitCode = run(workerData);
} else if (process.argv.length < 3) {
  console.error("usage: node run-wasi.js PROGRAM.wasm [ARGS]");
  process.exitCode = 2;
} else {
  // With fast calls, Node 20 can crash in a system call after the program's memory has grown.
  require("node:v8").setFlagsFromString("--no-turbo-fast-api-calls");
  const worker = new Worker(__filename, {
    workerData: process.argv.slice(2),
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    // Left alone, Node would open these streams itself and make them non-blocking.
    stdout: true,
    stderr: true,
  });
  worker.on("exit", (status) => (process.exitCode = status));
}
