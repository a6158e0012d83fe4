import type { DataSettings } from "./settings.js";
import { isSourceError, SourceError } from "./source-error.js";

const RETRIED = ["throttled", "unavailable", "bad-response"];
/** A timer with a longer delay fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export const aborted = (signal: AbortSignal): SourceError =>
  new SourceError("aborted", "it was stopped.", { cause: signal.reason });

/** Makes requests one at a time: with a delay between them, a time-out on each, and bounded retries. */
export class Sender {
  constructor(
    readonly settings: Pick<DataSettings, "delay" | "retries" | "backoff" | "maxWait" | "timeout">,
    readonly signal: AbortSignal | undefined,
    /** When the last request ended. The symbols of one pull share it. */
    readonly pace: { last: number } = { last: -Infinity },
  ) {}

  /** @param call Gets a signal, and a function that starts the time-out afresh when a download moves, or ends it. */
  async send<T>(call: (signal: AbortSignal, alive: (waiting?: boolean) => void) => Promise<T>): Promise<T> {
    const { delay, retries, backoff, maxWait } = this.settings;
    for (let attempt = 0; ; attempt++) {
      await this.#sleep(this.pace.last + delay - performance.now());
      let failure: unknown;
      try {
        return await this.#once(call);
      } catch (error) {
        failure = error;
      } finally {
        this.pace.last = performance.now();
      }
      if (!isSourceError(failure) || !RETRIED.includes(failure.code)) throw failure;
      const { code, message, retryAfter, cause } = failure;
      if (retryAfter! > maxWait) {
        throw new SourceError(
          code,
          `${message} It asks for a wait of ${Math.ceil(retryAfter! / 1000)} s, which is more than maxWait.`,
          { retryAfter, cause },
        );
      }
      if (attempt === retries)
        throw new SourceError(code, attempt > 0 ? `${message} It was tried ${attempt + 1} times.` : message, {
          retryAfter,
          cause,
        });
      await this.#sleep(Math.max(retryAfter ?? 0, Math.min(maxWait, backoff * 2 ** attempt)));
    }
  }

  /** Settles with `start`, or earlier if the caller aborts; a client that ignores its signal cannot hold it up. */
  async #unlessAborted<T>(start: (resolve: (value: T) => void, reject: (error: unknown) => void) => void): Promise<T> {
    const { signal } = this;
    if (signal?.aborted) throw aborted(signal);
    let stop = (): void => {};
    try {
      return await new Promise<T>((resolve, reject) => {
        signal?.addEventListener("abort", (stop = () => reject(aborted(signal))));
        start(resolve, reject);
      });
    } finally {
      signal?.removeEventListener("abort", stop);
    }
  }

  async #sleep(milliseconds: number): Promise<void> {
    if (!(milliseconds > 0)) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await this.#unlessAborted<undefined>(
      (resolve) => (timer = setTimeout(() => resolve(undefined), Math.ceil(milliseconds))),
    ).finally(() => clearTimeout(timer));
  }

  async #once<T>(call: (signal: AbortSignal, alive: (waiting?: boolean) => void) => Promise<T>): Promise<T> {
    const { timeout } = this.settings;
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    let settled = false;
    try {
      return await this.#unlessAborted<T>((resolve, reject) => {
        const alive = (waiting = true): void => {
          clearTimeout(timer);
          const late = (): void =>
            reject(
              new SourceError("unavailable", `no answer came within ${timeout} ms. Try again later, or raise timeout.`),
            );
          if (waiting && !settled) timer = setTimeout(late, Math.min(timeout, LONGEST_TIMER));
        };
        alive();
        call(controller.signal, alive).then(resolve, reject);
      });
    } catch (error) {
      controller.abort();
      throw error;
    } finally {
      settled = true;
      clearTimeout(timer);
    }
  }
}

/** A connection that could not be made or that broke. */
export function connectionError(error: unknown): SourceError {
  const { message, cause } = error as { message?: string; cause?: { code?: string; message?: string } };
  return new SourceError(
    "unavailable",
    `the connection failed (${cause?.code ?? cause?.message ?? message}). Check the network, or try again later.`,
  );
}
