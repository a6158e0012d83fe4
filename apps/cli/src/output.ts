import { once } from "node:events";
import type { Writable } from "node:stream";
import type { Progress } from "@quantvine/execution";

type Written = (error?: NodeJS.ErrnoException | null) => void;

/** What a write to a pipe or a socket fails with once its reader has left. */
const READER_LEFT = ["EPIPE", "ECONNRESET", "ENOTCONN"];

/**
 * From its first failure on, the stream discards what it is given. It never raises an error, since that would also cut
 * off the worker threads that print through it, and they would wait for ever.
 */
function discardAfterFailure(stream: Writable, onFailure: (error: NodeJS.ErrnoException) => void): void {
  let failed = false;
  for (const method of ["_write", "_writev"] as const) {
    const send = stream[method]?.bind(stream) as ((...args: unknown[]) => void) | undefined;
    if (!send) continue;
    stream[method] = (...args: unknown[]): void => {
      const done = args.pop() as Written;
      const settle: Written = (error) => {
        failed = Boolean(error);
        if (error) onFailure(error);
        done();
      };
      if (failed) done();
      else send(...args, settle);
    };
  }
}

/**
 * Lets a command finish, and write its files, whatever becomes of its output. A reader that has seen enough, such as
 * `head`, is no failure; a full disk is one.
 */
export function outliveReaders(): void {
  discardAfterFailure(process.stderr, () => {});
  discardAfterFailure(process.stdout, ({ code = "", message }) => {
    if (READER_LEFT.includes(code)) return;
    console.error(`error: standard output could not be written: ${message}`);
    process.once("exit", () => (process.exitCode = 1));
  });
}

/** Writes to the real standard output, and waits while a slow reader catches up. */
export type Print = (text: string) => Promise<void>;

/**
 * Takes standard output for a command's own result. With `exclusive`, whatever else is written there, by a strategy or
 * its workers, goes to standard error, so that a program can parse the output.
 */
export function claimOutput(exclusive: boolean): Print {
  const write = process.stdout.write.bind(process.stdout);
  if (exclusive) {
    process.stdout.write = ((...args: Parameters<typeof write>) => (
      process.stderr.write(...args),
      true
    )) as typeof write;
  }
  return async (text) => {
    if (!write(text)) await once(process.stdout, "drain");
  };
}

/** Prints `{ "results": [...] }` a few rows at a time, with the keys of `more` after it. JSON has no NaN or Infinity, so they are `null`. */
export async function printRecordsAsJson(
  print: Print,
  records: { readonly length: number; at(row: number): unknown },
  more: object = {},
): Promise<void> {
  await print('{"results":[');
  for (let start = 0; start < records.length; start += 1000) {
    const lines = Array.from({ length: Math.min(1000, records.length - start) }, (_, i) =>
      JSON.stringify(records.at(start + i)),
    );
    await print(`${start > 0 ? "," : ""}\n${lines.join(",\n")}`);
  }
  const rest = JSON.stringify(more).slice(1, -1);
  await print(`\n]${rest && `,\n${rest}`}}\n`);
}

/** Runs `work` with a progress bar on standard error, if it is wanted. */
export async function withProgress<T>(
  wanted: boolean,
  noun: string,
  work: (onProgress?: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  if (!wanted) return work();
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const format = `{bar} {percentage}%  {value}/{total} ${noun}{left}`;
  const bar = new SingleBar(
    { format, stream: process.stderr, noTTYOutput: true, linewrap: true, fps: 20, barsize: 30 },
    Presets.shades_classic,
  );
  let started = false;
  try {
    return await work(({ done, total = 0, remainingMs = 0 }) => {
      const left = remainingMs >= 1000 ? `, ${Math.round(remainingMs / 1000)} s left` : "";
      if (started) bar.update(done, { left });
      else bar.start(total, done, { left });
      started = true;
    });
  } finally {
    if (started) bar.stop();
  }
}
