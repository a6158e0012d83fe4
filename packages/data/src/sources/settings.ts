import { defineSettings, InputError, type WithSubSections } from "@quantvine/core";
import {
  checkBoolean,
  checkChoice,
  checkInteger,
  checkNumber,
  isPlainObject,
  parseTimeframe,
  zoneOffsets,
  type Site,
} from "@quantvine/core/internal";
import { DEFAULT_MAX_BYTES, MISSING_POLICIES, type MissingPolicy } from "../bars/bars.js";

/** The `data` section of the settings: defaults for the options of the same names. */
export interface DataSettings {
  /** The source of a symbol that is pulled without one. */
  source: string | undefined;
  /** The length of a bar, such as `"15 minutes"`, `"1wk"` or `"daily"`. Default: `"1d"`. */
  timeframe: string;
  /** The zone of the index, and of times given without an offset. Default: `"UTC"`, or the one that a file names. */
  zone: string | undefined;
  /** Whether to keep a bar that has not ended yet. Default: false. */
  includeUnfinished: boolean;
  /** What to do with a time that only some symbols have. Default: `"nan"`. */
  missing: MissingPolicy;
  /** The most bars to ask for in one request. Default: as many as the service allows. */
  limit: number | undefined;
  /** Milliseconds to wait between requests. Default: 0. */
  delay: number;
  /** How often a request is tried again after throttling, an outage or a garbled answer. Default: 3. */
  retries: number;
  /** Milliseconds before the first retry, doubled for each further one. Default: 1000. */
  backoff: number;
  /** The longest wait before a retry, in milliseconds. A service that asks for more is given up. Default: 60000. */
  maxWait: number;
  /** Milliseconds that a request may take, or a download stand still. Default: 30000. */
  timeout: number;
  /** A folder in which pulled bars are kept, so that only what is new is asked for. Default: false. */
  cache: string | false;
  /** The most bytes that a file may hold, and that its table may need. Default: 1 GiB. */
  maxBytes: number;
  /** The source's own options, such as its key. */
  sourceOptions: Readonly<Record<string, unknown>>;
}

declare module "@quantvine/core" {
  interface Settings {
    /** The settings of `@quantvine/data`, with sub-sections for each source and each exchange. */
    data: WithSubSections<DataSettings, "sources" | "exchanges">;
  }
}

export const DEFAULTS: DataSettings = {
  source: undefined,
  timeframe: "1d",
  zone: undefined,
  includeUnfinished: false,
  missing: "nan",
  limit: undefined,
  delay: 0,
  retries: 3,
  backoff: 1000,
  maxWait: 60_000,
  timeout: 30_000,
  cache: false,
  maxBytes: DEFAULT_MAX_BYTES,
  sourceOptions: {},
};

export function checkDataSettings(values: Readonly<DataSettings>, site: (key: string) => Site): void {
  parseTimeframe(values.timeframe, site("timeframe"));
  if (values.zone !== undefined) zoneOffsets(values.zone, site("zone"));
  checkBoolean(values.includeUnfinished, site("includeUnfinished"));
  checkChoice(values.missing, MISSING_POLICIES, site("missing"));
  if (values.limit !== undefined) checkInteger(values.limit, { ...site("limit"), min: 1 });
  checkInteger(values.retries, { ...site("retries"), min: 0 });
  for (const key of ["delay", "backoff", "maxWait"] as const)
    checkNumber(values[key], { ...site(key), min: 0, max: 2e9 });
  for (const key of ["timeout", "maxBytes"] as const)
    checkNumber(values[key], { ...site(key), above: 0, infinite: true });
  if (values.cache !== false && (typeof values.cache !== "string" || values.cache === "")) {
    throw new InputError({
      ...site("cache"),
      code: "wrong-type",
      value: values.cache,
      expected: "a folder's path, or false",
    });
  }
  if (!isPlainObject(values.sourceOptions)) {
    const got = `a ${typeof values.sourceOptions}`;
    throw new InputError({
      ...site("sourceOptions"),
      code: "wrong-type",
      value: undefined,
      expected: "an object",
      got,
    });
  }
}

export const dataSettings = defineSettings({
  name: "data",
  defaults: DEFAULTS,
  check: checkDataSettings,
  subSections: ["sources", "exchanges"],
});

/** An object without its undefined values, so that spreading it does not hide a default. */
export function given<T extends object>(options: T): T {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;
}
