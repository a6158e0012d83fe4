import { workerModule } from "@quantvine/execution/internal";

/** Where workers find this package's tasks. It is built as a file of its own, which a bundler drops if it is unused. */
export function taskModule(): URL {
  return workerModule(
    "research",
    "./task.js",
    (Worker) => new Worker(new URL("./web-task.js", import.meta.url), { type: "module" }),
  );
}
