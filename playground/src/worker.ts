// A worker runs one job at a time, and sends its output and then its ending.
import { runEngine } from "./process";
import type { Ending, Job, Output } from "./protocol";

function send(message: Output | Ending): void {
  postMessage(message);
}

addEventListener("message", (event: MessageEvent<Job>) => {
  void runEngine(event.data, send).then(send);
});
