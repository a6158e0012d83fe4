/**
 * The checks that every data source should pass, for any test runner.
 * @packageDocumentation
 */
import { QuantvineError } from "@quantvine/core";
import { checkOptions, formatTime, nominalLength, parseTimeframe, sameBytes, toTime } from "@quantvine/core/internal";
import type { Data } from "./data/data.js";
import { loadData, pull } from "./data/load.js";
import type { PullOptions } from "./sources/options.js";
import { isSourceError, type SourceErrorCode } from "./sources/source-error.js";
import { dataSources, type DataSource } from "./sources/source.js";

/** What the checks may ask of a source. */
export interface SourceFixture {
  /** A symbol with at least eight bars in the range, or the location of a file. */
  symbol: string;
  /** A symbol or location that does not exist. */
  unknownSymbol: string;
  /** The options of each pull. A source of bars needs a past `start` and `end`, in milliseconds or as ISO text. */
  options?: PullOptions;
  /** A range in which the symbol has no bars. */
  emptyRange?: Pick<PullOptions, "start" | "end">;
}

/** One check. `run` throws if it fails. */
export interface ConformanceCheck {
  /** What is checked, as the title of a test. */
  readonly name: string;
  /** Rejects with what is wrong. */
  readonly run: () => Promise<void>;
}

function ensure(holds: boolean, problem: string): void {
  if (!holds) throw new QuantvineError("conformance", problem);
}

function ensureSame(got: Data, wanted: Data): void {
  const span = ({ index }: Data): string =>
    `${index.length} bars from ${index.format(0)} to ${index.format(index.length - 1)}`;
  ensure(got.index.equals(wanted.index), `Expected ${span(wanted)}, got ${span(got)}.`);
  for (const name of wanted.fields) {
    const { columns } = got.field(name);
    ensure(
      wanted.field(name).columns.every((values, col) => sameBytes(values, columns[col]!)),
      `The values of ${name} differ.`,
    );
  }
}

async function ensureFails(attempt: Promise<unknown>, ...codes: (SourceErrorCode | "file-not-found")[]): Promise<void> {
  const error = await attempt.then(
    () => undefined,
    (reason: unknown) => reason as Error & { code?: never },
  );
  ensure(
    codes.includes(error?.code as never),
    `Expected the code ${codes.join(" or ")}, got ${error ? `${error.code}: ${error.message}` : "no error"}.`,
  );
  ensure(codes.includes("file-not-found") || isSourceError(error), "Expected a SourceError.");
}

function barChecks(
  source: DataSource,
  fixture: SourceFixture,
  get: (more?: PullOptions) => Promise<Data>,
  whole: () => Promise<Data>,
): Record<string, () => Promise<void>> {
  const { options = {}, emptyRange } = fixture;
  const site = { place: "dataSourceConformance", argument: "options.start" };
  toTime(options.start, "UTC", site);
  toTime(options.end, "UTC", { ...site, argument: "options.end" });
  return {
    async "gives bars of the timeframe"() {
      const { index } = await whole();
      const length = nominalLength(
        parseTimeframe(options.timeframe ?? "1d", { ...site, argument: "options.timeframe" }),
      );
      ensure(index.length >= 8, `The fixture's range must hold at least 8 bars, and holds ${index.length}.`);
      ensure(
        Math.abs(index.step / length - 1) < 0.1,
        `The bars are usually ${index.step} ms apart, and not ${length}.`,
      );
    },
    async "includes start and leaves out end"() {
      const { times } = (await whole()).index;
      for (const shift of [0, 1]) {
        const range = { start: times[2]! + shift, end: times.at(-2)! + shift };
        ensureSame(await get(range), (await whole()).between(range));
      }
    },
    async "gives the same bars in small pages"() {
      ensureSame(await get({ limit: Math.max(3, Math.ceil((await whole()).index.length / 7)) }), await whole());
    },
    async "can be updated"() {
      const { times } = (await whole()).index;
      const updated = await (
        await get({ end: times[times.length >> 1]! })
      ).update({ end: options.end, revised: "refuse" });
      ensureSame(updated, await whole());
    },
    async "saves no option that it did not list for saving"() {
      const bytes = await (await whole()).toBytes({ format: "arrow" });
      const text = new TextDecoder().decode(bytes);
      for (const [key, value] of Object.entries(options.sourceOptions ?? {})) {
        ensure(
          !source.savedOptions?.includes(key) || !/key|secret|token|password|url$/i.test(key),
          `savedOptions must not list ${key}.`,
        );
        ensure(
          source.savedOptions?.includes(key) === true || typeof value !== "string" || !text.includes(value),
          `The saved data holds ${key}.`,
        );
      }
      ensureSame(await loadData(bytes), await whole());
    },
    ...(emptyRange && { "tells an empty range apart": () => ensureFails(get(emptyRange), "empty-range") }),
  };
}

/**
 * The checks for one source. Point it at a server of your own: they make a few dozen requests.
 * @example for (const { name, run } of dataSourceConformance(source, fixture)) test(name, run);
 */
export function dataSourceConformance(source: DataSource, fixture: SourceFixture): ConformanceCheck[] {
  checkOptions(fixture, ["symbol", "unknownSymbol", "options", "emptyRange"], "dataSourceConformance", "fixture");
  dataSources.get(source);
  const get = (more?: PullOptions, symbol = fixture.symbol): Promise<Data> =>
    pull(symbol, { ...fixture.options, ...more, source });
  let first: Promise<Data> | undefined;
  const whole = (): Promise<Data> => (first ??= get());
  const checks: Record<string, () => Promise<void>> = {
    async "gives possible bars, and the same ones twice"() {
      const issue = (await whole()).quality().issues.find(({ kind }) => kind === "impossible");
      ensure(!issue, `At ${formatTime(issue?.time ?? 0)}, ${issue?.detail}.`);
      ensure(
        (await whole()).close.columns.every((values) => values.some(Number.isFinite)),
        "There is no close.",
      );
      ensureSame(await get(), await whole());
    },
    "tells an unknown symbol apart": () =>
      ensureFails(get({}, fixture.unknownSymbol), "unknown-symbol", "file-not-found"),
    ...((source.pages ?? source.files) && {
      "stops when aborted": () => ensureFails(get({ signal: AbortSignal.abort() }), "aborted"),
    }),
    ...(source.pages && barChecks(source, fixture, get, whole)),
  };
  return Object.entries(checks).map(([name, run]) => ({ name: `${source.name} ${name}`, run }));
}
