// The script of each worker thread and child process.
import type { NodeMessage } from "./pool/node-engines.js";
import { serve } from "./pool/serve.js";
import { pack } from "./wire/pack.js";

const { parentPort, Worker } = process.getBuiltinModule("node:worker_threads");

/** What a task printed goes out before its result does, since the parent may exit straight after. */
async function flushOutput(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write("", resolve));
  }
}

/** A thread of its own, since the main one may be deep in a task when the parent is killed. */
function dieWithParent(): void {
  const watch = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, "SIGKILL"), 250)`;
  new Worker(watch, { eval: true, execArgv: [] }).unref();
  process.on("disconnect", () => process.exit());
}

if (parentPort) {
  const send = (quantvine: NodeMessage["quantvine"]): void => parentPort.postMessage({ quantvine });
  parentPort.on(
    "message",
    serve((reply) => flushOutput().then(() => send(reply))),
  );
} else {
  // Waits until the message is written, so that a task that then blocks cannot hold it back.
  const send = (quantvine: NodeMessage["quantvine"]): Promise<void> =>
    new Promise((resolve) => process.send!({ quantvine }, undefined, {}, () => resolve()));
  process.on(
    "message",
    serve((reply) => flushOutput().then(() => send(reply))),
  );
  process.on("uncaughtException", (error) => {
    void send({ type: "dying", value: pack(error, "error") }).then(() => process.exit(1));
  });
  // The output is the parent's, so a reader that has left is no failure of a task.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  // Ctrl-C reaches the whole process group, and what follows it is for the parent to decide.
  process.on("SIGINT", () => {});
  dieWithParent();
}
