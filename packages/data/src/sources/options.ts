import type { TimeLike } from "@quantvine/core";
import { DEFAULTS, type DataSettings } from "./settings.js";
import type { DataSource } from "./source.js";

/** How far a pull has come. */
export interface PullProgress {
  /** The symbol being fetched. */
  readonly symbol: string;
  /** Its bars so far. */
  readonly bars: number;
  /** The share of the whole pull that is done, from 0 to 1. */
  readonly fraction: number;
}

/** Options of {@link pull}. Those that are also in {@link DataSettings} default to the settings. */
export interface PullOptions extends Partial<Omit<DataSettings, "source">> {
  /** A registered name, or the source itself. */
  source?: string | DataSource;
  /** The first time wanted, also in words: `"2020"`, `"10 minutes ago UTC"`, `"today midnight"`. Default: the earliest. */
  start?: TimeLike;
  /** The first time not wanted. Default: now. */
  end?: TimeLike;
  /** The client to use, such as a ccxt exchange. For a source without a client library it is a `fetch` function. */
  client?: unknown;
  /** Stops the pull. */
  signal?: AbortSignal;
  /** Called after each page. */
  onProgress?: (progress: PullProgress) => void;
}

export const PULL_OPTIONS: readonly string[] = [
  ...Object.keys(DEFAULTS).filter((key) => key !== "source"),
  "start",
  "end",
  "client",
  "signal",
  "onProgress",
];
